#include "core/pattern/pattern.hpp"

#include <algorithm>

#include "core/pattern/clause.hpp"

namespace xmlspec {

bool accepts(const NameChoice& names, std::string_view uri, std::string_view local) {
  return std::ranges::any_of(names, [&](const NameTest& name) {
    return (!name.local || *name.local == local) && (!name.uri || *name.uri == uri);
  });
}

bool overlap(const NameChoice& a, const NameChoice& b) {
  const auto agree = [](const auto& x, const auto& y) { return !x || !y || *x == *y; };
  return std::ranges::any_of(a, [&](const NameTest& x) {
    return std::ranges::any_of(
        b, [&](const NameTest& y) { return agree(x.local, y.local) && agree(x.uri, y.uri); });
  });
}

StepId Path::add(StepId parent, Step step) {
  const auto id = static_cast<StepId>(steps.size());
  step.parent = parent;
  step.children.clear();
  steps.push_back(std::move(step));
  steps[parent].children.push_back(id);
  return id;
}

Condition Condition::all(std::vector<Condition> parts) {
  return {.kind = Kind::And, .parts = std::move(parts)};
}

Condition Condition::any(std::vector<Condition> parts) {
  return {.kind = Kind::Or, .parts = std::move(parts)};
}

Condition Condition::negation(Condition part) {
  Condition condition{.kind = Kind::Not};
  condition.parts.push_back(std::move(part));
  return condition;
}

Condition Condition::value(ValueTest test) {
  return {.kind = Kind::Value, .test = std::move(test)};
}

Condition Condition::some(Pattern pattern) {
  return {.kind = Kind::Some, .pattern = std::move(pattern)};
}

const Step* single_attribute(const Condition& condition) {
  if (condition.kind != Condition::Kind::Some || condition.pattern.size() != 1) return nullptr;
  const Path& path = condition.pattern[0];
  const Step& step = path.steps.back();
  const bool single = path.steps.size() == 2 && !path.absolute && path.steps[0].conditions.empty() &&
                      step.attribute && step.edge == Edge::Child && step.names.size() == 1 &&
                      step.names[0].local && step.names[0].uri;
  return single ? &step : nullptr;
}

Pattern with_condition(Pattern pattern, const Condition& condition) {
  for (Path& path : pattern) path.steps[path.target].conditions.push_back(condition);
  return pattern;
}

Path without_attribute_target(Path path) {
  if (!path.steps[path.target].attribute) return path;
  // An attribute has no children, so as the target it is also last in preorder.
  Step attribute = std::move(path.steps.back());
  path.steps.pop_back();
  path.target = attribute.parent;
  path.steps[path.target].children.pop_back();
  if (path.absolute && path.target == Path::kOrigin) {  // `//@k` is `/*[.//@k]`
    path.target = path.add(Path::kOrigin, {.names = {NameTest{}}, .span = attribute.span});
  }
  Pattern own(1);
  own[0].steps.resize(1);
  own[0].target = own[0].add(Path::kOrigin, std::move(attribute));
  path.steps[path.target].conditions.push_back(Condition::some(std::move(own)));
  return path;
}

std::string_view spelling(Severity severity) {
  return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "info";
}

}  // namespace xmlspec
