#pragma once

#include <cstdint>
#include <span>

#include "core/calculus/clause_set.hpp"

namespace xmlspec::calculus {

/// Looks for a refutation from `units`, clauses of one literal, in which no step leaves more than one case.
/// It records that refutation, or else nothing, and gives up after `work`.
void chase(std::span<const Occurrence> units, std::uint64_t work, ClauseSet& clauses, LiteralPool& pool,
           Budget& budget);

}  // namespace xmlspec::calculus
