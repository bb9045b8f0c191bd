#include "core/calculus/tree.hpp"

#include <algorithm>
#include <utility>

namespace xmlspec::calculus {

Tree::Tree(const Draft& draft, NodeMap* places) : ends_(draft.size()) {
  const auto count = static_cast<NodeIndex>(draft.size());
  NodeMap first_child(count, kNoNode);
  NodeMap next_sibling(count, kNoNode);
  for (NodeIndex node = count - 1; node != kOrigin; --node) {
    next_sibling[node] = std::exchange(first_child[draft[node].parent], node);
  }

  NodeMap place(count, kOrigin);
  nodes_.reserve(count);
  nodes_.emplace_back();
  for (NodeIndex open = kOrigin;;) {
    if (const NodeIndex child = first_child[open]; child != kNoNode) {
      first_child[open] = next_sibling[child];
      place[child] = size();
      nodes_.push_back({place[open], draft[child].edge, draft[child].label});
      open = child;
      continue;
    }
    ends_[place[open]] = size();
    if (open == kOrigin) break;
    open = draft[open].parent;
  }
  if (places != nullptr) *places = std::move(place);
}

std::u32string Tree::key(std::span<const std::uint32_t> colors) const {
  std::vector<std::u32string> keys(size());
  std::vector<std::u32string> below;
  for (NodeIndex node = size(); node-- > 0;) {
    below.clear();
    for (NodeIndex child = node + 1; child < end(node); child = end(child)) {
      below.push_back(std::move(keys[child]));
    }
    std::ranges::sort(below);
    std::u32string& key = keys[node];
    key += static_cast<char32_t>(2 * below.size() + (nodes_[node].edge == Edge::Child ? 0 : 1));
    key += static_cast<char32_t>(nodes_[node].label);
    if (!colors.empty()) key += static_cast<char32_t>(colors[node]);
    for (const std::u32string& child_key : below) key += child_key;
  }
  return std::move(keys[kOrigin]);
}

Tree to_tree(const Path& path, Labels& labels) {
  Draft draft(1);
  for (const Step& step : std::span(path.steps).subspan(1)) {
    draft.push_back({step.parent, step.edge, labels.intern(step.names, step.conditions)});
  }
  return Tree(draft);
}

Path to_path(const Tree& tree, const Labels& labels) {
  Path path{.absolute = true, .steps = std::vector<Step>(1), .target = 1};
  for (NodeIndex node = 1; node < tree.size(); ++node) {
    Step step = labels.step(tree[node].label);
    step.edge = tree[node].edge;
    path.add(tree[node].parent, std::move(step));
  }
  return path;
}

NodeMap pins_between(const NodeMap& from, const NodeMap& to, NodeIndex size) {
  NodeMap pins(size, kNoNode);
  for (std::size_t i = 0; i < from.size(); ++i) pins[from[i]] = to[i];
  return pins;
}

}  // namespace xmlspec::calculus
