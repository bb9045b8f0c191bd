#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "core/solver/values/value_solver.hpp"

namespace xmlspec::values {

/// The arguments of one call of ValueSolver::solve.
struct Problem {
  std::span<const ValueDemand> demands;
  ValueOwner owner;
  const Deadline& deadline;
  std::span<const std::string> avoid;
};

inline bool meets(const ValueDemand& demand, std::string_view value) {
  return demand.test->passes(value) == demand.passes;
}

inline bool has_numbers(const ValueTest& test) {
  return std::ranges::any_of(test.literals,
                             [](const Literal& one) { return std::holds_alternative<Decimal>(one); });
}

/// Whether the test compares the value, as it is, with texts alone.
inline bool is_text_list(const ValueTest& test) {
  return test.kind == ValueTest::Kind::Compare && !test.normalize && !has_numbers(test);
}

/// Whether the demand holds when the test's regex matches. The regex of `!=` is that of `=`.
inline bool wants_match(const ValueDemand& demand) {
  const bool inverted =
      demand.test->kind == ValueTest::Kind::Compare && demand.test->op == Comparison::NotEqual;
  return demand.passes != inverted;
}

/// Whether a document can give the owner this value.
bool can_carry(ValueOwner owner, std::string_view value);

}  // namespace xmlspec::values
