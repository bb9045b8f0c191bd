#pragma once

#include <functional>
#include <vector>

#include "core/calculus/tree.hpp"

namespace xmlspec::calculus {

// Each node of a draft stands for a different element. These functions split a draft into cases, and every
// node keeps its index.

/// The origin's child, or kNoNode if it has none yet.
NodeIndex top_node(const Draft& draft);

/// Whether the draft already has `lower` as a child (or a descendant) of `upper`.
bool has_edge(const Draft& draft, NodeIndex upper, Edge edge, NodeIndex lower);

/// Visits the drafts that together say the same as `draft` and "`lower` is a child (or a descendant) of
/// `upper`". They can be too many to store.
void add_edge(Draft draft, NodeIndex upper, Edge edge, NodeIndex lower, Budget& budget,
              const std::function<void(Draft&)>& visit);

/// The drafts that say the same and start at the root element: `//a` is `/a` or `/*[.//a]`.
std::vector<Draft> rooted(const Draft& draft);

}  // namespace xmlspec::calculus
