#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "core/calculus/labels.hpp"
#include "core/pattern/pattern.hpp"

namespace xmlspec::calculus {

using NodeIndex = std::uint32_t;
/// For each node of one tree, a node of another, or kNoNode.
using NodeMap = std::vector<NodeIndex>;

inline constexpr NodeIndex kNoNode = std::numeric_limits<NodeIndex>::max();
/// Node 0 of every tree. As in an absolute Path, it stands above the root element and has one child.
inline constexpr NodeIndex kOrigin = Path::kOrigin;
/// The searches recurse once for each step of a pattern, so they take none with more steps than this.
inline constexpr std::size_t kMaxSteps = 1000;

struct Node {
  NodeIndex parent = kOrigin;
  Edge edge = Edge::Child;
  LabelId label = kAnyLabel;
};

/// A tree that is being rearranged. Its nodes are in any order, and keep their indices.
using Draft = std::vector<Node>;

/// A Path in the compact form that the calculus computes with: nodes in preorder, labels as numbers.
class Tree {
 public:
  /// Siblings keep the order of their indices. If `places` is set, it gets each draft node's new index.
  explicit Tree(const Draft& draft, NodeMap* places = nullptr);

  NodeIndex size() const { return static_cast<NodeIndex>(nodes_.size()); }
  const Node& operator[](NodeIndex node) const { return nodes_[node]; }
  const Draft& nodes() const { return nodes_; }
  /// The subtree of `node` is `[node, end(node))`.
  NodeIndex end(NodeIndex node) const { return ends_[node]; }
  NodeIndex subtree_size(NodeIndex node) const { return ends_[node] - node; }

  /// Equal for two trees exactly when they are the same up to the order of siblings. With `colors`, by
  /// node, the colors must correspond too.
  std::u32string key(std::span<const std::uint32_t> colors = {}) const;

 private:
  Draft nodes_;
  std::vector<NodeIndex> ends_;
};

/// The steps keep their indices and lose their tags. The path must have no attribute step.
Tree to_tree(const Path& path, Labels& labels);
/// An absolute path whose steps have the indices of the nodes.
Path to_path(const Tree& tree, const Labels& labels);

/// A tree, and a monomorphism of some smaller tree into it.
struct Extension {
  Tree tree;
  NodeMap map;
};

/// The map that takes `from[i]` to `to[i]`, on a tree of `size` nodes.
NodeMap pins_between(const NodeMap& from, const NodeMap& to, NodeIndex size);

}  // namespace xmlspec::calculus
