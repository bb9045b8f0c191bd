// The step that joins, shared joins and the translation of conditions have in common. Take any document
// with a match of both trees. Each node of the addition is on an element of its own, or on the same element
// as one node of the base. So the search takes those nodes in preorder, and tries both: a new node, or a
// merge, which may rearrange the draft (see draft.cpp). `/a[.//b]` under `/a[c[b]]` gives `/a[c[b]]` by a
// merge, and `/a[.//b][c[b]]` without.
//
// That is exponential, as the answer can be. Under Coverage::EveryDocument two shortcuts remove the usual
// needless blow-ups: a branch that the base already has is not added again, and a state that only permutes
// an earlier one is skipped.

#include "core/calculus/overlay.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "core/calculus/draft.hpp"

namespace xmlspec::calculus {
namespace {

/// Small searches are over before remembering their states would pay.
constexpr std::size_t kStatesBeforeRemembering = 100;
constexpr std::size_t kMaxRememberedNodes = 2'000'000;

class OverlaySearch {
 public:
  OverlaySearch(const Draft& base, const Tree& addition, const NodeMap& pins, Coverage coverage,
                Workspace& workspace, const OverlayVisitor& visit)
      : base_(base),
        addition_(addition),
        pins_(pins),
        shortcuts_(coverage == Coverage::EveryDocument),
        labels_(workspace.labels),
        budget_(workspace.budget),
        visit_(visit),
        map_(pins),
        taken_(base.size()),
        partners_(addition.size()),
        copies_(addition.size()) {}

  void run() {
    find_partners();
    if (shortcuts_) find_copies();
    place_from(1, base_);
  }

 private:
  void find_partners() {
    std::vector<bool> pinned(base_.size());
    for (const NodeIndex pin : pins_) {
      if (pin != kNoNode) pinned[pin] = true;
    }
    partners_[kOrigin] = {pins_[kOrigin]};
    for (NodeIndex node = 1; node < addition_.size(); ++node) {
      budget_.spend(base_.size());
      const Node& added = addition_[node];
      for (NodeIndex old = 1; old < base_.size(); ++old) {
        if (pins_[node] == kNoNode ? pinned[old] : pins_[node] != old) continue;
        const bool parents_merge_too = added.edge == Edge::Child && base_[old].edge == Edge::Child;
        if (parents_merge_too && !std::ranges::binary_search(partners_[added.parent], base_[old].parent)) {
          continue;
        }
        if (labels_.meet(base_[old].label, added.label, budget_)) partners_[node].push_back(old);
      }
    }
  }

  /// A match can always move a node onto its copy, since no other node competes for that element.
  void find_copies() {
    std::vector<std::size_t> suitors(base_.size());
    for (const auto& partners : partners_) {
      for (const NodeIndex old : partners) ++suitors[old];
    }
    for (NodeIndex node = addition_.size() - 1; node != kOrigin; --node) {
      for (const NodeIndex old : partners_[node]) {
        bool same = suitors[old] == 1 && labels_.implies(base_[old].label, addition_[node].label, budget_);
        for (NodeIndex child = node + 1; same && child < addition_.end(node); child = addition_.end(child)) {
          same = copy_below(base_, old, child) != kNoNode;
        }
        if (same) copies_[node].push_back(old);
      }
    }
  }

  NodeIndex copy_below(const Draft& draft, NodeIndex upper, NodeIndex node) {
    budget_.spend(copies_[node].size());
    const auto found = std::ranges::find_if(
        copies_[node], [&](NodeIndex old) { return has_edge(draft, upper, addition_[node].edge, old); });
    return found == copies_[node].end() ? kNoNode : *found;
  }

  void place_from(NodeIndex node, const Draft& draft) {
    budget_.spend(10 + draft.size());
    if (node == addition_.size()) return visit_(draft, map_);
    if (shortcuts_ && seen_before(node, draft)) return;
    const NodeIndex copy = copy_below(draft, map_[addition_[node].parent], node);
    if (copy != kNoNode) return merge(node, copy, draft);
    for (const NodeIndex old : partners_[node]) {
      if (!taken_[old]) merge(node, old, draft);
    }
    if (pins_[node] == kNoNode) add_new(node, draft);
  }

  void merge(NodeIndex node, NodeIndex old, const Draft& draft) {
    const Node& added = addition_[node];
    const LabelId label = labels_.meet(base_[old].label, added.label, budget_).value();
    map_[node] = old;
    taken_[old] = true;
    add_edge(draft, map_[added.parent], added.edge, old, budget_, [&](Draft& next) {
      next[old].label = label;
      place_from(node + 1, next);
    });
    taken_[old] = false;
  }

  void add_new(NodeIndex node, Draft draft) {
    Node added = addition_[node];
    added.parent = map_[added.parent];
    if (const NodeIndex root = top_node(draft); added.parent == kOrigin && root != kNoNode) {
      if (added.edge == Edge::Child) return;  // A document has one root.
      added.parent = root;
    }
    map_[node] = static_cast<NodeIndex>(draft.size());
    draft.push_back(added);
    place_from(node + 1, draft);
  }

  /// What is left to do depends on which nodes are free, and where the pins and the open ancestors are.
  bool seen_before(NodeIndex next, const Draft& draft) {
    if (++states_ < kStatesBeforeRemembering) return false;
    budget_.spend(20 * draft.size());
    NodeMap places;
    const Tree tree(draft, &places);
    std::vector<std::uint32_t> colors(tree.size());
    for (NodeIndex node = 0; node < addition_.size(); ++node) {
      const NodeIndex place = node < next ? map_[node] : pins_[node];
      if (place != kNoNode) colors[places[place]] = addition_.end(node) > next ? 2 + node : 1;
    }
    std::u32string key = tree.key(colors) + static_cast<char32_t>(next);
    if (remembered_.size() * draft.size() > kMaxRememberedNodes) return remembered_.contains(key);
    return !remembered_.insert(std::move(key)).second;
  }

  const Draft& base_;
  const Tree& addition_;
  const NodeMap& pins_;
  bool shortcuts_;
  Labels& labels_;
  Budget& budget_;
  const OverlayVisitor& visit_;

  NodeMap map_;
  std::vector<bool> taken_;
  std::vector<NodeMap> partners_;  ///< By added node: the nodes of the base that it might merge with.
  std::vector<NodeMap> copies_;    ///< Those of them that already have all of its subtree.
  std::size_t states_ = 0;
  std::unordered_set<std::u32string> remembered_;
};

}  // namespace

void overlay(const Draft& base, const Tree& addition, const NodeMap& pins, Coverage coverage,
             Workspace& workspace, const OverlayVisitor& visit) {
  // Unless the two share their top node, it takes the root element to hold them together.
  const bool needs_root = pins[kOrigin] == kOrigin && pins[1] == kNoNode;
  for (const Draft& draft : needs_root ? rooted(base) : std::vector<Draft>{base}) {
    OverlaySearch(draft, addition, pins, coverage, workspace, visit).run();
  }
}

}  // namespace xmlspec::calculus
