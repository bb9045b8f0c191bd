#pragma once

#include <cstdint>
#include <vector>

#include "core/pattern/clause.hpp"

namespace xmlspec {

/// A path, cut down to the steps that must be placed together: those that lead to the target, and
/// those that compete with them for an element. The rest hang on as `sides`, each of which can be
/// matched by itself. A Shape points into the paths that it was made from.
struct Shape {
  struct Part {
    const Step* step = nullptr;  ///< Null for the origin of a side.
    Edge edge = Edge::Child;
    std::uint32_t copies = 1;  ///< Equal leaves are one part.
    StepId parent = 0;
    std::vector<StepId> children;
    std::vector<Shape> sides;
    bool name_only = false;  ///< The step's conditions and `sides` do not count.

    // Only for `forall`.
    bool is_new = false;  ///< A step of `then` alone.
    /// The step in `then`, if it asks more of this element: its conditions, and `added_sides`.
    const Step* extended = nullptr;
    std::vector<Shape> added_sides;
    bool falls_short = false;  ///< The element must fail what `extended` asks.
  };

  std::vector<Part> parts;  ///< In preorder, from the origin.
  StepId target = Path::kOrigin;

  /// Nothing competes with the path to the target.
  bool is_chain() const;
  /// Every part is a child of the origin.
  bool is_star() const { return parts[0].children.size() + 1 == parts.size(); }
  bool has_new_parts() const;
};

/// With the origin as the target, the result is one part whose sides say whether the path matches.
Shape shape_of(const Path& path, StepId target);

/// Shapes whose targets, together, are the violations of a Forall at the step `target` of its
/// `forall` path. Either none has new parts, and a match is a violation; or there is one shape, and a
/// violation is a match of its old parts that the new parts and `extended` do not complete.
std::vector<Shape> violation_shapes(const Constraint& forall, StepId target);

}  // namespace xmlspec
