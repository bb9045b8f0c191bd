#pragma once

#include <map>
#include <vector>

#include "core/match/shape.hpp"
#include "core/solver/logic/formulas.hpp"
#include "core/solver/logic/needs.hpp"

namespace xmlspec {

/// A wish for `copies` children, or descendants, that satisfy `label`.
struct Wish {
  Formula label = 0;
  Edge edge = Edge::Child;
  std::int64_t copies = 1;
};

/// All the wishes can be met on different nodes.
Formula on_distinct_nodes(const std::vector<Wish>& wishes, Formulas& formulas, Budget& budget);

/// Formulas that say that pieces of one shape can be placed one-to-one.
class Embedding {
 public:
  /// `labels` says, for each part, where it can land.
  Embedding(const Shape& shape, std::vector<Formula> labels, Formulas& formulas, Budget& budget)
      : shape_(shape), labels_(std::move(labels)), formulas_(formulas), budget_(budget) {}

  /// The need can be placed at or below this node, as one child of the parts' parents.
  Formula in_tree(const Need& need);
  /// The need can be placed below this node, once some children are set aside. Each of those is known
  /// by the needs that it can hold.
  Formula in_forest(const Need& need, const std::vector<Needs>& set_aside = {});

  const Shape& shape() const { return shape_; }
  Formula label(StepId part) const { return labels_[part]; }
  /// The old, or the new, children of a part.
  Need children(StepId part, bool of_new_parts) const;
  /// All children, for a part whose children are of its own kind.
  Need children(StepId part) const { return children(part, shape_.parts[part].is_new); }

  /// Whether no part has a child edge, so that the need can pass a node by.
  bool can_sink(const Need& need) const;
  /// The parts that can land on a node while the rest of the need sinks below it.
  Need landing_parts(const Need& need) const;
  /// The needs inside these that one child can take, the empty one included.
  Needs blocks_within(const Needs& needs);
  /// Every way to share a need among children, as a sorted list of blocks.
  std::vector<std::vector<Need>> partitions(const Need& need);

 private:
  Formula in_distinct_children(const std::vector<Need>& blocks, const std::vector<Needs>& set_aside);

  const Shape& shape_;
  std::vector<Formula> labels_;
  Formulas& formulas_;
  Budget& budget_;
  std::map<Need, Formula> trees_;
  std::map<std::pair<Need, std::vector<Needs>>, Formula> forests_;
  std::map<Need, std::vector<std::vector<Need>>> partitions_;
};

}  // namespace xmlspec
