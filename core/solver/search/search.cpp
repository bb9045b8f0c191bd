// Builds a document from the root down, as CEGARBox does for modal logic. Sat picks what one node is
// like. Its Sum literals make demands on the children, and each child is the same problem. A child
// that cannot exist names the literals to blame, which becomes a lemma, and its parent picks again.
//
// Finiteness is an induction. If any tree satisfies a demand, a smallest one does, and none of that
// one's descendants does. So a demand that repeats on its own path fails there, and what is learnt from
// that carries a flag for the assumption. If the first node then fails too, the assumption is
// discharged: "an `a`, and every `a` has a child `a`" fails for the child under the flag, then for the
// parent, and so for good. If it succeeds, the flagged lemmas are never switched on again.
//
// There are finitely many demands, exponential in the schema, and no lemma is learnt twice.
#include "core/solver/search/search.hpp"

#include <algorithm>

namespace xmlspec {
namespace {

Literals joined(Literals a, const Literals& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

}  // namespace

Search::Search(Formulas& formulas, Formula is_element, Budget& budget, bool endless)
    : formulas_(formulas),
      is_element_(is_element),
      sat_(formulas, is_element, budget),
      trees_(formulas, budget),
      labeller_(formulas, budget),
      bench_{formulas, sat_, trees_, budget, endless} {}

Obligations Search::choose_globals(const Literals& goals) {
  Literals chosen = sat_.justify(goals);
  Literals nested;
  for (const Formula global : chosen) nested = joined(std::move(nested), formulas_.globals_inside(global));
  sort_unique(nested);
  // A condition deep in the tree may read these, so they must be settled one way or the other.
  for (Formula& global : nested) global = sat_.holds(global) ? global : -global;
  chosen = joined(std::move(chosen), nested);
  globals_ = joined({labeller_.exact()}, nested);

  Obligations of_root;
  of_root.add(formulas_, is_element_, Formulas::kTrue);
  Literals axioms;
  for (const Formula global : chosen) {
    const Formula body = formulas_[global].parts[0];
    if (formulas_[global].kind == Formulas::Kind::AtRoot) {
      of_root.add(formulas_, global > 0 ? body : -body, global);
    } else if (global > 0) {
      of_root.add(formulas_, formulas_.here_or_below(body), global);
    } else {
      globals_.push_back(global);
      axioms.push_back(-body);
    }
  }
  sort_unique(globals_);
  sort_unique(axioms);
  axioms_ = axiom_sets_.intern(axioms);
  std::erase_if(nested, [](Formula global) { return global < 0; });
  if (trees_.set_true_globals(std::move(nested))) built_.clear();
  return of_root;
}

SearchResult Search::find_document(const Literals& goals) {
  while (sat_.solve(joined(goals, {labeller_.exact()}))) {
    const Obligations of_root = choose_globals(goals);
    SearchResult result = solve(of_root.with(formulas_, {}));
    const auto* core = std::get_if<Literals>(&result);
    if (core == nullptr) return result;
    Literals lemma;
    for (const Formula literal : *core) {
      lemma = joined(std::move(lemma), std::ranges::binary_search(globals_, literal)
                                           ? Literals{literal}
                                           : of_root.reasons({literal}));
    }
    sat_.forbid(lemma);
  }
  return sat_.core();
}

std::optional<TreeId> Search::find_subtree(const Literals& goals, const Literals& demand) {
  if (!sat_.solve(joined(goals, {labeller_.exact()}))) return std::nullopt;
  choose_globals(goals);
  const SearchResult result = solve(Obligations().with(formulas_, demand));
  return std::holds_alternative<TreeId>(result) ? std::optional(std::get<TreeId>(result)) : std::nullopt;
}

Literals Search::inherited(std::size_t depth) const {
  Literals literals = globals_;
  for (std::size_t i = 0; i < depth; ++i) {
    if (path_[i].none_below != 0) literals.insert(literals.end(), {path_[i].none_below, path_[i].not_here});
  }
  const auto flags = literals.begin() + std::ssize(globals_);
  std::sort(flags, literals.end());
  std::inplace_merge(literals.begin(), flags, literals.end());
  return literals;
}

SearchResult Search::solve(const Literals& demand) {
  path_.clear();
  std::optional<SearchResult> result = enter({demand});
  while (!path_.empty()) {
    Frame& frame = path_.back();
    if (result && std::holds_alternative<TreeId>(*result)) {
      frame.brood->found(std::get<TreeId>(*result));
    } else if (result) {
      frame.brood->refused(std::get<Literals>(*result), inherited(path_.size()));
    }
    result = advance(frame);
  }
  return *result;
}

std::optional<TreeId> Search::recall(const Literals& demand) {
  const auto known = built_.find(demand);
  if (known == built_.end()) return std::nullopt;
  constexpr std::size_t kMostTried = 4;
  const std::vector<TreeId>& trees = known->second;
  for (std::size_t i = trees.size(); i-- > trees.size() - std::min(trees.size(), kMostTried);) {
    if (trees_[trees[i]].axioms == axioms_) return trees[i];
    Literals newer;
    std::ranges::set_difference(axiom_sets_[axioms_], axiom_sets_[trees_[trees[i]].axioms],
                                std::back_inserter(newer));
    const auto broken = [&](Formula axiom) {
      return trees_.weight(formulas_.tally(-axiom, -axiom), trees[i]) > 0;
    };
    if (std::ranges::none_of(newer, broken)) return trees[i];
  }
  return std::nullopt;
}

/// A loop that only puts off the same `//` step for ever is no tree, not even an infinite one.
bool Search::closes_a_true_loop(std::size_t depth, const Literals& serves) const {
  for (std::size_t i = depth; i < path_.size(); ++i) {
    const Literals& child_serves = i + 1 < path_.size() ? path_[i + 1].served : serves;
    if (std::ranges::find_first_of(child_serves, path_[i].handed_on) == child_serves.end()) return true;
  }
  return false;
}

/// Answers a demand at once, or starts a frame for it.
std::optional<SearchResult> Search::enter(Brood::Ask ask) {
  if (const auto tree = recall(ask.demand)) return *tree;
  for (std::size_t depth = 0; depth < path_.size(); ++depth) {
    Frame& ancestor = path_[depth];
    if (!std::ranges::includes(ask.demand, ancestor.demand)) continue;
    if (bench_.endless && ask.demand != ancestor.demand) continue;
    if (bench_.endless && closes_a_true_loop(depth, ask.serves)) return trees_.add({});
    if (ancestor.none_below == 0) {
      ancestor.none_below = formulas_.flag();
      ancestor.not_here = formulas_.flag();
      parent_flag_[ancestor.not_here] = ancestor.none_below;
      sat_.forbid(joined(ancestor.demand, {ancestor.not_here}));
    }
    return joined(ancestor.demand, {ancestor.not_here});
  }
  path_.push_back(
      {.hopes = prompt_ways(ask.demand), .demand = std::move(ask.demand), .served = std::move(ask.serves)});
  return std::nullopt;
}

/// "Here" for each "here or below" in the demand.
Literals Search::prompt_ways(const Literals& demand) {
  Literals ways;
  for (const Formula formula : demand) {
    const Formulas::Node& node = formulas_[formula];
    if (formula > 0 || node.kind != Formulas::Kind::And) continue;
    const auto puts_off = [&](Formula part) {
      const Formulas::Node& sum = formulas_[part];
      return part < 0 && sum.kind == Formulas::Kind::Sum &&
             formulas_.at_least(sum.index, sum.number) == formula;
    };
    Literals others = node.parts;
    if (std::erase_if(others, puts_off) > 0 && !others.empty()) ways.push_back(-formulas_.all(others));
  }
  return ways;
}

bool Search::solve_node(Frame& frame) {
  Literals assumed = joined(inherited(path_.size() - 1), frame.demand);
  if (frame.none_below != 0) assumed.push_back(frame.none_below);
  // Sat is as glad to put a `//` step off as to meet it, which makes long detours.
  if (!frame.hopes.empty() && sat_.solve(joined(frame.hopes, assumed))) return true;
  frame.hopes.clear();
  return sat_.solve(assumed);
}

void Search::choose_node(Frame& frame) {
  if (bench_.endless) {
    Literals served;
    for (const Formula sum : frame.served) served.push_back(formulas_.at_least(formulas_[sum].index, 1));
    std::erase_if(served, [&](Formula formula) { return !sat_.holds(formula); });
    frame.handed_on = sat_.justify(served.size() == 1 && frame.served.size() == 1 ? served : frame.demand);
  }
  Literals atoms = sat_.justify(joined(frame.demand, axiom_sets_[axioms_]));
  auto labelled = labeller_.label(atoms);
  if (const auto* clash = std::get_if<Literals>(&labelled)) {
    sat_.forbid(*clash);
    return;
  }
  frame.tree = std::get<Tree>(std::move(labelled));
  std::erase_if(atoms, [&](Formula atom) { return formulas_[atom].kind != Formulas::Kind::Sum; });
  frame.brood.emplace(atoms, bench_);
}

Literals Search::as_seen_by_parent(Literals literals) const {
  for (Formula& literal : literals) {
    if (const auto flag = parent_flag_.find(literal); flag != parent_flag_.end()) literal = flag->second;
  }
  return literals;
}

Literals Search::conclude_failure(Frame& frame, Literals core) {
  if (frame.none_below == 0 || std::erase(core, frame.none_below) == 0) return core;
  // The smallest tree that satisfied the core would have no descendant that satisfies the demand. That
  // tree may lie deeper than this node, so each condition in the core must be one that is inherited.
  core = joined(core, as_seen_by_parent(core));
  sort_unique(core);
  sat_.forbid(core);
  used_finiteness_ = true;
  Literals conditions;
  std::ranges::set_difference(core, frame.demand, std::back_inserter(conditions));
  std::ranges::set_intersection(core, globals_, std::back_inserter(conditions));
  for (const Formula flag : {frame.none_below, frame.not_here}) sat_.forbid(joined(conditions, {-flag}));
  return core;
}

/// Works on the deepest frame until it is done, or has asked for a child.
std::optional<SearchResult> Search::advance(Frame& frame) {
  while (true) {
    while (!frame.brood) {
      if (!solve_node(frame)) {
        Literals core = conclude_failure(frame, sat_.core());
        path_.pop_back();
        return core;
      }
      choose_node(frame);
    }
    Brood::Step step = frame.brood->next(inherited(path_.size()));
    if (auto* ask = std::get_if<Brood::Ask>(&step)) return enter(std::move(*ask));
    if (const auto* clash = std::get_if<Brood::Clash>(&step)) {
      sat_.forbid(joined(clash->literals, as_seen_by_parent(clash->inherited)));
      frame.brood.reset();
      continue;
    }
    frame.tree.children = std::get<std::vector<Tree::Child>>(std::move(step));
    frame.tree.demand = frame.demand;
    frame.tree.shared_demand = path_.size() > 1 ? path_[path_.size() - 2].brood->shared_demand() : Literals();
    frame.tree.axioms = axioms_;
    const TreeId tree = trees_.add(std::move(frame.tree));
    if (!bench_.endless) built_[frame.demand].push_back(tree);
    path_.pop_back();
    return tree;
  }
}

}  // namespace xmlspec
