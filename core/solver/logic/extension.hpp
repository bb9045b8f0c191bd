#pragma once

#include <map>
#include <vector>

#include "core/solver/logic/embedding.hpp"

namespace xmlspec {

/// Formulas that say that the old parts of a `forall` shape can be placed so that the new ones cannot.
class Extension {
 public:
  /// `extends` says, for each old part, what `then` asks of its element.
  Extension(Embedding& embedding, std::vector<Formula> extends, Formulas& formulas, Budget& budget)
      : embedding_(embedding), extends_(std::move(extends)), formulas_(formulas), budget_(budget) {}

  /// The shape's first part lands on this node, in a match that cannot be extended.
  Formula fails_here() { return landing(1, {1}, Needs(1)); }

 private:
  // Each says that `old` can be placed so that none of `blocked` fits beside it. A need fits only if
  // the new children of the placed parts do too, so blocking the empty need says that those do not.
  Formula in_tree(const Need& old, const Needs& blocked);
  Formula in_forest(const Need& old, const Needs& blocked);
  Formula landing(StepId part, const Need& old, const Needs& blocked);
  Formula passing(const Need& old, const Needs& blocked);
  Formula in_children(const std::vector<Need>& shares, const Needs& blocked);
  Formula with_rest_blocked(const std::vector<Formula>& children, const Needs& blocked);

  Embedding& embedding_;
  std::vector<Formula> extends_;
  Formulas& formulas_;
  Budget& budget_;
  std::map<std::pair<Need, Needs>, Formula> trees_;
  std::map<std::pair<Need, Needs>, Formula> forests_;
};

}  // namespace xmlspec
