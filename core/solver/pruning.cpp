#include "core/solver/pruning.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace xmlspec {
namespace {

/// For each node, a number that it shares with the nodes that have the same subtree.
std::vector<std::uint32_t> subtree_numbers(const Sketch& sketch) {
  Interner<std::tuple<std::string, std::string, bool, std::string, std::vector<std::uint32_t>>> subtrees;
  std::vector<std::uint32_t> numbers(sketch.nodes.size());
  std::vector<std::size_t> waiting;
  for (std::size_t i = sketch.nodes.size(); i-- > 0;) {
    const Sketch::Node& node = sketch.nodes[i];
    std::vector<std::uint32_t> children;
    for (; !waiting.empty() && sketch.nodes[waiting.back()].depth > node.depth; waiting.pop_back()) {
      children.push_back(numbers[waiting.back()]);
    }
    numbers[i] = subtrees.intern({node.name.uri, node.name.local, node.name.attribute, node.value, children});
    waiting.push_back(i);
  }
  return numbers;
}

/// The nodes in preorder, less the subtrees that repeat a sibling: a cut there would have the same effect.
std::vector<std::size_t> distinct_nodes(const Sketch& sketch) {
  const std::vector<std::uint32_t> numbers = subtree_numbers(sketch);
  std::vector<std::size_t> nodes;
  std::vector<std::set<std::uint32_t>> siblings;
  for (std::size_t i = 0; i < sketch.nodes.size();) {
    siblings.resize(sketch.nodes[i].depth + 1);
    if (siblings.back().insert(numbers[i]).second) {
      nodes.push_back(i++);
    } else {
      i = sketch.end(i);
    }
  }
  return nodes;
}

/// The subtree without its top element, or the attributes of that.
std::vector<Sketch::Node> contents(const Sketch& sketch, std::size_t node) {
  std::vector<Sketch::Node> below = sketch.subtree(node);
  below.erase(below.begin(), std::find_if(below.begin() + 1, below.end(),
                                          [](const Sketch::Node& n) { return !n.name.attribute; }));
  return below;
}

/// Cuts out detours: an element gives way to one of its descendants, the deepest first.
void take_short_cuts(Sketch& sketch, Judge& judge, const Deadline& deadline) {
  constexpr std::size_t kMostNodesRead = 300'000;
  std::size_t nodes_read = 0;
  for (std::size_t node = 1; node < sketch.nodes.size(); ++node) {
    for (std::size_t inner = sketch.end(node) - 1; inner > node; --inner) {
      if (sketch.nodes[inner].name.attribute) continue;
      if ((nodes_read += sketch.nodes.size()) > kMostNodesRead) return;
      deadline.check();
      Sketch shorter = sketch.replacing(node, sketch.subtree(inner));
      if (!judge.accepts(shorter.document())) continue;
      sketch = std::move(shorter);
      break;
    }
  }
}

bool simplify_node(Sketch& sketch, std::size_t node, Judge& judge, const Deadline& deadline) {
  const auto adopt = [&](Sketch smaller) {
    deadline.check();
    if (!judge.accepts(smaller.document())) return false;
    sketch = std::move(smaller);
    return true;
  };
  if (node > 0 && adopt(sketch.without(node))) return true;
  std::vector<Sketch::Node> inner = contents(sketch, node);
  const auto roots = std::ranges::count(inner, sketch.nodes[node].depth + 1, &Sketch::Node::depth);
  if ((node > 0 ? roots > 0 : roots == 1) && adopt(sketch.replacing(node, std::move(inner)))) return true;
  if (sketch.nodes[node].value.empty()) return false;
  Sketch blank = sketch;
  blank.nodes[node].value.clear();
  return adopt(std::move(blank));
}

}  // namespace

bool minimize(Sketch& sketch, Judge& judge, const Deadline& deadline) {
  try {
    take_short_cuts(sketch, judge, deadline);
    for (bool changed = true; changed;) {
      changed = false;
      // Last first, so that a change leaves the earlier nodes where they are.
      const std::vector<std::size_t> nodes = distinct_nodes(sketch);
      for (auto node = nodes.rbegin(); node != nodes.rend(); ++node)
        changed |= simplify_node(sketch, *node, judge, deadline);
    }
  } catch (const OutOfTime&) {
    return false;
  }
  return true;
}

Indices broken_alone_by_a_cut(const Sketch& sketch, Judge& judge, const Deadline& deadline) {
  constexpr std::size_t kMostNodesRead = 10'000'000;
  const std::vector<std::size_t> nodes = distinct_nodes(sketch);
  Indices alone;
  if (nodes.size() * sketch.nodes.size() > kMostNodesRead) return alone;
  for (const std::size_t node : std::span(nodes).subspan(1)) {
    deadline.check();
    const Document smaller = sketch.without(node).document();
    const Indices broken = judge.broken(smaller);
    if (broken.size() == 1 && judge.meets_goal(smaller)) alone.push_back(broken[0]);
  }
  sort_unique(alone);
  return alone;
}

}  // namespace xmlspec
