#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/solver/atlas.hpp"
#include "core/solver/logic/lowering.hpp"
#include "core/solver/search/search.hpp"
#include "core/solver/sketch.hpp"
#include "core/solver/solver.hpp"

namespace xmlspec {

struct Answer {
  Verdict verdict = Verdict::Unknown;
  Sketch example;      ///< Satisfiable: the validator's matcher has accepted it.
  Indices core;        ///< Unsatisfiable: some of `hold` that are enough.
  std::string reason;  ///< Unknown
};

/// Answers questions about one list of constraints, and learns from each for the next.
/// Unless they say otherwise, its methods throw what Budget::step throws.
class Reasoner {
 public:
  /// The constraints must outlive this.
  Reasoner(std::vector<const Constraint*> constraints, const Deadline& deadline);

  Answer ask(const Question& question);
  /// Speeds up many later questions that differ little from this one, which `example` answers.
  void prepare(const Question& question, const Sketch& example);

  /// Drops from `hold`, which has no answer, until nothing more can be dropped. It does not throw, but
  /// returns false if it could not finish.
  bool shrink(Question& question);
  /// Whether an infinite tree is known to satisfy constraints that no document does. It does not throw.
  bool holds_on_an_endless_tree(const Indices& hold);

  Judge judge(const Question& question) { return {rules_, question}; }
  Budget& budget() { return budget_; }

 private:
  /// The formulas of the constraints that are in play.
  Literals in_play(const Indices& hold);

  std::optional<Sketch> try_guesses(const Question& question, Formula goal, Judge& checker);
  Answer decide(const Question& question);
  Answer refutation(const Question& question, const Literals& core);

  std::vector<const Constraint*> constraints_;
  Budget budget_;
  Vocabulary vocabulary_;
  Formulas formulas_;
  Lowering lowering_;
  Search search_;
  Atlas atlas_;
  Rules rules_;

  /// For each constraint: absent until first needed, and 0 while it is left out for its size.
  std::vector<std::optional<Formula>> in_play_;
  std::map<std::size_t, Formula> guesses_;  ///< For some of those left out.
};

}  // namespace xmlspec
