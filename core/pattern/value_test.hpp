#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/pattern/decimal.hpp"

namespace re2 {
class RE2;
}

namespace xmlspec {

enum class Comparison : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };

/// Whether `left OP right` holds, given `left <=> right`.
bool accepts(Comparison op, std::strong_ordering order);
std::string_view spelling(Comparison op);

using Literal = std::variant<std::string, Decimal>;

/// A test on the value of one node.
struct ValueTest {
  enum class Kind : std::uint8_t {
    Compare,     ///< `op` against any of `literals`. Only `=` has several; text has only `=` and `!=`.
    StartsWith,  ///< `text`
    EndsWith,    ///< `text`
    Contains,    ///< `text`
    Matches,     ///< `text` is the regex as written, with `ignore_case`; `regex` is it compiled.
    Length,      ///< `op` against `length`
  };

  Kind kind = Kind::Compare;
  bool normalize = false;  ///< The value goes through normalize-space first.
  Comparison op = Comparison::Equal;
  std::vector<Literal> literals;
  std::string text;
  bool ignore_case = false;
  std::shared_ptr<const re2::RE2> regex;
  std::int64_t length = 0;

  bool passes(std::string_view value) const;
};

}  // namespace xmlspec
