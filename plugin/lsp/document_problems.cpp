#include "plugin/lsp/document_problems.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plugin/report/document_checker.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec::lsp {
namespace {

/// Editors crawl under many thousands of marks.
constexpr std::uint64_t kMaxPerClause = 200;

Range range_of(const TextBuffer& buffer, const DocumentPlace& place) {
  const Point start = buffer.point(buffer.offset(place.begin));
  return {start, buffer.point(buffer.offset(place.end))};
}

std::vector<Problem> violation_problems(const DocumentReport& report, const OpenFile& document,
                                        const RuleSet& rules) {
  const TextBuffer& buffer = document.buffer;
  std::vector<Problem> problems;
  std::map<const Clause*, std::size_t> last_of_clause;
  for (const ReportedViolation& violation : report.violations) {
    const Clause& clause = *violation.clause;
    last_of_clause[&clause] = problems.size();
    problems.push_back(
        {.range = range_of(buffer, violation),
         .severity = clause.severity,
         .message = violation.message + (violation.detail.empty() ? "" : "\n" + violation.detail),
         .code = clause.id,
         .url = clause.url,
         .notes = {{rules.locate(clause), fmt::format("the clause '{}'", clause.id)}},
         .ignorable = clause.ignorable});
    if (violation.first) {
      problems.back().notes.push_back({{document.uri, range_of(buffer, *violation.first)}, "the first one"});
    }
  }
  for (const ClauseTally& tally : report.tallies) {
    if (tally.omitted == 0) continue;
    problems[last_of_clause.at(tally.clause)].message +=
        fmt::format("\n({} of this clause not shown)", counted(tally.omitted, "later violation"));
  }
  return problems;
}

}  // namespace

std::vector<Problem> document_problems(const OpenFile& document, RuleSet* rules, ReadOptions reading) {
  std::vector<Validator> validators;
  if (rules != nullptr && !rules->has_errors()) {
    for (const std::size_t i : rules->schemas_for(document.path)) validators.push_back(rules->validator(i));
    if (validators.empty()) return {};
  }
  const bool validating = !validators.empty();
  reading.already_utf8 = true;
  DocumentChecker checker(std::move(validators), std::move(reading),
                          {.max_per_clause = kMaxPerClause, .paths = false});
  const DocumentReport report = checker.check(document.buffer.text(), document.path);

  std::vector<Problem> problems;
  if (validating) {
    problems = violation_problems(report, document, *rules);
    for (const DocumentProblem& warning : report.warnings) {
      problems.push_back({range_of(document.buffer, warning), Severity::Warning, warning.message});
    }
  }
  if (report.error) {
    problems.push_back({range_of(document.buffer, *report.error), Severity::Error, report.error->message});
  }
  return problems;
}

std::optional<TextEdit> ignore_edit(const TextBuffer& buffer, const Problem& problem) {
  const std::string& id = problem.code;
  const bool fits_a_comment =
      id.find("--") == std::string::npos && id.find_first_of(",\r\n") == std::string::npos;
  const std::size_t at = buffer.offset(problem.range.start);
  // What an entity holds has no start tag here.
  if (!problem.ignorable || !fits_a_comment || buffer.text()[at] == '&') return {};

  // For an attribute this is its element, since no value holds a raw `<`.
  const std::size_t tag = buffer.text().rfind('<', at);
  const Point place = buffer.point(tag);
  const std::string_view line = buffer.line(place.line);
  const std::string_view before(line.data(), buffer.text().data() + tag);
  std::string comment = fmt::format("<!-- xmlspec-ignore: {} -->", id);
  // Inside a line, new white space would become part of the parent's value.
  if (before.find_first_not_of(" \t") == std::string_view::npos)
    comment.append(buffer.line_end()).append(before);
  return TextEdit{Range{place, place}, comment};
}

}  // namespace xmlspec::lsp
