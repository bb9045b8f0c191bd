#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/report/document_checker.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {

/// Which document a report is about.
struct DocumentName {
  std::string_view source;  ///< The file, as the user named it.
  std::uint64_t index = 1;  ///< Its place in a stream, from 1.
};

/// The totals of a run.
struct RunSummary {
  std::array<std::uint64_t, 4> by_status{};
  std::array<std::uint64_t, 3> by_severity{};
  std::uint64_t skipped_files = 0;

  void add(const DocumentReport& report);
  std::uint64_t documents() const;
  std::uint64_t count(DocumentStatus status) const { return by_status.at(static_cast<std::size_t>(status)); }
  std::uint64_t count(Severity severity) const { return by_severity.at(static_cast<std::size_t>(severity)); }
};

/// What a format knows before the first document.
struct RunContext {
  std::function<void(std::string_view)> write;
  std::vector<const Clause*> clauses;  ///< Of every schema of the run.
  Style style;
  Severity fail_on = Severity::Error;
  std::string version;
};

/// Writes a run's reports as they come, and keeps none of them.
class ReportFormat {
 public:
  explicit ReportFormat(RunContext context) : context_(std::move(context)) {}
  ReportFormat(const ReportFormat&) = delete;
  ReportFormat& operator=(const ReportFormat&) = delete;
  virtual ~ReportFormat() = default;

  /// Turns on the parts of a report that this format shows, and turns off the rest.
  virtual void ask(ReportOptions& options) const = 0;

  virtual void begin() {}
  virtual void document(const DocumentName& name, const DocumentReport& report) = 0;
  virtual void end(const RunSummary& /*summary*/) {}

 protected:
  const RunContext& context() const { return context_; }
  void write(std::string_view text) const { context_.write(text); }

 private:
  RunContext context_;
};

/// The values of `--format`, the default first.
std::vector<std::string> report_format_names();
/// Throws std::out_of_range for any other name.
std::unique_ptr<ReportFormat> make_report_format(std::string_view name, RunContext context);

}  // namespace xmlspec
