#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <vector>

#include "core/solver/values/value_solver.hpp"
#include "tests/support/clauses.hpp"

namespace xmlspec::test {

/// Demands written as conditions on `.`, each with an optional `not(...)` around it.
class Demands {
 public:
  Demands() = default;
  explicit Demands(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) add(text);
  }

  void add(const std::string& text) {
    const Condition parsed = condition(text);
    const bool passes = parsed.kind != Condition::Kind::Not;
    tests_.push_back(passes ? parsed.test : parsed.parts.at(0).test);
    list_.push_back({&tests_.back(), passes});
    text_ += text + '\n';
  }

  const std::vector<ValueDemand>& list() const { return list_; }
  const std::string& text() const { return text_; }

  bool met_by(std::string_view value) const {
    return std::ranges::all_of(list_,
                               [&](const ValueDemand& one) { return one.test->passes(value) == one.passes; });
  }

  ValueAnswer solve(ValueOwner owner = ValueOwner::Element,
                    const std::vector<std::string>& avoid = {}) const {
    return ValueSolver().solve(list_, owner, Deadline(), avoid);
  }

 private:
  std::deque<ValueTest> tests_;
  std::vector<ValueDemand> list_;
  std::string text_;
};

/// Every string of up to `length` of the letters, shortest first.
inline std::vector<std::string> all_strings(const std::vector<std::string>& letters, std::size_t length) {
  std::vector<std::string> strings = {""};
  for (std::size_t begin = 0; length > 0; --length) {
    for (const std::size_t end = strings.size(); begin < end; ++begin) {
      for (const std::string& letter : letters) strings.push_back(strings[begin] + letter);
    }
  }
  return strings;
}

}  // namespace xmlspec::test
