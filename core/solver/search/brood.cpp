// Most lower bounds on children are independent: make one child for each, and copy it. Only when the
// result breaks an upper bound do that bound and the lower bounds behind it go to the census, which is
// slower. So `count(item) <= 100000` costs nothing until a document comes near it.
#include "core/solver/search/brood.hpp"

#include <algorithm>

namespace xmlspec {

void Obligations::add(const Formulas& formulas, Formula formula, Formula reason) {
  for (const Formula literal : formulas.conjuncts(formula)) reasons_.try_emplace(literal, reason);
}

Literals Obligations::with(const Formulas& formulas, const Literals& more) const {
  Literals literals;
  for (const auto& entry : reasons_) literals.push_back(entry.first);
  for (const Formula formula : more)
    std::ranges::copy(formulas.conjuncts(formula), std::back_inserter(literals));
  sort_unique(literals);
  return literals;
}

Literals Obligations::reasons(const Literals& literals) const {
  Literals found;
  for (const Formula literal : literals) {
    if (const auto entry = reasons_.find(literal); entry != reasons_.end()) found.push_back(entry->second);
  }
  return found;
}

Brood::Brood(const Literals& sums, Workbench& bench) : bench_(bench) {
  Formulas& formulas = bench.formulas;
  for (const Formula literal : sums) {
    const Formulas::Node& sum = formulas[literal];
    if (literal > 0 || sum.number > 1) {
      entries_.push_back({{literal, sum.index, literal > 0 ? sum.number : sum.number - 1, literal < 0}});
      continue;
    }
    of_every_child_.add(formulas, -formulas.at_least(sum.index, 1), literal);
    if (const Formula deeper = formulas.weight(sum.index).deeper; deeper != 0)
      of_every_descendant_.add(formulas, -deeper, literal);
  }
  // The child made for a demanding bound often meets the easier ones too.
  std::ranges::stable_sort(entries_, {}, [&](const Entry& entry) {
    const Bound& bound = entry.bound;
    return std::pair(bound.upper,
                     -static_cast<std::int64_t>(formulas.cost(formulas.at_least(bound.weight, 1))));
  });
  if (bench.endless && !entries_.empty() && entries_.back().bound.upper) {
    for (Entry& entry : entries_) entry.counted = true;
  }
}

Brood::Clash Brood::explain(Literals literals, const Literals& core, const Obligations& obligations,
                            const Literals& inherited) {
  Clash clash{std::move(literals)};
  Literals own;
  for (const Formula literal : core)
    (std::ranges::binary_search(inherited, literal) ? clash.inherited : own).push_back(literal);
  std::ranges::copy(obligations.reasons(own), std::back_inserter(clash.literals));
  return clash;
}

/// Bounds on descendants must hold of them as a flat bag, however they nest. That settles "seven
/// names, six elements" without trying a shape.
bool Brood::fits_among_descendants(const Literals& inherited) {
  std::vector<Bound> bounds;
  for (const Entry& entry : entries_) {
    const Weight& weight = bench_.formulas.weight(entry.bound.weight);
    const Formula counts = entry.bound.upper ? weight.deeper : weight.own;
    if (!entry.counted || counts == 0 || counts == Formulas::kFalse) continue;
    bounds.push_back(entry.bound);
    bounds.back().weight = bench_.formulas.tally(counts);
  }
  if (bounds.empty() || !bounds.back().upper) return true;
  Census census(std::move(bounds), bench_.formulas, bench_.sat, bench_.budget);
  if (census.plan(of_every_descendant_.with(bench_.formulas, inherited))) return true;
  clash_ = explain(census.clashing_bounds(), census.clashing_common(), of_every_descendant_, inherited);
  return false;
}

void Brood::plan(const Literals& inherited) {
  planned_ = true;
  children_.clear();
  shares_.clear();
  next_entry_ = 0;
  std::vector<Bound> bounds;
  for (Entry& entry : entries_) {
    entry.child.reset();
    if (entry.counted) bounds.push_back(entry.bound);
  }
  if (bounds.empty() || (!census_ && !fits_among_descendants(inherited))) return;
  if (!census_) census_.emplace(std::move(bounds), bench_.formulas, bench_.sat, bench_.budget);
  if (auto shares = census_->plan(of_every_child_.with(bench_.formulas, inherited))) {
    shares_ = std::move(*shares);
  } else {
    clash_ = explain(census_->clashing_bounds(), census_->clashing_common(), of_every_child_, inherited);
  }
}

std::int64_t Brood::shortfall(const Entry& entry) {
  if (entry.counted || entry.bound.upper) return 0;
  return entry.bound.limit - (bench_.endless ? 0 : bench_.trees.total(entry.bound.weight, children_));
}

/// Hands an upper bound that the children break, and the lower bounds to blame, to the census.
bool Brood::count_exceeded_bound() {
  const auto exceeded = std::ranges::find_if(entries_, [&](const Entry& entry) {
    return !bench_.endless && entry.bound.upper &&
           bench_.trees.total(entry.bound.weight, children_) > entry.bound.limit;
  });
  if (exceeded == entries_.end()) return false;
  exceeded->counted = true;
  for (Entry& entry : entries_) {
    if (entry.child && bench_.trees.weight(exceeded->bound.weight, *entry.child) > 0) entry.counted = true;
  }
  census_.reset();
  return true;
}

Brood::Step Brood::next(const Literals& inherited) {
  for (;; planned_ = false) {
    if (!planned_ && !clash_) plan(inherited);
    if (clash_) return *clash_;
    if (!shares_.empty()) {
      Ask ask{of_every_child_.with(bench_.formulas, shares_.back().demand)};
      for (const Entry& entry : entries_) {
        if (entry.counted && !entry.bound.upper) ask.serves.push_back(entry.bound.reason);
      }
      return ask;
    }
    for (; next_entry_ < entries_.size(); ++next_entry_) {
      if (shortfall(entries_[next_entry_]) <= 0) continue;
      const Bound& bound = entries_[next_entry_].bound;
      return Ask{of_every_child_.with(bench_.formulas, {bench_.formulas.at_least(bound.weight, 1)}),
                 {bound.reason}};
    }
    if (!count_exceeded_bound()) return children_;
  }
}

void Brood::found(TreeId child) {
  if (!shares_.empty()) {
    children_.push_back({child, shares_.back().copies});
    shares_.pop_back();
    return;
  }
  Entry& entry = entries_[next_entry_++];
  const std::int64_t each = bench_.endless ? 1 : bench_.trees.weight(entry.bound.weight, child);
  if (each == 0) throw std::logic_error("a child does not meet the demand that it was made for");
  entry.child = child;
  children_.push_back({child, (shortfall(entry) - 1) / each + 1});
}

void Brood::refused(const Literals& core, const Literals& inherited) {
  if (shares_.empty()) {
    const Formula some_child = bench_.formulas.sum(entries_[next_entry_].bound.weight, 1);
    clash_ = explain({some_child}, core, of_every_child_, inherited);
  } else {
    census_->refuse(shares_.back().demand);
    planned_ = false;
  }
}

}  // namespace xmlspec
