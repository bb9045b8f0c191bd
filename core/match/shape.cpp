// One-to-one matching needs a search only where two steps could land on the same element. In
// `/a[b/c][d][.//d]` just the two `d` compete, so `b/c` is a yes-or-no question of its own.
//
// Every pair of steps on different branches is tested once, which is quadratic in the pattern.
// Competing pairs join their branches into groups at the step where they part. A group from which no
// competition leads out is cut off as a side.
#include "core/match/shape.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/pattern/printer.hpp"

namespace xmlspec {
namespace {

bool never_equal(const Condition& a, const Condition& b) {
  const auto is_list = [](const Condition& c) {
    return c.kind == Condition::Kind::Value && c.test.kind == ValueTest::Kind::Compare &&
           c.test.op == Comparison::Equal && !c.test.normalize;
  };
  return is_list(a) && is_list(b) && std::ranges::all_of(a.test.literals, [&](const Literal& x) {
           return std::ranges::all_of(b.test.literals,
                                      [&](const Literal& y) { return x.index() == y.index() && x != y; });
         });
}

/// Whether the steps ask for different values, of the node or of one attribute.
bool values_differ(const Step& a, const Step& b) {
  return std::ranges::any_of(a.conditions, [&](const Condition& x) {
    const Step* first = single_attribute(x);
    return std::ranges::any_of(b.conditions, [&](const Condition& y) {
      const Step* second = first != nullptr ? single_attribute(y) : nullptr;
      return second != nullptr ? first->names == second->names && values_differ(*first, *second)
                               : never_equal(x, y);
    });
  });
}

/// Which steps of a path compete, and what is known of each step beforehand.
class Rivalry {
 public:
  /// `labels` gives the step whose name and conditions say where each step can land.
  Rivalry(const Path& path, std::vector<const Step*> labels)
      : path_(path),
        labels_(std::move(labels)),
        end_(labels_.size()),
        group_(labels_.size()),
        open_(labels_.size()) {
    std::iota(group_.begin(), group_.end(), 0);
    for (auto step = static_cast<StepId>(labels_.size()); step-- > 0;) {
      const std::vector<StepId>& children = path.steps[step].children;
      end_[step] = children.empty() ? step + 1 : end_[children.back()];
      for (std::size_t i = 0; i < children.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) compare_branches(children[j], children[i]);
      }
    }
  }

  StepId end(StepId step) const { return end_[step]; }
  /// Whether something at or below the step competes with a step outside its parent's subtree.
  bool open(StepId step) const { return open_[step]; }

  std::vector<std::vector<StepId>> groups_under(StepId step) const {
    std::map<StepId, std::vector<StepId>> by_leader;
    for (const StepId child : path_.steps[step].children) by_leader[leader(child)].push_back(child);
    std::vector<std::vector<StepId>> groups;
    groups.reserve(by_leader.size());
    for (auto& entry : by_leader) groups.push_back(std::move(entry.second));
    return groups;
  }

 private:
  StepId leader(StepId step) const {
    while (group_[step] != step) step = group_[step];
    return step;
  }

  bool is_child(StepId step) const { return path_.steps[step].edge == Edge::Child; }

  bool compete(StepId a, StepId b) const {
    // The children of two different elements differ.
    if (is_child(a) && is_child(b) && path_.steps[a].parent != path_.steps[b].parent) return false;
    const Step& x = *labels_[a];
    const Step& y = *labels_[b];
    return !x.attribute && !y.attribute && overlap(x.names, y.names) && !values_differ(x, y);
  }

  /// Whether `step`, on the branch `own`, can land where the child step `other` does.
  bool reaches(StepId step, StepId own, StepId other) const { return step == own || !is_child(other); }

  void compare_branches(StepId left, StepId right) {
    const bool apart = is_child(left) && is_child(right);
    for (StepId a = left; a < (apart ? left + 1 : end_[left]); ++a) {
      for (StepId b = right; b < (apart ? right + 1 : end_[right]); ++b) {
        if ((a == left && !reaches(b, right, left)) || (b == right && !reaches(a, left, right))) continue;
        if (!compete(a, b)) continue;
        const auto [first, second] = std::minmax({leader(left), leader(right)});
        group_[second] = first;
        for (StepId up = a; up != left; up = path_.steps[up].parent) open_[up] = true;
        for (StepId up = b; up != right; up = path_.steps[up].parent) open_[up] = true;
      }
    }
  }

  const Path& path_;
  std::vector<const Step*> labels_;
  std::vector<StepId> end_;
  std::vector<StepId> group_;
  std::vector<bool> open_;
};

using Parts = std::vector<Shape::Part>;

Parts plain_parts(const Path& path) {
  Parts parts;
  parts.reserve(path.steps.size());
  for (const Step& step : path.steps) parts.push_back({.step = &step, .edge = step.edge});
  return parts;
}

std::vector<const Step*> steps_of(const Parts& parts) {
  std::vector<const Step*> steps(parts.size());
  std::ranges::transform(parts, steps.begin(), &Shape::Part::step);
  return steps;
}

class Cutter {
 public:
  /// `parts` has one entry for each step of `path`, still without links.
  Cutter(const Path& path, Parts parts, StepId target)
      : path_(path), parts_(std::move(parts)), target_(target), rivalry_(path, steps_of(parts_)) {}

