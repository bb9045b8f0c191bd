#include "plugin/report/solver_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "adapters/libxml2/writer.hpp"
#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kClauseLinesShown = 12;
constexpr std::size_t kExampleLinesShown = 40;
constexpr std::size_t kExampleWidth = 200;
constexpr std::size_t kIdsNamed = 6;

/// Only the first line has a number, since the clause's examples are cut out of the rest.
std::string clause_lines(const Style& style, const Clause& clause) {
  const std::string text = clause.source.lines.empty() ? to_text(clause.constraint) : clause.source.lines;
  const std::vector<std::string_view> lines = split_lines(text);
  std::string shown;
  for (std::size_t i = 0; i < std::min(lines.size(), kClauseLinesShown); ++i) {
    shown += draw_source_line(style, i == 0 ? clause.source.begin.line : 0, lines[i]);
  }
  if (lines.size() > kClauseLinesShown) {
    shown += draw_source_line(style, 0, "… " + counted(lines.size() - kClauseLinesShown, "more line"));
  }
  return shown;
}

std::string clause_place(const Clause& clause) {
  return place_text(clause.source.file, clause.source.begin);
}

std::string name_clauses(const Schema& schema, std::span<const ClauseIndex> clauses) {
  if (clauses.size() > kIdsNamed) return fmt::format("these {} clauses", clauses.size());
  std::vector<std::string> ids;
  for (const ClauseIndex clause : clauses) ids.push_back(fmt::format("'{}'", schema.clauses[clause].id));
  return join_words(ids, "and");
}

std::string finding_text(const Style& style, const Schema& schema, const Finding& finding) {
  const Clause& clause = schema.clauses[finding.clause];
  return fmt::format("{} {}\n{}{}",
                     heading(style, clause_place(clause), Tone::Warning, "warning", finding.message),
                     style.paint(Tone::Faint, fmt::format("[{}]", spelling(finding.kind))),
                     clause_lines(style, clause), clause_notes(style, schema, finding.because, "because of"));
}

}  // namespace

std::string clause_notes(const Style& style, const Schema& schema, std::span<const ClauseIndex> clauses,
                         std::string_view lead) {
  std::string text;
  for (const ClauseIndex index : clauses) {
    const Clause& clause = schema.clauses[index];
    text += heading(style, clause_place(clause), Tone::Note, "note", fmt::format("{} '{}'", lead, clause.id));
    text += '\n' + clause_lines(style, clause);
  }
  return text;
}

std::string contradiction_sentence(const Schema& schema, const CheckResult& result) {
  const std::string clauses = name_clauses(schema, result.core);
  const bool alone = result.core.size() == 1;
  if (result.only_infinite) {
    return fmt::format("only an infinite document could satisfy {}: {} for one more element below the last",
                       clauses, alone ? "it always asks" : "together they always ask");
  }
  if (alone) return fmt::format("{} fails on every document", clauses);
  if (result.core.size() == 2) return fmt::format("{} contradict each other", clauses);
  return fmt::format("{} cannot all hold in one document", clauses);
}

std::string contradiction_text(const Style& style, const std::string& file, const Schema& schema,
                               const CheckResult& result) {
  std::string text = heading(style, file, Tone::Error, "error",
                             "the schema is unsatisfiable: " + contradiction_sentence(schema, result));
  text += '\n' + clause_notes(style, schema, result.core, "clause");
  text += "No document can be valid";
  if (!result.minimal) {
    text += ". Time ran out while this list was being shortened, so some of it may play no part.\n";
  } else if (result.core.size() == 1) {
    text += " until this clause is changed or removed.\n";
  } else {
    text += " until one of these clauses is changed or removed.\n";
  }
  return text;
}

std::string findings_text(const Style& style, const std::string& file, const Schema& schema,
                          std::span<const Finding> findings) {
  std::map<std::string, std::vector<const Finding*>> undecided;
  std::string text;
  for (const Finding& finding : findings) {
    if (finding.kind == Finding::Kind::Undecided) {
      undecided[finding.message].push_back(&finding);
    } else {
      text += finding_text(style, schema, finding) + '\n';
    }
  }
  for (const auto& [reason, alike] : undecided) {
    text += finding_text(style, schema, *alike.front());
    if (alike.size() > 1) {
      text += heading(style, file, Tone::Note, "note",
                      fmt::format("the same goes for {}; --format json lists them",
                                  counted(alike.size() - 1, "more clause")));
      text += '\n';
    }
    text += '\n';
  }
  return text;
}

std::string example_text(const Document& document, std::string_view how_to_see_all) {
  const std::string xml = write_xml(document, XmlLayout::Indented);
  const std::vector<std::string_view> lines = split_lines(xml);
  std::string text;
  bool cut = lines.size() > kExampleLinesShown;
  for (std::size_t i = 0; i < std::min(lines.size(), kExampleLinesShown); ++i) {
    cut = cut || count_code_points(lines[i]) > kExampleWidth;
    text += fmt::format("    {}\n", printable(clip(lines[i], kExampleWidth)));
  }
  if (cut) text += fmt::format("    … {} in all; {}\n", counted(lines.size(), "line"), how_to_see_all);
  return text;
}

}  // namespace xmlspec
