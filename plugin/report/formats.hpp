#pragma once

// What the files of the formats share.

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "plugin/report/report_format.hpp"

namespace xmlspec {

std::unique_ptr<ReportFormat> make_text_format(RunContext context);
std::unique_ptr<ReportFormat> make_line_format(RunContext context);
std::unique_ptr<ReportFormat> make_json_format(RunContext context);
std::unique_ptr<ReportFormat> make_jsonl_format(RunContext context);
std::unique_ptr<ReportFormat> make_sarif_format(RunContext context);
std::unique_ptr<ReportFormat> make_junit_format(RunContext context);
std::unique_ptr<ReportFormat> make_github_format(RunContext context);
std::unique_ptr<ReportFormat> make_svrl_format(RunContext context);

// Where a format needs a rule for every result, these stand for the problems that no clause is about.
inline constexpr std::string_view kMalformedRule = "xmlspec-malformed";
inline constexpr std::string_view kUnreadableRule = "xmlspec-unreadable";
inline constexpr std::string_view kUnreadContentRule = "xmlspec-unread-content";

/// In code points, for the formats that people read.
inline constexpr std::size_t kLongestMessage = 1000;

/// A violation, or a problem with the document itself, for a format that lists them alike.
struct ReportEntry {
  std::string_view rule;
  Severity severity = Severity::Error;
  std::string_view message;
  const DocumentPlace* place = nullptr;
  const ReportedViolation* violation = nullptr;  ///< Null for a problem with the document itself.

  /// The message, cut to a length that a person would read.
  std::string short_message() const;
  /// The same, with what `text` gives as notes: why an `any` failed, or where a repeat first stood.
  std::string message_with_notes() const;
};

/// The violations and warnings in document order, then the error.
void for_each_entry(const DocumentReport& report, const std::function<void(const ReportEntry&)>& visit);

}  // namespace xmlspec
