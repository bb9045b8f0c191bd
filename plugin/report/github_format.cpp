// Workflow commands, which GitHub Actions shows as annotations.

#include <fmt/core.h>

#include "plugin/report/formats.hpp"
#include "plugin/report/repository_paths.hpp"

namespace xmlspec {
namespace {

std::string percent_escape(std::string_view text, std::string_view reserved) {
  std::string escaped;
  for (const char c : text) {
    if (reserved.find(c) == std::string_view::npos) {
      escaped += c;
    } else {
      escaped += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return printable_lines(escaped);
}

std::string command_data(std::string_view text) {
  return percent_escape(text, "%\r\n");
}

std::string command_property(std::string_view text) {
  return percent_escape(text, "%\r\n:,");
}

class GithubFormat : public ReportFormat {
 public:
  using ReportFormat::ReportFormat;

  void ask(ReportOptions& options) const override { options.paths = false; }

  void document(const DocumentName& name, const DocumentReport& report) override {
    std::string file;
    for_each_entry(report, [&](const ReportEntry& entry) {
      if (file.empty()) file = command_property(paths_.path(name.source));
      const Position begin = entry.place->begin;
      write(fmt::format("::{} file={}{},title={}::{}\n",
                        entry.severity == Severity::Info ? "notice" : spelling(entry.severity), file,
                        begin.line > 0 ? fmt::format(",line={},col={}", begin.line, begin.column) : "",
                        command_property(entry.rule), command_data(entry.message_with_notes())));
    });
  }

 private:
  RepositoryPaths paths_;
};

}  // namespace

std::unique_ptr<ReportFormat> make_github_format(RunContext context) {
  return std::make_unique<GithubFormat>(std::move(context));
}

}  // namespace xmlspec
