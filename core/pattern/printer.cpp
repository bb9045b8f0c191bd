#include "core/pattern/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace xmlspec {
namespace {

template <class Items, class Print>
std::string joined(const Items& items, std::string_view separator, Print print) {
  std::string text;
  bool first = true;
  for (const auto& item : items) {
    if (!std::exchange(first, false)) text += separator;
    text += print(item);
  }
  return text;
}

std::string name_text(const NameTest& name) {
  return (name.prefix.empty() ? "" : name.prefix + ':') + name.local.value_or("*");
}

bool is_one_relative_path(const Condition& condition) {
  return condition.kind == Condition::Kind::Some && condition.pattern.size() == 1 &&
         !condition.pattern[0].absolute;
}

/// A path in brackets would read as a branch, which matters if it takes elements.
std::string condition_bracket(const Condition& condition) {
  const bool like_a_branch = is_one_relative_path(condition) && condition.pattern[0].steps.size() > 1 &&
                             !condition.pattern[0].steps[1].attribute;
  if (like_a_branch) return fmt::format("[exists({})]", to_text(condition.pattern));
  return fmt::format("[{}]", to_text(condition));
}

std::string bare_label(const Step& step) {
  return (step.attribute ? "@" : "") + to_text(step.names) + (step.tag.empty() ? "" : '#' + step.tag);
}

/// How a relative path begins. A bare `(a|b)` would read as a condition.
std::string_view opening(const Step& step) {
  return step.edge == Edge::Descendant ? ".//" : step.names.size() > 1 && !step.attribute ? "./" : "";
}

std::string branch_bracket(const Path& path, StepId id) {
  const Step& step = path.steps[id];
  if (step.children.empty() && step.conditions.size() == 1 &&
      step.conditions[0].kind == Condition::Kind::Value) {
    return fmt::format("[{}]",
                       to_text(step.conditions[0].test, std::string(opening(step)) + bare_label(step)));
  }
  return fmt::format("[{}{}{}]", opening(step), label_text(step),
                     joined(step.children, "", [&](StepId child) { return branch_bracket(path, child); }));
}

/// The path, leaving out the last `omitted` conditions of its target.
std::string path_text(const Path& path, std::size_t omitted) {
  std::vector<StepId> main = {path.target};
  while (main.back() != Path::kOrigin) main.push_back(path.steps[main.back()].parent);
  std::ranges::reverse(main);

  std::string text;
  for (std::size_t i = 0; i < main.size(); ++i) {
    const Step& step = path.steps[main[i]];
    if (i > 0) {
      text += text.empty() && !path.absolute ? opening(step) : step.edge == Edge::Descendant ? "//" : "/";
      text += bare_label(step);
    }
    const std::size_t shown = step.conditions.size() - (main[i] == path.target ? omitted : 0);
    for (std::size_t c = 0; c < shown; ++c) text += condition_bracket(step.conditions[c]);
    for (const StepId child : step.children) {
      if (i + 1 == main.size() || child != main[i + 1]) text += branch_bracket(path, child);
    }
    if (i == 0 && (!text.empty() || main.size() == 1)) text = '.' + text;
  }
  return text;
}

/// `b[. = 'x']` reads better as `b = 'x'`.
std::string some_text(const Pattern& pattern) {
  const Path& path = pattern[0];
  const std::vector<Condition>& last = path.steps[path.target].conditions;
  if (pattern.size() > 1 || last.empty() || last.back().kind != Condition::Kind::Value)
    return to_text(pattern);
  return to_text(last.back().test, path_text(path, 1));
}

std::string junction_text(const Condition& condition, std::string_view word) {
  return joined(condition.parts, word, [&](const Condition& part) {
    const bool looser =
        part.parts.size() > 1 && (part.kind == Condition::Kind::Or || part.kind == condition.kind);
    return looser ? fmt::format("({})", to_text(part)) : to_text(part);
  });
}

std::string sorted_keys(std::vector<std::string> keys) {
  std::ranges::sort(keys);
  return fmt::format("({})", fmt::join(keys, ","));
}

template <class Items, class Key>
std::string unordered_identity(const Items& items, Key key) {
  std::vector<std::string> keys;
  keys.reserve(items.size());
  for (const auto& item : items) keys.push_back(key(item));
  return sorted_keys(std::move(keys));
}

std::string subtree_identity(const Path& path, StepId id, bool mark_target) {
  const Step& step = path.steps[id];
  const char edge = id == Path::kOrigin ? (path.absolute ? '^' : '.') : step.edge == Edge::Child ? '/' : '~';
  return fmt::format(
      "{}{}{}#{}{}{}{}", edge, step.attribute ? "@" : "", identity(step.names), step.tag,
      mark_target && id == path.target ? "!" : "",
      unordered_identity(step.conditions, [](const Condition& condition) { return identity(condition); }),
      unordered_identity(step.children,
                         [&](StepId child) { return subtree_identity(path, child, mark_target); }));
}

std::string pattern_identity(const Pattern& pattern, bool mark_target) {
  return unordered_identity(
      pattern, [&](const Path& path) { return subtree_identity(path, Path::kOrigin, mark_target); });
}

}  // namespace

std::string to_text(const NameChoice& names) {
  const std::string text = joined(names, "|", name_text);
  return names.size() > 1 ? fmt::format("({})", text) : text;
}

std::string to_text(const Literal& literal) {
  const auto* text = std::get_if<std::string>(&literal);
  if (text == nullptr) return std::get<Decimal>(literal).to_string();
  const char quote = text->find('\'') == std::string::npos ? '\'' : '"';
  std::string result(1, quote);
  for (const char c : *text) result.append(c == quote ? 2 : 1, c);
  return result + quote;
}

