#pragma once

#include <deque>
#include <map>
#include <optional>
#include <variant>

#include "core/solver/search/brood.hpp"
#include "core/solver/search/labeller.hpp"

namespace xmlspec {

/// A tree, or the literals that rule one out.
using SearchResult = std::variant<TreeId, Literals>;

/// Decides whether a finite tree satisfies formulas. What it learns serves every later question.
class Search {
 public:
  /// With `endless`, it looks for an infinite tree that repeats itself as well. It may miss one, and
  /// the tree that it returns is only a sign that one exists.
  Search(Formulas& formulas, Formula is_element, Budget& budget, bool endless = false);

  /// A document that satisfies these combinations of globals, or those of them that clash.
  SearchResult find_document(const Literals& goals);
  /// A subtree for such a document, without regard to the rest of it.
  std::optional<TreeId> find_subtree(const Literals& goals, const Literals& demand);

  Formula is_element() const { return is_element_; }
  const Trees& trees() const { return trees_; }
  Labeller& labeller() { return labeller_; }
  /// Whether any lemma so far holds only because documents are finite.
  bool used_finiteness() const { return used_finiteness_; }

 private:
  /// A node under construction.
  struct Frame {
    Literals hopes;  ///< Tried along with the demand, until that fails.
    Literals demand;
    /// Made when a descendant first repeats the demand. They say that no node below this one
    /// satisfies it, and that this node does not.
    Formula none_below = 0;
    Formula not_here = 0;
    Tree tree;
    std::optional<Brood> brood;

    Literals served;     ///< Endless only: the part of the demand that the parent's lower bounds made.
    Literals handed_on;  ///< Endless only: the Sum literals by which this node passes that on.
  };

  /// What one choice of globals asks of the root, and of every node.
  Obligations choose_globals(const Literals& goals);
  SearchResult solve(const Literals& demand);
  std::optional<SearchResult> enter(Brood::Ask ask);
  std::optional<SearchResult> advance(Frame& frame);
  Literals prompt_ways(const Literals& demand);
  bool solve_node(Frame& frame);
  void choose_node(Frame& frame);
  Literals conclude_failure(Frame& frame, Literals core);
  Literals as_seen_by_parent(Literals literals) const;
  std::optional<TreeId> recall(const Literals& demand);
  /// What holds at every node below the first `depth` frames.
  Literals inherited(std::size_t depth) const;
  bool closes_a_true_loop(std::size_t depth, const Literals& serves) const;

  Formulas& formulas_;
  Formula is_element_;
  Sat sat_;
  Trees trees_;
  Labeller labeller_;
  Workbench bench_;

  Literals globals_;  ///< Those that nodes are told about.
  Interner<Literals> axiom_sets_;
  std::uint32_t axioms_ = 0;  ///< The formulas that every node must satisfy.
  bool used_finiteness_ = false;
  std::deque<Frame> path_;
  std::map<Literals, std::vector<TreeId>> built_;
  std::map<Formula, Formula> parent_flag_;  ///< A flag of a child, as its parent's.
};

}  // namespace xmlspec
