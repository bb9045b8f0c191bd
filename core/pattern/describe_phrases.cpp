#include "core/pattern/describe_phrases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"

namespace xmlspec::words {
namespace {

constexpr std::size_t kLongestPatternText = 200;
/// Past these, the pattern is easier to read than words for it.
constexpr std::size_t kLongestClause = 110;
constexpr std::size_t kMostSteps = 12;

bool is_any_name(const NameChoice& names) {
  return std::ranges::any_of(names, [](const NameTest& name) { return !name.local && !name.uri; });
}

std::string names_label(const NameChoice& names, bool attribute) {
  const auto item = [&](std::size_t i) {
    const std::string text = to_text(NameChoice{names[i]});
    return attribute ? '@' + text : '<' + text + '>';
  };
  return listed(names.size(), item, Junction::Or);
}

bool is_top_step(const Path& path, const Step& step) {
  return path.absolute && step.parent == Path::kOrigin;
}

/// "<b> child", "attributes", "root <a>".
std::string noun(const Step& step, bool top, bool plural) {
  const bool anonymous = is_any_name(step.names);
  const std::string names = anonymous ? "" : names_label(step.names, step.attribute);
  const char* const ending = plural ? "s" : "";
  if (step.attribute) {
    const bool anywhere = step.edge == Edge::Descendant && !top;
    return fmt::format("attribute{}{}{}{}", ending, anonymous ? "" : " ", names,
                       anywhere ? " on or below it" : "");
  }
  if (top && step.edge == Edge::Child)
    return fmt::format("root element{}{}{}", ending, anonymous ? "" : " ", names);
  const std::string kind = top ? "element" : step.edge == Edge::Child ? "child" : "descendant";
  if (anonymous) return (top ? kind : kind + " element") + ending;
  return names + ' ' + kind + (plural && kind == "child" ? "ren" : ending);
}

std::string one_of_noun(const Step& step, bool top) {
  const bool definite =
      step.attribute ? is_one_name(step.names) && step.edge == Edge::Child : top && step.edge == Edge::Child;
  return definite ? "the " + noun(step, top, false) : with_article(noun(step, top, false));
}

/// `@k = 'x'` is as plain as any words for it.
bool is_attribute_setting(const Step& step) {
  if (!step.attribute || step.edge != Edge::Child || !is_one_name(step.names) || step.conditions.size() != 1)
    return false;
  const ValueTest& test = step.conditions[0].test;
  return step.conditions[0].kind == Condition::Kind::Value && test.kind == ValueTest::Kind::Compare &&
         test.op == Comparison::Equal && test.literals.size() == 1 && !test.normalize;
}

std::optional<Claim> branch_claim(const Path& path, Branch branch) {
  const Step& step = path.steps[branch.step];
  const bool top = is_top_step(path, step);
  Claim result{.verb = Verb::Have, .about_document = top};
  if (is_attribute_setting(step)) {
    result.object = clip(to_text(step.conditions[0].test, label(step)), kLongestPatternText);
    return result;
  }
  std::optional<std::vector<Claim>> own = step_claims(path, branch.step);
  const std::optional<std::string> clause = own ? relative_clause(std::move(*own)) : std::nullopt;
  if (!clause) return std::nullopt;
  if (branch.copies > 1) {
    result.object = amount(static_cast<std::int64_t>(branch.copies)) + ' ' + noun(step, top, true);
    if (!clause->empty())
      result.object += clause->starts_with(" that") ? ", each one" + *clause : ", each" + *clause;
  } else {
    result.object =
        (clause->empty() ? one_of_noun(step, top) : with_article(noun(step, top, false))) + *clause;
  }
  result.open = !clause->empty() || step.names.size() > 1;
  return result;
}

/// Several claims as one, if they can share a verb.
std::optional<Claim> merged(std::vector<Claim> all, Junction junction) {
  if (all.empty() || !close_ranks(all)) return std::nullopt;
  if (all.size() == 1) return std::move(all[0]);
  if (std::ranges::adjacent_find(all, std::not_fn(share_verb)) != all.end()) return std::nullopt;
  Claim result = all[0];
  const bool both = (junction == Junction::And) != result.negated;
  const char* const opening = !both             ? (all.size() == 2 ? "either " : "")
                              : all.size() == 2 ? "both "
                                                : "all of ";
  result.object = opening + listed(
                                all.size(), [&](std::size_t i) { return all[i].object; },
                                both ? Junction::And : Junction::Or);
  result.open = true;
  return result;
}

bool is_bare(const Step& step) {
  return step.conditions.empty() && step.children.size() <= 1;
}

std::optional<Claim> path_claim(const Path& path) {
  const bool chain = std::ranges::all_of(path.steps, is_bare) && path.steps[path.target].children.empty();
  if (chain && path.steps.size() > (path.absolute ? 2 : 3)) {
    const char* const what = path.steps[path.target].attribute ? "an attribute at " : "an element at ";
    return Claim{.verb = Verb::Have, .object = what + shown(path), .about_document = path.absolute};
  }
  if (path.steps.size() > kMostSteps || has_rivals(path)) return std::nullopt;
  std::optional<std::vector<Claim>> all = step_claims(path, Path::kOrigin);
  return all ? merged(std::move(*all), Junction::And) : std::nullopt;
}

Claim count_claim(const Condition& count, bool wanted) {
  using enum Comparison;
  static constexpr std::array kOpposites = {NotEqual, Equal, GreaterEqual, Greater, LessEqual, Less};
  const Comparison op = wanted ? count.op : kOpposites.at(static_cast<std::size_t>(count.op));
  const Path& path = count.pattern[0];
  const bool plural = count.bound != 1;
  const bool simple = count.pattern.size() == 1 && path.steps.size() == 2 && path.target == 1 &&
                      std::ranges::all_of(path.steps, is_bare);
  const bool none = count.bound == 0 && (op == Equal || op == LessEqual);
  return {.verb = Verb::HaveSoMany,
          .object = (none ? "no " : fmt::format("{} {} ", bound_words(op), amount(count.bound))) +
                    (simple ? noun(path.steps[1], path.absolute, plural)
                            : (plural ? "matches for " : "match for ") + shown(count.pattern)),
          .negated = op == NotEqual,
          .open = !simple || path.steps[1].names.size() > 1,
          .about_document = std::ranges::all_of(count.pattern, &Path::absolute)};
}

Claim affirmed(const Condition& condition) {
  if (condition.kind == Condition::Kind::Value) return value_claim(condition.test);
  if (condition.kind == Condition::Kind::Some) return pattern_claim(condition.pattern);
  if (condition.kind == Condition::Kind::Name) {
    // Not "<a>", since the node may be an attribute.
    const auto name = [&](std::size_t i) { return to_text(NameChoice{condition.names[i]}); };
    return {.verb = Verb::BeNamed,
            .object = listed(condition.names.size(), name, Junction::Or),
            .open = condition.names.size() > 1};
  }
  const Junction junction = condition.kind == Condition::Kind::And ? Junction::And : Junction::Or;
  if (std::optional<Claim> one = merged(claims(flattened({{&condition}}, junction)), junction)) return *one;
  return {.verb = Verb::Satisfy, .object = '(' + clip(to_text(condition), kLongestPatternText) + ')'};
}

}  // namespace

std::string shown(const Pattern& pattern) {
  return clip(to_text(pattern), kLongestPatternText);
}

std::string shown(const Path& path) {
  return clip(to_text(path), kLongestPatternText);
}

bool is_one_name(const NameChoice& names) {
  return names.size() == 1 && names[0].local;
}

std::string label(const Step& step) {
  if (is_any_name(step.names)) return step.attribute ? "attribute" : "element";
  return names_label(step.names, step.attribute);
}

Claim bare_claim(const Step& step) {
  return {Verb::Have, one_of_noun(step, false)};
}

Claim claim(Part part) {
  const Condition& condition = *part.condition;
  const bool wrapper = condition.parts.size() == 1;
  if (wrapper)
    return claim({condition.parts.data(), part.wanted != (condition.kind == Condition::Kind::Not)});
  if (condition.kind == Condition::Kind::Count) return count_claim(condition, part.wanted);
  return part.wanted ? affirmed(condition) : negation(affirmed(condition));
}

std::vector<Claim> claims(const std::vector<Part>& parts) {
  std::vector<Claim> all;
  all.reserve(parts.size());
  for (const Part part : parts) all.push_back(claim(part));
  return all;
}

Claim pattern_claim(const Pattern& pattern) {
  std::vector<Claim> all;
  for (const Path& path : pattern) {
    std::optional<Claim> one = path_claim(path);
    if (!one) break;
    all.push_back(std::move(*one));
  }
  if (all.size() == pattern.size()) {
    if (std::optional<Claim> one = merged(std::move(all), Junction::Or)) return *one;
  }
  return {.verb = Verb::Have,
          .object = "a match for " + shown(pattern),
          .about_document = std::ranges::all_of(pattern, &Path::absolute)};
}

std::optional<std::vector<Claim>> branch_claims(const Path& path, const std::vector<Branch>& branches) {
  std::vector<Claim> all;
  for (const Branch branch : branches) {
    std::optional<Claim> one = branch_claim(path, branch);
    if (!one) return std::nullopt;
    all.push_back(std::move(*one));
  }
  return all;
}

std::optional<std::vector<Claim>> step_claims(const Path& path, StepId step, StepId skipped) {
  std::vector<StepId> children = path.steps[step].children;
  std::erase(children, skipped);
  std::optional<std::vector<Claim>> all = branch_claims(path, grouped(path, children));
  if (!all) return std::nullopt;
  const std::vector<Claim> own = claims(flattened(parts_of(path.steps[step].conditions), Junction::And));
  all->insert(all->begin(), own.begin(), own.end());
  return all;
}

std::optional<std::string> relative_clause(std::vector<Claim> claims) {
  if (claims.empty()) return "";
  if (!close_ranks(claims) || claims.back().about_document) return std::nullopt;
  const auto owns = [](const Claim& one) { return one.verb == Verb::Have || one.verb == Verb::HaveSoMany; };
  std::string clause;
  if (claims.size() == 1 && owns(claims[0]) && claims[0].negated) {
    clause = " without " + claims[0].object;
  } else if (std::ranges::all_of(claims, [&](const Claim& one) { return owns(one) && !one.negated; })) {
    clause = " with " + listed(
                            claims.size(), [&](std::size_t i) { return claims[i].object; }, Junction::And);
  } else {
    clause = sentence(" that", std::move(claims), Junction::And, Mood::Fact);
  }
  return clause.size() > kLongestClause ? std::nullopt : std::optional(clause);
}

std::optional<std::string> place(const Path& path, StepId step) {
  const Step& own = path.steps[step];
  if (own.parent == Path::kOrigin) return own.edge == Edge::Child ? " as the root element" : "";
  const char* preposition = own.edge == Edge::Child ? " in " : " inside ";
  if (own.attribute) preposition = own.edge == Edge::Child ? " on " : " on or inside ";

  const Step& parent = path.steps[own.parent];
  if (parent.parent != Path::kOrigin) {
    std::string text;
    for (StepId above = own.parent; above != Path::kOrigin; above = path.steps[above].parent) {
      if (!is_bare(path.steps[above])) return std::nullopt;
      text.insert(0, (path.steps[above].edge == Edge::Child ? "/" : "//") + to_text(path.steps[above].names));
    }
    return preposition + clip(text, kLongestPatternText);
  }
  if (path.steps.size() > kMostSteps || has_rivals(path) || competes_with_rest(path, {step}))
    return std::nullopt;
  std::optional<std::vector<Claim>> others = step_claims(path, own.parent, step);
  const std::optional<std::string> clause = others ? relative_clause(std::move(*others)) : std::nullopt;
  if (!clause) return std::nullopt;
  const bool root = parent.edge == Edge::Child;
  const std::string name = (root ? "root " : "") + label(parent);
  if (!clause->empty() || (!root && is_any_name(parent.names)))
    return preposition + with_article(name) + *clause;
  return preposition + (root ? "the " + name : name);
}

}  // namespace xmlspec::words
