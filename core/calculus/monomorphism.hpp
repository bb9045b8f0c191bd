#pragma once

#include <functional>
#include <optional>

#include "core/calculus/tree.hpp"

namespace xmlspec::calculus {

// A monomorphism is a one-to-one map of nodes that keeps the origin, takes a child edge to a child edge
// and a descendant edge to a downward path, and takes each label to one that implies it. If `small` has one
// into `large`, every document that satisfies `large` satisfies `small`.

/// One monomorphism that agrees with `pins`, if there is any. `pins` may be empty.
std::optional<NodeMap> find_monomorphism(const Tree& small, const Tree& large, Workspace& workspace,
                                         const NodeMap& pins = {});

/// Gets each monomorphism in turn, and returns whether to go on.
using MapVisitor = std::function<bool(const NodeMap&)>;

void for_each_monomorphism(const Tree& small, const Tree& large, Workspace& workspace,
                           const MapVisitor& visit);

/// The same, where `fits(node of small, node of large)` takes the place of the labels.
void for_each_monomorphism(const Tree& small, const Tree& large,
                           const std::function<bool(NodeIndex, NodeIndex)>& fits, Budget& budget,
                           const MapVisitor& visit);

}  // namespace xmlspec::calculus
