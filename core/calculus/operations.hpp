#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "core/calculus/tree.hpp"

namespace xmlspec::calculus {

/// A disjunction that keeps only its most general trees: none has a monomorphism into another.
class Cases {
 public:
  /// Once there are more than `wanted`, the workspace's budget allows only a little more work.
  explicit Cases(Workspace& workspace, std::size_t wanted = std::numeric_limits<std::size_t>::max())
      : workspace_(workspace), wanted_(wanted) {}

  Workspace& workspace() const { return workspace_; }

  /// The first `fixed` nodes of every draft are the same elements, so monomorphisms must keep them.
  void add(const Draft& draft, NodeIndex fixed = 0);

  /// Smallest first. Each has the places of the fixed nodes.
  std::vector<Extension> take() &&;

 private:
  bool more_general(const Extension& a, const Extension& b) const;

  Workspace& workspace_;
  std::size_t wanted_;
  std::vector<Extension> kept_;
};

// Each adds its results to `cases`. If the budget throws, `cases` has only some of them.

/// A document satisfies both trees exactly when it satisfies a result.
void add_join(const Tree& first, const Tree& second, Cases& cases);

/// `match` and `extension.map` take one premise into `tree` and into `extension.tree`. A document has
/// matches of those two that agree on the premise exactly when it satisfies a result.
void add_shared_join(const Tree& tree, const NodeMap& match, const Extension& extension, Cases& cases);

/// Whether `tree` already has the extension at this match of its premise.
bool extends(const Tree& tree, const NodeMap& match, const Extension& extension, Workspace& workspace);

/// The end of a descendant edge at which unfolding looks for the next element.
enum class EdgeEnd : std::uint8_t { Upper, Lower };

/// Unfolds the descendant edge into `node`. A document satisfies the tree exactly when it satisfies a result.
void add_unfolding(const Tree& tree, NodeIndex node, EdgeEnd end, Cases& cases);

}  // namespace xmlspec::calculus
