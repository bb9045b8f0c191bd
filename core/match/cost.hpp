#pragma once

#include <cstdint>
#include <string>

#include "core/pattern/clause.hpp"

namespace xmlspec {

/// One-to-one matching is exponential in the number of steps that can compete for one element.
struct MatchingCost {
  enum class Level : std::uint8_t { Fine, Slow, Refused };

  Level level = Level::Fine;
  std::string message;
  std::string hint;
};

/// Loading warns about a Slow constraint. A Refused one must not reach a Validator.
MatchingCost matching_cost(const Constraint& constraint);

}  // namespace xmlspec
