#include "core/pattern/describe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "core/pattern/describe_phrases.hpp"
#include "core/pattern/prefix.hpp"

namespace xmlspec {
namespace words {
namespace {

/// The nodes that a step stands for, without an article: "<b> in <a>", "<a> with a <b> child".
std::optional<std::string> kind_of_node(const Path& path, StepId step) {
  const std::optional<std::string> where = place(path, step);
  std::optional<std::vector<Claim>> own = has_rivals(path) ? std::nullopt : step_claims(path, step);
  const std::optional<std::string> clause = own ? relative_clause(std::move(*own)) : std::nullopt;
  if (!where || !clause) return std::nullopt;
  const Step& named = path.steps[step];
  if (named.parent == Path::kOrigin && named.edge == Edge::Child) return "root " + label(named) + *clause;
  if (!where->empty() && !clause->empty()) return std::nullopt;
  return label(named) + *where + *clause;
}

std::string kind_of_node(const Pattern& pattern) {
  const Path& path = pattern[0];
  std::optional<std::string> kind;
  if (pattern.size() == 1 && path.absolute) kind = kind_of_node(path, path.target);
  if (pattern.size() == 1 && !path.absolute && path.steps.size() == 2 && path.steps[1].edge == Edge::Child &&
      path.target == 1 && path.steps[0].conditions.empty() && path.steps[1].conditions.empty()) {
    kind = label(path.steps[1]) + (path.steps[1].attribute ? "" : " child");
  }
  return kind ? *kind : "match for " + shown(pattern);
}

/// "every <a> needs ...", or "no <a> may ...", since "every <a> must not" reads two ways.
std::string demand_of_all(const std::string& kind, std::vector<Claim> all, Junction junction) {
  if (all.size() == 1 && all[0].negated && !all[0].about_document) {
    return sentence("no " + kind, {negation(all[0])}, junction, Mood::Permission);
  }
  return sentence((kind.starts_with("root ") ? "a " : "every ") + kind, std::move(all), junction,
                  Mood::Demand);
}

std::string describe_alternatives(const std::string& kind, Part disjunction) {
  const auto [premises, options] = as_implication(disjunction);
  if (options.empty()) return "no " + kind + " is allowed";
  const std::string text = demand_of_all(kind, claims(options), Junction::Or);
  return premises.empty() ? text
                          : text + ", if " + sentence(kIt, claims(premises), Junction::And, Mood::Fact);
}

std::string describe_each(const Constraint& each) {
  const std::string kind = kind_of_node(each.pattern);
  std::vector<Part> parts = flattened({{&each.require}}, Junction::And);
  if (parts.empty()) return "every " + kind + " is allowed";
  const auto choices =
      std::stable_partition(parts.begin(), parts.end(), [](Part part) { return !is(Junction::Or, part); });
  std::string text;
  if (choices != parts.begin()) text = demand_of_all(kind, claims({parts.begin(), choices}), Junction::And);
  for (const Part part : std::span(choices, parts.end()))
    text += (text.empty() ? "" : "; ") + describe_alternatives(kind, part);
  return text;
}

std::string describe_forall(const Constraint& forall) {
  const StepId step = reported_step(forall);
  const Addition addition = addition_at(forall, step);
  const std::optional<std::string> kind = kind_of_node(forall.pattern[0], step);
  std::optional<std::vector<Claim>> all = branch_claims(forall.then, grouped(forall.then, addition.branches));
  if (kind && all && adds_only_at(forall, step) && !has_rivals(forall.then) &&
      !competes_with_rest(forall.then, addition.branches)) {
    for (const Part part : flattened(addition.conditions, Junction::And)) all->push_back(claim(part));
    if (!all->empty()) return demand_of_all(*kind, std::move(*all), Junction::And);
  }
  return fmt::format("every match for {} must extend to a match for {}", shown(forall.pattern),
                     shown(forall.then));
}

std::string describe_any(const Constraint& any) {
  if (any.alternatives.empty()) return "no document is allowed";
  if (any.alternatives.size() == 1) return describe(any.alternatives[0]);
  std::string text = "at least one of these must hold:";
  for (std::size_t i = 0; i < any.alternatives.size(); ++i) {
    const Constraint& one = any.alternatives[i];
    const bool nested = one.kind == Constraint::Kind::Any;
    text += fmt::format("{} ({}) {}", i == 0 ? "" : ";", i + 1,
                        nested ? '[' + describe(one) + ']' : describe(one));
  }
  return text;
}

std::string scope_words(const Constraint& constraint) {
  return constraint.pattern.empty() ? "" : "within each " + kind_of_node(constraint.pattern) + ", ";
}

std::string describe_unique(const Constraint& unique) {
  const auto key = [&](std::size_t i) {
    const std::string text = shown(unique.keys[i]);
    return text == "." ? "value" : text;
  };
  return fmt::format("{}no {} may have the same {} as another", scope_words(unique),
                     kind_of_node(unique.nodes), listed(unique.keys.size(), key, Junction::And));
}

}  // namespace
}  // namespace words

std::string describe(const Constraint& constraint) {
  using namespace words;
  switch (constraint.kind) {
    case Constraint::Kind::Exists:
      return sentence(kTheDocument, {pattern_claim(constraint.pattern)}, Junction::And, Mood::Demand);
    case Constraint::Kind::Forbid:
      return sentence(kTheDocument, {negation(pattern_claim(constraint.pattern))}, Junction::And,
                      Mood::Demand);
    case Constraint::Kind::Each:
      return describe_each(constraint);
    case Constraint::Kind::Forall:
      return describe_forall(constraint);
    case Constraint::Kind::Unique:
      return describe_unique(constraint);
    case Constraint::Kind::Refer:
      return fmt::format("{}every {} must have the value of some {}", scope_words(constraint),
                         kind_of_node(constraint.nodes), kind_of_node(constraint.targets));
    case Constraint::Kind::Any:
      break;
  }
  return describe_any(constraint);
}

}  // namespace xmlspec
