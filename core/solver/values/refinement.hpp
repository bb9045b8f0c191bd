#pragma once

#include "core/solver/values/regular_solver.hpp"

namespace xmlspec::values {

/// Solves any problem with automata. With Fit::Tight and number tests, only Found can be trusted.
ValueAnswer solve_by_refinement(const Problem& problem, Fit fit, RegularSolver& solver);

}  // namespace xmlspec::values
