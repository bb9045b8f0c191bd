#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/pattern/clause.hpp"

// Constraints that a document satisfies when it puts some part of a clause to use.

namespace xmlspec {

/// That the clause's `each` or `forall` pattern has a match, if it has such a pattern.
std::optional<Constraint> context_probe(const Constraint& constraint);

/// One alternative that a clause offers.
struct OptionProbe {
  std::string text;
  Constraint used;
  std::vector<OptionProbe> values;  ///< The members of the value lists inside it.
};

/// The alternatives of an `any`, of a top-level `or` in `require`, and of the value lists there.
std::vector<OptionProbe> option_probes(const Constraint& constraint);

}  // namespace xmlspec
