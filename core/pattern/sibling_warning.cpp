#include "core/pattern/sibling_warning.hpp"

#include <fmt/core.h>

#include "core/pattern/printer.hpp"

namespace xmlspec {
namespace {

using Form = WrittenBranch::Form;

bool reads_as_one_element(const WrittenBranch& a, const WrittenBranch& b) {
  if (a.form == Form::Tagged || b.form == Form::Tagged || a.names != b.names) return false;
  // In `a[b]/b`, XPath's bracket says nothing new, so its writer hardly wants a second `b`.
  if (b.is_main && a.form == Form::Bare) return true;
  if (a.edge != b.edge || a.text == b.text) return false;
  if (a.form == Form::Bracketed || b.form == Form::Bracketed) return false;
  if (a.form == Form::Bare && b.form == Form::Bare) return false;
  return a.form != Form::Equality || b.form != Form::Equality || a.subject != b.subject;
}

PatternProblem two_elements(const WrittenBranch& first, const WrittenBranch& second) {
  const std::string name = to_text(first.names);
  std::string hint = fmt::format("if one may do for both, write [{} and {}]", first.text, second.text);
  const auto on_same_element = [&](const WrittenBranch& branch) {
    const std::string rest = branch.text.substr(name.size());
    return rest.empty() ? rest
                        : fmt::format("[{}]", rest[0] == '/' && rest[1] != '/' ? rest.substr(1) : '.' + rest);
  };
  if (second.is_main && first.form == Form::Bare) {
    hint = fmt::format("for one, drop [{}]; if two are meant, say so with a tag, as in {}#second", first.text,
                       name);
  } else if (first.text.starts_with(name) && second.text.starts_with(name)) {
    hint += fmt::format("; if it must be the same one, {}{}{}", name, on_same_element(first),
                        on_same_element(second));
  }
  return {fmt::format("\"{}\" and \"{}\" need two different <{}> elements", first.text, second.text, name),
          hint, second.span};
}

PatternProblem shared_element(const WrittenBranch& choice) {
  return {
      fmt::format("[{}] is a condition, so it may use the same element as the step beside it", choice.text),
      fmt::format("for an element of its own, write [./{}]", choice.text), choice.span};
}

}  // namespace

std::optional<PatternProblem> sibling_warning(const std::vector<WrittenBranch>& siblings) {
  constexpr std::size_t kFarthestApart = 100;  // keeps a generated pattern from costing quadratic time
  for (std::size_t j = 1; j < siblings.size(); ++j) {
    for (std::size_t i = j - std::min(j, kFarthestApart); i < j; ++i) {
      const WrittenBranch& a = siblings[i];
      const WrittenBranch& b = siblings[j];
      if (a.form == Form::Choice || b.form == Form::Choice) {
        if (overlap(a.names, b.names)) return shared_element(b.form == Form::Choice ? b : a);
      } else if (reads_as_one_element(a, b)) {
        return two_elements(a, b);
      }
    }
  }
  return std::nullopt;
}

}  // namespace xmlspec
