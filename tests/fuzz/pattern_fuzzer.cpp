// Any text is either refused with a place inside it, or parses to something that prints and parses back.

#include "core/pattern/parser.hpp"
#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"
#include "tests/fuzz/fuzzing.hpp"

namespace xmlspec::fuzz {
namespace {

void check_problem(const PatternProblem& problem, std::string_view text) {
  require(!problem.message.empty(), "a problem has a message");
  require(problem.span.begin <= problem.span.end && problem.span.end <= text.size(),
          "a problem is in the text", problem.message);
}

std::string meaning(const Condition& condition) {
  return identity(condition);
}

std::string meaning(const Pattern& pattern) {
  return identity(Constraint{.kind = Constraint::Kind::Forbid, .pattern = pattern});
}

template <typename Parse>
void try_parser(const Parse& parse, std::string_view text) {
  std::vector<PatternProblem> warnings;
  ParseOptions options{.namespaces = {{"p", "urn:p"}, {"q", "urn:p"}}, .warnings = &warnings};
  std::optional<decltype(parse(text, options))> parsed;
  try {
    parsed = parse(text, options);
  } catch (const PatternError& error) {
    check_problem(error.problem(), text);
    return;
  }
  for (const PatternProblem& warning : warnings) check_problem(warning, text);

  if constexpr (requires { to_text(*parsed); }) {
    const std::string printed = to_text(*parsed);
    options.max_nesting *= 2;  // printing may add brackets
    try {
      require(meaning(parse(printed, options)) == meaning(*parsed), "printing keeps the meaning", printed);
    } catch (const PatternError& error) {
      require(false, "what is printed parses", printed + '\n' + error.what());
    }
  }
}

}  // namespace

void try_input(std::string_view input) {
  if (find_invalid_utf8(input)) return;  // the loader refuses that first
  try_parser(parse_condition, input);
  try_parser(parse_message, input);
  try_parser(parse_absolute_pattern, input);
}

}  // namespace xmlspec::fuzz
