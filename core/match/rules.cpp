#include "core/match/rules.hpp"

#include <algorithm>

#include "core/pattern/prefix.hpp"

namespace xmlspec {
namespace {

bool is_triggered(const Constraint& constraint) {
  using enum Constraint::Kind;
  return constraint.kind == Forbid || constraint.kind == Each || constraint.kind == Forall;
}

}  // namespace

Rules::Rules(const std::vector<const Constraint*>& constraints) {
  for (const Constraint* constraint : constraints) {
    if (!is_triggered(*constraint)) untriggered_.push_back(rules_.size());
    rules_.push_back(compile(*constraint));
  }
}

Rule Rules::compile(const Constraint& constraint) {
  Rule rule{&constraint, next_number_++};
  switch (constraint.kind) {
    case Constraint::Kind::Exists:
      rule.exists = program_.matches(constraint.pattern);
      break;
    case Constraint::Kind::Forbid:
    case Constraint::Kind::Each: {
      const bool each = constraint.kind == Constraint::Kind::Each;
      const TestId wrong = each ? program_.negation(program_.compile(constraint.require)) : Program::kTrue;
      for (const Path& path : constraint.pattern) {
        triggers_.add(rule.number, program_.selects(shape_of(path, path.target), wrong));
      }
      break;
    }
    case Constraint::Kind::Forall:
      for (Shape& shape : violation_shapes(constraint, reported_step(constraint))) {
        triggers_.add(rule.number, program_.selects(std::move(shape)));
      }
      break;
    case Constraint::Kind::Any:
      for (const Constraint& alternative : constraint.alternatives)
        rule.alternatives.push_back(compile(alternative));
      break;
    case Constraint::Kind::Unique:
    case Constraint::Kind::Refer:
      rule.keys.emplace(constraint, program_);
      break;
  }
  return rule;
}

void Rules::start(const Document& document) {
  matcher_.start(document);
  hits_ = triggers_.run(matcher_);
}

bool Rules::fails(const Rule& rule) {
  if (!is_triggered(*rule.constraint)) return !faults(rule).empty();
  return std::ranges::binary_search(hits_, rule.number, {}, &Triggers::Hit::first);
}

std::vector<std::size_t> Rules::broken() {
  std::vector<std::size_t> indices;
  for (auto hit = hits_.begin(); hit != hits_.end();
       hit = std::ranges::upper_bound(hits_, hit->first, {}, &Triggers::Hit::first)) {
    const auto rule = std::ranges::lower_bound(rules_, hit->first, {}, &Rule::number);
    if (rule != rules_.end() && rule->number == hit->first) indices.push_back(rule - rules_.begin());
  }
  std::ranges::copy_if(untriggered_, std::back_inserter(indices),
                       [&](std::size_t index) { return fails(rules_[index]); });
  std::ranges::sort(indices);
  return indices;
}

std::vector<Fault> Rules::faults(const Rule& rule) {
  if (rule.keys) return rule.keys->faults(matcher_);
  std::vector<Fault> found;
  if (is_triggered(*rule.constraint)) {
    for (auto hit = std::ranges::lower_bound(hits_, Triggers::Hit(rule.number, 0));
         hit != hits_.end() && hit->first == rule.number; ++hit) {
      found.push_back({hit->second});
    }
  } else if (rule.constraint->kind == Constraint::Kind::Exists
                 ? !matcher_.holds(rule.exists, Document::kTop)
                 : std::ranges::all_of(rule.alternatives,
                                       [&](const Rule& option) { return fails(option); })) {
    found.push_back({Document::kRoot});
  }
  return found;
}

}  // namespace xmlspec
