#include "plugin/cli/refuting.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "plugin/cli/exit_code.hpp"
#include "plugin/draw/check_page.hpp"
#include "plugin/draw/history_text.hpp"
#include "plugin/report/solver_text.hpp"

namespace xmlspec {
namespace {

/// A history takes far less time to write than to find.
constexpr double kShareOfTimeForSearch = 0.85;
/// Work, not time, ends the brief run, so its output is the same on every machine.
constexpr std::uint64_t kWorkOfBriefRun = 10'000'000;
/// The work of the value solver is only estimated.
constexpr double kLongestBriefRunSeconds = 5;
constexpr std::size_t kLongestExplanation = 40;

std::string left_out_text(const Schema& schema, const calculus::Refutation& refutation, const Style& style) {
  std::string text;
  for (const auto& [index, reason] : refutation.left_out) {
    const Clause& clause = schema.clauses[index];
    text += heading(style, place_text(clause.source.file, clause.source.begin), Tone::Note, "note",
                    fmt::format("'{}' is left out of the calculus: {}", clause.id, reason)) +
            '\n';
  }
  return text;
}

Json step_json(HistoryWords& words, calculus::ClauseId id) {
  const calculus::Inference& step = words.history().steps[id];
  Json json = Json::object();
  json["rule"] = spelling(step.rule);
  Json& premises = json["premises"] = Json::array();
  for (const calculus::ClauseId premise : step.premises) premises.push_back(calculus::clause_name(premise));
  json["conclusion"] = calculus::clause_name(id);
  json["clause"] = words.clause(id);
  if (step.rule == calculus::Rule::Input) json["source"] = words.source(id);
  if (!step.map.empty()) json["monomorphism"] = std::vector(step.map.begin() + 1, step.map.end());
  if (step.deleted_by) json["deleted_by"] = calculus::clause_name(*step.deleted_by);
  return json;
}

}  // namespace

std::vector<Option> with_calculus_options(std::vector<Option> options) {
  options.push_back({.name = "method",
                     .value = "METHOD",
                     .help = "what decides; v1 and v2 are the refutation calculus, which shows why clauses "
                             "clash but cannot prove that they do not",
                     .choices = {"solver", "v1", "v2"}});
  options.push_back({.name = "history", .value = "FILE", .help = "write every step of the calculus to FILE"});
  options.push_back(
      {.name = "html", .value = "FILE", .help = "write the result to FILE as a page with drawings"});
  return options;
}

std::optional<calculus::Method> chosen_method(const Arguments& arguments) {
  const std::string method = arguments.choice("method");
  if (method == "solver") return std::nullopt;
  for (const char* option : {"witness", "strict"}) {
    if (!arguments.has(option)) continue;
    throw UsageError(fmt::format("--{} needs the solver: --method {} can only refute", option, method));
  }
  return method == "v1" ? calculus::Method::V1 : calculus::Method::V2;
}

calculus::Refutation run_method(const SchemaFile& file, calculus::Method method, const Deadline& deadline,
                                Console& console) {
  const Progress progress(console, [&] {
    return fmt::format("{}: looking for a refutation, for at most {:.0f} s more", file.file,
                       deadline.seconds_left());
  });
  return calculus::refute(
      *file.schema,
      {.method = method, .deadline = deadline.within(kShareOfTimeForSearch * deadline.seconds_left())});
}

CheckResult result_of(const calculus::Refutation& refutation) {
  if (refutation.ending != calculus::Ending::Refuted) return {.reason = ending_text(refutation.ending)};
  return {.verdict = Verdict::Unsatisfiable, .core = refutation.used_clauses(), .minimal = false};
}

std::string method_text(const SchemaFile& file, const calculus::Refutation& refutation, const Style& style) {
  const Schema& schema = *file.schema;
  const CheckResult result = result_of(refutation);
  const std::string text = left_out_text(schema, refutation, style);
  if (result.verdict == Verdict::Unknown) {
    return text + heading(style, file.file, Tone::Warning, "unknown", result.reason) + '\n' +
           hint_line(style, "the calculus can only refute; without --method, the solver decides");
  }
  HistoryWords words(refutation.history, schema);
  return text +
         heading(style, file.file, Tone::Error, "error",
                 "the schema is unsatisfiable: " + contradiction_sentence(schema, result)) +
         '\n' + derivation_text(words, StepDetail::Trees, style);
}

void add_method_json(const Schema& schema, const calculus::Refutation& refutation, Json& json) {
  Json& left_out = json["left_out"] = Json::array();
  for (const auto& [clause, reason] : refutation.left_out) {
    left_out.push_back({{"clause", schema.clauses[clause].id}, {"reason", reason}});
  }
  HistoryWords words(refutation.history, schema);
  Json& history = json["history"] = Json::array();
  for (calculus::ClauseId id = 0; id < refutation.history.steps.size(); ++id)
    history.push_back(step_json(words, id));
}

std::optional<calculus::Refutation> explain_core(const Schema& schema, const CheckResult& result,
                                                 const Deadline& deadline, const Arguments& arguments) {
  const bool shown =
      arguments.choice("format") == "text" || arguments.has("history") || arguments.has("html");
  if (!shown || result.verdict != Verdict::Unsatisfiable) return std::nullopt;
  return calculus::refute(
      schema, result.core,
      {.deadline = deadline.within(kLongestBriefRunSeconds), .max_work = kWorkOfBriefRun});
}

std::string explanation_text(const Schema& schema, const calculus::Refutation& refutation,
                             const Style& style) {
  const std::size_t length = refutation.history.derivation().size();
  if (length == 0) return {};
  if (length > kLongestExplanation) {
    return fmt::format("\nA derivation of {} shows why; --html FILE draws it.\n", counted(length, "step"));
  }
  HistoryWords words(refutation.history, schema);
  return "\nWhy, step by step:\n" + derivation_text(words, StepDetail::Words, style);
}

void write_calculus_files(const SchemaFile& file, const CheckResult& result,
                          const std::optional<calculus::Refutation>& refutation, const Arguments& arguments,
                          Console& console) {
  if (const auto page = arguments.text("html")) {
    write_file(*page, check_html(file.file, *file.schema, result, refutation ? &*refutation : nullptr));
  }
  const auto history = arguments.text("history");
  if (!history) return;
  if (!refutation) {
    return console.warn(
        fmt::format("{} was not written: the solver found no contradiction to explain", *history),
        "add --method v2 to run the calculus on the whole schema");
  }
  HistoryWords words(refutation->history, *file.schema);
  write_file(*history, history_text(words));
}

}  // namespace xmlspec
