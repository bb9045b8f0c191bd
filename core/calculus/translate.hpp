#pragma once

#include <vector>

#include "core/calculus/literal.hpp"
#include "core/calculus/normal_form.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec::calculus {

/// A conjunction of disjunctions.
using ClauseForm = std::vector<std::vector<TreeLiteral>>;

/// Clauses that hold on exactly the documents that satisfy the constraint. Throws Untranslatable.
ClauseForm translate(const Constraint& constraint, Workspace& workspace);

}  // namespace xmlspec::calculus
