#include <fmt/core.h>

#include <set>
#include <tuple>

#include "adapters/libxml2/reader.hpp"
#include "core/match/validator.hpp"
#include "core/support/text.hpp"
#include "plugin/cli/command.hpp"
#include "plugin/cli/schema_files.hpp"

namespace xmlspec {
namespace {

/// Why an example is not what it claims to be, and the place in it to show.
struct ExampleFailure {
  std::string message;
  std::string hint;
  TextRange range;
};

std::optional<ExampleFailure> run_example(const Example& example, ReadResult& read, Validator& validator) {
  if (read.error) {
    return ExampleFailure{"this example is not well-formed XML: " + read.error->message,
                          "",
                          {read.error->offset, read.error->offset}};
  }
  if (!read.document) return std::nullopt;
  const Document& document = *read.document;
  const std::vector<Violation> violations = validator.validate(document);
  if (violations.empty() == example.valid) return std::nullopt;
  if (example.valid) {
    return ExampleFailure{
        "this example should be valid, but breaks the clause: " + violations.front().message, "",
        read.source.range(document, violations.front().node)};
  }
  const Constraint& constraint = validator.schema().clauses.front().constraint;
  const bool has_context =
      constraint.kind != Constraint::Kind::Any && constraint.kind != Constraint::Kind::Exists;
  const bool untouched = has_context && validator.count_contexts(document).front() == 0;
  return ExampleFailure{"this example should be invalid, but the clause accepts it",
                        untouched ? "the clause's pattern selects nothing in it" : "",
                        read.source.range(document, Document::kRoot)};
}

class ExampleRunner {
 public:
  explicit ExampleRunner(Output& out) : out_(&out) {}

  void run(const Clause& clause) {
    // Two routed schemas may include the same file.
    if (!seen_.emplace(clause.source.file, clause.source.begin).second) return;
    if (clause.examples.empty()) return;
    ++tested_clauses_;
    Validator validator(std::make_shared<const Schema>(Schema{.clauses = {clause}}));
    for (const Example& example : clause.examples) {
      ++examples_;
      ReadResult read = reader_.read(trim_xml_space(example.xml));
      if (const auto failure = run_example(example, read, validator))
        report(clause, example, *failure, read.source);
    }
  }

  ExitCode finish() {
    std::string summary = "No clause has examples";
    if (examples_ > 0) {
      summary =
          fmt::format("{} of {}: {}", counted(examples_, "example"), counted(tested_clauses_, "clause"),
                      failures_ == 0 ? out_->style().paint(Tone::Good, "all passed")
                                     : out_->style().paint(Tone::Error, fmt::format("{} failed", failures_)));
      if (seen_.size() > tested_clauses_) {
        summary += fmt::format("; {} without examples", counted(seen_.size() - tested_clauses_, "clause"));
      }
    }
    out_->line(summary + ".");
    return failures_ == 0 ? ExitCode::Ok : ExitCode::Failed;
  }

 private:
  void report(const Clause& clause, const Example& example, const ExampleFailure& failure,
              const SourceText& xml) {
    ++failures_;
    const Style& style = out_->style();
    out_->line(heading(style, place_text(clause.source.file, example.position), Tone::Error, "error",
                       fmt::format("{} [{}]", failure.message, clause.id)));
    const Excerpt excerpt = xml.excerpt(failure.range);
    out_->write(
        draw_excerpt(style, Tone::Error,
                     {.text = excerpt.text, .mark_begin = excerpt.caret, .mark_length = excerpt.length}));
    out_->write(hint_line(style, failure.hint));
  }

  Output* out_;
  DocumentReader reader_{{.already_utf8 = true}};
  std::set<std::tuple<std::string, Position>> seen_;
  std::size_t tested_clauses_ = 0;
  std::size_t examples_ = 0;
  std::size_t failures_ = 0;
};

ExitCode run_test(const Arguments& arguments, Console& console) {
  const OpenProject project = open_project(arguments.operand(0), arguments, console);
  ExampleRunner runner(console.out());
  for (const SchemaFile& file : project.schemas) {
    for (const Clause& clause : file.schema->clauses) runner.run(clause);
  }
  return runner.finish();
}

}  // namespace

Command test_command() {
  return {
      .name = "test",
      .summary = "run each clause against its own examples",
      .operands = "[SCHEMA]",
      .max_operands = 1,
      .description =
          "Checks that each clause accepts its 'valid' examples and reports its 'invalid' ones, whatever its "
          "severity. The other clauses do not see them. SCHEMA is .xmlspec.yaml by default; if it routes, "
          "every schema that it names is tested.",
      .options = with_schema_limits({}),
      .examples = {"xmlspec test", "xmlspec test rules/maven.yaml"},
      .run = run_test};
}

}  // namespace xmlspec
