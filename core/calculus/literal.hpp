#pragma once

#include <cstdint>
#include <vector>

#include "core/calculus/tree.hpp"

namespace xmlspec::calculus {

/// One alternative of a clause. The history calls it a constraint.
struct TreeLiteral {
  enum class Kind : std::uint8_t {
    Exists,  ///< `pattern` has a match.
    Forbid,  ///< `pattern` has no match.
    Forall,  ///< Every match of `pattern` extends to a match of one of `then`.
  };

  Kind kind;
  Tree pattern;
  std::vector<Extension> then;
};

/// An index into a table of literals.
using LiteralId = std::uint32_t;

}  // namespace xmlspec::calculus
