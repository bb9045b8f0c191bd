#pragma once

#include <cstddef>
#include <vector>

#include "core/pattern/clause.hpp"
#include "core/support/deadline.hpp"

namespace xmlspec {

/// For each step of one path, a step of another.
using StepMap = std::vector<StepId>;

/// Up to `limit` of the one-to-one maps from `small` into `large` that keep names, tags, kinds of edge
/// and conditions. Neither path has an attribute step. At the deadline, it returns those found so far.
std::vector<StepMap> prefix_functions(const Path& small, const Path& large, std::size_t limit,
                                      const Deadline& deadline = {});

/// The constraint `forall: small, then: large`, from single paths. Throws PatternError, with a span
/// in the text of `large`, unless the prefix function is unique up to symmetry.
Constraint make_forall(const Path& small, const Path& large);

/// Where a Forall reports: the first step of its `forall` path to which `then` adds something.
StepId reported_step(const Constraint& forall);

}  // namespace xmlspec
