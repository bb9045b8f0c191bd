#pragma once

#include <vector>

#include "core/solver/reasoner.hpp"

namespace xmlspec {

/// The findings about a satisfiable schema, in clause order. The reasoner's list is the schema's
/// clauses, `errors` are those that a valid document satisfies, and `valid` is such a document.
std::vector<Finding> find_defects(const Schema& schema, const Indices& errors, const Sketch& valid,
                                  Reasoner& reasoner, const SolverOptions& options);

}  // namespace xmlspec
