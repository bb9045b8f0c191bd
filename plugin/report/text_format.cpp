// The formats for people: `text`, and `line`, which is the first line of each of its entries.

#include <fmt/core.h>

#include <set>

#include "core/support/text.hpp"
#include "plugin/report/formats.hpp"

namespace xmlspec {
namespace {

constexpr std::uint64_t kViolationsShownPerClause = 10;

std::string entry_heading(const Style& style, const DocumentName& name, const ReportEntry& entry) {
  std::string line = heading(style, place_text(name.source, entry.place->begin), tone_of(entry.severity),
                             spelling(entry.severity), entry.short_message());
  if (entry.violation != nullptr) line += ' ' + style.paint(Tone::Faint, '[' + printable(entry.rule) + ']');
  return line + '\n';
}

std::string place_excerpt(const Style& style, Tone tone, const DocumentPlace& place) {
  if (place.excerpt.text.empty()) return {};
  return draw_excerpt(style, tone,
                      {place.begin.line, place.excerpt.text, place.excerpt.caret, place.excerpt.length});
}

void add_to_list(std::string& list, std::string_view item) {
  list.append(list.empty() ? "" : ", ").append(item);
}

std::string summary_text(const Style& style, const RunSummary& summary) {
  std::string statuses;
  for (const DocumentStatus status : {DocumentStatus::Valid, DocumentStatus::Invalid,
                                      DocumentStatus::Malformed, DocumentStatus::Unreadable}) {
    if (summary.count(status) == 0) continue;
    add_to_list(statuses, style.paint(status == DocumentStatus::Valid ? Tone::Good : Tone::Error,
                                      fmt::format("{} {}", summary.count(status), spelling(status))));
  }
  std::string violations;
  for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Info}) {
    const std::string_view noun = severity == Severity::Info ? "info message" : spelling(severity);
    if (summary.count(severity) > 0) add_to_list(violations, counted(summary.count(severity), noun));
  }

  std::string text = "Checked " + counted(summary.documents(), "document");
  if (!statuses.empty()) text += ": " + statuses;
  if (!violations.empty()) text += " (" + violations + ')';
  if (summary.skipped_files > 0) {
    text += fmt::format("; skipped {} that no 'apply' entry matches", counted(summary.skipped_files, "file"));
  }
  return text + ".\n";
}

class LineFormat : public ReportFormat {
 public:
  using ReportFormat::ReportFormat;

  void ask(ReportOptions& options) const override { options.paths = false; }

  void document(const DocumentName& name, const DocumentReport& report) override {
    for_each_entry(report,
                   [&](const ReportEntry& entry) { write(entry_heading(context().style, name, entry)); });
  }
};

class TextFormat : public ReportFormat {
 public:
  using ReportFormat::ReportFormat;

  void ask(ReportOptions& options) const override {
    options.paths = false;
    options.excerpts = true;
    options.max_per_clause = kViolationsShownPerClause;
  }

  void document(const DocumentName& name, const DocumentReport& report) override {
    const Style& style = context().style;
    for_each_entry(report, [&](const ReportEntry& entry) {
      write(entry_heading(style, name, entry) + place_excerpt(style, tone_of(entry.severity), *entry.place));
      if (entry.violation != nullptr) write_notes(name, *entry.violation);
    });
    for (const ClauseTally& tally : report.tallies) {
      if (tally.omitted == 0) continue;
      write(heading(style, name.source, Tone::Note, "note",
                    fmt::format("{} of '{}' not shown; --all shows every one",
                                counted(tally.omitted, "more violation"), tally.clause->id)) +
            '\n');
    }
  }

  void end(const RunSummary& summary) override {
    if (summary.documents() + summary.skipped_files > 0) write(summary_text(context().style, summary));
  }

 private:
  void write_notes(const DocumentName& name, const ReportedViolation& violation) {
    const Style& style = context().style;
    if (!violation.detail.empty()) {
      write("  " + heading(style, "", Tone::Note, "note", clip(violation.detail, kLongestMessage)) + '\n');
    }
    if (violation.first) {
      write(heading(style, place_text(name.source, violation.first->begin), Tone::Note, "note",
                    "the first one is here") +
            '\n' + place_excerpt(style, Tone::Note, *violation.first));
    }
    if (!violation.clause->url.empty() && linked_.insert(violation.clause).second) {
      write(fmt::format("  {} {}\n", style.paint(Tone::Note, "see:"), printable(violation.clause->url)));
    }
  }

  std::set<const Clause*> linked_;  ///< A clause's `url` is shown once in a run.
};

}  // namespace

std::unique_ptr<ReportFormat> make_text_format(RunContext context) {
  return std::make_unique<TextFormat>(std::move(context));
}

std::unique_ptr<ReportFormat> make_line_format(RunContext context) {
  return std::make_unique<LineFormat>(std::move(context));
}

}  // namespace xmlspec
