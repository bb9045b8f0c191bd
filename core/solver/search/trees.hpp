#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/solver/search/sat.hpp"
#include "core/solver/values/value_solver.hpp"

namespace xmlspec {

using TreeId = std::uint32_t;

/// A value, and the tests that it was chosen for.
struct ChosenValue {
  std::string text;
  std::vector<ValueDemand> demands;
};

/// A node that the search has built, with all that is below it. Equal subtrees are shared.
struct Tree {
  struct Child {
    TreeId tree = 0;
    std::int64_t copies = 1;
  };

  bool attribute = false;
  std::optional<std::string> local;  ///< Absent: one that nothing mentions.
  std::optional<std::string> uri;
  ChosenValue value;
  std::map<std::uint32_t, ChosenValue> slots;
  std::vector<std::uint32_t> marks;
  std::vector<Child> children;
  std::int64_t size = 1;  ///< Of the whole tree in nodes, once it is in a Trees.

  Literals demand;         ///< What it was built for. Any tree that meets this is likely to do in its place.
  Literals shared_demand;  ///< The part of that which its siblings must meet too.
  std::uint32_t axioms = 0;  ///< Which set of axioms was in force.
};

/// Holds trees, and evaluates formulas on them.
class Trees {
 public:
  /// Sums stop growing here.
  static constexpr std::int64_t kEndless = INT64_MAX;

  Trees(const Formulas& formulas, Budget& budget) : formulas_(formulas), budget_(budget) {}

  TreeId add(Tree tree);
  const Tree& operator[](TreeId id) const { return trees_[id]; }

  /// The globals that conditions mention and that are true. Says whether this changed anything.
  bool set_true_globals(Literals globals);

  std::int64_t weight(WeightId weight, TreeId tree);
  std::int64_t total(WeightId weight, const std::vector<Tree::Child>& children);

 private:
  // These use only the weights already known, and add the others to `missing_`.
  bool try_holds(Formula formula, const Tree& tree);
  bool try_atom(const Formulas::Node& atom, const Tree& tree);
  std::int64_t try_weight(WeightId weight, const Tree& tree);
  std::int64_t try_total(WeightId weight, const std::vector<Tree::Child>& children);

  const Formulas& formulas_;
  Budget& budget_;
  std::deque<Tree> trees_;
  Literals true_globals_;
  std::unordered_map<std::uint64_t, std::int64_t> weights_;
  std::vector<std::pair<WeightId, TreeId>> missing_;
  std::vector<std::pair<std::uint64_t, bool>> attempt_values_;  ///< By formula.
  std::uint64_t attempt_ = 0;
};

}  // namespace xmlspec
