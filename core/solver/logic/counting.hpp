#pragma once

#include <deque>
#include <map>
#include <vector>

#include "core/solver/logic/embedding.hpp"

namespace xmlspec {

/// Weights that count the nodes that a union of shapes selects.
class Counting {
 public:
  /// One shape of the union.
  struct Member {
    Embedding embedding;
    /// If the target is an attribute: for each slot that it can name, that the slot is filled and passes.
    std::map<std::uint32_t, Formula> slots;
  };

  Counting(std::deque<Member> members, Formulas& formulas, Budget& budget)
      : members_(std::move(members)), formulas_(formulas), budget_(budget) {}

  /// How many nodes are selected from this one.
  WeightId from_here();
  /// How many nodes absolute shapes select, if this is the root.
  WeightId from_above_root();

 private:
  /// A need of one member that includes the way to its target.
  using Goal = std::pair<std::size_t, Need>;
  using Goals = std::vector<Goal>;
  /// Goals that go on below a node, by what the node must satisfy.
  using Openings = std::map<Formula, Goals>;
  /// A child counts for the goals of an entry whose formula it satisfies.
  using ChildGoals = std::vector<std::pair<Formula, Goals>>;

  /// One way for a child to take part of a goal, and leave the rest to the other children.
  struct Split {
    std::size_t member;
    Need taken;
    Need left;
  };

  void open(Openings& openings, Formula guard, std::size_t member, const Need& below);
  bool is_attribute_goal(const Goal& goal) const;
  bool leads_to_target(std::size_t member, const Need& need) const;
  /// Every subset of the openings that can hold at once, with its guard.
  ChildGoals subsets(const Openings& openings);

  std::vector<Weight::Case> cases_below(const Openings& openings, Formula selected_here);
  std::vector<Weight::Case> cases_in_tree(const Goals& goals);
  std::vector<Formula> filled_slots(const Goals& goals);
  std::vector<std::pair<Formula, WeightId>> child_weights(const Goals& goals);
  std::vector<std::pair<Formula, std::vector<Needs>>> child_kinds(const std::vector<Split>& splits);
  WeightId weight(const ChildGoals& child_goals);

  std::deque<Member> members_;
  Formulas& formulas_;
  Budget& budget_;
  std::map<ChildGoals, WeightId> weights_;
};

}  // namespace xmlspec
