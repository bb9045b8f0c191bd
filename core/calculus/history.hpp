#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/calculus/literal.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec::calculus {

/// An index into History::steps. Each step concludes one clause.
using ClauseId = std::uint32_t;

/// The published patterns all start at the root element. Root brings `//a` to that form when R1 to R3 need
/// it.
enum class Rule : std::uint8_t { Input, R1, R2, R3, Root, Unfold, Simplify };
/// The words of the JSON output: "input", "R1", "unfold".
std::string_view spelling(Rule rule);

struct Inference {
  Rule rule = Rule::Input;
  std::vector<ClauseId> premises;
  /// What the rule worked on: a literal of each premise, the `exists` first. For Simplify, pairs of a
  /// literal that was dropped and the one that it implies.
  std::vector<LiteralId> used;
  NodeMap map;                         ///< R1 and R3: from the pattern of `used[1]` into that of `used[0]`.
  NodeIndex unfolded = kNoNode;        ///< Root and Unfold: the node of `used[0]` below the edge.
  ClauseIndex source = 0;              ///< Input: the schema's clause.
  std::vector<LiteralId> clause;       ///< The conclusion. Empty is FALSE.
  std::optional<ClauseId> deleted_by;  ///< The clause that subsumed this one.
};

/// Every clause that a run took up, in order.
struct History {
  Labels labels;
  std::vector<TreeLiteral> literals;
  std::vector<Inference> steps;

  /// Whether the last clause is FALSE.
  bool refutes() const { return !steps.empty() && steps.back().clause.empty(); }
  /// The steps that lead to FALSE, in order. Empty if there is no refutation.
  std::vector<ClauseId> derivation() const;

  /// "exists /a[b]", "forbid //c", "forall /a then /a[b] | /a[c]".
  std::string literal_text(LiteralId literal) const;
};

/// "c1" for clause 0, and "ct1" for literal 0.
std::string clause_name(ClauseId clause);
std::string constraint_name(LiteralId literal);

}  // namespace xmlspec::calculus
