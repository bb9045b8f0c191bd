#include "core/solver/solver.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/pattern/printer.hpp"
#include "core/solver/findings.hpp"
#include "core/solver/pruning.hpp"

namespace xmlspec {
namespace {

/// Appends the schema's constraints, and returns where its `error` clauses went.
Indices append_constraints(const Schema& schema, std::vector<const Constraint*>& constraints) {
  Indices errors;
  for (const Clause& clause : schema.clauses) {
    if (clause.severity == Severity::Error) errors.push_back(constraints.size());
    constraints.push_back(&clause.constraint);
  }
  return errors;
}

void announce(const SolverOptions& options, std::string_view activity, std::size_t done = 0,
              std::size_t total = 0) {
  if (options.progress) options.progress(activity, done, total);
}

/// The example as a user would read it from a file, checked once more. Throws Undecidable.
Document certified(const Sketch& example, Judge& judge, const SolverOptions& options) {
  Document document;
  try {
    document = options.round_trip(example.document());
  } catch (const std::exception& error) {
    throw Undecidable(std::string("the example that was found cannot be written as XML: ") + error.what());
  }
  if (!judge.accepts(document))
    throw Undecidable("the example that was found changes when it is written as XML");
  return document;
}

/// Finds what one schema accepts and the other does not.
class Comparer {
 public:
  Comparer(std::vector<const Constraint*> constraints, const SolverOptions& options)
      : constraints_(constraints), options_(options), reasoner_(std::move(constraints), options.deadline) {}

  /// `first_of_other` is where the other schema's clauses begin in the list.
  std::optional<Difference> find(const Indices& own, const Indices& other, std::size_t first_of_other) {
    std::set<std::string> shared;
    for (const std::size_t index : own) shared.insert(identity(*constraints_[index]));
    std::string doubt;
    try {
      for (const std::size_t& index : other) {
        announce(options_, "comparing clauses", &index - other.data(), other.size());
        if (shared.contains(identity(*constraints_[index]))) continue;
        const Question question{own, constraints_[index], false};
        Answer answer = reasoner_.ask(question);
        if (answer.verdict == Verdict::Unknown) doubt = answer.reason;
        if (answer.verdict != Verdict::Satisfiable) continue;
        Judge judge = reasoner_.judge(question);
        // Leaves time for the other direction.
        minimize(answer.example, judge, options_.deadline.within(options_.deadline.seconds_left() / 2));
        Difference difference{certified(answer.example, judge, options_)};
        const Question of_other{other};
        for (const std::size_t broken : reasoner_.judge(of_other).broken(difference.document)) {
          difference.broken.push_back(broken - first_of_other);
        }
        return difference;
      }
    } catch (const OutOfTime& limit) {
      doubt = limit.what();
    } catch (const Undecidable& limit) {
      doubt = limit.what();
    }
    if (!doubt.empty()) reason = doubt;
    return std::nullopt;
  }

  std::string reason;  ///< Why a direction was left open.

 private:
  std::vector<const Constraint*> constraints_;
  const SolverOptions& options_;
  Reasoner reasoner_;
};

}  // namespace

CheckResult check(const Schema& schema, CheckDepth depth, const SolverOptions& options) {
  std::vector<const Constraint*> constraints;
  Question question{append_constraints(schema, constraints)};
  Reasoner reasoner(std::move(constraints), options.deadline);
  try {
    announce(options, "looking for a valid document");
    Answer answer = reasoner.ask(question);
    CheckResult result{.verdict = answer.verdict, .reason = answer.reason};
    if (answer.verdict == Verdict::Unsatisfiable) {
      announce(options, "narrowing down the clash");
      question.hold = std::move(answer.core);
      result.minimal = reasoner.shrink(question);
      result.only_infinite = reasoner.holds_on_an_endless_tree(question.hold);
      result.core = question.hold;
    } else if (answer.verdict == Verdict::Satisfiable) {
      Judge judge = reasoner.judge(question);
      announce(options, "shrinking the example");
      if (depth != CheckDepth::Gate) result.minimal = minimize(answer.example, judge, options.deadline);
      result.witness = certified(answer.example, judge, options);
      if (depth == CheckDepth::Findings)
        result.findings = find_defects(schema, question.hold, answer.example, reasoner, options);
    }
    return result;
  } catch (const OutOfTime& limit) {
    return {.reason = limit.what()};
  } catch (const Undecidable& limit) {
    return {.reason = limit.what()};
  }
}

DiffResult diff(const Schema& old_schema, const Schema& new_schema, const SolverOptions& options) {
  std::vector<const Constraint*> constraints;
  const Indices old_errors = append_constraints(old_schema, constraints);
  const Indices new_errors = append_constraints(new_schema, constraints);
  Comparer comparer(std::move(constraints), options);
  DiffResult result;
  result.only_old = comparer.find(old_errors, new_errors, old_schema.clauses.size());
  result.only_new = comparer.find(new_errors, old_errors, 0);
  result.reason = comparer.reason;
  if (!result.reason.empty()) return result;
  if (result.only_old) {
    result.relation = result.only_new ? Relation::Incomparable : Relation::Stricter;
  } else {
    result.relation = result.only_new ? Relation::Looser : Relation::Equivalent;
  }
  return result;
}

std::string_view spelling(Verdict verdict) {
  static constexpr std::array<std::string_view, 3> kWords = {"satisfiable", "unsatisfiable", "unknown"};
  return kWords.at(static_cast<std::size_t>(verdict));
}

std::string_view spelling(Finding::Kind kind) {
  static constexpr std::array<std::string_view, 6> kWords = {
      "dead-context", "dead-option", "redundant", "never-fails", "unavoidable-warning", "undecided"};
  return kWords.at(static_cast<std::size_t>(kind));
}

std::string_view spelling(Relation relation) {
  static constexpr std::array<std::string_view, 5> kWords = {"equivalent", "stricter", "looser",
                                                             "incomparable", "unknown"};
  return kWords.at(static_cast<std::size_t>(relation));
}

}  // namespace xmlspec
