#include "core/match/validator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "core/document/node_path.hpp"
#include "core/match/explain.hpp"
#include "core/match/retention.hpp"
#include "core/match/rules.hpp"
#include "core/pattern/prefix.hpp"

namespace xmlspec {
namespace {

std::vector<const Constraint*> constraints_of(const Schema& schema) {
  std::vector<const Constraint*> constraints(schema.clauses.size());
  std::ranges::transform(schema.clauses, constraints.begin(),
                         [](const Clause& clause) { return &clause.constraint; });
  return constraints;
}

/// Puts faults into words. It compiles the parts of a constraint when they are first asked about.
class Wording : public Evaluator {
 public:
  Wording(const Schema& schema, Rules& rules) : rules_(rules) {
    // Up front, since a message may use names that no constraint does.
    for (const Clause& clause : schema.clauses) {
      for (const MessagePart& part : clause.message) selector(part.path);
    }
  }

  bool holds(const Condition& condition, NodeId node) override {
    const auto [entry, added] = tests_.try_emplace(&condition);
    if (added) entry->second = rules_.program().compile(condition);
    return rules_.matcher().holds(entry->second, node);
  }

  std::vector<NodeId> select(const Pattern& pattern, NodeId node, std::size_t limit) override {
    return rules_.matcher().select(selector(pattern), node, limit);
  }

  std::uint64_t count(const Condition& count_condition, NodeId node) override {
    return rules_.matcher().count(selector(count_condition.pattern), node);
  }

  std::string fill_in(const std::vector<MessagePart>& message, NodeId node) {
    std::string text;
    for (const MessagePart& part : message) {
      text += part.text;
      for (const NodeId first : select(part.path, node, 1)) text += rules_.matcher().document().value(first);
    }
    return text;
  }

  std::string sentence(const Rule& rule, const Fault& fault) {
    const Document& document = rules_.matcher().document();
    if (rule.keys) return rule.keys->explain(rules_.matcher(), fault);
    if (rule.constraint->kind != Constraint::Kind::Any)
      return explain(*rule.constraint, document, fault.node, *this);
    if (rule.alternatives.empty()) return "no document can pass: 'any' has no alternatives";
    return "no alternative holds: " + reasons(rule);
  }

  /// Why each alternative of an `any` failed.
  std::string reasons(const Rule& rule) {
    std::vector<std::string> numbered;
    for (const Rule& alternative : rule.alternatives) {
      const Fault fault = rules_.faults(alternative).front();
      numbered.push_back(fmt::format("({}) {}", numbered.size() + 1, sentence(alternative, fault)));
      if (fault.node != Document::kRoot) {
        numbered.back() += fmt::format(", at {}", NodePaths(rules_.matcher().document()).path(fault.node));
      }
    }
    return fmt::format("{}", fmt::join(numbered, "; "));
  }

 private:
  SelectorId selector(const Pattern& pattern) {
    const auto [entry, added] = selectors_.try_emplace(&pattern);
    if (added) entry->second = rules_.program().selector(pattern);
    return entry->second;
  }

  Rules& rules_;
  std::unordered_map<const Condition*, TestId> tests_;
  std::unordered_map<const Pattern*, SelectorId> selectors_;
};

void drop_ignored(std::vector<Fault>& faults, const Clause& clause, const Document& document) {
  auto comment = document.ignore_comments().begin();
  NodeId silenced_until = 0;
  std::erase_if(faults, [&](const Fault& fault) {
    for (; comment != document.ignore_comments().end() && comment->element <= fault.node; ++comment) {
      if (std::ranges::count(comment->clause_ids, clause.id) > 0) {
        silenced_until = std::max(silenced_until, document.end(comment->element));
      }
    }
    return fault.node < silenced_until;
  });
}

/// Tests whose nodes, together, are the constraint's context.
void add_context_tests(const Constraint& constraint, Program& program, std::vector<TestId>& tests) {
  for (const Constraint& alternative : constraint.alternatives)
    add_context_tests(alternative, program, tests);
  for (const Path& path : constraint.pattern) {
    const bool forall = constraint.kind == Constraint::Kind::Forall;
    Shape shape = shape_of(path, forall ? reported_step(constraint) : path.target);
    if (constraint.kind == Constraint::Kind::Forbid) shape.parts[shape.target].name_only = true;
    tests.push_back(program.selects(std::move(shape)));
  }
}

/// What one thread needs.
struct Workspace {
  explicit Workspace(const Schema& schema) : rules(constraints_of(schema)), wording(schema, rules) {}

  Rules rules;
  Wording wording;
  std::vector<std::vector<TestId>> context_tests;  ///< By clause, once asked for.
};

}  // namespace

struct Validator::State {
  std::shared_ptr<const Schema> schema;
  std::shared_ptr<const RetentionTable> retention;
  std::optional<Workspace> compiled;

  Workspace& workspace() { return compiled ? *compiled : compiled.emplace(*schema); }
};

Validator::Validator(std::shared_ptr<const Schema> schema) : state_(std::make_unique<State>()) {
  state_->retention = std::make_shared<const RetentionTable>(*schema);
  state_->schema = std::move(schema);
}

Validator::Validator(const Validator& other) : state_(std::make_unique<State>()) {
  state_->schema = other.state_->schema;
  state_->retention = other.state_->retention;
}

Validator::Validator(Validator&& other) noexcept = default;
Validator& Validator::operator=(Validator&& other) noexcept = default;
Validator::~Validator() = default;

const Schema& Validator::schema() const {
  return *state_->schema;
}

Retention Validator::retention(const Name& name) const {
  return state_->retention->lookup(name);
}

std::vector<Violation> Validator::validate(const Document& document) {
  Workspace& work = state_->workspace();
  work.rules.start(document);
  std::vector<Violation> violations;
  for (const ClauseIndex index : work.rules.broken()) {
    const Clause& clause = schema().clauses[index];
    const Rule& rule = work.rules[index];
    std::vector<Fault> faults = work.rules.faults(rule);
    if (clause.ignorable) drop_ignored(faults, clause, document);
    for (const Fault& fault : faults) {
      std::string message = clause.message.empty() ? work.wording.sentence(rule, fault)
                                                   : work.wording.fill_in(clause.message, fault.node);
      violations.push_back({index, fault.node, std::move(message), fault.first,
                            clause.message.empty() ? std::string() : work.wording.reasons(rule)});
    }
  }
  std::ranges::stable_sort(violations, {}, &Violation::node);
  return violations;
}

std::vector<std::uint64_t> Validator::count_contexts(const Document& document) {
  Workspace& work = state_->workspace();
  while (work.context_tests.size() < schema().clauses.size()) {
    const Constraint& constraint = schema().clauses[work.context_tests.size()].constraint;
    add_context_tests(constraint, work.rules.program(), work.context_tests.emplace_back());
  }
  Matcher& matcher = work.rules.matcher();
  matcher.start(document);
  std::vector<std::uint64_t> counts;
  for (const std::vector<TestId>& tests : work.context_tests) {
    std::vector<NodeId> nodes;
    for (const TestId test : tests) std::ranges::copy(matcher.passing(test), std::back_inserter(nodes));
    sort_unique(nodes);
    const Rule& rule = work.rules[counts.size()];
    counts.push_back(rule.keys ? rule.keys->count_nodes(matcher) : nodes.size());
  }
  return counts;
}

}  // namespace xmlspec
