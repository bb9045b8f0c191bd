#include "plugin/draw/history_words.hpp"

#include <fmt/format.h>

#include "core/pattern/printer.hpp"

namespace xmlspec {

const std::string& HistoryWords::literal(calculus::LiteralId id) {
  if (literals_[id].empty()) literals_[id] = history_.literal_text(id);
  return literals_[id];
}

std::string HistoryWords::clause(calculus::ClauseId id) {
  std::string text;
  for (const calculus::LiteralId part : history_.steps[id].clause) {
    if (!text.empty()) text += " or ";
    text += literal(part);
  }
  return text.empty() ? "FALSE" : text;
}

std::string HistoryWords::reason(calculus::ClauseId id) const {
  using calculus::Rule;
  const calculus::Inference& step = history_.steps[id];
  const auto premise = [&](std::size_t index) {
    const calculus::ClauseId clause = step.premises[index];
    return (history_.steps[clause].clause.size() > 1 ? "a case of " : "") + calculus::clause_name(clause);
  };
  switch (step.rule) {
    case Rule::Input:
      return "from " + source(id);
    case Rule::R1:
      return fmt::format("R1: {} has what {} forbids", premise(0), premise(1));
    case Rule::R2:
    case Rule::R3:
      break;
    case Rule::Root:
    case Rule::Unfold: {
      const Step below = history_.labels.step(history_.literals[step.used[0]].pattern[step.unfolded].label);
      return fmt::format("{}: in {}, //{} is {} or lies deeper", spelling(step.rule), premise(0),
                         to_text(below.names), step.unfolded == 1 ? "the root" : "a child");
    }
    case Rule::Simplify:
      return fmt::format("simplify: {} is covered by another", premise(0));
  }
  const std::size_t rest =
      history_.steps[step.premises[0]].clause.size() + history_.steps[step.premises[1]].clause.size() - 2;
  const bool possible = step.clause.size() > rest;
  if (step.rule == Rule::R2) {
    return fmt::format("R2: {} and {} {} in one document", premise(0), premise(1),
                       possible ? "meet" : "cannot meet");
  }
  return fmt::format("R3: {} {} what {} demands", premise(0), possible ? "gets" : "cannot get", premise(1));
}

const std::string& HistoryWords::source(calculus::ClauseId id) const {
  return schema_.clauses[history_.steps[id].source].id;
}

Path HistoryWords::pattern(calculus::LiteralId id) const {
  return calculus::to_path(history_.literals[id].pattern, history_.labels);
}

std::string ending_text(calculus::Ending ending) {
  if (ending == calculus::Ending::Saturated) return "no rule gives a new clause, and FALSE was not derived";
  const char* limit = ending == calculus::Ending::TimeLimit     ? "time"
                      : ending == calculus::Ending::MemoryLimit ? "memory"
                                                                : "work";
  return fmt::format("the {} limit was reached before FALSE was derived", limit);
}

}  // namespace xmlspec
