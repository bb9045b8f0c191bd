#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "adapters/libxml2/writer.hpp"
#include "plugin/cli/command.hpp"
#include "plugin/cli/file_identity.hpp"
#include "plugin/cli/refuting.hpp"
#include "plugin/cli/schema_files.hpp"
#include "plugin/cli/solving.hpp"
#include "plugin/report/json.hpp"
#include "plugin/report/solver_text.hpp"

namespace xmlspec {
namespace {

/// One schema, and what is known about it.
struct CheckedSchema : SchemaFile {
  CheckResult result;
  std::optional<calculus::Refutation> refutation;  ///< The run of `--method`, or the brief one on the core.
};

CheckedSchema check_schema(const SchemaFile& file, const Deadline& deadline, const Arguments& arguments,
                           Console& console) {
  if (const std::optional<calculus::Method> method = chosen_method(arguments)) {
    calculus::Refutation refutation = run_method(file, *method, deadline, console);
    return {file, result_of(refutation), std::move(refutation)};
  }
  const CheckDepth depth = arguments.has("verdict-only") ? CheckDepth::Verdict : CheckDepth::Findings;
  const SolverRun run(console, deadline, file.file);
  CheckedSchema checked{file, check(*file.schema, depth, run.options())};
  checked.refutation = explain_core(*file.schema, checked.result, deadline, arguments);
  return checked;
}

ExitCode check_exit_code(const CheckResult& result, bool strict) {
  if (result.verdict == Verdict::Unknown) return ExitCode::Undecided;
  if (result.verdict == Verdict::Unsatisfiable) return ExitCode::Unsatisfiable;
  return strict && !result.findings.empty() ? ExitCode::Failed : ExitCode::Ok;
}

Json clause_ids_json(const Schema& schema, const std::vector<ClauseIndex>& clauses) {
  Json ids = Json::array();
  for (const ClauseIndex clause : clauses) ids.push_back(schema.clauses[clause].id);
  return ids;
}

Json check_json(const CheckedSchema& checked, const Arguments& arguments) {
  const Schema& schema = *checked.schema;
  const CheckResult& result = checked.result;
  Json json = {{"verdict", spelling(result.verdict)}};
  if (result.verdict == Verdict::Unknown) json["reason"] = result.reason;
  if (result.verdict == Verdict::Unsatisfiable) json["core"] = clause_ids_json(schema, result.core);
  if (result.only_infinite) json["only_infinite"] = true;
  if (result.witness) json["witness"] = write_xml(*result.witness);
  if (result.verdict != Verdict::Unknown && !result.minimal) json["minimal"] = false;
  if (chosen_method(arguments)) add_method_json(schema, checked.refutation.value(), json);
  if (result.verdict != Verdict::Satisfiable || arguments.has("verdict-only")) return json;

  Json& findings = json["findings"] = Json::array();
  for (const Finding& finding : result.findings) {
    findings.push_back({{"kind", spelling(finding.kind)},
                        {"clause", schema.clauses[finding.clause].id},
                        {"because", clause_ids_json(schema, finding.because)},
                        {"message", finding.message}});
  }
  return json;
}

/// For a routing file: the verdict that sets the exit code, and each schema's own answer.
Json routed_check_json(const std::vector<CheckedSchema>& all, const Arguments& arguments) {
  Verdict verdict = Verdict::Satisfiable;
  Json schemas = Json::array();
  for (const CheckedSchema& checked : all) {
    verdict = std::max(verdict, checked.result.verdict);
    schemas.push_back({{"schema", checked.file}});
    schemas.back().update(check_json(checked, arguments));
  }
  return {{"verdict", spelling(verdict)}, {"schemas", std::move(schemas)}};
}

std::string satisfiable_text(const CheckedSchema& checked, const Arguments& arguments, const Style& style) {
  const CheckResult& result = checked.result;
  std::string text = findings_text(style, checked.file, *checked.schema, result.findings);

  std::string summary = counted(checked.schema->clauses.size(), "clause");
  if (!arguments.has("verdict-only")) {
    summary += ", " + (result.findings.empty() ? "no findings" : counted(result.findings.size(), "finding"));
  }
  text += heading(style, checked.file, Tone::Good, "satisfiable", summary) + '\n';
  if (!result.witness) return text;

  const char* const witness = result.minimal ? "A minimal valid document" : "A valid document";
  if (const std::optional<std::string> file = arguments.text("witness")) {
    return text + fmt::format("{} is in {}.\n", witness, printable(*file));
  }
  return text +
         fmt::format("{}:\n{}", witness, example_text(*result.witness, "--witness FILE writes it whole"));
}

std::string check_text(const CheckedSchema& checked, const Arguments& arguments, const Style& style) {
  const CheckResult& result = checked.result;
  if (chosen_method(arguments)) return method_text(checked, checked.refutation.value(), style);
  if (result.verdict == Verdict::Satisfiable) return satisfiable_text(checked, arguments, style);
  if (result.verdict == Verdict::Unsatisfiable) {
    return contradiction_text(style, checked.file, *checked.schema, result) +
           explanation_text(*checked.schema, checked.refutation.value(), style);
  }
  return heading(style, checked.file, Tone::Warning, "unknown", result.reason) + '\n';
}

/// For an option that writes a file about one schema.
void check_output_option(const std::string& option, const OpenProject& project, const Arguments& arguments) {
  const std::optional<std::string> file = arguments.text(option);
  if (!file) return;
  if (project.schemas.size() > 1) {
    throw UsageError(fmt::format("--{} is about one schema, but {} names {}", option, project.files.front(),
                                 project.schemas.size()),
                     fmt::format("check one of them: xmlspec check {}", project.schemas.front().file));
  }
  refuse_to_overwrite(option, *file, project.files);
}

ExitCode run_check(const Arguments& arguments, Console& console) {
  const Deadline deadline = timeout_deadline(arguments);
  const bool strict = arguments.has("strict");
  const bool as_json = arguments.choice("format") == "json";
  if (strict && arguments.has("verdict-only")) {
    throw UsageError("--strict fails on findings, but --verdict-only looks for none");
  }
  const OpenProject project = open_project(arguments.operand(0), arguments, console);
  for (const char* option : {"witness", "history", "html"}) check_output_option(option, project, arguments);

  ExitCode code = ExitCode::Ok;
  std::vector<CheckedSchema> all;
  for_each_schema(project.schemas, deadline, [&](const SchemaFile& file, const Deadline& share) {
    const CheckedSchema& checked = all.emplace_back(check_schema(file, share, arguments, console));
    code = std::max(code, check_exit_code(checked.result, strict));
    if (const auto witness_file = arguments.text("witness"); witness_file && checked.result.witness) {
      write_file(*witness_file, write_xml(*checked.result.witness, XmlLayout::Indented));
    }
    write_calculus_files(file, checked.result, checked.refutation, arguments, console);
    if (as_json) return;
    if (all.size() > 1) console.out().line();
    console.out().write(check_text(checked, arguments, console.out().style()));
    console.out().flush();
  });

  if (as_json) {
    console.out().line(json_text(project.has_routes() ? routed_check_json(all, arguments)
                                                      : check_json(all.front(), arguments)));
  }
  return code;
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "find contradictions, dead rules and redundant rules in a schema",
      .operands = "[SCHEMA]",
      .max_operands = 1,
      .description =
          "Decides whether any document can satisfy the schema, and shows a minimal one, or else the clauses "
          "that clash and, if it is short, the derivation of their contradiction. For a satisfiable schema "
          "it also reports findings: rules that can never apply, "
          "options that no valid document can use, and rules that the others imply.\n"
          "SCHEMA defaults to .xmlspec.yaml, here or in a folder above. If that routes files to several "
          "schemas, each is checked on its own.\n"
          "Exit code: 0 satisfiable, 1 findings under --strict, 2 error, 3 unsatisfiable, 4 undecided.",
      .options = with_schema_limits(with_calculus_options({
          text_or_json_option(),
          timeout_option(),
          {.name = "verdict-only", .help = "do not look for findings"},
          {.name = "strict", .help = "exit with 1 if there are findings"},
          {.name = "witness", .value = "FILE", .help = "write a minimal valid document to FILE"},
      })),
      .examples = {"xmlspec check rules.yaml", "xmlspec check --strict --witness smallest.xml rules.yaml",
                   "xmlspec check --method v2 --html why.html rules.yaml"},
      .run = run_check};
}

}  // namespace xmlspec
