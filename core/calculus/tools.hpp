#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/prefix.hpp"
#include "core/support/deadline.hpp"

// The operations on whole paths, for people to try. Each path is absolute, has no attribute step, and has at
// most kMaxSteps steps. Every condition counts as part of its step's label.
namespace xmlspec::calculus {

struct ListOptions {
  std::size_t limit = 1000;
  Deadline deadline;
};

enum class Cut : std::uint8_t { No, AtLimit, OutOfTime };

/// A list that is cut has only right items, but lacks some, and its patterns may not be the most general.
template <class Item>
struct Listing {
  std::vector<Item> items;
  Cut cut = Cut::No;
};

Listing<StepMap> list_monomorphisms(const Path& small, const Path& large, const ListOptions& options);
Listing<StepMap> list_prefix_functions(const Path& small, const Path& large, const ListOptions& options);

/// The node of each step, for each match. No step may have a condition that a Validator would refuse.
Listing<std::vector<NodeId>> list_matches(const Path& path, const Document& document,
                                          const ListOptions& options);

Listing<Path> list_join(const Path& first, const Path& second, const ListOptions& options);

struct SharedJoin {
  StepMap match;
  std::vector<Path> patterns;
};

/// One shared join for each monomorphism of the premise into `path` that does not extend. The limit is on
/// the patterns of all of them together.
Listing<SharedJoin> list_shared_joins(const Path& path, const Constraint& forall, const ListOptions& options);

/// Unfolds the descendant edge into `step`.
Listing<Path> list_unfolding(const Path& path, StepId step, const ListOptions& options);

}  // namespace xmlspec::calculus
