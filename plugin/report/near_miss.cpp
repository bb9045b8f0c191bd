#include "plugin/report/near_miss.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

/// A stream may invent names without end.
constexpr std::size_t kMostNamesSeen = 50'000;

std::string shown_name(std::string_view local, bool attribute) {
  return attribute ? fmt::format("@{}", local) : fmt::format("<{}>", local);
}

std::string namespace_phrase(const std::string& uri) {
  return uri.empty() ? "in no namespace" : fmt::format("in the namespace '{}'", uri);
}

bool same_but_for_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(
      a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

}  // namespace

void NamesSeen::add(std::span<const Name> names) {
  for (const Name& name : names) {
    if (names_.size() >= kMostNamesSeen) return;
    names_.insert({name.attribute, name.local, name.uri});
    if (&name == names.data()) roots_.insert({false, name.local, name.uri});
  }
}

bool NamesSeen::has(const std::set<Seen>& among, const NameChoice& names, bool attribute) {
  return std::ranges::any_of(among, [&](const Seen& seen) {
    return seen.attribute == attribute && accepts(names, seen.uri, seen.local);
  });
}

std::string NamesSeen::missing_name(const NameTest& test, bool attribute) const {
  if (!test.local) {
    std::vector<std::string> uris;
    for (const Seen& seen : names_) uris.push_back(seen.uri);
    const auto near = test.uri ? nearest_word(*test.uri, uris) : std::nullopt;
    if (!near || near == test.uri) return {};
    return fmt::format("the documents use the namespace '{}', not '{}'", *near, *test.uri);
  }

  const std::string wanted = shown_name(*test.local, attribute);
  std::vector<std::string> locals;
  bool other_kind = false;
  for (const Seen& seen : names_) {
    if (seen.attribute != attribute) {
      other_kind = other_kind || seen.local == *test.local;
    } else if (seen.local == *test.local && test.uri) {
      return fmt::format("the documents have {} {}, but the clause looks {}", wanted,
                         namespace_phrase(seen.uri), namespace_phrase(*test.uri));
    } else {
      locals.push_back(seen.local);
    }
  }
  const auto near = nearest_word(*test.local, locals);
  if (near && same_but_for_case(*near, *test.local)) {
    return fmt::format("the documents have {}, not {}: case matters", shown_name(*near, attribute), wanted);
  }
  if (other_kind) {
    return fmt::format("the documents have the {} {}, not {}", attribute ? "element" : "attribute",
                       shown_name(*test.local, !attribute), wanted);
  }
  // In a name of one or two letters, one edit is no sign of a slip.
  if (!near || test.local->size() < 3) return {};
  return fmt::format("the documents have {}, not {}", shown_name(*near, attribute), wanted);
}

std::string NamesSeen::misplaced_root(const NameChoice& names) const {
  if (has(roots_, names, false)) return {};
  return fmt::format("the documents have <{0}>, but never as the root: //{0} finds it anywhere",
                     to_text(names));
}

void NamesSeen::examine(const Pattern& pattern, std::vector<std::string>& misses) const {
  for (const Path& path : pattern) {
    for (const Step& step : path.steps) {
      if (!has(names_, step.names, step.attribute)) {
        for (const NameTest& test : step.names) misses.push_back(missing_name(test, step.attribute));
      } else if (path.absolute && step.parent == Path::kOrigin && step.edge == Edge::Child &&
                 !step.attribute) {
        misses.push_back(misplaced_root(step.names));
      }
      for (const Condition& condition : step.conditions) examine(condition, misses);
    }
  }
}

void NamesSeen::examine(const Condition& condition, std::vector<std::string>& misses) const {
  if (condition.kind == Condition::Kind::Not) return;  // there, a name that never occurs helps a match
  examine(condition.pattern, misses);
  for (const Condition& part : condition.parts) examine(part, misses);
}

std::vector<std::string> NamesSeen::near_misses(const Constraint& constraint) const {
  std::vector<std::string> found;
  examine(constraint.pattern, found);
  examine(constraint.nodes, found);
  for (const Constraint& alternative : constraint.alternatives) {
    for (std::string& miss : near_misses(alternative)) found.push_back(std::move(miss));
  }
  std::vector<std::string> misses;
  for (std::string& miss : found) {
    if (!miss.empty() && std::ranges::find(misses, miss) == misses.end()) misses.push_back(std::move(miss));
  }
  return misses;
}

}  // namespace xmlspec
