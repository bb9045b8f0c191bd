#include "plugin/draw/history_cards.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "core/support/text.hpp"
#include "plugin/draw/markup.hpp"
#include "plugin/draw/svg.hpp"

namespace xmlspec {
namespace {

/// How many pattern nodes a page draws. A long run would give a page that no browser opens.
constexpr std::size_t kMostDrawnNodes = 5'000;
constexpr std::size_t kMostDrawnNodesInDerivation = 30'000;
constexpr std::size_t kLongestCaption = 80;

class HistoryCards {
 public:
  explicit HistoryCards(HistoryWords& words) : words_(words), history_(words.history()) {}

  void add_to(Page& page) {
    const std::vector<calculus::ClauseId> derivation = history_.derivation();
    // From FALSE backward, so that a derivation too long for the page loses its least telling steps.
    for (auto id = derivation.rbegin(); id != derivation.rend(); ++id)
      admit(*id, kMostDrawnNodesInDerivation);
    const std::set<calculus::ClauseId> leading_to_false = shown_;
    for (calculus::ClauseId id = 0; id < history_.steps.size(); ++id) admit(id, kMostDrawnNodes);

    page.searchable = true;
    page.decks = {{"Derivation"}, {derivation.empty() ? "Clauses" : "Other clauses"}, {"Constraints"}};
    for (const calculus::ClauseId id : shown_) {
      page.decks[leading_to_false.contains(id) ? 0 : 1].cards.push_back(clause_card(id));
    }
    for (const auto& [id, clauses] : occurrences_)
      page.decks[2].cards.push_back(constraint_card(id, clauses));
    if (shown_.size() < history_.steps.size()) {
      page.summary += fmt::format(" This page shows {} of the {}; --history FILE writes them all.",
                                  shown_.size(), counted(history_.steps.size(), "clause"));
    }
  }

 private:
  void admit(calculus::ClauseId id, std::size_t most_nodes) {
    if (drawn_nodes_ > most_nodes || !shown_.insert(id).second) return;
    const calculus::Inference& step = history_.steps[id];
    for (const calculus::LiteralId literal : step.used)
      drawn_nodes_ += history_.literals[literal].pattern.size();
    for (const calculus::LiteralId literal : step.clause) {
      drawn_nodes_ += history_.literals[literal].pattern.size();
      occurrences_[literal].insert(id);
    }
  }

  static std::string chip(const std::string& name, bool linked) {
    return fmt::format(
        fmt::runtime(linked ? R"(<a class="chip" href="#{0}">{0}</a>)" : R"(<span class="chip">{0}</span>)"),
        name);
  }

  std::string clause_line(calculus::ClauseId id) {
    return fmt::format("<p class=\"line\">{}{}</p>\n", chip(calculus::clause_name(id), shown_.contains(id)),
                       markup_code(clip(words_.clause(id), 4 * kLongestCaption)));
  }

  std::string literal_figures(calculus::LiteralId id) const {
    const calculus::TreeLiteral& literal = history_.literals[id];
    const std::string& text = words_.literal(id);
    std::string figures = tree_svg({text.substr(0, text.find(' ')), words_.pattern(id)});
    for (const calculus::Extension& extension : literal.then) {
      figures += tree_svg({&extension == literal.then.data() ? "then" : "or then",
                           calculus::to_path(extension.tree, history_.labels)});
    }
    return figures;
  }

  std::string conclusion_html(const calculus::Inference& step) {
    if (step.clause.empty()) return "<p class=\"false\">FALSE</p>\n";
    std::string lines;
    std::string figures;
    for (const calculus::LiteralId literal : step.clause) {
      lines += fmt::format("<p class=\"line\">{}{}</p>\n", chip(calculus::constraint_name(literal), true),
                           markup_code((lines.empty() ? "" : "or ") + words_.literal(literal)));
      figures += (figures.empty() ? "" : "<span class=\"word\">or</span>") + literal_figures(literal);
    }
    return lines + figure_row_html(figures);
  }

  std::string premises_html(const calculus::Inference& step) {
    std::string html = "<h3>Premises</h3>\n";
    for (const calculus::ClauseId premise : step.premises) html += clause_line(premise);
    const auto caption = [&](std::size_t i, const char* verb) {
      return calculus::clause_name(step.premises[i]) + verb;
    };
    if (!step.map.empty()) {
      return html + mapping_svg({caption(1, step.rule == calculus::Rule::R1 ? " forbids" : " applies to"),
                                 words_.pattern(step.used[1])},
                                {caption(0, " has"), words_.pattern(step.used[0])}, step.map);
    }
    if (step.rule == calculus::Rule::Simplify) return html;
    std::string figures;
    for (std::size_t i = 0; i < step.used.size(); ++i) {
      figures += tree_svg({caption(i, " has"), words_.pattern(step.used[i])});
    }
    return html + figure_row_html(figures);
  }

  Card clause_card(calculus::ClauseId id) {
    const calculus::Inference& step = history_.steps[id];
    const bool is_input = step.rule == calculus::Rule::Input;
    Card card{
        .id = calculus::clause_name(id),
        .heading = calculus::clause_name(id) + " · " + words_.reason(id),
        .synonym = is_input ? words_.source(id) : "",
        .kind = std::string(spelling(step.rule)),
        .caption = clip(words_.clause(id), kLongestCaption),
        .html = (is_input ? "" : premises_html(step) + "<h3>Conclusion</h3>\n") + conclusion_html(step)};
    if (step.deleted_by)
      card.html += "<h3>Deleted, as this subsumes it</h3>\n" + clause_line(*step.deleted_by);
    return card;
  }

  Card constraint_card(calculus::LiteralId id, const std::set<calculus::ClauseId>& clauses) {
    std::string links;
    for (const calculus::ClauseId clause : clauses) links += chip(calculus::clause_name(clause), true);
    return {.id = calculus::constraint_name(id),
            .heading = calculus::constraint_name(id),
            .caption = clip(words_.literal(id), kLongestCaption),
            .html = fmt::format("<p>{}</p>\n{}<h3>In these clauses</h3>\n{}", markup_code(words_.literal(id)),
                                figure_row_html(literal_figures(id)), figure_row_html(links))};
  }

  HistoryWords& words_;
  const calculus::History& history_;
  std::set<calculus::ClauseId> shown_;
  std::map<calculus::LiteralId, std::set<calculus::ClauseId>> occurrences_;
  std::size_t drawn_nodes_ = 0;
};

}  // namespace

void add_history_cards(HistoryWords& words, Page& page) {
  HistoryCards(words).add_to(page);
}

}  // namespace xmlspec
