#include "plugin/cli/pattern_tool.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/calculus/tree.hpp"
#include "core/support/text.hpp"
#include "plugin/cli/solving.hpp"

namespace xmlspec {
namespace {

constexpr std::uint64_t kLargestListLimit = 1'000'000;

ParseOptions with_namespace_options(const Arguments& arguments) {
  ParseOptions parsing;
  for (const std::string& binding : arguments.values("namespace")) {
    const std::size_t sign = binding.find('=');
    if (sign == std::string::npos || !is_local_name(binding.substr(0, sign))) {
      throw UsageError(fmt::format("--namespace takes PREFIX=URI, not '{}'", binding));
    }
    parsing.namespaces[binding.substr(0, sign)] = binding.substr(sign + 1);
  }
  return parsing;
}

}  // namespace

std::vector<Option> PatternTool::options(std::vector<Option> own) {
  own.insert(
      own.end(),
      {text_or_json_option(),
       {.name = "html", .value = "FILE", .help = "also write the result to FILE as a page with drawings"},
       {.name = "limit",
        .value = "N",
        .help = fmt::format("list at most N results (default: {})", calculus::ListOptions().limit)},
       timeout_option(),
       {.name = "namespace",
        .value = "PREFIX=URI",
        .help = "declare a prefix for the patterns; may be repeated",
        .repeats = true}});
  return own;
}

PatternTool::PatternTool(std::string command, const std::vector<std::string>& names,
                         const Arguments& arguments, Console& console)
    : arguments_(arguments), console_(console), names_(names), solutions_{.command = std::move(command)} {
  list_options_.limit = arguments.number("limit", list_options_.limit, 1, kLargestListLimit);
  list_options_.deadline = timeout_deadline(arguments);
  const ParseOptions parsing = with_namespace_options(arguments);
  for (std::size_t i = 0; i < names.size(); ++i)
    solutions_.given.push_back({names[i], read_operand(i, parsing)});
}

Path PatternTool::read_operand(std::size_t index, const ParseOptions& parsing) const {
  const std::string& text = arguments_.operands()[index];
  Pattern pattern;
  try {
    pattern = parse_absolute_pattern(text, parsing);
  } catch (const PatternError& error) {
    PatternProblem problem = error.problem();
    if (problem.hint.find("'namespaces'") != std::string::npos)
      problem.hint = "declare it with --namespace PREFIX=URI";
    refuse(index, problem);
  }
  if (pattern.size() > 1) {
    refuse(index, {"this command takes one tree, not a union", "run it on each side of the '|'",
                   pattern[1].steps[Path::kOrigin].span});
  }
  if (pattern[0].steps.size() > calculus::kMaxSteps + 1) {
    refuse(index, {fmt::format("this command takes patterns of up to {} steps", calculus::kMaxSteps), "",
                   pattern[0].steps[calculus::kMaxSteps + 1].span});
  }
  return without_attribute_target(std::move(pattern[0]));
}

void PatternTool::refuse(std::size_t operand, const PatternProblem& problem) const {
  const Style& style = console_.err().style();
  const std::string_view text = arguments_.operands()[operand];
  const std::size_t begin = std::min(problem.span.begin, text.size());
  const MarkedLine line{.text = text,
                        .mark_begin = count_code_points(text.substr(0, begin)),
                        .mark_length = count_code_points(text.substr(begin, problem.span.end - begin))};
  console_.tell(
      heading(style, "xmlspec", Tone::Error, "error", "in " + names_[operand] + ": " + problem.message) +
      '\n' + draw_excerpt(style, Tone::Error, line) + hint_line(style, problem.hint));
  throw AlreadyReported();
}

ExitCode PatternTool::finish(std::string summary, calculus::Cut cut, Json& json) {
  if (cut == calculus::Cut::AtLimit) summary += " The list is cut: --limit N shows more.";
  if (cut == calculus::Cut::OutOfTime) summary += " The list is cut: --timeout SECONDS gives more time.";
  solutions_.summary = std::move(summary);
  json["cut"] = cut != calculus::Cut::No;
  if (const auto page = arguments_.text("html")) write_file(*page, solutions_html(solutions_));
  if (arguments_.choice("format") == "json") {
    console_.out().line(json_text(json));
  } else {
    console_.out().write(solutions_text(solutions_, console_.out().style()));
  }
  return ExitCode::Ok;
}

}  // namespace xmlspec
