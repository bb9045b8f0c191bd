#pragma once

#include <cstdint>
#include <functional>

#include "core/calculus/tree.hpp"

namespace xmlspec::calculus {

enum class Coverage : std::uint8_t {
  /// Each way in which two matches can lie in a document is one of the results, node for node.
  EveryMatch,
  /// A document that has the two matches satisfies one of the results. This is far quicker.
  EveryDocument,
};

/// Gets a result, in which the nodes of the base have their old indices, and the addition's place in it.
using OverlayVisitor = std::function<void(const Draft&, const NodeMap&)>;

/// Lays `addition` over `base` in all the ways that agree with `pins`, a partial map of the first into the
/// second. `pins[kOrigin]` must be set: to an element if the addition is relative, else to the origin.
void overlay(const Draft& base, const Tree& addition, const NodeMap& pins, Coverage coverage,
             Workspace& workspace, const OverlayVisitor& visit);

}  // namespace xmlspec::calculus