std::string to_text(const ValueTest& test, std::string_view subject) {
  const std::string value =
      test.normalize ? fmt::format("normalize-space({})", subject) : std::string(subject);
  const auto call = [&](std::string_view function) {
    return fmt::format("{}({}, {}{})", function, value, to_text(Literal(test.text)),
                       test.ignore_case ? ", 'i'" : "");
  };
  switch (test.kind) {
    case ValueTest::Kind::StartsWith:
      return call("starts-with");
    case ValueTest::Kind::EndsWith:
      return call("ends-with");
    case ValueTest::Kind::Contains:
      return call("contains");
    case ValueTest::Kind::Matches:
      return call("matches");
    case ValueTest::Kind::Length:
      return fmt::format("string-length({}) {} {}", value, spelling(test.op), test.length);
    case ValueTest::Kind::Compare:
      break;
  }
  const std::string list =
      joined(test.literals, ", ", [](const Literal& literal) { return to_text(literal); });
  return fmt::format("{} {} {}", value, spelling(test.op),
                     test.literals.size() > 1 ? '(' + list + ')' : list);
}

std::string to_text(const Condition& condition) {
  switch (condition.kind) {
    case Condition::Kind::And:
      if (condition.parts.size() == 1 && condition.parts[0].kind == Condition::Kind::Some) {
        return fmt::format("exists({})", to_text(condition.parts[0].pattern));
      }
      if (condition.parts.size() == 1)
        return fmt::format("exists(.{})", condition_bracket(condition.parts[0]));
      return condition.parts.empty() ? "true()" : junction_text(condition, " and ");
    case Condition::Kind::Or:
      if (condition.parts.size() == 1) return to_text(Condition::all(condition.parts));
      return condition.parts.empty() ? "false()" : junction_text(condition, " or ");
    case Condition::Kind::Not:
      return fmt::format("not({})", to_text(condition.parts[0]));
    case Condition::Kind::Name:
      return "self::" + to_text(condition.names);
    case Condition::Kind::Value:
      return to_text(condition.test);
    case Condition::Kind::Some:
      return some_text(condition.pattern);
    case Condition::Kind::Count:
      break;
  }
  return fmt::format("count({}) {} {}", to_text(condition.pattern), spelling(condition.op), condition.bound);
}

std::string to_text(const Path& path) {
  return path_text(path, 0);
}

std::string to_text(const Pattern& pattern) {
  return joined(pattern, " | ", [](const Path& path) { return to_text(path); });
}

std::string label_text(const Step& step) {
  return (step.names.empty() ? "." : bare_label(step)) + joined(step.conditions, "", condition_bracket);
}

std::string to_text(const Constraint& constraint) {
  const std::string pattern = to_text(constraint.pattern);
  const std::string scope = pattern.empty() ? "" : fmt::format("each: {}, ", pattern);
  switch (constraint.kind) {
    case Constraint::Kind::Exists:
      return "exists: " + pattern;
    case Constraint::Kind::Forbid:
      return "forbid: " + pattern;
    case Constraint::Kind::Each:
      return fmt::format("{}require: {}", scope, to_text(constraint.require));
    case Constraint::Kind::Forall:
      return fmt::format("forall: {}, then: {}", pattern, to_text(constraint.then));
    case Constraint::Kind::Unique:
      return fmt::format("{}unique: {}, by: [{}]", scope, to_text(constraint.nodes),
                         joined(constraint.keys, ", ", [](const Pattern& key) { return to_text(key); }));
    case Constraint::Kind::Refer:
      return fmt::format("{}refer: {}, to: {}", scope, to_text(constraint.nodes),
                         to_text(constraint.targets));
    case Constraint::Kind::Any:
      break;
  }
  return fmt::format("any: [{}]", joined(constraint.alternatives, ", ", [](const Constraint& alternative) {
                       return fmt::format("{{{}}}", to_text(alternative));
                     }));
}

std::string identity(const NameChoice& names) {
  return unordered_identity(names, [](const NameTest& name) {
    return (name.uri ? to_text(Literal(*name.uri)) : "") + name.local.value_or("*");
  });
}

std::string identity(const ValueTest& test) {
  return to_text(test);
}

std::string identity(const Condition& condition) {
  const auto parts = [&] {
    return unordered_identity(condition.parts, [](const Condition& part) { return identity(part); });
  };
  switch (condition.kind) {
    case Condition::Kind::And:
    case Condition::Kind::Or:
      if (condition.parts.size() == 1) return identity(condition.parts[0]);
      return (condition.kind == Condition::Kind::And ? "and" : "or") + parts();
    case Condition::Kind::Not:
      return "not" + parts();
    case Condition::Kind::Name:
      return "self" + identity(condition.names);
    case Condition::Kind::Value:
      return identity(condition.test);
    case Condition::Kind::Some:
      return "some" + pattern_identity(condition.pattern, false);
    case Condition::Kind::Count:
      break;
  }
  return fmt::format("count{}{}{}", pattern_identity(condition.pattern, true), spelling(condition.op),
                     condition.bound);
}

std::string identity(const Constraint& constraint) {
  return fmt::format(
      "{} {} {} {} {} {} {} {}", static_cast<int>(constraint.kind),
      pattern_identity(constraint.pattern, true), identity(constraint.require),
      constraint.then.steps.empty() ? "" : identity(constraint.then),
      unordered_identity(constraint.alternatives, [](const Constraint& option) { return identity(option); }),
      pattern_identity(constraint.nodes, true),
      unordered_identity(constraint.keys, [](const Pattern& key) { return pattern_identity(key, true); }),
      pattern_identity(constraint.targets, true));
}

std::string identity(const Path& path, StepId step) {
  return subtree_identity(path, step, false);
}

}  // namespace xmlspec
