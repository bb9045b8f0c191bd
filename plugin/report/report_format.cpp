#include "plugin/report/report_format.hpp"

#include <fmt/core.h>

#include <numeric>
#include <stdexcept>

#include "core/support/text.hpp"
#include "plugin/report/formats.hpp"

namespace xmlspec {
namespace {

struct NamedFormat {
  std::string_view name;
  std::unique_ptr<ReportFormat> (*make)(RunContext);
};

constexpr auto kFormats = std::to_array<NamedFormat>({
    {"text", make_text_format},
    {"line", make_line_format},
    {"json", make_json_format},
    {"jsonl", make_jsonl_format},
    {"sarif", make_sarif_format},
    {"junit", make_junit_format},
    {"github", make_github_format},
    {"svrl", make_svrl_format},
});

std::string_view error_rule(DocumentStatus status) {
  if (status == DocumentStatus::Malformed) return kMalformedRule;
  return status == DocumentStatus::Unreadable ? kUnreadableRule : kUnreadContentRule;
}

}  // namespace

void RunSummary::add(const DocumentReport& report) {
  ++by_status.at(static_cast<std::size_t>(report.status));
  for (const ClauseTally& tally : report.tallies) {
    by_severity.at(static_cast<std::size_t>(tally.clause->severity)) += tally.violations;
  }
  by_severity[static_cast<std::size_t>(Severity::Warning)] += report.warnings.size();
}

std::uint64_t RunSummary::documents() const {
  return std::accumulate(by_status.begin(), by_status.end(), std::uint64_t{0});
}

std::vector<std::string> report_format_names() {
  std::vector<std::string> names;
  names.reserve(kFormats.size());
  for (const NamedFormat& format : kFormats) names.emplace_back(format.name);
  return names;
}

std::unique_ptr<ReportFormat> make_report_format(std::string_view name, RunContext context) {
  for (const NamedFormat& format : kFormats) {
    if (format.name == name) return format.make(std::move(context));
  }
  throw std::out_of_range(fmt::format("there is no report format '{}'", name));
}

std::string ReportEntry::short_message() const {
  return clip(trim_xml_space(message), kLongestMessage);
}

std::string ReportEntry::message_with_notes() const {
  if (violation != nullptr && !violation->detail.empty()) {
    return fmt::format("{} ({})", short_message(), clip(violation->detail, kLongestMessage));
  }
  if (violation == nullptr || !violation->first) return short_message();
  const Position first = violation->first->begin;
  return fmt::format("{} (the first is at line {}, column {})", short_message(), first.line, first.column);
}

void for_each_entry(const DocumentReport& report, const std::function<void(const ReportEntry&)>& visit) {
  auto warning = report.warnings.begin();
  const auto visit_warnings_up_to = [&](Position last) {
    for (; warning != report.warnings.end() && warning->begin <= last; ++warning) {
      visit({kUnreadContentRule, Severity::Warning, warning->message, &*warning});
    }
  };
  for (const ReportedViolation& violation : report.violations) {
    visit_warnings_up_to(violation.begin);
    visit({violation.clause->id, violation.clause->severity, violation.message, &violation, &violation});
  }
  visit_warnings_up_to({.line = UINT64_MAX});
  if (report.error)
    visit({error_rule(report.status), Severity::Error, report.error->message, &*report.error});
}

}  // namespace xmlspec
