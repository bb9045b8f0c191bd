#include "core/solver/values/regular_solver.hpp"

#include "core/solver/values/text_search.hpp"

namespace xmlspec::values {
namespace {

constexpr std::size_t kMebibyte = std::size_t{1} << 20;
constexpr std::size_t kLittleRoom = kMebibyte;
constexpr std::size_t kFullRoom = 160 * kMebibyte;
constexpr std::size_t kMostAnswerBytes = 16 * kMebibyte;

}  // namespace

const Nfa& RegularSolver::automaton(const ValueTest& test, Fit fit, const Deadline& deadline) {
  const std::pair key(&test, has_numbers(test) ? fit : Fit::Tight);
  auto known = automata_.find(key);
  if (known == automata_.end()) {
    known = automata_.emplace(key, compiler_.compile(as_regex(test, fit), test.ignore_case, deadline)).first;
  }
  return known->second;
}

ValueAnswer RegularSolver::search(const Problem& problem, const Question& question, Room room) {
  const Fit opposite = question.fit == Fit::Tight ? Fit::Loose : Fit::Tight;
  TextQuery query{.owner = problem.owner};
  for (const std::size_t index : question.demands) {
    const ValueDemand& demand = problem.demands[index];
    const ValueTest& test = *demand.test;
    const View view = test.normalize ? kNormalized : kRaw;
    if (test.kind == ValueTest::Kind::Length) {
      query.lengths[view].narrow(test.op, test.length, demand.passes);
    } else {
      const bool matches = wants_match(demand);
      query.regexes.push_back(
          {&automaton(test, matches ? question.fit : opposite, problem.deadline), matches, view});
    }
  }
  Nfa excluded;
  if (!question.excluded.empty()) {
    excluded = compiler_.compile(as_regex(question.excluded), false, problem.deadline);
    query.regexes.push_back({&excluded, false, kRaw});
  }
  return find_text(query, problem.deadline, room == Room::Little ? kLittleRoom : kFullRoom);
}

ValueAnswer RegularSolver::solve(const Problem& problem, const Question& question, Room room) {
  problem.deadline.check();
  if (!question.excluded.empty()) return search(problem, question, room);
  Key key({}, problem.owner, question.fit, room);
  for (const std::size_t index : question.demands) {
    std::get<0>(key).emplace_back(problem.demands[index].test, problem.demands[index].passes);
  }
  if (const auto known = answers_.find(key); known != answers_.end()) return known->second;

  ValueAnswer answer = search(problem, question, room);
  if (answer_bytes_ > kMostAnswerBytes) {
    answers_.clear();
    answer_bytes_ = 0;
  }
  answer_bytes_ +=
      sizeof(Key) + sizeof(answer) + answer.value.size() + question.demands.size() * sizeof(ValueDemand);
  answers_.emplace(std::move(key), answer);
  return answer;
}

}  // namespace xmlspec::values
