#pragma once

#include "core/calculus/clause_set.hpp"
#include "core/calculus/refute.hpp"

namespace xmlspec::calculus {

/// Applies the rules to the recorded input clauses until FALSE appears, no rule gives anything new, or the
/// budget throws.
void saturate(ClauseSet& clauses, LiteralPool& pool, Budget& budget, Method method);

}  // namespace xmlspec::calculus
