#include "core/pattern/describe_shape.hpp"

#include <algorithm>

#include "core/pattern/printer.hpp"

namespace xmlspec::words {
namespace {

/// Comparing steps in pairs is quadratic, and is done for every violation.
constexpr std::size_t kMostComparedSteps = 40;

bool is_connective(const Condition& condition) {
  return condition.kind == Condition::Kind::And || condition.kind == Condition::Kind::Or ||
         condition.kind == Condition::Kind::Not;
}

Part unwrapped(Part part) {
  while (is_connective(*part.condition) && part.condition->parts.size() == 1) {
    part = {part.condition->parts.data(), part.wanted != (part.condition->kind == Condition::Kind::Not)};
  }
  return part;
}

void flatten(Part part, Junction junction, std::vector<Part>& found) {
  part = unwrapped(part);
  if (!is(junction, part)) {
    found.push_back(part);
    return;
  }
  for (const Condition& inner : part.condition->parts) flatten({&inner, part.wanted}, junction, found);
}

bool are_twins(const Path& path, StepId a, StepId b) {
  const Step& first = path.steps[a];
  const Step& second = path.steps[b];
  if (first.parent != second.parent || first.edge != second.edge || first.names != second.names ||
      first.conditions.size() != second.conditions.size() ||
      first.children.size() != second.children.size()) {
    return false;
  }
  return (first.conditions.empty() && first.children.empty()) || identity(path, a) == identity(path, b);
}

/// Whether only the rule that matching is one-to-one keeps two steps apart, given that it keeps
/// their ancestors apart.
bool can_meet(const Path& path, StepId a, StepId b) {
  const Step& first = path.steps[a];
  const Step& second = path.steps[b];
  if (first.attribute || second.attribute || !overlap(first.names, second.names)) return false;
  if (first.parent == second.parent) return true;
  if (first.edge == Edge::Child && second.edge == Edge::Child) return false;
  StepId above = std::max(a, b);
  while (above > std::min(a, b)) above = path.steps[above].parent;
  return above != std::min(a, b);
}

}  // namespace

std::vector<Part> parts_of(const std::vector<Condition>& conditions) {
  std::vector<Part> parts;
  parts.reserve(conditions.size());
  for (const Condition& condition : conditions) parts.push_back({&condition});
  return parts;
}

bool is(Junction junction, Part part) {
  part = unwrapped(part);
  if (!is_connective(*part.condition)) return false;
  return ((part.condition->kind == Condition::Kind::And) == part.wanted) == (junction == Junction::And);
}

std::vector<Part> flattened(const std::vector<Part>& parts, Junction junction) {
  std::vector<Part> found;
  for (const Part part : parts) flatten(part, junction, found);
  return found;
}

bool is_about_value(const Condition& condition) {
  return condition.kind == Condition::Kind::Value ||
         (!condition.parts.empty() && std::ranges::all_of(condition.parts, is_about_value));
}

Implication as_implication(Part disjunction) {
  Implication result;
  for (const Part part : flattened({disjunction}, Junction::Or)) {
    if (part.wanted) {
      result.options.push_back(part);
    } else {
      result.premises.push_back(!part);
    }
  }
  if (result.options.empty() && !result.premises.empty()) {
    result.options.push_back(!result.premises.back());
    result.premises.pop_back();
  }
  return result;
}

std::vector<Branch> grouped(const Path& path, const std::vector<StepId>& siblings) {
  std::vector<Branch> branches;
  for (const StepId step : siblings) {
    const auto twin =
        std::ranges::find_if(branches, [&](Branch seen) { return are_twins(path, seen.step, step); });
    if (twin == branches.end()) {
      branches.push_back({step});
    } else {
      ++twin->copies;
    }
  }
  return branches;
}

bool has_rivals(const Path& path) {
  if (path.steps.size() > kMostComparedSteps) return true;
  for (StepId a = 1; a < path.steps.size(); ++a) {
    for (StepId b = a + 1; b < path.steps.size(); ++b) {
      if (can_meet(path, a, b) && !are_twins(path, a, b)) return true;
    }
  }
  return false;
}

bool competes_with_rest(const Path& path, const std::vector<StepId>& steps) {
  if (path.steps.size() > kMostComparedSteps) return true;
  std::vector<bool> inside(path.steps.size(), false);
  for (const StepId step : steps) inside[step] = true;
  for (StepId step = 1; step < path.steps.size(); ++step) {
    if (inside[path.steps[step].parent]) inside[step] = true;
  }
  for (StepId a = 1; a < path.steps.size(); ++a) {
    for (StepId b = 1; inside[a] && b < path.steps.size(); ++b) {
      if (!inside[b] && can_meet(path, a, b)) return true;
    }
  }
  return false;
}

Addition addition_at(const Constraint& forall, StepId step) {
  const Step& before = forall.pattern[0].steps[step];
  const Step& after = forall.then.steps[forall.prefix[step]];
  Addition addition;
  for (const Condition& condition : after.conditions) {
    const auto same = [&](const Condition& old) {
      return old.kind == condition.kind && identity(old) == identity(condition);
    };
    if (std::ranges::none_of(before.conditions, same)) addition.conditions.push_back({&condition});
  }
  for (const StepId child : after.children) {
    if (std::ranges::count(forall.prefix, child) == 0) addition.branches.push_back(child);
  }
  return addition;
}

bool adds_only_at(const Constraint& forall, StepId step) {
  for (StepId other = 1; other < forall.prefix.size(); ++other) {
    if (other == step) continue;
    const Addition addition = addition_at(forall, other);
    if (!addition.conditions.empty() || !addition.branches.empty()) return false;
  }
  return true;
}

}  // namespace xmlspec::words
