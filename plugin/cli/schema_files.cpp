#include "plugin/cli/schema_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "plugin/cli/exit_code.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kDiagnosticsShown = 50;

void print_diagnostics(const LoadReport& report, Console& console) {
  // Errors take the room first, so that no number of warnings can hide why loading failed.
  const auto errors = static_cast<std::size_t>(
      std::ranges::count(report.diagnostics, Severity::Error, &Diagnostic::severity));
  std::size_t room_for_errors = std::min(errors, kDiagnosticsShown);
  std::size_t room_for_warnings = kDiagnosticsShown - room_for_errors;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    std::size_t& room = diagnostic.severity == Severity::Error ? room_for_errors : room_for_warnings;
    if (room == 0) continue;
    --room;
    console.tell(diagnostic_text(diagnostic, console.err().style()));
  }
  if (report.diagnostics.size() > kDiagnosticsShown) {
    console.tell(fmt::format("... and {} in the schema\n",
                             counted(report.diagnostics.size() - kDiagnosticsShown, "more problem")));
  }
  if (errors > 0) throw AlreadyReported();
}

std::string discover_project_file() {
  if (const std::optional<std::string> found = find_project_file()) return *found;
  throw CommandError(fmt::format("no schema was named, and there is no {} here or above", kProjectFileName),
                     "name one, as in 'xmlspec validate -s rules.yaml' or 'xmlspec check rules.yaml', or run "
                     "'xmlspec init' to start one");
}

}  // namespace

std::vector<Option> with_schema_limits(std::vector<Option> options) {
  const LoadOptions defaults;
  options.push_back({.name = "max-schema-size",
                     .value = "SIZE",
                     .help = fmt::format("the largest schema, with its aliases and includes (default: {}M)",
                                         defaults.max_schema_size >> 20)});
  options.push_back(
      {.name = "max-pattern-depth",
       .value = "N",
       .help = fmt::format("the deepest nesting in a pattern (default: {})", defaults.max_pattern_depth)});
  return options;
}

LoadOptions load_options(const Arguments& arguments) {
  LoadOptions options;
  options.max_schema_size = arguments.size("max-schema-size", options.max_schema_size);
  options.max_pattern_depth = arguments.number("max-pattern-depth", options.max_pattern_depth);
  return options;
}

std::string diagnostic_text(const Diagnostic& diagnostic, const Style& style) {
  const Tone tone = tone_of(diagnostic.severity);
  const std::string place = place_text(diagnostic.file, diagnostic.begin);
  std::string text = heading(style, place, tone, spelling(diagnostic.severity), diagnostic.message) + '\n';
  if (diagnostic.begin.line > 0 && !diagnostic.source_line.empty()) {
    const std::size_t begin = std::max<std::size_t>(diagnostic.begin.column, 1) - 1;
    const std::size_t end = diagnostic.end.line > diagnostic.begin.line
                                ? count_code_points(diagnostic.source_line)
                                : std::max<std::size_t>(diagnostic.end.column, 1) - 1;
    text += draw_excerpt(style, tone,
                         {.number = diagnostic.begin.line,
                          .text = diagnostic.source_line,
                          .mark_begin = begin,
                          .mark_length = std::max(end, begin + 1) - begin});
  }
  return text + hint_line(style, diagnostic.hint);
}

OpenProject open_project(const std::optional<std::string>& path, const Arguments& arguments,
                         Console& console) {
  LoadedProject loaded = load_project(path ? *path : discover_project_file(), load_options(arguments));
  print_diagnostics(loaded, console);
  return {std::move(loaded.project).value(), std::move(loaded.files)};
}

std::shared_ptr<const Schema> open_schema(const std::string& path, const Arguments& arguments,
                                          Console& console) {
  const LoadedSchema loaded = load_schema(path, load_options(arguments));
  print_diagnostics(loaded, console);
  return loaded.schema;
}

}  // namespace xmlspec
