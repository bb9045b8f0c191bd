#pragma once

#include "core/solver/judge.hpp"
#include "core/solver/sketch.hpp"

namespace xmlspec {

/// Changes the values of a sketch, and copies targets of references, until it also answers the
/// `unique` and `refer` constraints of the judge's question. It may fail where an answer exists.
bool repair_keys(Sketch& sketch, Judge& judge, ValueSolver& values, Budget& budget);

}  // namespace xmlspec
