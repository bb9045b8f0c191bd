#include "plugin/draw/history_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "core/pattern/printer.hpp"
#include "plugin/draw/text_tree.hpp"

namespace xmlspec {
namespace {

using calculus::clause_name;
using calculus::ClauseId;
using calculus::constraint_name;
using calculus::Inference;

/// A longer clause gets a line for each literal.
constexpr std::size_t kLongestClauseLine = 90;
constexpr std::size_t kLargestTreeInDerivation = 30;

std::string clause_lines(HistoryWords& words, ClauseId id, const std::string& margin) {
  std::string text = printable(words.clause(id));
  if (text.size() <= kLongestClauseLine) return text;
  text.clear();
  for (const calculus::LiteralId literal : words.history().steps[id].clause) {
    text += (text.empty() ? "" : '\n' + margin + "or ") + printable(words.literal(literal));
  }
  return text;
}

/// The tree of the `exists`, with each step of the other premise beside its image.
std::string matched_tree(const HistoryWords& words, const Inference& step) {
  const Path large = words.pattern(step.used[0]);
  const Path small = words.pattern(step.used[1]);
  if (large.steps.size() > kLargestTreeInDerivation + 1) return {};
  std::vector<std::string> notes(large.steps.size());
  for (StepId id = 1; id < small.steps.size(); ++id) {
    notes[step.map[id]] =
        (small.steps[id].edge == Edge::Child ? "← /" : "← //") + label_text(small.steps[id]);
  }
  return draw_tree(large, notes);
}

std::string rule_line(HistoryWords& words, ClauseId id) {
  const Inference& step = words.history().steps[id];
  if (step.rule == calculus::Rule::Input) return "input from " + printable(words.source(id));
  std::string line = fmt::format("{} on ", spelling(step.rule));
  if (step.rule == calculus::Rule::Simplify) {
    line += clause_name(step.premises[0]);
    for (std::size_t i = 0; i < step.used.size(); i += 2) {
      line += fmt::format(
          "; drops {}, which {}", constraint_name(step.used[i]),
          step.used[i] == step.used[i + 1] ? "is repeated" : "implies " + constraint_name(step.used[i + 1]));
    }
    return line;
  }
  for (std::size_t i = 0; i < step.premises.size(); ++i) {
    line += fmt::format("{}{} ({})", i == 0 ? "" : " and ", clause_name(step.premises[i]),
                        constraint_name(step.used[i]));
  }
  if (step.rule == calculus::Rule::Unfold) line += fmt::format("; the edge into node {}", step.unfolded);
  if (!step.map.empty()) line += "; monomorphism";
  for (std::size_t node = 1; node < step.map.size(); ++node)
    line += fmt::format(" {}->{}", node, step.map[node]);
  return line;
}

}  // namespace

std::string derivation_text(HistoryWords& words, StepDetail detail, const Style& style) {
  const std::vector<ClauseId> derivation = words.history().derivation();
  const std::size_t name_width = clause_name(derivation.back()).size();
  const std::string margin(name_width + 4, ' ');
  std::string text;
  for (const ClauseId id : derivation) {
    const Inference& step = words.history().steps[id];
    const std::string clause = clause_lines(words, id, margin);
    text += fmt::format("  {}  {}\n{}  {}\n",
                        style.paint(Tone::Strong, fmt::format("{:{}}", clause_name(id), name_width)),
                        step.clause.empty() ? style.paint(Tone::Error, clause) : clause, margin,
                        style.paint(Tone::Faint, printable(words.reason(id))));
    if (detail == StepDetail::Trees && !step.map.empty())
      text += indent(matched_tree(words, step), margin + "    ");
  }
  return text;
}

std::string history_text(HistoryWords& words) {
  const calculus::History& history = words.history();
  std::string text = "Constraints\n\n";
  for (calculus::LiteralId id = 0; id < history.literals.size(); ++id) {
    text += fmt::format("{:7} {}\n", constraint_name(id), printable(words.literal(id)));
  }

  // A deletion is listed as soon as both of its clauses are there.
  std::vector<std::vector<ClauseId>> deletions(history.steps.size());
  for (ClauseId id = 0; id < history.steps.size(); ++id) {
    if (const auto by = history.steps[id].deleted_by) deletions[std::max(id, *by)].push_back(id);
  }

  text +=
      "\nSteps\n\nThe nodes of a pattern are numbered from 1, in the order written. A monomorphism goes\n"
      "from the pattern of the second constraint into that of the first.\n\n";
  for (ClauseId id = 0; id < history.steps.size(); ++id) {
    std::vector<std::string> literals;
    for (const calculus::LiteralId literal : history.steps[id].clause)
      literals.push_back(constraint_name(literal));
    if (literals.empty()) literals = {"FALSE"};
    text += fmt::format("{:7} {}\n{:7} {}\n", clause_name(id), fmt::join(literals, " or "), "",
                        rule_line(words, id));
    for (const ClauseId deleted : deletions[id]) {
      text += fmt::format("{:7} {} is deleted: {} subsumes it\n", "", clause_name(deleted),
                          clause_name(*history.steps[deleted].deleted_by));
    }
  }
  return text;
}

}  // namespace xmlspec
