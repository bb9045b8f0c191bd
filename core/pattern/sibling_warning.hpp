#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/pattern/parser.hpp"

namespace xmlspec {

/// How one of a step's children was written.
struct WrittenBranch {
  enum class Form : std::uint8_t {
    Bare,       ///< `[b]`, or a main path that ends in `/b`
    Bracketed,  ///< `[b[c]]`
    Tagged,     ///< `[b#x]`, whose writer knows that it has an element of its own
    Equality,   ///< `[b = '1']` or `[b/@k = '1']`
    Tested,     ///< `[b > 1]`
    Continued,  ///< `[b/c]`
    Choice,     ///< `[(b|c)]`, which is a condition although it looks like a step
  };

  Form form = Form::Bare;
  Edge edge = Edge::Child;
  NameChoice names;
  std::string text;
  std::string subject;  ///< Equality: the text before `=`.
  Span span;
  bool is_main = false;  ///< It follows a `/`, not a `[`.
};

/// A warning if two of these siblings take different elements where XPath would let them share one.
std::optional<PatternProblem> sibling_warning(const std::vector<WrittenBranch>& siblings);

}  // namespace xmlspec
