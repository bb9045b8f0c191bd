#include "core/match/cost.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/match/placements.hpp"
#include "core/pattern/prefix.hpp"

namespace xmlspec {
namespace {

// Both count the pairs of pieces that one transition of the automaton may have to try.
constexpr double kSlowWork = 1 << 13;
constexpr double kRefusedWork = 1 << 19;

class CostEstimate {
 public:
  double work = 0;
  std::size_t steps = 0;  ///< In the costliest shape.

  void add(const Constraint& constraint) {
    if (constraint.kind == Constraint::Kind::Forall) {
      for (const Shape& shape : violation_shapes(constraint, reported_step(constraint))) {
        add(shape, !shape.is_chain() || shape.has_new_parts());
      }
      return;
    }
    add(constraint.pattern, constraint.kind != Constraint::Kind::Exists);
    add(constraint.require);
    add(constraint.nodes, true);
    add(constraint.targets, true);
    for (const Pattern& key : constraint.keys) add(key, true);
    for (const Constraint& alternative : constraint.alternatives) add(alternative);
  }

 private:
  void add(const Condition& condition) {
    for (const Condition& part : condition.parts) add(part);
    add(condition.pattern, condition.kind == Condition::Kind::Count);
  }

  void add(const Pattern& pattern, bool selecting) {
    for (const Path& path : pattern) {
      const Shape shape = shape_of(path, selecting ? path.target : Path::kOrigin);
      add(shape, !shape.is_chain());
    }
  }

  void add(const Shape& shape, bool needs_automaton) {
    if (needs_automaton) {
      const double extensions = pieces(shape, 0, true, true);
      const double own =
          pieces(shape, 0, false, true) * pieces(shape, 0, false, false) * extensions * extensions;
      const double counted = Placements::has_room_for(shape) ? own : kRefusedWork * 2;
      if (counted > work) {
        work = counted;
        steps = 0;
        for (const Shape::Part& part : shape.parts)
          steps += part.step != nullptr && !part.step->names.empty() ? part.copies : 0;
      }
    }
    for (const Shape::Part& part : shape.parts) {
      for (const Step* step : {part.step, part.extended}) {
        if (step == nullptr) continue;
        for (const Condition& condition : step->conditions) add(condition);
      }
      for (const Shape& side : part.sides) add(side, !side.is_star());
      for (const Shape& side : part.added_sides) add(side, !side.is_star());
    }
  }

  /// How many sets of old, or of new, parts below `id` can wait for their parents at once.
  static double pieces(const Shape& shape, StepId id, bool of_new_parts, bool with_child_edges) {
    double product = 1;
    for (const StepId child : shape.parts[id].children) {
      const Shape::Part& part = shape.parts[child];
      const bool counts = part.is_new == of_new_parts && (with_child_edges || part.edge == Edge::Descendant);
      product *= pieces(shape, child, of_new_parts, with_child_edges) + (counts ? part.copies : 0);
    }
    return product;
  }
};

}  // namespace

MatchingCost matching_cost(const Constraint& constraint) {
  CostEstimate estimate;
  estimate.add(constraint);
  if (estimate.work <= kSlowWork) return {};
  const bool refused = estimate.work > kRefusedWork;
  return {refused ? MatchingCost::Level::Refused : MatchingCost::Level::Slow,
          fmt::format("{} steps of this pattern compete for the same elements, so matching {}",
                      estimate.steps, refused ? "would take exponential time" : "may be slow"),
          "where the steps may share elements, join them with 'and', as in [.//a[b] and .//*[c]]; or use "
          "count()"};
}

}  // namespace xmlspec
