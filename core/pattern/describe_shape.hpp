#pragma once

#include <vector>

#include "core/pattern/clause.hpp"
#include "core/pattern/describe_claim.hpp"

// Questions about the shape of a rule that decide how it is worded.
namespace xmlspec::words {

/// A condition, or its negation.
struct Part {
  const Condition* condition = nullptr;
  bool wanted = true;

  Part operator!() const { return {condition, !wanted}; }
};

std::vector<Part> parts_of(const std::vector<Condition>& conditions);
/// Whether it amounts to an `and`, or an `or`, of other than one part.
bool is(Junction junction, Part part);
/// What the junction joins, through any `not` and any nesting of the same junction.
std::vector<Part> flattened(const std::vector<Part>& parts, Junction junction);
/// Whether it looks only at the node's own value.
bool is_about_value(const Condition& condition);

/// An `or` read as "if", since `not(a) or b` is how people write "with an a, there must be a b".
struct Implication {
  std::vector<Part> premises;
  std::vector<Part> options;  ///< Empty only for `false()`.
};
Implication as_implication(Part disjunction);

/// Equal sibling steps.
struct Branch {
  StepId step = 0;
  std::size_t copies = 1;
};
std::vector<Branch> grouped(const Path& path, const std::vector<StepId>& siblings);

// Of a very large path, the next two say true without looking.

/// Whether words would hide that the steps take different elements. Equal siblings do not count, since
/// "two <b> children" says so.
bool has_rivals(const Path& path);
/// Whether one of `steps`, or a step below one, could take the element of a step outside them.
bool competes_with_rest(const Path& path, const std::vector<StepId>& steps);

/// What a Forall's `then` adds at one step of its `forall`.
struct Addition {
  std::vector<Part> conditions;
  std::vector<StepId> branches;  ///< Steps of `then`.
};
Addition addition_at(const Constraint& forall, StepId step);
bool adds_only_at(const Constraint& forall, StepId step);

}  // namespace xmlspec::words
