#include <fmt/core.h>

#include <algorithm>

#include "adapters/libxml2/writer.hpp"
#include "plugin/cli/command.hpp"
#include "plugin/cli/schema_files.hpp"
#include "plugin/cli/solving.hpp"
#include "plugin/report/json.hpp"
#include "plugin/report/solver_text.hpp"

namespace xmlspec {
namespace {

std::string diff_json(const DiffResult& result) {
  std::string json = R"({"relation":)" + json_string(spelling(result.relation));
  if (result.only_old) json += R"(,"only_old":)" + json_string(write_xml(result.only_old->document));
  if (result.only_new) json += R"(,"only_new":)" + json_string(write_xml(result.only_new->document));
  if (result.relation == Relation::Unknown) json += R"(,"reason":)" + json_string(result.reason);
  return json + "}\n";
}

std::string relation_sentence(const DiffResult& result, const std::string& old_file,
                              const std::string& new_file) {
  switch (result.relation) {
    case Relation::Equivalent:
      return fmt::format("{} and {} accept the same documents", old_file, new_file);
    case Relation::Stricter:
      return fmt::format("{} rejects some documents that {} accepts, and accepts no others", new_file,
                         old_file);
    case Relation::Looser:
      return fmt::format("{} accepts every document that {} accepts, and more", new_file, old_file);
    case Relation::Incomparable:
      return fmt::format("{} and {} each accept documents that the other rejects", old_file, new_file);
    case Relation::Unknown:
      break;
  }
  return result.reason;
}

std::string difference_text(const Style& style, const std::optional<Difference>& difference,
                            const SchemaFile& accepting, const SchemaFile& rejecting) {
  if (!difference) return {};
  return fmt::format("\nOnly {} accepts this document:\n{}{}", printable(accepting.file),
                     example_text(difference->document, "--format json gives it whole"),
                     clause_notes(style, *rejecting.schema, difference->broken, "it breaks"));
}

bool allows_ignoring(const SchemaFile& file) {
  return std::ranges::any_of(file.schema->clauses, &Clause::ignorable);
}

ExitCode run_diff(const Arguments& arguments, Console& console) {
  const Deadline deadline = timeout_deadline(arguments);
  const auto open = [&](const std::string& file) {
    return SchemaFile{file, open_schema(file, arguments, console)};
  };
  const SchemaFile before = open(arguments.operands()[0]);
  const SchemaFile after = open(arguments.operands()[1]);
  const DiffResult result =
      diff(*before.schema, *after.schema, SolverRun(console, deadline, "diff").options());

  Output& out = console.out();
  if (arguments.choice("format") == "json") {
    out.write(diff_json(result));
  } else {
    out.line(heading(out.style(), "", result.relation == Relation::Equivalent ? Tone::Good : Tone::Warning,
                     spelling(result.relation), relation_sentence(result, before.file, after.file)));
    out.write(difference_text(out.style(), result.only_old, before, after));
    out.write(difference_text(out.style(), result.only_new, after, before));
  }
  if (allows_ignoring(before) != allows_ignoring(after)) {
    console.tell(
        fmt::format("note: only {} has 'allow-ignore'; documents with ignore comments are not compared\n",
                    printable(allows_ignoring(before) ? before.file : after.file)));
  }
  if (result.relation == Relation::Unknown) return ExitCode::Undecided;
  return result.relation == Relation::Equivalent ? ExitCode::Ok : ExitCode::Failed;
}

}  // namespace

Command diff_command() {
  return {
      .name = "diff",
      .summary = "compare the documents that two schemas accept",
      .operands = "OLD NEW",
      .min_operands = 2,
      .max_operands = 2,
      .description =
          "Says whether NEW is equivalent to OLD, stricter, looser or incomparable, and shows a document "
          "for each direction in which they differ. Only clauses of severity error count.\n"
          "Exit code: 0 equivalent, 1 different, 2 error, 4 undecided.",
      .options = with_schema_limits({text_or_json_option(), timeout_option()}),
      .examples = {"xmlspec diff old.yaml new.yaml", "xmlspec diff <(git show HEAD:rules.yaml) rules.yaml"},
      .run = run_diff};
}

}  // namespace xmlspec
