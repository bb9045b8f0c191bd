#include "plugin/lsp/schema_problems.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "plugin/report/solver_text.hpp"

namespace xmlspec::lsp {
namespace {

/// A core can have hundreds of clauses, and each of them gets a problem that points to the others.
constexpr std::size_t kMaxNotes = 20;

void add_once(ProblemsByUri& problems, const Location& location, Problem problem) {
  problem.range = location.range;
  std::vector<Problem>& list = problems[location.uri];
  if (std::ranges::find(list, problem) == list.end()) list.push_back(std::move(problem));
}

std::vector<Note> notes_at(const RuleSet& rules, const Schema& schema, std::span<const ClauseIndex> clauses,
                           std::string_view lead, std::optional<ClauseIndex> except = {}) {
  std::vector<Note> notes;
  for (const ClauseIndex index : clauses) {
    if (index == except || notes.size() == kMaxNotes) continue;
    const Clause& clause = schema.clauses[index];
    notes.push_back({rules.locate(clause), fmt::format("{} '{}'", lead, clause.id)});
  }
  return notes;
}

void add_solver_problems(const RuleSet& rules, const SchemaFile& file, const CheckResult& result,
                         ProblemsByUri& problems) {
  const Schema& schema = *file.schema;
  if (result.verdict == Verdict::Unknown) {
    add_once(problems, rules.locate(Diagnostic{.file = file.file}),
             {.severity = Severity::Info,
              .message = "could not decide whether a document can be valid: " + result.reason,
              .code = std::string(spelling(result.verdict))});
  }
  for (const ClauseIndex clause : result.core) {
    add_once(problems, rules.locate(schema.clauses[clause]),
             {.message = "no document can be valid: " + contradiction_sentence(schema, result),
              .code = std::string(spelling(result.verdict)),
              .notes = notes_at(rules, schema, result.core, "it clashes with", clause)});
  }
  for (const Finding& finding : result.findings) {
    add_once(problems, rules.locate(schema.clauses[finding.clause]),
             {.severity = Severity::Warning,
              .message = finding.message,
              .code = std::string(spelling(finding.kind)),
              .notes = notes_at(rules, schema, finding.because, "because of")});
  }
}

}  // namespace

void add_schema_problems(const RuleSet& rules, ProblemsByUri& problems) {
  for (const Diagnostic& diagnostic : rules.diagnostics()) {
    add_once(problems, rules.locate(diagnostic),
             {.severity = diagnostic.severity,
              .message = diagnostic.message + (diagnostic.hint.empty() ? "" : "\nhint: " + diagnostic.hint)});
  }
  for (std::size_t i = 0; i < rules.schemas().size(); ++i) {
    if (const CheckResult* result = rules.check_result(i)) {
      add_solver_problems(rules, rules.schemas()[i], *result, problems);
    }
  }
}

std::vector<Problem> unusable_rules_problems(const RuleSet& rules, const OpenFile& document) {
  const Range top = {{}, document.buffer.point(document.buffer.offset(Position{1, 2}))};
  const auto name = [](const std::string& file) { return std::filesystem::path(file).filename().string(); };

  std::vector<Problem> problems;
  const auto error = std::ranges::find(rules.diagnostics(), Severity::Error, &Diagnostic::severity);
  if (error != rules.diagnostics().end()) {
    problems.push_back({.range = top,
                        .severity = Severity::Warning,
                        .message = fmt::format("not validated, since the rules have an error: {}: {}",
                                               place_text(name(error->file), error->begin), error->message),
                        .notes = {{rules.locate(*error), error->message}}});
  }
  for (const std::size_t i : rules.schemas_for(document.path)) {
    const CheckResult* result = rules.check_result(i);
    if (result == nullptr || result->verdict != Verdict::Unsatisfiable) continue;
    const SchemaFile& file = rules.schemas()[i];
    problems.push_back({.range = top,
                        .severity = Severity::Warning,
                        .message = fmt::format("no document can be valid under {}: {}", name(file.file),
                                               contradiction_sentence(*file.schema, *result)),
                        .notes = notes_at(rules, *file.schema, result->core, "clause")});
  }
  return problems;
}

}  // namespace xmlspec::lsp
