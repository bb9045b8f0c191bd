#pragma once

#include <map>
#include <optional>
#include <variant>
#include <vector>

#include "core/solver/search/census.hpp"
#include "core/solver/search/trees.hpp"

namespace xmlspec {

/// What the parts of the search share.
struct Workbench {
  Formulas& formulas;
  Sat& sat;
  Trees& trees;
  Budget& budget;
  /// Trees may be endless, so they cannot be weighed.
  bool endless = false;
};

/// Formulas that a node must satisfy, each with the literal of its parent that asks for it.
class Obligations {
 public:
  void add(const Formulas& formulas, Formula formula, Formula reason);
  /// Sorted, with those of `more`.
  Literals with(const Formulas& formulas, const Literals& more) const;
  /// The reasons for the literals that are obligations.
  Literals reasons(const Literals& literals) const;

 private:
  std::map<Formula, Formula> reasons_;
};

/// The search for children that meet one node's Sum literals. It asks for one child at a time.
class Brood {
 public:
  struct Ask {
    Literals demand;
    Literals serves;  ///< The Sum literals that this child helps to meet.
  };

  /// The node's `literals` cannot all hold, given that children satisfy `inherited`.
  struct Clash {
    Literals literals;
    Literals inherited;
  };

  using Step = std::variant<Ask, Clash, std::vector<Tree::Child>>;

  Brood(const Literals& sums, Workbench& bench);

  /// `inherited` is what holds at every node below this one, sorted.
  Step next(const Literals& inherited);
  /// What every child must satisfy.
  Literals shared_demand() const { return of_every_child_.with(bench_.formulas, {}); }
  /// The answers to an Ask.
  void found(TreeId child);
  void refused(const Literals& core, const Literals& inherited);

 private:
  struct Entry {
    Bound bound;
    bool counted = false;         ///< Planned by the census.
    std::optional<TreeId> child;  ///< The child made for an uncounted lower bound.
  };

  void plan(const Literals& inherited);
  bool fits_among_descendants(const Literals& inherited);
  bool count_exceeded_bound();
  static Clash explain(Literals literals, const Literals& core, const Obligations& obligations,
                       const Literals& inherited);
  std::int64_t shortfall(const Entry& entry);

  Workbench& bench_;
  Obligations of_every_child_;
  Obligations of_every_descendant_;
  std::vector<Entry> entries_;  ///< Lower bounds first.
  std::optional<Census> census_;
  std::optional<Clash> clash_;

  // The attempt under way: first the census's shares, then each lower bound that is not met yet.
  bool planned_ = false;
  std::vector<Census::Share> shares_;
  std::size_t next_entry_ = 0;
  std::vector<Tree::Child> children_;
};

}  // namespace xmlspec
