#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/match/matcher.hpp"

namespace xmlspec {

/// The nodes that a tangle's targets reach from one context, in document order.
std::vector<NodeId> select_tangled(Matcher& matcher, Tangle& tangle, NodeId context);

/// Each context with a match, in document order, and how many nodes are selected from it.
std::vector<std::pair<NodeId, std::uint32_t>> count_tangled(Matcher& matcher, Tangle& tangle);

}  // namespace xmlspec
