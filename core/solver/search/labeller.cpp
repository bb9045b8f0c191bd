#include "core/solver/search/labeller.hpp"

#include <algorithm>

namespace xmlspec {

std::variant<ChosenValue, Literals> Labeller::choose_value(Literals tests, ValueOwner owner) {
  if (tests.empty()) return ChosenValue();
  std::ranges::sort(tests);
  if (const auto known = chosen_.find(tests); known != chosen_.end()) return known->second;
  ChosenValue value;
  for (const Formula test : tests)
    value.demands.push_back({&formulas_.test(formulas_[test].index), test > 0});
  ValueAnswer answer = values_.solve(value.demands, owner, budget_.deadline());
  if (answer.kind == ValueAnswer::Kind::Found) {
    value.text = std::move(answer.value);
    return chosen_[tests] = value;
  }
  if (answer.kind == ValueAnswer::Kind::Unknown) {
    doubt_ = std::move(answer.reason);
    tests.push_back(exact_);
    return tests;
  }
  Literals clash;
  for (const std::size_t index : answer.conflict) clash.push_back(tests[index]);
  return clash;
}

std::variant<Tree, Literals> Labeller::label(const Literals& atoms) {
  using enum Formulas::Kind;
  Tree tree;
  tree.attribute = std::ranges::any_of(
      atoms, [&](Formula atom) { return atom > 0 && formulas_[atom].kind == IsAttribute; });
  const Formulas::Kind local = tree.attribute ? AttributeLocal : Local;
  const Formulas::Kind uri = tree.attribute ? AttributeUri : Uri;
  bool needs_namespace = false;
  std::map<std::int64_t, Literals> tests;
  for (const Formula atom : atoms) {
    const Formulas::Node& node = formulas_[atom];
    if (node.kind == Value) tests[node.number].push_back(atom);
    if (atom < 0) {
      needs_namespace = needs_namespace || (node.kind == uri && formulas_.word(node.index).empty());
    } else if (node.kind == Mark) {
      tree.marks.push_back(node.index);
    } else if (node.kind == Slot) {
      tree.slots.try_emplace(node.index);
    } else if (node.kind == local || node.kind == uri) {
      (node.kind == local ? tree.local : tree.uri) = formulas_.word(node.index);
    }
  }
  // In no namespace, an attribute with a known name would be a slot.
  if (!tree.uri && !needs_namespace && !(tree.attribute && tree.local)) tree.uri = "";

  std::map<std::int64_t, ChosenValue*> owners = {
      {tree.attribute ? Formulas::kOtherAttributeValue : Formulas::kElementValue, &tree.value}};
  for (auto& [slot, value] : tree.slots) owners[Formulas::kFirstSlot + slot] = &value;
  for (const auto& [owner, value] : owners) {
    auto chosen = choose_value(
        tests[owner], owner == Formulas::kElementValue ? ValueOwner::Element : ValueOwner::Attribute);
    if (auto* clash = std::get_if<Literals>(&chosen)) return std::move(*clash);
    *value = std::get<ChosenValue>(std::move(chosen));
  }
  return tree;
}

}  // namespace xmlspec
