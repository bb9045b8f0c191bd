#include "core/solver/probes.hpp"

#include <algorithm>

#include "core/pattern/printer.hpp"

namespace xmlspec {
namespace {

/// A condition with one list cut down to one of its values.
struct Narrowed {
  Condition condition;
  std::string text;
};

bool is_list(const Condition& condition) {
  return condition.kind == Condition::Kind::Value && condition.test.literals.size() > 1;
}

Condition with_only(const Condition& list, const Literal& literal) {
  return Condition::value({.normalize = list.test.normalize, .literals = {literal}});
}

/// For `path = (a, b)`, whose list the parser has put on the target of each path.
void narrow_paths(const Condition& some, std::vector<Narrowed>& found) {
  const auto last_of = [](auto& path) -> auto& {
    return path.steps[path.target].conditions;
  };
  const std::vector<Condition>& first = last_of(some.pattern[0]);
  const bool shared =
      !first.empty() && is_list(first.back()) && std::ranges::all_of(some.pattern, [&](const Path& path) {
        return !last_of(path).empty() && identity(last_of(path).back()) == identity(first.back());
      });
  if (!shared) return;
  Condition single = some;
  for (const Literal& literal : first.back().test.literals) {
    for (Path& path : single.pattern) last_of(path).back() = with_only(first.back(), literal);
    found.push_back({single, to_text(single)});
  }
}

/// Lists under `not` forbid values and offer none, so they are left alone.
std::vector<Narrowed> narrowings(const Condition& condition) {
  std::vector<Narrowed> found;
  if (condition.kind == Condition::Kind::Some) narrow_paths(condition, found);
  if (is_list(condition)) {
    for (const Literal& literal : condition.test.literals) {
      found.push_back({with_only(condition, literal), to_text(with_only(condition, literal))});
    }
  }
  if (condition.kind == Condition::Kind::And || condition.kind == Condition::Kind::Or) {
    for (std::size_t i = 0; i < condition.parts.size(); ++i) {
      for (Narrowed& inner : narrowings(condition.parts[i])) {
        if (condition.kind == Condition::Kind::And) {
          Condition whole = condition;
          whole.parts[i] = std::move(inner.condition);
          inner.condition = std::move(whole);
        }
        found.push_back(std::move(inner));
      }
    }
  }
  return found;
}

Constraint somewhere_in(const Constraint& each, const Condition& condition) {
  return {.kind = Constraint::Kind::Exists, .pattern = with_condition(each.pattern, condition)};
}

std::vector<OptionProbe> value_probes(const Constraint& each, const Condition& condition) {
  std::vector<OptionProbe> probes;
  for (Narrowed& value : narrowings(condition))
    probes.push_back({std::move(value.text), somewhere_in(each, value.condition)});
  return probes;
}

}  // namespace

std::optional<Constraint> context_probe(const Constraint& constraint) {
  const bool is_whole_claim =
      constraint.kind == Constraint::Kind::Exists || constraint.kind == Constraint::Kind::Forbid;
  if (is_whole_claim || constraint.pattern.empty()) return std::nullopt;
  return Constraint{.kind = Constraint::Kind::Exists, .pattern = constraint.pattern};
}

std::vector<OptionProbe> option_probes(const Constraint& constraint) {
  std::vector<OptionProbe> probes;
  probes.reserve(constraint.alternatives.size());
  for (const Constraint& alternative : constraint.alternatives)
    probes.push_back({to_text(alternative), alternative});
  if (constraint.kind != Constraint::Kind::Each) return probes;
  if (constraint.require.kind != Condition::Kind::Or) return value_probes(constraint, constraint.require);
  for (const Condition& option : constraint.require.parts) {
    probes.push_back({to_text(option), somewhere_in(constraint, option), value_probes(constraint, option)});
  }
  return probes;
}

}  // namespace xmlspec
