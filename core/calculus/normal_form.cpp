#include "core/calculus/normal_form.hpp"

#include <algorithm>
#include <utility>

#include "core/calculus/label_logic.hpp"
#include "core/calculus/tree.hpp"
#include "core/pattern/printer.hpp"

namespace xmlspec::calculus {
namespace {

/// `count(b) >= 3` is spelled out as `[b][b][b]`, which is only of use while it is short.
constexpr std::int64_t kMaxSpelledOutCount = 8;
constexpr std::uint64_t kWorkOfCondition = 100;

Condition one_path(Path path) {
  Pattern pattern;
  pattern.push_back(std::move(path));
  return Condition::some(std::move(pattern));
}

/// `./step`, with the edge and label of `step`.
Condition one_step(Step step) {
  Path path{.steps = std::vector<Step>(1)};
  path.target = path.add(Path::kOrigin, std::move(step));
  return one_path(std::move(path));
}

Condition unwrapped(Condition junction) {
  if (junction.parts.size() == 1) return std::move(junction.parts[0]);
  return junction;
}

std::vector<Condition> normal_forms(const std::vector<Condition>& conditions, Budget& budget) {
  std::vector<Condition> parts;
  for (const Condition& condition : conditions) parts.push_back(normal_form(condition, budget));
  return parts;
}

bool has_path(const Condition& condition) {
  return condition.kind == Condition::Kind::Some || std::ranges::any_of(condition.parts, has_path);
}

Condition normal_attribute(Step attribute, Budget& budget) {
  if (attribute.edge == Edge::Descendant) {  // `.//@k` is `@k or .//*[@k]`
    attribute.edge = Edge::Child;
    const Condition own = normal_attribute(std::move(attribute), budget);
    return Condition::any(
        {own, one_step({.edge = Edge::Descendant, .names = {NameTest{}}, .conditions = {own}})});
  }
  std::vector<Condition>& tests = attribute.conditions;
  tests = normal_forms(tests, budget);
  if (std::ranges::any_of(tests, has_path)) {
    throw Untranslatable(label_text(attribute) + " has a path inside an attribute's test");
  }
  if (tests.empty() || tests.back().kind != Condition::Kind::Not || !names_one_attribute(attribute)) {
    return one_step(std::move(attribute));
  }
  // `@k[not(t)]` is `@k and not(@k[t])`, which lets `each: //@k` conclude t.
  Step passing = attribute;
  passing.conditions = tests.back().parts;
  tests.pop_back();
  return Condition::all({one_step(std::move(attribute)), Condition::negation(one_step(std::move(passing)))});
}

Condition normal_path(const Path& path, Budget& budget) {
  const Step& origin = path.steps[Path::kOrigin];
  if (path.steps.size() == 1) return unwrapped(Condition::all(normal_forms(origin.conditions, budget)));
  const Step& target = path.steps[path.target];
  if (!target.attribute) return one_path(with_normal_conditions(path, budget));
  if (path.steps.size() == 2 && !path.absolute && origin.conditions.empty()) {
    return normal_attribute(target, budget);
  }
  return normal_path(without_attribute_target(path), budget);
}

/// That the pattern of `count` selects `least` nodes or more.
Condition at_least(const Condition& count, std::int64_t least, Budget& budget) {
  if (least <= 0) return Condition::all({});
  if (least == 1) return normal_form(Condition::some(count.pattern), budget);

  // Copies of a branch count its top nodes only if different top nodes never share an element below.
  const Path& path = count.pattern[0];
  const bool one_branch = count.pattern.size() == 1 && path.target == 1 && !path.steps[1].attribute &&
                          path.steps[Path::kOrigin].children.size() == 1;
  if (!one_branch || (path.steps[1].edge == Edge::Descendant && path.steps.size() > 2)) {
    throw Untranslatable(to_text(count) + " counts something that one branch cannot");
  }
  if (least > kMaxSpelledOutCount) throw Untranslatable(to_text(count) + " counts too far");
  Path copies = path;
  for (std::int64_t copy = 1; copy < least; ++copy) {
    const auto shift = static_cast<StepId>(copies.steps.size() - 1);
    for (const Step& step : std::span(path.steps).subspan(1)) {
      copies.add(step.parent == Path::kOrigin ? Path::kOrigin : step.parent + shift, step);
    }
  }
  return normal_path(copies, budget);
}

Condition normal_count(const Condition& count, Budget& budget) {
  const std::int64_t bound = std::min(count.bound, kMaxSpelledOutCount + 1);
  const auto reaches = [&] { return at_least(count, bound, budget); };
  const auto exceeds = [&] { return at_least(count, bound + 1, budget); };
  switch (count.op) {
    case Comparison::GreaterEqual:
      return reaches();
    case Comparison::Greater:
      return exceeds();
    case Comparison::Less:
      return Condition::negation(reaches());
    case Comparison::LessEqual:
      return Condition::negation(exceeds());
    case Comparison::Equal:
      return Condition::all({reaches(), Condition::negation(exceeds())});
    case Comparison::NotEqual:
      break;
  }
  return Condition::any({Condition::negation(reaches()), exceeds()});
}

}  // namespace

Condition normal_form(const Condition& condition, Budget& budget) {
  budget.spend(kWorkOfCondition);
  switch (condition.kind) {
    case Condition::Kind::And:
    case Condition::Kind::Or:
      return unwrapped({.kind = condition.kind, .parts = normal_forms(condition.parts, budget)});
    case Condition::Kind::Not:
      return Condition::negation(normal_form(condition.parts[0], budget));
    case Condition::Kind::Name:
    case Condition::Kind::Value:
      return condition;
    case Condition::Kind::Count:
      return normal_count(condition, budget);
    case Condition::Kind::Some:
      break;
  }
  std::vector<Condition> paths;
  for (const Path& path : condition.pattern) paths.push_back(normal_path(path, budget));
  return unwrapped(Condition::any(std::move(paths)));
}

Path with_normal_conditions(Path path, Budget& budget) {
  if (path.steps.size() > kMaxSteps) throw OutOfWork();
  for (Step& step : path.steps) step.conditions = normal_forms(step.conditions, budget);
  return path;
}

}  // namespace xmlspec::calculus
