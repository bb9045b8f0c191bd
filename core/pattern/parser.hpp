#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/pattern/clause.hpp"

namespace xmlspec {

/// Something wrong or doubtful in a pattern's text.
struct PatternProblem {
  std::string message;
  std::string hint;  ///< The fix, where there is an obvious one.
  Span span;
};

class PatternError : public std::runtime_error {
 public:
  explicit PatternError(PatternProblem problem)
      : std::runtime_error(problem.message), problem_(std::move(problem)) {}
  const PatternProblem& problem() const { return problem_; }

 private:
  PatternProblem problem_;
};

struct ParseOptions {
  std::map<std::string, std::string, std::less<>> namespaces;  ///< Prefix to URI; `xml` is always known.
  std::optional<std::string> default_namespace;
  /// Steps, brackets and parentheses inside one another. The flag `--max-pattern-depth` sets it.
  std::size_t max_nesting = 200;
  /// If set, gets the warnings about sibling steps that an XPath user would take for one element.
  std::vector<PatternProblem>* warnings = nullptr;
};

// Each reads UTF-8 and throws PatternError.

/// A clause's own pattern, whose paths must all be absolute.
Pattern parse_absolute_pattern(std::string_view text, const ParseOptions& options = {});
/// A pattern that may be relative.
Pattern parse_pattern(std::string_view text, const ParseOptions& options = {});
Condition parse_condition(std::string_view text, const ParseOptions& options = {});
std::vector<MessagePart> parse_message(std::string_view text, const ParseOptions& options = {});

}  // namespace xmlspec
