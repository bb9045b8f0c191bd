// A `forall` fails when some match leaves no room for the new steps. Going down the tree, we carry
// the old parts still to place and the sets of new parts that must not fit beside them.
//
// Among a node's children, each share of the old parts goes to a child of its own, with a promise
// about what does not fit in that child. What those children could still contribute is subtracted,
// and the remainder must not fit in the other children. Formulas can count only all children, so each
// chosen child also declares what it could have held, and the counts are raised by that much.
// For `forall: /a[b]`, `then: /a[b][b]`: "a `b` child, which could have held the new `b`, and fewer
// than 1 + 1 children that can".
//
// The number of cases is doubly exponential in the number of new steps that compete with the match.
#include "core/solver/logic/extension.hpp"

#include <algorithm>

namespace xmlspec {
namespace {

Needs without(const Needs& all, const Needs& some) {
  Needs rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest));
  return rest;
}

/// What must not fit in the other children, if each chosen child can take at most one of its `offers`.
Needs remainders(Needs blocked, const std::vector<Needs>& offers) {
  for (const Needs& offer : offers) {
    Needs rest;
    for (const Need& need : blocked) {
      for (const Need& taken : offer) {
        if (std::ranges::includes(need, taken)) rest.push_back(minus(need, taken));
      }
    }
    blocked = minimal_needs(std::move(rest));
  }
  return blocked;
}

template <class Value>
std::vector<bool> equal_to_previous(const std::vector<Value>& values) {
  std::vector<bool> equal(values.size());
  for (std::size_t i = 1; i < values.size(); ++i) equal[i] = values[i] == values[i - 1];
  return equal;
}

}  // namespace

Formula Extension::landing(StepId part, const Need& old, const Needs& blocked) {
  const Need old_below = plus(minus(old, {part}), embedding_.children(part, false));
  Needs blocked_below;
  for (const Need& need : blocked) {
    if (embedding_.can_sink(need)) blocked_below.push_back(plus(need, embedding_.children(part, true)));
  }
  const Formula spoiled = extends_[part] == Formulas::kTrue
                              ? Formulas::kFalse
                              : formulas_.all({-extends_[part], embedding_.in_forest(old_below)});
  return formulas_.all(
      {embedding_.label(part), formulas_.any({spoiled, in_forest(old_below, minimal_needs(blocked_below))})});
}

/// No old part lands here, so a new one might, unless its label fails.
Formula Extension::passing(const Need& old, const Needs& blocked) {
  Need newcomers;
  for (const Need& need : blocked) newcomers = plus(newcomers, embedding_.landing_parts(need));
  sort_unique(newcomers);
  std::vector<Formula> ways;
  for (const Need& able : needs_within(newcomers, budget_)) {
    std::vector<Formula> conditions;
    for (const StepId part : minus(newcomers, able)) conditions.push_back(-embedding_.label(part));
    if (formulas_.all(conditions) == Formulas::kFalse) continue;
    Needs blocked_below;
    for (const Need& need : blocked) {
      if (embedding_.can_sink(need)) blocked_below.push_back(need);
      for (const StepId part : embedding_.landing_parts(need)) {
        if (std::ranges::binary_search(able, part))
          blocked_below.push_back(plus(minus(need, {part}), embedding_.children(part)));
      }
    }
    conditions.push_back(in_forest(old, minimal_needs(blocked_below)));
    ways.push_back(formulas_.all(conditions));
  }
  return formulas_.any(ways);
}

Formula Extension::in_tree(const Need& old, const Needs& blocked) {
  if (blocked.empty()) return embedding_.in_tree(old);
  if (const auto known = trees_.find({old, blocked}); known != trees_.end()) return known->second;
  const bool recursive = embedding_.can_sink(old);
  const Formula named = recursive ? trees_[{old, blocked}] = formulas_.declare() : 0;
  std::vector<Formula> ways;
  for (const StepId part : embedding_.landing_parts(old)) ways.push_back(landing(part, old, blocked));
  if (!recursive) return trees_[{old, blocked}] = formulas_.any(ways);
  ways.push_back(passing(old, blocked));
  formulas_.define(named, formulas_.any(ways));
  return named;
}

Formula Extension::with_rest_blocked(const std::vector<Formula>& children, const Needs& blocked) {
  const Needs blocks = children.empty() ? Needs() : without(embedding_.blocks_within(blocked), Needs(1));
  const std::vector<Needs> not_held = upward_closed_sets(blocks, budget_);
  std::vector<Formula> ways;
  for_each_choice(not_held.size(), equal_to_previous(children), budget_,
                  [&](const std::vector<std::size_t>& choice) {
                    std::vector<Wish> wishes;
                    std::vector<Needs> set_aside;
                    for (std::size_t i = 0; i < children.size(); ++i) {
                      Needs held = without(blocks, not_held[choice[i]]);
                      std::vector<Formula> label = {children[i]};
                      for (const Need& block : held) label.push_back(embedding_.in_tree(block));
                      wishes.push_back({formulas_.all(label)});
                      if (!held.empty()) set_aside.push_back(std::move(held));
                    }
                    std::ranges::sort(set_aside);
                    std::vector<Formula> conditions = {on_distinct_nodes(wishes, formulas_, budget_)};
                    if (conditions[0] == Formulas::kFalse) return;
                    for (const Need& need : blocked)
                      conditions.push_back(-embedding_.in_forest(need, set_aside));
                    ways.push_back(formulas_.all(conditions));
                  });
  return formulas_.any(ways);
}

Formula Extension::in_children(const std::vector<Need>& shares, const Needs& blocked) {
  const Needs blocks = shares.empty() ? Needs() : embedding_.blocks_within(blocked);
  const std::vector<Needs> promises = upward_closed_sets(blocks, budget_);
  std::vector<Formula> ways;
  for_each_choice(promises.size(), equal_to_previous(shares), budget_,
                  [&](const std::vector<std::size_t>& choice) {
                    std::vector<Needs> offers;
                    offers.reserve(choice.size());
                    for (const std::size_t promise : choice)
                      offers.push_back(without(blocks, promises[promise]));
                    const Needs rest = remainders(blocked, offers);
                    if (!rest.empty() && rest[0].empty()) return;
                    // A promise that can be weakened for nothing is covered by another choice.
                    for (std::size_t i = 0; i < choice.size(); ++i) {
                      for (const Need& need : minimal_needs(promises[choice[i]])) {
                        std::vector<Needs> more = offers;
                        more[i].push_back(need);
                        if (remainders(blocked, more) == rest) return;
                      }
                    }
                    std::vector<Formula> children;
                    for (std::size_t i = 0; i < choice.size(); ++i)
                      children.push_back(in_tree(shares[i], minimal_needs(promises[choice[i]])));
                    if (std::ranges::count(children, Formulas::kFalse) == 0)
                      ways.push_back(with_rest_blocked(children, rest));
                  });
  return formulas_.any(ways);
}

Formula Extension::in_forest(const Need& old, const Needs& blocked) {
  if (blocked.empty()) return embedding_.in_forest(old);
  if (const auto known = forests_.find({old, blocked}); known != forests_.end()) return known->second;
  std::vector<Formula> ways;
  for (const std::vector<Need>& shares : embedding_.partitions(old))
    ways.push_back(in_children(shares, blocked));
  return forests_[{old, blocked}] = formulas_.any(ways);
}

}  // namespace xmlspec
