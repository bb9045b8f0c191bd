#pragma once

#include "core/solver/judge.hpp"
#include "core/solver/sketch.hpp"

namespace xmlspec {

/// Takes away elements, attributes and values while the judge still accepts the sketch. Returns false
/// if time ran out first; the sketch is then still accepted.
bool minimize(Sketch& sketch, Judge& judge, const Deadline& deadline);

/// The constraints that are the only one broken once some subtree is cut off, with the goal still met.
/// The others do not imply any of these.
Indices broken_alone_by_a_cut(const Sketch& sketch, Judge& judge, const Deadline& deadline);

}  // namespace xmlspec
