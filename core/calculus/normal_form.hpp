#pragma once

#include <stdexcept>

#include "core/calculus/budget.hpp"
#include "core/pattern/pattern.hpp"

namespace xmlspec::calculus {

/// Says which part of a clause tree patterns cannot express.
class Untranslatable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A condition with the same meaning, made of `and`, `or` and `not` over four things: `self::name`, a value
/// test, one attribute of the element with tests on its value, and one path of element steps. The conditions
/// of those steps have this form too. Throws Untranslatable.
Condition normal_form(const Condition& condition, Budget& budget);

/// The same path, with the conditions of its steps in that form.
Path with_normal_conditions(Path path, Budget& budget);

}  // namespace xmlspec::calculus
