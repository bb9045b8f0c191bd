#pragma once

#include <functional>
#include <vector>

#include "core/pattern/pattern.hpp"
#include "core/solver/budget.hpp"

// The combinatorics of placing several parts of a shape at once.

namespace xmlspec {

/// Parts whose subtrees must all be placed, on different nodes. Sorted, with a repeat for each copy.
using Need = std::vector<StepId>;
/// Sorted, without repeats.
using Needs = std::vector<Need>;

/// Throws Undecidable if a formula of this many cases would not fit in memory.
void check_case_count(std::size_t count);

Need plus(const Need& a, const Need& b);
Need minus(const Need& a, const Need& b);
/// Every need inside this one, the empty one and itself included.
Needs needs_within(const Need& need, Budget& budget);
/// Those that hold no other.
Needs minimal_needs(Needs needs);
/// Every subset of `universe` that has, with each member, all the larger ones.
std::vector<Needs> upward_closed_sets(const Needs& universe, Budget& budget);

/// Calls `visit` with every list of `ordered.size()` numbers below `choices`. Where `ordered[i]` is
/// set, number `i` is not less than the one before it.
void for_each_choice(std::size_t choices, const std::vector<bool>& ordered, Budget& budget,
                     const std::function<void(const std::vector<std::size_t>&)>& visit);

}  // namespace xmlspec
