#include "core/calculus/operations.hpp"

#include <algorithm>

#include "core/calculus/draft.hpp"
#include "core/calculus/monomorphism.hpp"
#include "core/calculus/overlay.hpp"

namespace xmlspec::calculus {
namespace {

/// A list that has grown too long can shrink again, when a more general case turns up.
constexpr std::uint64_t kWorkAfterOverflow = 30'000'000;

void add_overlays(const Tree& base, const Tree& addition, const NodeMap& pins, Cases& cases) {
  overlay(base.nodes(), addition, pins, Coverage::EveryDocument, cases.workspace(),
          [&](const Draft& draft, const NodeMap& /*map*/) { cases.add(draft); });
}

}  // namespace

void Cases::add(const Draft& draft, NodeIndex fixed) {
  workspace_.budget.spend(30 + draft.size());
  NodeMap places;
  Tree tree(draft, &places);
  places.resize(fixed);
  Extension added{std::move(tree), std::move(places)};
  if (std::ranges::any_of(kept_, [&](const Extension& old) { return more_general(old, added); })) return;
  for (std::size_t i = kept_.size(); i-- > 0;) {
    if (more_general(added, kept_[i])) kept_.erase(kept_.begin() + static_cast<std::ptrdiff_t>(i));
  }
  kept_.push_back(std::move(added));
  if (kept_.size() > wanted_) workspace_.budget.stop_after(kWorkAfterOverflow);
}

std::vector<Extension> Cases::take() && {
  std::ranges::stable_sort(kept_, {}, [](const Extension& kept) { return kept.tree.size(); });
  return std::move(kept_);
}

bool Cases::more_general(const Extension& a, const Extension& b) const {
  if (a.map.empty()) return find_monomorphism(a.tree, b.tree, workspace_).has_value();
  return extends(b.tree, b.map, a, workspace_);
}

void add_join(const Tree& first, const Tree& second, Cases& cases) {
  // Without this, `//a` and `//a` would give `/a` and `/*[.//a]`.
  if (find_monomorphism(second, first, cases.workspace())) return cases.add(first.nodes());
  if (find_monomorphism(first, second, cases.workspace())) return cases.add(second.nodes());
  add_overlays(first, second, pins_between({kOrigin}, {kOrigin}, second.size()), cases);
}

void add_shared_join(const Tree& tree, const NodeMap& match, const Extension& extension, Cases& cases) {
  add_overlays(tree, extension.tree, pins_between(extension.map, match, extension.tree.size()), cases);
}

bool extends(const Tree& tree, const NodeMap& match, const Extension& extension, Workspace& workspace) {
  const NodeMap pins = pins_between(extension.map, match, extension.tree.size());
  return find_monomorphism(extension.tree, tree, workspace, pins).has_value();
}

void add_unfolding(const Tree& tree, NodeIndex node, EdgeEnd end, Cases& cases) {
  const NodeIndex parent = tree[node].parent;
  const Edge upper_edge = end == EdgeEnd::Upper ? Edge::Child : Edge::Descendant;
  const Edge lower_edge = end == EdgeEnd::Upper ? Edge::Descendant : Edge::Child;

  Draft direct = tree.nodes();
  direct[node].edge = Edge::Child;
  cases.add(direct);

  // The new node takes the old one's index, and so its place among its siblings.
  Draft longer = tree.nodes();
  for (NodeIndex child = node + 1; child < tree.end(node); child = tree.end(child)) {
    longer[child].parent = tree.size();
  }
  longer.push_back({node, lower_edge, tree[node].label});
  longer[node] = {parent, upper_edge, kAnyLabel};
  cases.add(longer);

  Budget& budget = cases.workspace().budget;
  for (NodeIndex between = 1; between < tree.size(); ++between) {
    add_edge(tree.nodes(), parent, upper_edge, between, budget, [&](const Draft& half) {
      add_edge(half, between, lower_edge, node, budget, [&](const Draft& whole) { cases.add(whole); });
    });
  }
}

}  // namespace xmlspec::calculus
