#include "core/solver/search/trees.hpp"

#include <algorithm>

namespace xmlspec {
namespace {

std::int64_t add_capped(std::int64_t sum, std::int64_t each, std::int64_t copies = 1) {
  return each > (Trees::kEndless - sum) / copies ? Trees::kEndless : sum + each * copies;
}

}  // namespace

TreeId Trees::add(Tree tree) {
  tree.size = 1 + std::ssize(tree.slots);
  for (const auto [child, copies] : tree.children)
    tree.size = add_capped(tree.size, trees_[child].size, copies);
  trees_.push_back(std::move(tree));
  return static_cast<TreeId>(trees_.size() - 1);
}

bool Trees::set_true_globals(Literals globals) {
  if (globals == true_globals_) return false;
  true_globals_ = std::move(globals);
  weights_.clear();
  return true;
}

bool Trees::try_atom(const Formulas::Node& atom, const Tree& tree) {
  using enum Formulas::Kind;
  switch (atom.kind) {
    case Local:
    case AttributeLocal:
      return tree.attribute == (atom.kind == AttributeLocal) && tree.local == formulas_.word(atom.index);
    case Uri:
    case AttributeUri:
      return tree.attribute == (atom.kind == AttributeUri) && tree.uri == formulas_.word(atom.index);
    case IsAttribute:
      return tree.attribute;
    case Slot:
      return tree.slots.contains(atom.index);
    case Mark:
      return std::ranges::count(tree.marks, atom.index) > 0;
    case Sum:
      return try_total(atom.index, tree.children) >= atom.number;
    default:
      break;
  }
  if (atom.number < Formulas::kFirstSlot) return formulas_.test(atom.index).passes(tree.value.text);
  const auto slot = tree.slots.find(static_cast<std::uint32_t>(atom.number - Formulas::kFirstSlot));
  return slot != tree.slots.end() && formulas_.test(atom.index).passes(slot->second.text);
}

bool Trees::try_holds(Formula formula, const Tree& tree) {
  const Formula positive = std::abs(formula);
  if (attempt_values_[positive].first != attempt_) {
    const Formulas::Node& node = formulas_[positive];
    bool value = false;
    if (node.kind == Formulas::Kind::And) {
      value = std::ranges::all_of(node.parts, [&](Formula part) { return try_holds(part, tree); });
    } else if (node.kind == Formulas::Kind::Named) {
      value = try_holds(formulas_.body(positive), tree);
    } else {
      value = node.is_global() ? std::ranges::binary_search(true_globals_, positive) : try_atom(node, tree);
    }
    attempt_values_[positive] = {attempt_, value};
  }
  return attempt_values_[positive].second == (formula > 0);
}

std::int64_t Trees::try_total(WeightId weight, const std::vector<Tree::Child>& children) {
  std::int64_t sum = 0;
  for (const auto [child, copies] : children) {
    if (const auto known = weights_.find(pair_key(weight, child)); known != weights_.end()) {
      sum = add_capped(sum, known->second, copies);
    } else {
      missing_.emplace_back(weight, child);
    }
  }
  return sum;
}

std::int64_t Trees::try_weight(WeightId weight, const Tree& tree) {
  ++attempt_;
  std::int64_t most = 0;
  for (const Weight::Case& option : formulas_.weight(weight).cases) {
    if (!try_holds(option.guard, tree)) continue;
    const auto ones = std::ranges::count_if(option.ones, [&](Formula one) { return try_holds(one, tree); });
    most = std::max(most, add_capped(ones, option.below ? try_total(*option.below, tree.children) : 0));
  }
  return most;
}

std::int64_t Trees::weight(WeightId weight, TreeId tree) {
  attempt_values_.resize(formulas_.size());
  missing_ = {{weight, tree}};
  while (!missing_.empty()) {
    const auto [wanted, of] = missing_.back();
    const std::size_t waiting = missing_.size();
    if (!weights_.contains(pair_key(wanted, of))) {
      if (attempt_ % 256 == 0) budget_.deadline().check();
      const std::int64_t value = try_weight(wanted, trees_[of]);
      if (missing_.size() > waiting) continue;
      weights_.emplace(pair_key(wanted, of), value);
    }
    missing_.pop_back();
  }
  return weights_.at(pair_key(weight, tree));
}

std::int64_t Trees::total(WeightId weight, const std::vector<Tree::Child>& children) {
  std::int64_t sum = 0;
  for (const auto [child, copies] : children) sum = add_capped(sum, this->weight(weight, child), copies);
  return sum;
}

}  // namespace xmlspec