  Shape cut() const {
    Shape shape;
    add(shape, 0, Path::kOrigin);
    return shape;
  }

  /// The part for one step, with its sides but not its children, which go to `kept`.
  Shape::Part part(StepId step, std::vector<StepId>& kept) const {
    Shape::Part result = parts_[step];
    for (const std::vector<StepId>& group : rivalry_.groups_under(step)) {
      const bool added =
          !result.is_new && std::ranges::all_of(group, [&](StepId member) { return parts_[member].is_new; });
      const bool tied = std::ranges::any_of(group, [&](StepId member) {
        return rivalry_.open(member) || leads_to_target(member) ||
               (!added && !result.is_new && grows(member));
      });
      if (tied) {
        kept.insert(kept.end(), group.begin(), group.end());
        continue;
      }
      Shape side{.parts = Parts(1)};
      add_children(side, 0, group, false);
      (added ? result.added_sides : result.sides).push_back(std::move(side));
      if (added) result.extended = &path_.steps[step];
    }
    return result;
  }

 private:
  bool leads_to_target(StepId step) const { return step <= target_ && target_ < rivalry_.end(step); }

  /// Whether `then` adds anything at or below the step.
  bool grows(StepId step) const {
    return std::any_of(parts_.begin() + step, parts_.begin() + rivalry_.end(step),
                       [](const Shape::Part& below) {
                         return below.is_new || (below.extended != nullptr && !below.falls_short);
                       });
  }

  /// Equal for leaves that can stand in for each other.
  std::string twin_key(StepId step) const {
    std::string key = identity(path_, step);
    const bool mixed = grows(step);
    for (StepId below = step; below < rivalry_.end(step); ++below) {
      const Shape::Part& own = parts_[below];
      if (below == target_ || own.falls_short) return std::to_string(step);
      if (mixed)
        key += identity(path_, below) + (own.is_new ? "+" : identity(Condition::all(own.step->conditions)));
    }
    return key;
  }

  void add_children(Shape& shape, StepId parent, const std::vector<StepId>& steps, bool keep_new) const {
    std::map<std::string, StepId> leaves;
    for (const StepId step : steps) {
      const auto id = static_cast<StepId>(shape.parts.size());
      add(shape, parent, step, keep_new);
      if (steps.size() > 1 && shape.parts[id].children.empty()) {
        const auto [twin, first] = leaves.try_emplace(twin_key(step), id);
        if (!first) {
          ++shape.parts[twin->second].copies;
          shape.parts.pop_back();
          continue;
        }
      }
      shape.parts[parent].children.push_back(id);
    }
  }

  /// Inside a side, all steps are matched alike, so `keep_new` is false there.
  void add(Shape& shape, StepId parent, StepId step, bool keep_new = true) const {
    const auto id = static_cast<StepId>(shape.parts.size());
    std::vector<StepId> kept;
    shape.parts.push_back(part(step, kept));
    shape.parts[id].parent = parent;
    shape.parts[id].is_new &= keep_new;
    if (step == target_) shape.target = id;
    add_children(shape, id, kept, keep_new);
  }

  const Path& path_;
  Parts parts_;
  StepId target_;
  Rivalry rivalry_;
};

}  // namespace

bool Shape::is_chain() const {
  return target + 1 == parts.size() &&
         std::ranges::all_of(parts, [](const Part& part) { return part.children.size() <= 1; });
}

bool Shape::has_new_parts() const {
  return std::ranges::any_of(parts, &Part::is_new);
}

Shape shape_of(const Path& path, StepId target) {
  return Cutter(path, plain_parts(path), target).cut();
}

std::vector<Shape> violation_shapes(const Constraint& forall, StepId target) {
  const Path& small = forall.pattern[0];
  Parts parts = plain_parts(forall.then);
  for (Shape::Part& part : parts) part.is_new = true;
  for (StepId step = 0; step < small.steps.size(); ++step) {
    Shape::Part& part = parts[forall.prefix[step]];
    const bool same = identity(Condition::all(part.step->conditions)) ==
                      identity(Condition::all(small.steps[step].conditions));
    part = {.step = &small.steps[step], .edge = part.edge, .extended = same ? nullptr : part.step};
  }
  const Cutter whole(forall.then, std::move(parts), forall.prefix[target]);
  std::vector<Shape> shapes(1);
  shapes[0] = whole.cut();
  if (shapes[0].has_new_parts()) return shapes;

  // Nothing new competes with the match, so a match fails exactly where one of its elements does.
  shapes.clear();
  for (StepId step = 0; step < small.steps.size(); ++step) {
    std::vector<StepId> kept;
    Shape::Part grown = whole.part(forall.prefix[step], kept);
    if (grown.extended == nullptr) continue;
    Parts variant = plain_parts(small);
    variant[step].extended = grown.extended;
    variant[step].added_sides = std::move(grown.added_sides);
    variant[step].falls_short = true;
    shapes.push_back(Cutter(small, std::move(variant), target).cut());
  }
  return shapes;
}

}  // namespace xmlspec
