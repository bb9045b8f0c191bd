#include "core/solver/sketch.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/document/builder.hpp"

namespace xmlspec {
namespace {

constexpr std::int64_t kLargestExample = 1'000'000;

/// `number` tells apart the attributes of one element.
Name name_of(const Tree& tree, std::size_t number, const Vocabulary& vocabulary) {
  Name name{.uri = tree.uri ? *tree.uri : vocabulary.fresh_uri(number),
            .local = tree.local ? *tree.local : vocabulary.fresh_local(number),
            .attribute = tree.attribute};
  name.prefix = vocabulary.prefix(name.uri);
  return name;
}

}  // namespace

Sketch::Sketch(const Trees& trees, TreeId root, const Vocabulary& vocabulary, const Deadline& deadline) {
  struct Pending {
    Tree::Child child;
    std::size_t depth;
  };
  if (trees[root].size > kLargestExample) {
    throw Undecidable(
        fmt::format("the example that was found has over {} nodes, too many to check", kLargestExample));
  }
  nodes.reserve(static_cast<std::size_t>(trees[root].size));
  const auto add = [&](Node node) {
    if (nodes.size() % 4096 == 0) deadline.check();
    nodes.push_back(std::move(node));
  };
  for (std::vector<Pending> pending = {{{root}, 0}}; !pending.empty();) {
    const Tree& tree = trees[pending.back().child.tree];
    const std::size_t depth = pending.back().depth;
    if (--pending.back().child.copies == 0) pending.pop_back();
    add({name_of(tree, 0, vocabulary), tree.value.text, depth, &tree.value.demands, &tree});
    for (const auto& [slot, value] : tree.slots)
      add({vocabulary.slots()[slot], value.text, depth + 1, &value.demands});
    std::size_t attributes = 0;
    for (auto child = tree.children.rbegin(); child != tree.children.rend(); ++child) {
      const Tree& below = trees[child->tree];
      if (!below.attribute) pending.push_back({*child, depth + 1});
      for (std::int64_t copy = 0; below.attribute && copy < child->copies; ++copy) {
        add({name_of(below, attributes++, vocabulary), below.value.text, depth + 1, &below.value.demands});
      }
    }
  }
}

Document Sketch::document() const {
  DocumentBuilder builder;
  std::size_t open = 0;
  for (const Node& node : nodes) {
    for (; open > node.depth; --open) builder.close();
    if (node.name.attribute) {
      builder.attribute(builder.intern(node.name), node.value);
      continue;
    }
    builder.open(builder.intern(node.name));
    builder.text(node.value);
    ++open;
  }
  for (; open > 0; --open) builder.close();
  return std::move(builder).finish();
}

std::size_t Sketch::end(std::size_t node) const {
  std::size_t after = node + 1;
  while (after < nodes.size() && nodes[after].depth > nodes[node].depth) ++after;
  return after;
}

std::vector<Sketch::Node> Sketch::subtree(std::size_t node) const {
  return {nodes.begin() + static_cast<std::ptrdiff_t>(node),
          nodes.begin() + static_cast<std::ptrdiff_t>(end(node))};
}

Sketch Sketch::replacing(std::size_t node, std::vector<Node> others) const {
  const std::size_t old_depth = others.empty() ? 0 : others[0].depth;
  for (Node& other : others) other.depth = other.depth - old_depth + nodes[node].depth;
  Sketch result;
  result.nodes.reserve(nodes.size() + others.size());
  std::ranges::copy(std::span(nodes).first(node), std::back_inserter(result.nodes));
  std::ranges::move(others, std::back_inserter(result.nodes));
  std::ranges::copy(std::span(nodes).subspan(end(node)), std::back_inserter(result.nodes));
  return result;
}

}  // namespace xmlspec
