#pragma once

#include <span>
#include <vector>

#include "core/calculus/budget.hpp"
#include "core/pattern/pattern.hpp"
#include "core/solver/values/value_solver.hpp"

namespace xmlspec::calculus {

/// The names that pass both. Unlike any other NameChoice, it may be empty.
NameChoice common_names(const NameChoice& a, const NameChoice& b);
/// Whether `wide` accepts every name that `narrow` does.
bool covers(const NameChoice& wide, const NameChoice& narrow);

/// The attribute step, if the condition is `@name[...]` and no more.
const Step* own_attribute(const Condition& condition);
/// Whether an element can have only one attribute that the step names.
bool names_one_attribute(const Step& step);

/// That all of some conditions hold on a node, or that not all do.
struct Claim {
  std::span<const Condition> conditions;
  bool holds = true;
};

/// True only if no element with one of these names can meet all the claims. It knows about names, values
/// and the element's own attributes; of any other condition, only that it cannot both hold and fail.
/// The conditions must stay in place for as long as `values` lives.
bool provably_impossible(const NameChoice& names, std::vector<Claim> claims, ValueSolver& values,
                         Budget& budget);

}  // namespace xmlspec::calculus
