#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "plugin/cli/clause_selection.hpp"
#include "plugin/cli/command.hpp"
#include "plugin/cli/file_identity.hpp"
#include "plugin/cli/read_flags.hpp"
#include "plugin/cli/schema_files.hpp"
#include "plugin/cli/solving.hpp"
#include "plugin/cli/validation_run.hpp"
#include "plugin/report/solver_text.hpp"

namespace xmlspec {
namespace {

constexpr double kGateSeconds = 2;
constexpr std::uint64_t kMostWorkers = 256;

/// Ends the command if no document could be valid.
void check_schemas_first(const std::vector<SchemaFile>& schemas, Console& console) {
  bool unsatisfiable = false;
  for_each_schema(schemas, Deadline::after(kGateSeconds), [&](const SchemaFile& file, const Deadline& share) {
    const CheckResult result =
        check(*file.schema, CheckDepth::Gate, SolverRun(console, share, file.file).options());
    if (result.verdict == Verdict::Unsatisfiable) {
      console.tell(contradiction_text(console.err().style(), file.file, *file.schema, result));
      unsatisfiable = true;
    } else if (result.verdict == Verdict::Unknown) {
      console.warn(
          fmt::format("going on without knowing that {} is satisfiable: {}", file.file, result.reason),
          fmt::format("'xmlspec check {}' takes more time for it; --no-check skips it", file.file));
    }
  });
  if (unsatisfiable) throw AlreadyReported(ExitCode::Unsatisfiable);
}

RunSettings run_settings(const Arguments& arguments) {
  if (arguments.has("stream") && arguments.has("single")) {
    throw UsageError("--stream and --single contradict each other");
  }
  RunSettings settings;
  settings.workers = std::min(arguments.number("jobs", available_cores()), kMostWorkers);
  settings.reading = read_options(arguments);
  for (const Severity severity : {Severity::Warning, Severity::Info}) {
    if (arguments.choice("fail-on") == spelling(severity)) settings.reporting.fail_on = severity;
  }
  settings.reporting.coverage = arguments.has("clauses");
  return settings;
}

void check_reject_file(const std::string& file, const OpenProject& project, const InputList& list) {
  std::vector<std::string> read = project.files;
  for (const Input& input : list.inputs) read.push_back(input.path);
  read.insert(read.end(), list.skipped.begin(), list.skipped.end());
  refuse_to_overwrite("reject", file, read);
  const std::optional<FileIdentity> target = FileIdentity::of_path(file);
  if (target && (target == FileIdentity::of_descriptor(STDOUT_FILENO) ||
                 target == FileIdentity::of_descriptor(STDERR_FILENO))) {
    throw UsageError(fmt::format("--reject {} is also standard output or standard error", file));
  }
}

std::unique_ptr<ReportFormat> open_format(const Arguments& arguments, const Project& project, Output& output,
                                          ReportOptions& reporting) {
  RunContext context = {.write = [&output](std::string_view text) { output.write(text); },
                        .style = output.style(),
                        .fail_on = reporting.fail_on,
                        .version = std::string(program_version())};
  for (const SchemaFile& file : project.schemas) {
    for (const Clause& clause : file.schema->clauses) context.clauses.push_back(&clause);
  }
  std::unique_ptr<ReportFormat> format = make_report_format(arguments.choice("format"), std::move(context));
  format->ask(reporting);
  if (arguments.has("all")) reporting.max_per_clause = ReportOptions().max_per_clause;
  return format;
}

void write_clause_tables(const ClauseTable& table, const Project& project, Output& output) {
  for (const SchemaFile& file : project.schemas) {
    output.line();
    if (project.has_routes()) output.line(printable(file.file) + ':');
    output.write(table.text(*file.schema, output.style()));
  }
}

ExitCode run_validate(const Arguments& arguments, Console& console) {
  RunSettings settings = run_settings(arguments);
  OpenProject project = open_project(arguments.text("schema"), arguments, console);
  select_clauses(project.schemas, arguments);
  if (!arguments.has("no-check")) check_schemas_first(project.schemas, console);
  const InputList list = list_inputs(arguments, project);

  std::optional<Output> rejected;
  if (const std::optional<std::string> file = arguments.text("reject")) {
    check_reject_file(*file, project, list);
    rejected.emplace(*file);
  }
  Output& report = arguments.has("pass") ? console.err() : console.out();
  const std::unique_ptr<ReportFormat> format = open_format(arguments, project, report, settings.reporting);
  ClauseTable table;
  Collector collector({.format = format.get(),
                       .report = &report,
                       .passed = arguments.has("pass") ? &console.out() : nullptr,
                       .rejected = rejected ? &*rejected : nullptr,
                       .clauses = arguments.has("clauses") ? &table : nullptr});

  format->begin();
  ValidationRun run(project.schemas, list.inputs, std::move(settings), collector);
  {
    const Progress progress(console, [&run] { return run.progress(); });
    run.run();
  }
  if (rejected) rejected->finish();
  RunSummary summary = collector.summary();
  summary.skipped_files = list.skipped.size();
  format->end(summary);

  if (run.standard_input_was_empty() && !arguments.has("stream")) {
    throw CommandError("standard input is empty", "with --stream, a stream of no documents is valid");
  }
  if (arguments.has("clauses")) {
    // A table would spoil a format that programs read.
    const bool for_people = arguments.choice("format") == "text" || arguments.choice("format") == "line";
    write_clause_tables(table, project, for_people ? report : console.err());
  }
  return collector.exit_code();
}

std::vector<Option> validate_options() {
  return with_schema_limits(with_read_flags({
      {.name = "schema",
       .letter = 's',
       .value = "FILE",
       .help = "the rules (default: .xmlspec.yaml, here or in a folder above)"},
      {.name = "format", .value = "FORMAT", .help = "the report", .choices = report_format_names()},
      {.name = "all",
       .help = "in text, show every violation, not just the first ten of each clause in a document"},
      {.name = "only", .value = "IDS", .help = "check only these clauses, comma-separated", .repeats = true},
      {.name = "skip", .value = "IDS", .help = "leave out these clauses, comma-separated", .repeats = true},
      {.name = "fail-on",
       .value = "SEVERITY",
       .help = "the lowest severity that makes a document invalid",
       .choices = {"error", "warning", "info"}},
      {.name = "clauses", .help = "also show how each clause fared, and why one may have matched nothing"},
      {.name = "no-check", .help = "do not check first that the schema is satisfiable"},
      {.name = "stream", .help = "read each file as a stream of documents"},
      {.name = "single", .help = "read standard input as one document"},
      {.name = "pass", .help = "copy valid documents to standard output, and report on standard error"},
      {.name = "reject", .value = "FILE", .help = "copy the other documents to FILE"},
      {.name = "stdin-name", .value = "NAME", .help = "the name of standard input, for reports and routing"},
      {.name = "jobs",
       .letter = 'j',
       .value = "N",
       .help = "how many documents to check at once (default: one for each core)"},
  }));
}

}  // namespace

Command validate_command() {
  return {
      .name = "validate",
      .summary = "check XML files, folders or a stream against a schema",
      .operands = "[FILE | FOLDER | -]...",
      .max_operands = Command::kAnyNumber,
      .description =
          "Checks that the schema is satisfiable, and then reports which clauses each document breaks, and "
          "where. A folder is searched for XML files, apart from hidden folders and what .gitignore "
          "excludes. Standard input, which is read when nothing is named, may hold many documents.\n"
          "Exit code: 0 all valid, 1 a document is invalid or malformed, 2 error, 3 the schema is "
          "unsatisfiable.",
      .options = validate_options(),
      .examples = {"xmlspec-validate -s rules.yaml pom.xml src/",
                   "cat *.xml | xmlspec-validate -s rules.yaml --pass --reject bad.txt > good.txt"},
      .run = run_validate};
}

}  // namespace xmlspec
