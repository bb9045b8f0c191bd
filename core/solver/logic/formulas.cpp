#include "core/solver/logic/formulas.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/pattern/printer.hpp"

namespace xmlspec {

Formulas::Formulas() {
  add({Kind::And});
}

Formula Formulas::add(const Node& node) {
  const std::uint32_t id = nodes_.intern(node);
  if (id == costs_.size()) costs_.push_back(guess_costs(node));
  return static_cast<Formula>(id + 1);
}

std::array<std::uint32_t, 2> Formulas::guess_costs(const Node& node) const {
  constexpr std::uint32_t kHuge = 1'000'000;
  switch (node.kind) {
    case Kind::And: {
      std::array<std::uint32_t, 2> costs = {0, kHuge};
      for (const Formula part : node.parts)
        costs = {std::min(costs[0] + cost(part), kHuge), std::min(costs[1], cost(-part))};
      return costs;
    }
    case Kind::Named:
      return {40, 10};
    case Kind::Value:
      return {2, 1};
    case Kind::Sum:
      return {weights_[node.index].deeper == kFalse ? 30U : 60U, node.number == 1 ? 4U : 6U};
    case Kind::AtRoot:
    case Kind::Anywhere:
      return {3, 2};
    default:
      return {1, 0};
  }
}

std::vector<Formula> Formulas::conjuncts(Formula formula) const {
  return formula > 0 && (*this)[formula].kind == Kind::And ? (*this)[formula].parts : std::vector{formula};
}

Formula Formulas::all(const std::vector<Formula>& parts) {
  Node node{Kind::And};
  for (const Formula part : parts) {
    if (part == kFalse) return kFalse;
    if (part > 0 && (*this)[part].kind == Kind::And) {
      std::ranges::copy((*this)[part].parts, std::back_inserter(node.parts));
    } else {
      node.parts.push_back(part);
    }
  }
  sort_unique(node.parts);
  int local_names = 0;
  for (const Formula part : node.parts) {
    if (part < 0) continue;
    if (std::ranges::binary_search(node.parts, -part) ||
        ((*this)[part].kind == Kind::Local && ++local_names > 1)) {
      return kFalse;
    }
  }
  return node.parts.size() == 1 ? node.parts[0] : add(node);
}

Formula Formulas::any(std::vector<Formula> parts) {
  for (Formula& part : parts) part = -part;
  return -all(parts);
}

Formula Formulas::value(std::uint32_t owner, const ValueTest& test) {
  // `. != 'x'` is `not(. = 'x')`, and knowing that spares the value solver.
  if (test.kind == ValueTest::Kind::Compare && test.op == Comparison::NotEqual && test.literals.size() == 1) {
    return -value(owner, {.normalize = test.normalize, .literals = test.literals});
  }
  const std::uint32_t index = test_keys_.intern(identity(test));
  if (index == tests_.size()) tests_.push_back(test);
  return add({Kind::Value, index, owner});
}

Formula Formulas::sum(WeightId weight, std::int64_t at_least) {
  if (at_least <= 0) return kTrue;
  return weights_[weight].own == kFalse ? kFalse : add({Kind::Sum, weight, at_least});
}

Formula Formulas::global(Kind kind, Formula body) {
  return body == kTrue || body == kFalse ? body : add({.kind = kind, .parts = {body}});
}

Formula Formulas::declare() {
  bodies_.push_back(kFalse);
  return atom(Kind::Named, static_cast<std::uint32_t>(bodies_.size() - 1));
}

WeightId Formulas::declare_weight() {
  weights_.emplace_back();
  return static_cast<WeightId>(weights_.size() - 1);
}

WeightId Formulas::tally(Formula own, Formula deeper) {
  if (own != deeper) own = any({own, deeper});
  if (const auto known = tallies_.find({own, deeper}); known != tallies_.end()) return known->second;
  const WeightId id = tallies_[{own, deeper}] = declare_weight();
  const std::optional<WeightId> below =
      deeper == kFalse ? std::nullopt : std::optional(tally(deeper, deeper));
  weights_[id] = {{{kTrue, {own}, below}}, own, deeper};
  return id;
}

Formula Formulas::case_at_least(const Weight::Case& option, std::int64_t bound) {
  // reached[i]: at least i of the ones seen so far hold.
  std::vector<Formula> reached(std::min<std::size_t>(option.ones.size(), bound) + 1, kFalse);
  reached[0] = kTrue;
  for (const Formula one : option.ones) {
    for (std::size_t i = reached.size() - 1; i > 0; --i)
      reached[i] = any({reached[i], all({one, reached[i - 1]})});
  }
  std::vector<Formula> ways;
  for (std::int64_t i = 0; i < std::ssize(reached); ++i) {
    ways.push_back(all({reached[i], option.below ? sum(*option.below, bound - i)
                                    : i == bound ? kTrue
                                                 : kFalse}));
  }
  return all({option.guard, any(ways)});
}

Formula Formulas::at_least(WeightId weight, std::int64_t bound) {
  if (bound <= 0) return kTrue;
  if (const auto known = thresholds_.find({weight, bound}); known != thresholds_.end()) return known->second;
  std::vector<Formula> ways;
  for (const Weight::Case& option : weights_[weight].cases) ways.push_back(case_at_least(option, bound));
  return thresholds_[{weight, bound}] = any(ways);
}

const std::vector<Formula>& Formulas::globals_inside(Formula global) {
  const auto [entry, added] = globals_inside_.try_emplace(std::abs(global));
  if (!added) return entry->second;
  std::vector<Formula> pending = (*this)[global].parts;
  std::unordered_set<Formula> seen;
  while (!pending.empty()) {
    const Formula formula = std::abs(pending.back());
    pending.pop_back();
    if (!seen.insert(formula).second) continue;
    const Node& node = (*this)[formula];
    if (node.is_global()) entry->second.push_back(formula);
    std::ranges::copy(node.parts, std::back_inserter(pending));
    if (node.kind == Kind::Named) pending.push_back(body(formula));
    if (node.kind != Kind::Sum) continue;
    for (const Weight::Case& option : weights_[node.index].cases) {
      pending.push_back(option.guard);
      std::ranges::copy(option.ones, std::back_inserter(pending));
      if (option.below) pending.push_back(sum(*option.below, 1));
    }
  }
  return entry->second;
}

}  // namespace xmlspec
