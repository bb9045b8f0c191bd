#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/calculus/budget.hpp"
#include "core/pattern/pattern.hpp"

namespace xmlspec {
class ValueSolver;
}

namespace xmlspec::calculus {

using LabelId = std::uint32_t;
/// `*`
inline constexpr LabelId kAnyLabel = 0;

/// The labels of pattern nodes, each stored once. A label is a choice of names and some conditions: all
/// that a step says about its element, whatever the other steps match.
///
/// The two questions about labels err on the safe side. In doubt, one label does not imply another, and two
/// labels can share a node.
class Labels {
 public:
  Labels();
  Labels(Labels&& other) noexcept;
  Labels& operator=(Labels&& other) noexcept;
  ~Labels();

  LabelId intern(const NameChoice& names, std::span<const Condition> conditions = {});
  /// `*[condition]`
  LabelId intern(const Condition& condition);
  /// A step with this label.
  Step step(LabelId label) const;

  /// A number for the local name that the label insists on, or 0. Whatever implies the label has it too.
  std::uint32_t name_code(LabelId label) const { return labels_[label].name_code; }

  /// Whether every element with the label `strong` has the label `weak`.
  bool implies(LabelId strong, LabelId weak, Budget& budget) {
    if (strong == weak || weak == kAnyLabel) return true;
    if (strong == kAnyLabel || (name_code(weak) != 0 && name_code(weak) != name_code(strong))) return false;
    return implies_by_logic(strong, weak, budget);
  }

  /// The label of an element that has both, unless there can be no such element.
  std::optional<LabelId> meet(LabelId a, LabelId b, Budget& budget);

 private:
  using ConditionId = std::uint32_t;

  struct Label {
    NameChoice names;
    std::vector<ConditionId> conditions;
    std::uint32_t name_code = 0;
  };

  LabelId store(Label label);
  bool implies_by_logic(LabelId strong, LabelId weak, Budget& budget);
  std::optional<LabelId> meet_by_logic(LabelId a, LabelId b, Budget& budget);
  bool guarantees(const Label& label, ConditionId condition, Budget& budget);
  /// With `failing`, whether the label is impossible on an element where that condition fails.
  bool impossible(const Label& label, std::optional<ConditionId> failing, Budget& budget);

  std::vector<Label> labels_;
  std::deque<Condition> conditions_;  ///< The value solver keeps pointers into them.
  std::map<std::string, ConditionId> condition_ids_;
  std::map<std::pair<std::string, std::vector<ConditionId>>, LabelId> label_ids_;
  std::map<std::string, std::uint32_t> name_codes_;
  std::unordered_map<std::uint64_t, bool> implications_;
  std::unordered_map<std::uint64_t, std::optional<LabelId>> meets_;
  std::unique_ptr<ValueSolver> values_;
};

/// What every operation on patterns needs.
struct Workspace {
  Budget budget;
  Labels labels;
};

/// One key for an ordered pair of ids.
constexpr std::uint64_t pair_key(std::uint32_t first, std::uint32_t second) {
  return (std::uint64_t{first} << 32) | second;
}

}  // namespace xmlspec::calculus
