// Each finding is a question without an answer: no valid document has this context, uses this option,
// or breaks only this clause. The clauses that are left after shrinking the question are its cause.
#include "core/solver/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/pattern/printer.hpp"
#include "core/solver/probes.hpp"
#include "core/solver/pruning.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

using FindingKind = Finding::Kind;

class Examiner {
 public:
  Examiner(const Schema& schema, const Indices& errors, Reasoner& reasoner)
      : schema_(schema), errors_(errors), reasoner_(reasoner), findings_(schema.clauses.size()) {}

  /// Settles at a glance what one valid document shows.
  void learn_from(const Sketch& valid) {
    valid_ = valid.document();
    const Question all{errors_};
    Judge judge = reasoner_.judge(all);
    reasoner_.prepare(all, valid);
    independent_ = broken_alone_by_a_cut(valid, judge, reasoner_.budget().deadline());
  }

  /// May be run again after it has thrown.
  void examine(ClauseIndex index) {
    findings_[index].clear();
    const Clause& clause = schema_.clauses[index];
    const Constraint& constraint = clause.constraint;
    const auto context = context_probe(constraint);
    if (context && impossible(index, FindingKind::DeadContext, {errors_, &*context})) return;

    Question broken{errors_, &constraint, false};
    std::erase(broken.hold, index);
    if (!std::ranges::binary_search(independent_, index) &&
        impossible(index, FindingKind::Redundant, std::move(broken))) {
      Finding& finding = findings_[index].back();
      if (finding.because.empty()) {
        finding.kind = FindingKind::NeverFails;
        return;
      }
    } else if (clause.severity != Severity::Error &&
               impossible(index, FindingKind::UnavoidableWarning, {errors_, &constraint})) {
      return;
    }
    examine_options(index, option_probes(constraint));
  }

  void give_up(ClauseIndex index, std::string reason) {
    if (std::ranges::count(findings_[index], FindingKind::Undecided, &Finding::kind) > 0) return;
    findings_[index].push_back(
        {.kind = FindingKind::Undecided, .clause = index, .message = std::move(reason)});
  }

  std::vector<Finding> findings() const {
    std::vector<Finding> all;
    for (const std::vector<Finding>& of_clause : findings_)
      std::ranges::copy(of_clause, std::back_inserter(all));
    for (Finding& finding : all) finding.message = sentence(finding);
    return all;
  }

 private:
  void examine_options(ClauseIndex index, const std::vector<OptionProbe>& options) {
    for (const OptionProbe& option : options) {
      if (impossible(index, FindingKind::DeadOption, {errors_, &option.used})) {
        findings_[index].back().option = option.text;
      } else {
        examine_options(index, option.values);
      }
    }
  }

  /// Records a finding if the question has no answer.
  bool impossible(ClauseIndex index, FindingKind kind, Question question) {
    if (question.goal_holds && reasoner_.judge(question).meets_goal(valid_)) return false;
    Answer answer = reasoner_.ask(question);
    if (answer.verdict == Verdict::Unknown && kind == FindingKind::Redundant &&
        !question.goal->nodes.empty()) {
      return false;  // whether `unique` or `refer` follows from other clauses is seldom provable
    }
    if (answer.verdict == Verdict::Unknown) give_up(index, std::move(answer.reason));
    if (answer.verdict == Verdict::Satisfiable && question.hold.size() == errors_.size())
      valid_ = answer.example.document();
    if (answer.verdict != Verdict::Unsatisfiable) return false;
    question.hold = std::move(answer.core);
    reasoner_.shrink(question);
    findings_[index].push_back({kind, index, std::move(question.hold)});
    return true;
  }

  std::string ids(const Indices& clauses) const {
    constexpr std::size_t kMostNamed = 5;
    std::vector<std::string> names;
    for (const ClauseIndex index : clauses) {
      if (names.size() == kMostNamed && clauses.size() > kMostNamed + 1) break;
      names.push_back(schema_.clauses[index].id);
    }
    if (names.size() < clauses.size()) names.push_back(fmt::format("{} more", clauses.size() - names.size()));
    return join_words(names, "and");
  }

  std::string redundancy(const Finding& finding) const {
    if (schema_.clauses[finding.clause].severity != Severity::Error) {
      return fmt::format("a document that breaks this clause is already invalid under {}",
                         ids(finding.because));
    }
    Indices also_redundant;
    std::ranges::copy_if(finding.because, std::back_inserter(also_redundant), [&](ClauseIndex other) {
      return std::ranges::count(findings_[other], FindingKind::Redundant, &Finding::kind) > 0;
    });
    return fmt::format("this clause follows from {}, so it can be removed{}", ids(finding.because),
                       also_redundant.empty() ? "" : " if you keep " + ids(also_redundant));
  }

  std::string sentence(const Finding& finding) const {
    constexpr std::size_t kLongestQuote = 120;
    const std::string documents = finding.because.empty() ? "document" : "valid document";
    const std::string cause = finding.because.empty() ? "" : fmt::format("under {}, ", ids(finding.because));
    const std::string context =
        clip(to_text(schema_.clauses[finding.clause].constraint.pattern), kLongestQuote);
    switch (finding.kind) {
      case FindingKind::DeadContext:
        if (std::ranges::binary_search(finding.because, finding.clause)) {
          return fmt::format("{}no valid document can contain {}: what this clause asks of it cannot be met",
                             cause, context);
        }
        return fmt::format("{}no {} can contain {}, so this clause has nothing to check", cause, documents,
                           context);
      case FindingKind::DeadOption:
        return fmt::format("{}no {} can use the option {}", cause, documents,
                           clip(finding.option, kLongestQuote));
      case FindingKind::Redundant:
        return redundancy(finding);
      case FindingKind::NeverFails:
        return "every document satisfies this clause, so it checks nothing";
      case FindingKind::UnavoidableWarning:
        return fmt::format("{}every {} breaks this clause", cause, documents);
      case FindingKind::Undecided:
        break;
    }
    return "this clause was not fully examined: " + finding.message;
  }

  const Schema& schema_;
  const Indices& errors_;
  Reasoner& reasoner_;
  std::vector<std::vector<Finding>> findings_;  ///< By clause.
  Document valid_;                              ///< The latest valid document found.
  Indices independent_;                         ///< Clauses known not to follow from the others.
};

}  // namespace

std::vector<Finding> find_defects(const Schema& schema, const Indices& errors, const Sketch& valid,
                                  Reasoner& reasoner, const SolverOptions& options) {
  // A hard clause goes to the back of the queue, so that it cannot use up the time of the easy ones.
  constexpr std::uint64_t kFirstAllowance = 1'000;
  Examiner examiner(schema, errors, reasoner);
  std::deque<std::pair<ClauseIndex, std::uint64_t>> queue;
  for (ClauseIndex index = 0; index < schema.clauses.size(); ++index)
    queue.emplace_back(index, kFirstAllowance);
  try {
    examiner.learn_from(valid);
    for (; !queue.empty(); queue.pop_front()) {
      if (options.progress)
        options.progress("examining clauses", schema.clauses.size() - queue.size(), schema.clauses.size());
      const auto [index, steps] = queue.front();
      try {
        const Budget::Allowance allowance(reasoner.budget(), steps);
        examiner.examine(index);
      } catch (const OutOfSteps&) {
        queue.emplace_back(index, steps * 8);
      }
    }
  } catch (const OutOfTime& limit) {
    for (const auto& waiting : queue) examiner.give_up(waiting.first, limit.what());
  }
  return examiner.findings();
}

}  // namespace xmlspec
