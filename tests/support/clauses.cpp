#include "tests/support/clauses.hpp"

#include <stdexcept>

#include "core/pattern/prefix.hpp"
#include "core/pattern/printer.hpp"

namespace xmlspec::test {
namespace {

Constraint about(Constraint::Kind kind, std::string_view text) {
  Constraint constraint{.kind = kind};
  if (!text.empty()) constraint.pattern = parse_absolute_pattern(text, parse_options());
  return constraint;
}

}  // namespace

const ParseOptions& parse_options() {
  static const ParseOptions options{.namespaces = {{"p", "urn:p"}, {"q", "urn:q"}}};
  return options;
}

Pattern pattern(std::string_view text) {
  return parse_pattern(text, parse_options());
}

Path path(std::string_view text) {
  Pattern paths = pattern(text);
  if (paths.size() != 1) throw std::invalid_argument("not a single path: " + std::string(text));
  return std::move(paths[0]);
}

Condition condition(std::string_view text) {
  return parse_condition(text, parse_options());
}

Constraint exists(std::string_view text) {
  return about(Constraint::Kind::Exists, text);
}

Constraint forbid(std::string_view text) {
  return about(Constraint::Kind::Forbid, text);
}

Constraint each(std::string_view text, std::string_view require) {
  Constraint constraint = about(Constraint::Kind::Each, text);
  constraint.require = condition(require);
  return constraint;
}

Constraint forall(std::string_view text, std::string_view then) {
  return make_forall(path(text), path(then));
}

Constraint any(std::vector<Constraint> alternatives) {
  return {.kind = Constraint::Kind::Any, .alternatives = std::move(alternatives)};
}

Constraint unique_by(std::string_view scope, std::string_view nodes, const std::vector<std::string>& by) {
  Constraint constraint = about(Constraint::Kind::Unique, scope);
  constraint.nodes = pattern(nodes);
  for (const std::string& key : by) constraint.keys.push_back(pattern(key));
  return constraint;
}

Constraint refer(std::string_view scope, std::string_view nodes, std::string_view to) {
  Constraint constraint = about(Constraint::Kind::Refer, scope);
  constraint.nodes = pattern(nodes);
  constraint.targets = pattern(to);
  return constraint;
}

Schema schema(std::vector<Constraint> constraints) {
  Schema result;
  for (Constraint& constraint : constraints) {
    result.clauses.push_back(
        {.id = 'c' + std::to_string(result.clauses.size() + 1), .constraint = std::move(constraint)});
  }
  return result;
}

std::string show(const Schema& schema) {
  std::string text;
  for (const Clause& clause : schema.clauses) text += clause.id + "  " + to_text(clause.constraint) + '\n';
  return text;
}

}  // namespace xmlspec::test
