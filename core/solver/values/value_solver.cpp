#include "core/solver/values/value_solver.hpp"

#include <algorithm>

#include "core/solver/values/candidates.hpp"
#include "core/solver/values/refinement.hpp"

namespace xmlspec {
namespace values {
namespace {

bool solves(const Problem& problem, std::string_view value) {
  return std::ranges::all_of(problem.demands,
                             [&](const ValueDemand& demand) { return meets(demand, value); }) &&
         std::ranges::count(problem.avoid, value) == 0;
}

/// Tries the methods from the cheapest on.
ValueAnswer decide(const Problem& problem, RegularSolver& automata) {
  if (solves(problem, "")) return {.kind = ValueAnswer::Kind::Found};
  if (std::optional<ValueAnswer> listed = decide_by_list(problem)) return std::move(*listed);
  ValueAnswer answer = decide_comparisons(problem);
  if (answer.kind == ValueAnswer::Kind::None || solves(problem, answer.value)) return answer;
  for (const char* const guess : {"x", "1", "X"}) {  // Reading a class like \pL from RE2 takes milliseconds.
    if (solves(problem, guess)) return {.kind = ValueAnswer::Kind::Found, .value = guess};
  }
  if (std::ranges::any_of(problem.demands,
                          [](const ValueDemand& demand) { return has_numbers(*demand.test); })) {
    answer = solve_by_refinement(problem, Fit::Tight, automata);
    if (answer.kind == ValueAnswer::Kind::Found) return answer;
  }
  return solve_by_refinement(problem, Fit::Loose, automata);
}

}  // namespace
}  // namespace values

struct ValueSolver::State {
  values::RegularSolver automata;
};

ValueSolver::ValueSolver() : state_(std::make_unique<State>()) {}
ValueSolver::~ValueSolver() = default;

ValueAnswer ValueSolver::solve(std::span<const ValueDemand> demands, ValueOwner owner,
                               const Deadline& deadline, std::span<const std::string> avoid) {
  ValueAnswer answer = values::decide({demands, owner, deadline, avoid}, state_->automata);
  std::ranges::sort(answer.conflict);
  return answer;
}

}  // namespace xmlspec
