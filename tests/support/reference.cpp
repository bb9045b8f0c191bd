#include "tests/support/reference.hpp"

#include <algorithm>
#include <set>
#include <string_view>

#include "core/pattern/printer.hpp"

namespace xmlspec::reference {
namespace {

using NodeSet = std::set<NodeId>;

bool is_named(const NameChoice& names, const Document& document, NodeId node) {
  const Name& name = document.name(node);
  return std::ranges::any_of(names, [&](const NameTest& test) {
    return test.uri.value_or(name.uri) == name.uri && test.local.value_or(name.local) == name.local;
  });
}

bool all_hold(const std::vector<Condition>& conditions, const Document& document, NodeId node) {
  return std::ranges::all_of(conditions, [&](const Condition& part) { return holds(part, document, node); });
}

/// Adds every way to place the steps that `placed` lacks.
void extend(const Path& path, const Document& document, Match& placed, std::vector<Match>& found) {
  if (placed.size() == path.steps.size()) {
    found.push_back(placed);
    return;
  }
  const Step& step = path.steps[placed.size()];
  const NodeId above = placed[step.parent];
  for (NodeId node = above + 1; node < document.end(above); ++node) {
    if (step.edge == Edge::Child && document.parent(node) != above) continue;
    if (step.attribute != document.is_attribute(node) || !is_named(step.names, document, node)) continue;
    if (std::ranges::count(placed, node) > 0 || !all_hold(step.conditions, document, node)) continue;
    placed.push_back(node);
    extend(path, document, placed, found);
    placed.pop_back();
  }
}

StepId first_extended_step(const Constraint& forall) {
  const auto conditions = [](const Step& step) {
    std::set<std::string> keys;
    for (const Condition& condition : step.conditions) keys.insert(identity(condition));
    return keys;
  };
  const Path& small = forall.pattern[0];
  for (StepId id = 0; id < small.steps.size(); ++id) {
    const Step& before = small.steps[id];
    const Step& after = forall.then.steps[forall.prefix[id]];
    if (before.children.size() != after.children.size() || conditions(before) != conditions(after)) return id;
  }
  return small.target;
}

NodeSet unextended(const Constraint& forall, const Document& document) {
  std::set<Match> extended;
  for (const Match& large : matches(forall.then, document)) {
    Match small;
    for (const StepId step : forall.prefix) small.push_back(large[step]);
    extended.insert(small);
  }
  NodeSet nodes;
  for (const Match& match : matches(forall.pattern[0], document)) {
    if (!extended.contains(match)) nodes.insert(match[first_extended_step(forall)]);
  }
  return nodes;
}

std::vector<NodeId> scopes(const Constraint& constraint, const Document& document) {
  return constraint.pattern.empty() ? std::vector{Document::kTop} : select(constraint.pattern, document);
}

std::multiset<std::string_view> values(const Pattern& pattern, const Document& document, NodeId context) {
  std::multiset<std::string_view> found;
  for (const NodeId node : select(pattern, document, context)) found.insert(document.value(node));
  return found;
}

NodeSet repeats(const Constraint& unique, const Document& document) {
  NodeSet nodes;
  for (const NodeId scope : scopes(unique, document)) {
    std::set<std::vector<std::multiset<std::string_view>>> seen;
    for (const NodeId node : select(unique.nodes, document, scope)) {
      std::vector<std::multiset<std::string_view>> key;
      for (const Pattern& by : unique.keys) key.push_back(values(by, document, node));
      if (std::ranges::all_of(key, [](const auto& list) { return list.empty(); })) continue;
      if (!seen.insert(key).second) nodes.insert(node);
    }
  }
  return nodes;
}

NodeSet dangling(const Constraint& refer, const Document& document) {
  NodeSet nodes;
  for (const NodeId scope : scopes(refer, document)) {
    for (const NodeId node : select(refer.nodes, document, scope)) {
      if (!values(refer.targets, document, scope).contains(document.value(node))) nodes.insert(node);
    }
  }
  return nodes;
}

NodeSet violating_nodes(const Constraint& constraint, const Document& document) {
  const auto root_unless = [](bool fine) { return fine ? NodeSet{} : NodeSet{Document::kRoot}; };
  NodeSet nodes;
  switch (constraint.kind) {
    case Constraint::Kind::Exists:
      return root_unless(!select(constraint.pattern, document).empty());
    case Constraint::Kind::Forbid:
      for (const NodeId node : select(constraint.pattern, document)) nodes.insert(node);
      return nodes;
    case Constraint::Kind::Each:
      for (const NodeId node : select(constraint.pattern, document)) {
        if (!holds(constraint.require, document, node)) nodes.insert(node);
      }
      return nodes;
    case Constraint::Kind::Forall:
      return unextended(constraint, document);
    case Constraint::Kind::Any:
      return root_unless(std::ranges::any_of(
          constraint.alternatives, [&](const Constraint& one) { return satisfies(one, document); }));
    case Constraint::Kind::Unique:
      return repeats(constraint, document);
    case Constraint::Kind::Refer:
      return dangling(constraint, document);
  }
  return nodes;
}

}  // namespace

std::vector<Match> matches(const Path& path, const Document& document, NodeId context) {
  Match placed{path.absolute ? Document::kTop : context};
  std::vector<Match> found;
  if (all_hold(path.steps[Path::kOrigin].conditions, document, placed[0]))
    extend(path, document, placed, found);
  return found;
}

std::vector<NodeId> select(const Pattern& pattern, const Document& document, NodeId context) {
  NodeSet nodes;
  for (const Path& path : pattern) {
    for (const Match& match : matches(path, document, context)) nodes.insert(match[path.target]);
  }
  return {nodes.begin(), nodes.end()};
}

bool holds(const Condition& condition, const Document& document, NodeId node) {
  switch (condition.kind) {
    case Condition::Kind::And:
      return all_hold(condition.parts, document, node);
    case Condition::Kind::Or:
      return std::ranges::any_of(condition.parts,
                                 [&](const Condition& part) { return holds(part, document, node); });
    case Condition::Kind::Not:
      return !holds(condition.parts[0], document, node);
    case Condition::Kind::Name:
      return is_named(condition.names, document, node);
    case Condition::Kind::Value:
      return condition.test.passes(document.value(node));
    case Condition::Kind::Some:
      return !select(condition.pattern, document, node).empty();
    case Condition::Kind::Count:
      return accepts(condition.op, std::ssize(select(condition.pattern, document, node)) <=> condition.bound);
  }
  return false;
}

std::vector<NodeId> violations(const Constraint& constraint, const Document& document) {
  const NodeSet nodes = violating_nodes(constraint, document);
  return {nodes.begin(), nodes.end()};
}

bool satisfies(const Constraint& constraint, const Document& document) {
  return violating_nodes(constraint, document).empty();
}

bool is_valid(const Schema& schema, const Document& document) {
  return std::ranges::all_of(schema.clauses, [&](const Clause& clause) {
    return clause.severity != Severity::Error || satisfies(clause.constraint, document);
  });
}

}  // namespace xmlspec::reference
