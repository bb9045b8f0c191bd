#include "plugin/draw/check_page.hpp"

#include <fmt/format.h>

#include "adapters/libxml2/writer.hpp"
#include "core/pattern/printer.hpp"
#include "plugin/draw/document_path.hpp"
#include "plugin/draw/history_cards.hpp"
#include "plugin/draw/markup.hpp"
#include "plugin/draw/svg.hpp"
#include "plugin/report/solver_text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kMostDrawnWitnessElements = 200;

std::string schema_clause_html(const Clause& clause) {
  return fmt::format("<p class=\"line\"><span class=\"chip\">{}</span>{}<small>{}</small></p>\n",
                     markup_text(clause.id), markup_code(to_text(clause.constraint)),
                     markup_text(place_text(clause.source.file, {.line = clause.source.begin.line})));
}

std::string schema_clauses_html(const Schema& schema, const std::vector<ClauseIndex>& clauses) {
  std::string html;
  for (const ClauseIndex index : clauses) html += schema_clause_html(schema.clauses[index]);
  return html;
}

std::string witness_html(const Document& witness) {
  const std::vector<NodeId> elements = first_elements(witness, kMostDrawnWitnessElements);
  const bool whole = first_elements(witness, kMostDrawnWitnessElements + 1) == elements;
  return figure_row_html(tree_svg({whole ? "" : "the first " + counted(elements.size(), "element"),
                                   document_path(witness, elements)}) +
                         markup_block(write_xml(witness, XmlLayout::Indented)));
}

std::string findings_html(const Schema& schema, const std::vector<Finding>& findings) {
  std::string html;
  for (const Finding& finding : findings) {
    html += fmt::format("<h3 class=\"finding\">{}</h3>\n<p>{}</p>\n{}", spelling(finding.kind),
                        markup_text(finding.message), schema_clause_html(schema.clauses[finding.clause]));
    if (finding.because.empty()) continue;
    html += "<p><small>because of</small></p>\n" + schema_clauses_html(schema, finding.because);
  }
  return html;
}

std::string left_out_html(const Schema& schema, const std::vector<calculus::LeftOut>& left_out) {
  std::string html;
  for (const auto& [clause, reason] : left_out) {
    html +=
        schema_clause_html(schema.clauses[clause]) + "<p><small>" + markup_text(reason) + "</small></p>\n";
  }
  return html;
}

Page verdict_page(const Schema& schema, const CheckResult& result) {
  if (result.verdict == Verdict::Unknown) {
    return {.summary = "It is not known whether a document can be valid: " + result.reason + '.',
            .tone = Tone::Warning};
  }
  if (result.verdict == Verdict::Unsatisfiable) {
    return {.summary = "No document can be valid: " + contradiction_sentence(schema, result) + '.',
            .tone = Tone::Error,
            .html = section_html("The clauses that clash", schema_clauses_html(schema, result.core))};
  }
  Page page{.summary = "Some document satisfies every error clause.", .tone = Tone::Good};
  if (!result.findings.empty()) {
    page.html +=
        section_html(counted(result.findings.size(), "finding"), findings_html(schema, result.findings));
  }
  if (result.witness) {
    page.html += section_html(result.minimal ? "A minimal valid document" : "A valid document",
                              witness_html(*result.witness));
  }
  return page;
}

}  // namespace

std::string check_html(const std::string& file, const Schema& schema, const CheckResult& result,
                       const calculus::Refutation* refutation) {
  Page page = verdict_page(schema, result);
  page.title = fmt::format("{}: {}", file, spelling(result.verdict));
  if (refutation == nullptr) return page_html(page);

  if (!refutation->left_out.empty()) {
    page.html += section_html("Left out of the calculus", left_out_html(schema, refutation->left_out));
  }
  if (result.verdict == Verdict::Unsatisfiable && !refutation->history.refutes()) {
    page.summary += " The solver proved this; a brief run of the calculus found no derivation.";
  } else {
    HistoryWords words(refutation->history, schema);
    add_history_cards(words, page);
  }
  return page_html(page);
}

}  // namespace xmlspec
