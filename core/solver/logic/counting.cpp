// A node must be counted once however many matches reach it, so the paths are followed down the tree
// together, as in the subset construction: a node knows every goal that is open above it. For
// `.//a//b`, the weight is "`b` at or below me" under an `a`, and otherwise its own sum over the children.
//
// Where a step beside the main path competes with it, as in `.[b]/b`, whether a goal is open for a child
// depends on what the other children can hold. That is split into cases on what the child itself can
// hold, as in extension.cpp. The number of cases is exponential in the pattern, and none depends on the
// bound.
#include "core/solver/logic/counting.hpp"

#include <algorithm>

namespace xmlspec {

bool Counting::is_attribute_goal(const Goal& goal) const {
  const Shape& shape = members_[goal.first].embedding.shape();
  return goal.second == Need{shape.target} && shape.parts[shape.target].step->attribute;
}

bool Counting::leads_to_target(std::size_t member, const Need& need) const {
  const Shape& shape = members_[member].embedding.shape();
  for (StepId part = shape.target; part != Path::kOrigin; part = shape.parts[part].parent) {
    if (std::ranges::binary_search(need, part)) return true;
  }
  return false;
}

void Counting::open(Openings& openings, Formula guard, std::size_t member, const Need& below) {
  Embedding& embedding = members_[member].embedding;
  const Goal attribute{member, {embedding.shape().target}};
  // An attribute takes no element, so the rest of the need is a question of its own.
  const bool apart = is_attribute_goal(attribute) && std::ranges::includes(below, attribute.second);
  if (apart) guard = formulas_.all({guard, embedding.in_forest(minus(below, attribute.second))});
  if (guard != Formulas::kFalse) openings[guard].push_back(apart ? attribute : Goal{member, below});
}

Counting::ChildGoals Counting::subsets(const Openings& openings) {
  ChildGoals found = {{Formulas::kTrue, {}}};
  for (const auto& [guard, goals] : openings) {
    for (std::size_t i = found.size(); i-- > 0;) {
      budget_.step();
      std::pair larger = {formulas_.all({found[i].first, guard}), found[i].second};
      std::ranges::copy(goals, std::back_inserter(larger.second));
      sort_unique(larger.second);
      if (larger.first == found[i].first) {
        found[i] = std::move(larger);
      } else if (larger.first != Formulas::kFalse && larger.second != found[i].second) {
        found.push_back(std::move(larger));
      }
    }
  }
  return found;
}

std::vector<Formula> Counting::filled_slots(const Goals& goals) {
  std::map<std::uint32_t, std::vector<Formula>> ways;
  for (const Goal& goal : goals) {
    if (!is_attribute_goal(goal)) continue;
    for (const auto& [slot, passes] : members_[goal.first].slots) ways[slot].push_back(passes);
  }
  std::vector<Formula> ones;
  ones.reserve(ways.size());
  for (const auto& entry : ways) ones.push_back(formulas_.any(entry.second));
  return ones;
}

std::vector<Weight::Case> Counting::cases_below(const Openings& openings, Formula selected_here) {
  std::vector<Weight::Case> cases;
  for (const auto& [guard, goals] : subsets(openings)) {
    std::vector<Formula> ones = filled_slots(goals);
    if (selected_here != Formulas::kFalse) ones.push_back(selected_here);
    for (const auto& [facts, below] : child_weights(goals))
      cases.push_back({formulas_.all({guard, facts}), ones, below});
  }
  return cases;
}

std::vector<Weight::Case> Counting::cases_in_tree(const Goals& goals) {
  Openings openings;
  std::vector<Formula> selected;
  for (const auto& [member, need] : goals) {
    Embedding& embedding = members_[member].embedding;
    if (embedding.can_sink(need)) open(openings, Formulas::kTrue, member, need);
    for (const StepId part : embedding.landing_parts(need)) {
      const Need below = plus(minus(need, {part}), embedding.children(part));
      if (part == embedding.shape().target) {
        selected.push_back(formulas_.all({embedding.label(part), embedding.in_forest(below)}));
      } else {
        open(openings, embedding.label(part), member, below);
      }
    }
  }
  return cases_below(openings, formulas_.any(selected));
}

/// The kinds of children that the splits tell apart: a formula, and for each member the needs held.
std::vector<std::pair<Formula, std::vector<Needs>>> Counting::child_kinds(const std::vector<Split>& splits) {
  std::vector<std::pair<Formula, std::vector<Needs>>> kinds = {
      {Formulas::kTrue, std::vector<Needs>(members_.size())}};
  for (std::size_t member = 0; member < members_.size(); ++member) {
    Embedding& embedding = members_[member].embedding;
    Needs left;
    for (const Split& split : splits) {
      if (split.member == member) left.push_back(split.left);
    }
    Needs blocks = embedding.blocks_within(left);
    std::erase(blocks, Need());
    decltype(kinds) finer;
    for (const Needs& not_held : upward_closed_sets(blocks, budget_)) {
      for (auto kind : kinds) {
        for (const Need& block : blocks) {
          const bool held = !std::ranges::binary_search(not_held, block);
          kind.first =
              formulas_.all({kind.first, held ? embedding.in_tree(block) : -embedding.in_tree(block)});
          if (held) kind.second[member].push_back(block);
        }
        if (kind.first != Formulas::kFalse) finer.push_back(std::move(kind));
      }
    }
    kinds = std::move(finer);
  }
  return kinds;
}

/// The weight to sum over the children, for each case of what the children hold between them.
std::vector<std::pair<Formula, WeightId>> Counting::child_weights(const Goals& goals) {
  std::vector<Split> splits;
  for (const auto& [member, need] : goals) {
    for (const Need& block : members_[member].embedding.blocks_within({need})) {
      if (leads_to_target(member, block)) splits.push_back({member, block, minus(need, block)});
    }
  }
  const auto kinds = child_kinds(splits);
  // Here a "goal" names a kind of child and a split, so that `subsets` can list the cases.
  Openings facts;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    for (StepId number = 0; number < splits.size(); ++number) {
      const Split& split = splits[number];
      const Formula fact =
          members_[split.member].embedding.in_forest(split.left, {kinds[kind].second[split.member]});
      if (fact != Formulas::kFalse) facts[fact].push_back({kind, {number}});
    }
  }
  std::vector<std::pair<Formula, WeightId>> result;
  for (const auto& [guard, possible] : subsets(facts)) {
    std::map<Formula, Goals> by_kind;
    for (const auto& [kind, number] : possible) {
      by_kind[kinds[kind].first].emplace_back(splits[number[0]].member, splits[number[0]].taken);
    }
    for (auto& entry : by_kind) sort_unique(entry.second);
    result.emplace_back(guard, weight({by_kind.begin(), by_kind.end()}));
  }
  return result;
}

