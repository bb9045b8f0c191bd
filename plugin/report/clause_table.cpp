#include "plugin/report/clause_table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace xmlspec {
namespace {

constexpr std::size_t kWidestIdColumn = 48;

std::string pad_to(std::string_view text, std::size_t width) {
  return std::string(text).append(width - std::min(width, display_width(text)), ' ');
}

}  // namespace

void ClauseTable::add(const DocumentReport& report) {
  for (const ClauseTally& tally : report.tallies) {
    Totals& totals = totals_[tally.clause];
    totals.violations += tally.violations + tally.shared;
    totals.contexts += tally.contexts;
  }
  names_.add(report.names);
}

std::string ClauseTable::text(const Schema& schema, const Style& style) const {
  std::size_t width = std::string_view("Clause").size();
  for (const Clause& clause : schema.clauses) {
    width = std::max(width, std::min(display_width(printable(clause.id)), kWidestIdColumn));
  }
  std::string table =
      style.paint(Tone::Strong, pad_to("Clause", width) + "  Result    Matched  Violations") + '\n';
  for (const Clause& clause : schema.clauses) {
    table += pad_to(printable(clause.id), width) + "  ";
    const auto found = totals_.find(&clause);
    if (found == totals_.end()) {
      table += style.paint(Tone::Faint, "unused: it met no document") + '\n';
      continue;
    }
    const Totals& totals = found->second;
    const bool is_any = clause.constraint.kind == Constraint::Kind::Any;  // which has no context
    table += totals.violations > 0 ? style.paint(tone_of(clause.severity), "failed")
                                   : style.paint(Tone::Good, "held") + "  ";
    table +=
        fmt::format(" {:>10}  {:>10}\n", is_any ? "-" : std::to_string(totals.contexts), totals.violations);
    // The context of a `forbid` leaves out its last brackets, and a slip may be in those.
    const bool idle = is_any || clause.constraint.kind == Constraint::Kind::Forbid ? totals.violations == 0
                                                                                   : totals.contexts == 0;
    if (!idle) continue;
    for (const std::string& miss : names_.near_misses(clause.constraint)) {
      table += "  " + heading(style, "", Tone::Note, "near miss", miss) + '\n';
    }
  }
  return table;
}

}  // namespace xmlspec
