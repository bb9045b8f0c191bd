// JUnit XML, as Jenkins and GitLab read it: a suite for each document, and a case for each rule it broke.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "plugin/report/formats.hpp"
#include "plugin/report/xml_text.hpp"

namespace xmlspec {
namespace {

/// The entries of one rule in one document. Its texts are escaped.
struct JunitCase {
  std::string_view rule;
  Severity severity = Severity::Info;
  std::string_view element = "system-out";  ///< Or "failure", or "error".
  std::string message;
  std::string lines;
};

class JunitFormat : public ReportFormat {
 public:
  using ReportFormat::ReportFormat;

  void ask(ReportOptions& options) const override { options.paths = false; }

  void begin() override {
    write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"xmlspec\">\n");
  }

  void document(const DocumentName& name, const DocumentReport& report) override {
    const std::string file = xml_text(name.source);
    const std::string suite = name.index > 1 ? fmt::format("{} (document {})", file, name.index) : file;
    const std::vector<JunitCase> cases = gather_cases(name, report);
    write(fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"0\">\n",
                      suite, std::max<std::size_t>(cases.size(), 1),
                      std::ranges::count(cases, "failure", &JunitCase::element),
                      std::ranges::count(cases, "error", &JunitCase::element)));
    if (cases.empty()) write(fmt::format("    <testcase classname=\"{}\" name=\"valid\"/>\n", suite));
    for (const JunitCase& one : cases) {
      const std::string attributes =
          one.element == "system-out"
              ? ""
              : fmt::format(R"( message="{}" type="{}")", one.message, spelling(one.severity));
      write(fmt::format("    <testcase classname=\"{}\" name=\"{}\">\n      <{}{}>", suite,
                        xml_text(one.rule), one.element, attributes));
      write(one.lines);
      write(fmt::format("</{}>\n    </testcase>\n", one.element));
    }
    write("  </testsuite>\n");
  }

  void end(const RunSummary& /*summary*/) override { write("</testsuites>\n"); }

 private:
  std::vector<JunitCase> gather_cases(const DocumentName& name, const DocumentReport& report) const {
    std::vector<JunitCase> cases;
    std::map<std::string_view, std::size_t> by_rule;
    for_each_entry(report, [&](const ReportEntry& entry) {
      const auto [found, is_new] = by_rule.try_emplace(entry.rule, cases.size());
      JunitCase& one = is_new ? cases.emplace_back(JunitCase{entry.rule}) : cases[found->second];
      const std::string message = xml_text(entry.message_with_notes());
      one.lines += fmt::format("{}: {}: {}\n", xml_text(place_text(name.source, entry.place->begin)),
                               spelling(entry.severity), message);
      const bool fails = entry.severity >= (entry.violation != nullptr ? context().fail_on : Severity::Error);
      if (!fails || one.element != "system-out") return;
      one.element = entry.violation != nullptr ? "failure" : "error";
      one.severity = entry.severity;
      one.message = message;
    });
    return cases;
  }
};

}  // namespace

std::unique_ptr<ReportFormat> make_junit_format(RunContext context) {
  return std::make_unique<JunitFormat>(std::move(context));
}

}  // namespace xmlspec
