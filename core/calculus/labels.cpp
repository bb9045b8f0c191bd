#include "core/calculus/labels.hpp"

#include <algorithm>
#include <utility>

#include "core/calculus/label_logic.hpp"
#include "core/pattern/printer.hpp"

namespace xmlspec::calculus {
namespace {

constexpr std::uint64_t kBytesOfLabelAnswer = 48;
constexpr std::uint64_t kBytesOfLabel = 400;

}  // namespace

Labels::Labels() : values_(std::make_unique<ValueSolver>()) {
  intern({NameTest{}});
}

Labels::Labels(Labels&& other) noexcept = default;
Labels& Labels::operator=(Labels&& other) noexcept = default;
Labels::~Labels() = default;

LabelId Labels::intern(const NameChoice& names, std::span<const Condition> conditions) {
  Label label{.names = names};
  for (const Condition& condition : conditions) {
    const auto [entry, added] = condition_ids_.try_emplace(identity(condition), conditions_.size());
    if (added) conditions_.push_back(condition);
    if (std::ranges::count(label.conditions, entry->second) == 0) label.conditions.push_back(entry->second);
  }
  return store(std::move(label));
}

LabelId Labels::intern(const Condition& condition) {
  return intern({NameTest{}}, {&condition, 1});
}

Step Labels::step(LabelId label) const {
  Step step{.names = labels_[label].names};
  for (const ConditionId id : labels_[label].conditions) step.conditions.push_back(conditions_[id]);
  return step;
}

std::optional<LabelId> Labels::meet(LabelId a, LabelId b, Budget& budget) {
  if (name_code(a) != 0 && name_code(b) != 0 && name_code(a) != name_code(b)) return std::nullopt;
  if (const auto known = meets_.find(pair_key(a, b)); known != meets_.end()) return known->second;
  budget.hold(kBytesOfLabelAnswer + kBytesOfLabel);
  const std::optional<LabelId> both = meet_by_logic(a, b, budget);
  meets_.emplace(pair_key(a, b), both);
  return both;
}

LabelId Labels::store(Label label) {
  std::vector<ConditionId> sorted = label.conditions;
  std::ranges::sort(sorted);
  const auto [entry, added] = label_ids_.try_emplace({identity(label.names), sorted}, labels_.size());
  if (!added) return entry->second;
  const std::optional<std::string>& local = label.names[0].local;
  if (local && std::ranges::all_of(label.names, [&](const NameTest& name) { return name.local == local; })) {
    label.name_code = name_codes_.try_emplace(*local, name_codes_.size() + 1).first->second;
  }
  labels_.push_back(std::move(label));
  return entry->second;
}

bool Labels::implies_by_logic(LabelId strong, LabelId weak, Budget& budget) {
  const std::uint64_t key = pair_key(strong, weak);
  if (const auto known = implications_.find(key); known != implications_.end()) return known->second;
  budget.hold(kBytesOfLabelAnswer);
  const bool implied = covers(labels_[weak].names, labels_[strong].names) &&
                       std::ranges::all_of(labels_[weak].conditions, [&](ConditionId condition) {
                         return guarantees(labels_[strong], condition, budget);
                       });
  implications_.emplace(key, implied);
  return implied;
}

std::optional<LabelId> Labels::meet_by_logic(LabelId a, LabelId b, Budget& budget) {
  budget.spend(labels_[a].names.size() * labels_[b].names.size());
  Label both{common_names(labels_[a].names, labels_[b].names), labels_[a].conditions};
  if (both.names.empty()) return std::nullopt;
  for (const ConditionId added : labels_[b].conditions) {
    if (guarantees(both, added, budget)) continue;
    const Label alone{both.names, {added}};
    std::erase_if(both.conditions, [&](ConditionId older) { return guarantees(alone, older, budget); });
    both.conditions.push_back(added);
  }
  if (!both.conditions.empty() && impossible(both, std::nullopt, budget)) return std::nullopt;
  return store(std::move(both));
}

bool Labels::guarantees(const Label& label, ConditionId condition, Budget& budget) {
  return std::ranges::count(label.conditions, condition) > 0 || impossible(label, condition, budget);
}

bool Labels::impossible(const Label& label, std::optional<ConditionId> failing, Budget& budget) {
  std::vector<Claim> claims;
  for (const ConditionId id : label.conditions) claims.push_back({{&conditions_[id], 1}, true});
  if (failing) claims.push_back({{&conditions_[*failing], 1}, false});
  return provably_impossible(label.names, std::move(claims), *values_, budget);
}

}  // namespace xmlspec::calculus
