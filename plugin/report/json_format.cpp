// `jsonl` and `json`. They are written piece by piece, since one document may have a million violations.

#include <fmt/core.h>

#include <utility>

#include "plugin/report/formats.hpp"
#include "plugin/report/json.hpp"

namespace xmlspec {
namespace {

/// With a comma before each field.
std::string position_fields(Position position) {
  if (position.line == 0) return {};
  return fmt::format(R"(,"line":{},"column":{})", position.line, position.column);
}

std::string problem_json(const DocumentProblem& problem) {
  return fmt::format(R"({{"message":{}{}}})", json_string(problem.message), position_fields(problem.begin));
}

std::string violation_json(const ReportedViolation& violation) {
  std::string json = fmt::format(R"({{"clause":{},"severity":"{}","message":{}{},"path":{})",
                                 json_string(violation.clause->id), spelling(violation.clause->severity),
                                 json_string(violation.message), position_fields(violation.begin),
                                 json_string(violation.path));
  if (!violation.detail.empty()) json += R"(,"detail":)" + json_string(violation.detail);
  if (violation.first) {
    json += fmt::format(R"(,"first":{{"line":{},"column":{},"path":{}}})", violation.first->begin.line,
                        violation.first->begin.column, json_string(violation.first->path));
  }
  return json + '}';
}

class JsonLinesFormat : public ReportFormat {
 public:
  using ReportFormat::ReportFormat;

  void ask(ReportOptions& options) const override { options.paths = true; }

  void document(const DocumentName& name, const DocumentReport& report) override {
    write_object(name, report);
    write("\n");
  }

 protected:
  void write_object(const DocumentName& name, const DocumentReport& report) const {
    write(fmt::format(R"({{"source":{},"index":{},"status":"{}","violations":)", json_string(name.source),
                      name.index, spelling(report.status)));
    write_list(report.violations, violation_json);
    if (report.error) write(R"(,"error":)" + problem_json(*report.error));
    if (!report.warnings.empty()) {
      write(R"(,"warnings":)");
      write_list(report.warnings, problem_json);
    }
    write("}");
  }

 private:
  template <typename Item>
  void write_list(const std::vector<Item>& items, std::string (*to_json)(const Item&)) const {
    write("[");
    for (const Item& item : items) {
      if (&item != items.data()) write(",");
      write(to_json(item));
    }
    write("]");
  }
};

class JsonArrayFormat : public JsonLinesFormat {
 public:
  using JsonLinesFormat::JsonLinesFormat;

  void document(const DocumentName& name, const DocumentReport& report) override {
    write(std::exchange(begun_, true) ? ",\n" : "[\n");
    write_object(name, report);
  }

  void end(const RunSummary& /*summary*/) override { write(begun_ ? "\n]\n" : "[]\n"); }

 private:
  bool begun_ = false;
};

}  // namespace

std::unique_ptr<ReportFormat> make_json_format(RunContext context) {
  return std::make_unique<JsonArrayFormat>(std::move(context));
}

std::unique_ptr<ReportFormat> make_jsonl_format(RunContext context) {
  return std::make_unique<JsonLinesFormat>(std::move(context));
}

}  // namespace xmlspec
