#include "core/calculus/history.hpp"

#include <algorithm>
#include <array>

#include "core/pattern/printer.hpp"

namespace xmlspec::calculus {

std::string_view spelling(Rule rule) {
  constexpr std::array<std::string_view, 7> kWords = {"input", "R1",     "R2",      "R3",
                                                      "root",  "unfold", "simplify"};
  return kWords[static_cast<std::size_t>(rule)];
}

std::vector<ClauseId> History::derivation() const {
  if (!refutes()) return {};
  std::vector<bool> needed(steps.size());
  needed.back() = true;
  std::vector<ClauseId> found;
  for (auto id = static_cast<ClauseId>(steps.size()); id-- > 0;) {
    if (!needed[id]) continue;
    found.push_back(id);
    for (const ClauseId premise : steps[id].premises) needed[premise] = true;
  }
  std::ranges::reverse(found);
  return found;
}

std::string History::literal_text(LiteralId literal) const {
  const auto& [kind, pattern, then] = literals[literal];
  const std::string text = to_text(to_path(pattern, labels));
  if (kind != TreeLiteral::Kind::Forall)
    return (kind == TreeLiteral::Kind::Exists ? "exists " : "forbid ") + text;
  Pattern conclusions;
  for (const Extension& extension : then) conclusions.push_back(to_path(extension.tree, labels));
  return "forall " + text + " then " + to_text(conclusions);
}

std::string clause_name(ClauseId clause) {
  return 'c' + std::to_string(clause + 1);
}

std::string constraint_name(LiteralId literal) {
  return "ct" + std::to_string(literal + 1);
}

}  // namespace xmlspec::calculus
