#include "core/match/retention.hpp"

#include <algorithm>

#include "core/pattern/prefix.hpp"

namespace xmlspec {

RetentionTable::RetentionTable(const Schema& schema) {
  for (const Clause& clause : schema.clauses) {
    const Context reported = visit(clause.constraint);
    for (const MessagePart& part : clause.message) keep(visit(part.path, reported), Retention::Value);
  }
}

Retention RetentionTable::lookup(const Name& name) const {
  Retention result = name.attribute ? Retention::Nothing : Retention::Node;
  for (const auto& entries : {by_local_.find(name.local), by_local_.find("")}) {
    if (entries == by_local_.end()) continue;
    for (const Entry& entry : entries->second) {
      if (entry.attribute == name.attribute && (!entry.uri || *entry.uri == name.uri)) {
        result = std::max(result, entry.retention);
      }
    }
  }
  return result;
}

void RetentionTable::keep(const Context& context, Retention retention) {
  for (const Step* step : context) {
    for (const NameTest& name : step->names) {
      const Entry entry{name.uri, step->attribute, retention};
      std::vector<Entry>& entries = by_local_[name.local.value_or("")];
      if (std::ranges::find(entries, entry) == entries.end()) entries.push_back(entry);
    }
  }
}

void RetentionTable::visit(const Condition& condition, const Context& context) {
  if (condition.kind == Condition::Kind::Value) keep(context, Retention::Value);
  for (const Condition& part : condition.parts) visit(part, context);
  visit(condition.pattern, context);
}

RetentionTable::Context RetentionTable::visit(const Path& path, const Context& context) {
  for (const Step& step : path.steps) {
    if (step.attribute) keep({&step}, Retention::Node);
    for (const Condition& condition : step.conditions)
      visit(condition, step.names.empty() ? context : Context{&step});
  }
  return path.target == Path::kOrigin ? context : Context{&path.steps[path.target]};
}

RetentionTable::Context RetentionTable::visit(const Pattern& pattern, const Context& context) {
  Context selected;
  for (const Path& path : pattern) std::ranges::copy(visit(path, context), std::back_inserter(selected));
  return selected;
}

RetentionTable::Context RetentionTable::visit(const Constraint& constraint) {
  Context selected = visit(constraint.pattern, {});
  switch (constraint.kind) {
    case Constraint::Kind::Each:
      visit(constraint.require, selected);
      return selected;
    case Constraint::Kind::Forbid:
      return selected;
    case Constraint::Kind::Forall:
      visit(constraint.then, {});
      return {&constraint.pattern[0].steps[reported_step(constraint)]};
    case Constraint::Kind::Unique:
    case Constraint::Kind::Refer: {
      Context nodes = visit(constraint.nodes, selected);
      if (constraint.kind == Constraint::Kind::Refer) keep(nodes, Retention::Value);
      keep(visit(constraint.targets, selected), Retention::Value);
      for (const Pattern& key : constraint.keys) keep(visit(key, nodes), Retention::Value);
      return nodes;
    }
    case Constraint::Kind::Exists:
    case Constraint::Kind::Any:
      break;
  }
  for (const Constraint& alternative : constraint.alternatives) visit(alternative);
  return {&any_element_};
}

}  // namespace xmlspec
