#include "core/solver/reasoner.hpp"

#include <algorithm>

#include "core/solver/pruning.hpp"
#include "core/solver/repair.hpp"

namespace xmlspec {
namespace {

bool compares_values(const Constraint& constraint) {
  return !constraint.nodes.empty() || std::ranges::any_of(constraint.alternatives, compares_values);
}

/// Whether the formula of a constraint can be far larger than its text.
bool may_be_large(const Constraint& constraint) {
  if (constraint.kind != Constraint::Kind::Forall)
    return std::ranges::any_of(constraint.alternatives, may_be_large);
  return std::ranges::any_of(violation_shapes(constraint, Path::kOrigin), &Shape::has_new_parts);
}

}  // namespace

Reasoner::Reasoner(std::vector<const Constraint*> constraints, const Deadline& deadline)
    : constraints_(std::move(constraints)),
      budget_(deadline),
      vocabulary_(constraints_),
      lowering_(vocabulary_, formulas_, budget_),
      search_(formulas_, lowering_.is_element(), budget_),
      atlas_(search_, formulas_, vocabulary_, budget_),
      rules_(constraints_),
      in_play_(constraints_.size()) {}

/// A constraint with a large formula stays out of play until an example breaks it. Often none does.
Literals Reasoner::in_play(const Indices& hold) {
  constexpr std::uint64_t kStepsForASmallFormula = 500;
  Literals literals;
  for (const std::size_t index : hold) {
    std::optional<Formula>& formula = in_play_[index];
    if (!formula) {
      formula = 0;
      try {
        const Budget::Allowance allowance(budget_, kStepsForASmallFormula);
        if (!may_be_large(*constraints_[index])) {
          const auto [lowered, guessed] = lowering_.guess(*constraints_[index], true);
          (guessed ? guesses_[index] : *formula) = lowered;
        }
      } catch (const OutOfSteps&) {
      } catch (const Undecidable&) {
      }
    }
    if (*formula != 0) literals.push_back(*formula);
  }
  return literals;
}

Answer Reasoner::refutation(const Question& question, const Literals& core) {
  if (std::ranges::binary_search(core, search_.labeller().exact()))
    return {.reason = search_.labeller().doubt()};
  Answer answer{Verdict::Unsatisfiable};
  std::ranges::copy_if(question.hold, std::back_inserter(answer.core),
                       [&](std::size_t index) { return std::ranges::binary_search(core, *in_play_[index]); });
  return answer;
}

std::optional<Sketch> Reasoner::try_guesses(const Question& question, Formula goal, Judge& checker) {
  constexpr std::uint64_t kStepsForAGuess = 5'000;
  Literals goals = in_play(question.hold);
  goals.push_back(goal);
  for (const auto& [index, guess] : guesses_) {
    if (std::ranges::binary_search(question.hold, index)) goals.push_back(guess);
  }
  try {
    const Budget::Allowance allowance(budget_, kStepsForAGuess);
    const SearchResult result = search_.find_document(goals);
    if (!std::holds_alternative<TreeId>(result)) return std::nullopt;
    Sketch example(search_.trees(), std::get<TreeId>(result), vocabulary_, budget_.deadline());
    if (checker.accepts(example.document())) return example;
  } catch (const OutOfSteps&) {  // the exact formulas come next
  } catch (const Undecidable&) {
  }
  return std::nullopt;
}

Answer Reasoner::decide(const Question& question) {
  Judge checker = judge(question);
  auto [goal, guessed] = question.goal == nullptr ? std::pair(Formulas::kTrue, false)
                                                  : lowering_.guess(*question.goal, question.goal_holds);
  std::optional<Sketch> quick = atlas_.find(goal, in_play(question.hold), checker);
  if (!quick && (guessed || !guesses_.empty())) quick = try_guesses(question, goal, checker);
  if (quick) return {Verdict::Satisfiable, std::move(*quick)};
  if (guessed) goal = lowering_.lower(*question.goal, question.goal_holds);
  while (true) {
    Literals goals = in_play(question.hold);
    goals.push_back(goal);
    const SearchResult result = search_.find_document(goals);
    if (const auto* core = std::get_if<Literals>(&result)) return refutation(question, *core);
    Sketch example(search_.trees(), std::get<TreeId>(result), vocabulary_, budget_.deadline());
    const Document document = example.document();
    const Indices broken = checker.broken(document);
    if (broken.empty() && checker.meets_goal(document)) return {Verdict::Satisfiable, std::move(example)};

    const auto left_out = std::ranges::find(broken, 0, [&](std::size_t index) { return *in_play_[index]; });
    if (left_out != broken.end()) {
      in_play_[*left_out] = lowering_.lower(*constraints_[*left_out], true);
      continue;
    }
    const bool keys_at_fault =
        std::ranges::all_of(broken,
                            [&](std::size_t index) { return compares_values(*constraints_[index]); }) &&
        (checker.meets_goal(document) || compares_values(*question.goal));
    if (!keys_at_fault)
      throw Undecidable("the validator rejects the solver's example, which is a bug in xmlspec");
    if (repair_keys(example, checker, search_.labeller().values(), budget_))
      return {Verdict::Satisfiable, std::move(example)};
    throw Undecidable(
        "no values were found that suit the 'unique' and 'refer' clauses, and no proof that there are none");
  }
}

Answer Reasoner::ask(const Question& question) {
  try {
    return decide(question);
  } catch (const Undecidable& limit) {
    return {.reason = limit.what()};
  }
}

void Reasoner::prepare(const Question& question, const Sketch& example) {
  constexpr std::size_t kLargeVocabulary = 20;
  constexpr std::uint64_t kStepsPerName = 100;
  const std::size_t names = vocabulary_.element_locals().size();
  if (names < kLargeVocabulary) return;
  try {
    const Budget::Allowance allowance(budget_, kStepsPerName * names);
    Judge checker = judge(question);
    atlas_.survey(example, in_play(question.hold), checker);
  } catch (const OutOfSteps&) {  // a part of the atlas helps too
  } catch (const Undecidable&) {
  }
}

bool Reasoner::shrink(Question& question) {
  constexpr std::size_t kWorthCutting = 8;
  bool exact = true;
  Indices needed;
  try {
    while (true) {
      Indices doubtful;
      std::ranges::set_difference(question.hold, needed, std::back_inserter(doubtful));
      if (doubtful.empty()) return exact;
      Question smaller = question;
      std::erase(smaller.hold, doubtful.back());
      const Answer answer = ask(smaller);
      if (answer.verdict == Verdict::Unsatisfiable) {
        question.hold = answer.core;
        continue;
      }
      needed.push_back(doubtful.back());
      exact = exact && answer.verdict == Verdict::Satisfiable;
      // One example of a long chain shows, cut at each link, that every link is needed.
      if (answer.verdict == Verdict::Satisfiable && doubtful.size() > kWorthCutting) {
        Judge checker = judge(question);
        std::ranges::copy(broken_alone_by_a_cut(answer.example, checker, budget_.deadline()),
                          std::back_inserter(needed));
      }
      sort_unique(needed);
    }
  } catch (const OutOfTime&) {
    return false;
  }
}

bool Reasoner::holds_on_an_endless_tree(const Indices& hold) {
  constexpr std::uint64_t kSteps = 2'000;
  constexpr std::uint64_t kStepsPerConstraint = 20;
  const auto inexact = [&](std::size_t index) { return compares_values(*constraints_[index]); };
  if (!search_.used_finiteness() || std::ranges::any_of(hold, inexact)) return false;
  try {
    const Budget::Allowance allowance(budget_, kSteps + kStepsPerConstraint * hold.size());
    Search endless(formulas_, lowering_.is_element(), budget_, true);
    return std::holds_alternative<TreeId>(endless.find_document(in_play(hold)));
  } catch (const OutOfSteps&) {
    return false;
  } catch (const OutOfTime&) {
    return false;
  }
}

}  // namespace xmlspec