WeightId Counting::weight(const ChildGoals& child_goals) {
  // The last step alone is a tally, which other clauses can share.
  std::vector<Formula> own;
  std::vector<Formula> deeper;
  bool is_tally = true;
  for (const auto& [guard, goals] : child_goals) {
    for (const Goal& goal : goals) {
      const Embedding& embedding = members_[goal.first].embedding;
      const StepId target = embedding.shape().target;
      const bool sinks = embedding.can_sink(goal.second);
      is_tally = is_tally && goal.second == Need{target} && embedding.children(target).empty() &&
                 (!sinks || (guard == Formulas::kTrue && !is_attribute_goal(goal)));
      (sinks ? deeper : own).push_back(formulas_.all({guard, embedding.label(target)}));
    }
  }
  if (is_tally) return formulas_.tally(formulas_.any(own), formulas_.any(deeper));

  if (const auto known = weights_.find(child_goals); known != weights_.end()) return known->second;
  const WeightId id = weights_[child_goals] = formulas_.declare_weight();
  std::vector<Weight::Case> cases;
  for (const auto& [guard, goals] : child_goals) {
    for (Weight::Case& option : cases_in_tree(goals)) {
      option.guard = formulas_.all({guard, option.guard});
      cases.push_back(std::move(option));
    }
  }
  formulas_.define_weight(id, std::move(cases));
  return id;
}

WeightId Counting::from_here() {
  Openings openings;
  std::vector<Formula> selected;
  for (std::size_t member = 0; member < members_.size(); ++member) {
    const Embedding& embedding = members_[member].embedding;
    if (embedding.shape().target == Path::kOrigin) {
      selected.push_back(embedding.label(Path::kOrigin));
    } else {
      open(openings, embedding.label(Path::kOrigin), member, embedding.children(Path::kOrigin));
    }
  }
  const WeightId id = formulas_.declare_weight();
  formulas_.define_weight(id, cases_below(openings, formulas_.any(selected)));
  return id;
}

WeightId Counting::from_above_root() {
  Goals goals;
  for (std::size_t member = 0; member < members_.size(); ++member) goals.push_back({member, {1}});
  return weight({{Formulas::kTrue, goals}});
}

}  // namespace xmlspec
