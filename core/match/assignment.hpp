#pragma once

#include <cstdint>
#include <vector>

#include "core/document/document.hpp"

namespace xmlspec {

/// A wish for `copies` different nodes out of `candidates`.
struct Claim {
  std::uint64_t copies = 1;
  std::vector<NodeId> candidates;
};

/// Whether every claim can be met with no node given twice.
bool can_assign(const std::vector<Claim>& claims);

}  // namespace xmlspec
