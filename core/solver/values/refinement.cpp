// A product of automata grows with each demand, and most demands never matter: nearly any value fails
// `contains(., 'TODO')`. So start with none, find a value, run the real tests on it, and bring in a demand
// that it breaks. A value that comes out has passed the real tests, and a conflict is small from the start.

#include "core/solver/values/refinement.hpp"

#include <optional>

#include "core/pattern/printer.hpp"

namespace xmlspec::values {
namespace {

using Room = RegularSolver::Room;
using Outcome = ValueAnswer::Kind;

/// Once this many demands are in, the rest come in as fast as they are broken.
constexpr std::size_t kMostSingleSteps = 8;
/// How many values to try that fit the regex of a number test and then fail the test.
constexpr std::size_t kMostMisfits = 200;

/// Whether the demand only rules out some texts. All such demands share one automaton.
bool is_exclusion(const ValueDemand& demand) {
  return is_text_list(*demand.test) && !wants_match(demand);
}

class Refinement {
 public:
  Refinement(const Problem& problem, Fit fit, RegularSolver& solver) : problem_(problem), solver_(solver) {
    question_.fit = fit;
    for (std::size_t i = 0; i < problem.demands.size(); ++i) {
      (is_exclusion(demand(i)) ? exclusions_ : waiting_).push_back(i);
    }
    std::stable_partition(waiting_.begin(), waiting_.end(),
                          [&](std::size_t i) { return wants_match(demand(i)); });
  }

  ValueAnswer run() {
    while (misfits_ < kMostMisfits) {
      ValueAnswer answer = solver_.solve(problem_, question_, room_);
      if (answer.kind == Outcome::None) return conflict();
      if (answer.kind == Outcome::Found) {
        if (!learn_from(answer.value)) return answer;
      } else if (room_ == Room::Little) {
        if (std::optional<ValueAnswer> pair = clashing_pair()) return *pair;
        room_ = Room::Full;
      } else if (!waiting_.empty()) {
        bring_in([](std::size_t) { return true; });  // They may rule out most of the states.
      } else {
        return answer;
      }
    }
    return {.reason =
                "a number test and a text function meet on one value, and numbers with an exponent "
                "could be neither found nor ruled out"};
  }

 private:
  const ValueDemand& demand(std::size_t index) const { return problem_.demands[index]; }

  template <typename Predicate>
  void bring_in(const Predicate& wanted) {
    const auto rest = std::stable_partition(waiting_.begin(), waiting_.end(), wanted);
    question_.demands.insert(question_.demands.end(), waiting_.begin(), rest);
    waiting_.erase(waiting_.begin(), rest);
  }

  /// Makes the question rule out a value that is no solution. False if it is one.
  bool learn_from(const std::string& value) {
    const auto broken = [&](std::size_t index) {
      problem_.deadline.check();
      return !meets(demand(index), value);
    };
    if (const auto first = std::ranges::find_if(waiting_, broken); first != waiting_.end()) {
      const bool singly = question_.demands.size() < kMostSingleSteps;
      bring_in([&, chosen = *first](std::size_t index) { return singly ? index == chosen : broken(index); });
    } else if (std::ranges::any_of(exclusions_, broken) || std::ranges::count(problem_.avoid, value) > 0) {
      question_.excluded.insert(question_.excluded.end(), problem_.avoid.begin(), problem_.avoid.end());
      for (const std::size_t index : exclusions_) {
        for (const Literal& text : demand(index).test->literals)
          question_.excluded.push_back(std::get<std::string>(text));
      }
    } else if (std::ranges::any_of(question_.demands, broken)) {
      question_.excluded.push_back(value);
      ++misfits_;
    } else {
      return false;
    }
    return true;
  }

  /// Before a large search, looks for the cheap explanation.
  std::optional<ValueAnswer> clashing_pair() {
    std::vector<std::size_t> all = question_.demands;
    all.insert(all.end(), waiting_.begin(), waiting_.end());
    for (std::size_t i = 0; i < question_.demands.size(); ++i) {
      for (std::size_t j = i + 1; j < all.size(); ++j) {
        const ValueDemand& a = demand(all[i]);
        const ValueDemand& b = demand(all[j]);
        if ((a.passes != b.passes && identity(*a.test) == identity(*b.test)) ||
            solver_.solve(problem_, {{all[i], all[j]}, {}, question_.fit}, Room::Little).kind ==
                Outcome::None) {
          return ValueAnswer{.kind = Outcome::None, .conflict = {all[i], all[j]}};
        }
      }
    }
    return std::nullopt;
  }

  ValueAnswer conflict() {
    // Misfits were excluded on the word of the demands, so then all of those must stay.
    for (std::size_t i = question_.demands.size(); i > 0 && misfits_ == 0; --i) {
      RegularSolver::Question fewer = question_;
      fewer.demands.erase(fewer.demands.begin() + static_cast<std::ptrdiff_t>(i - 1));
      if (solver_.solve(problem_, fewer, Room::Little).kind == Outcome::None) question_ = std::move(fewer);
    }
    ValueAnswer answer{.kind = Outcome::None, .conflict = question_.demands};
    const auto otherwise_fine = [&](const Literal& literal) {
      const auto& text = std::get<std::string>(literal);
      return can_carry(problem_.owner, text) && std::ranges::all_of(answer.conflict, [&](std::size_t index) {
               return meets(demand(index), text);
             });
    };
    for (const std::size_t index : exclusions_) {
      problem_.deadline.check();
      if (std::ranges::any_of(demand(index).test->literals, otherwise_fine)) answer.conflict.push_back(index);
    }
    return answer;
  }

  const Problem& problem_;
  RegularSolver& solver_;
  RegularSolver::Question question_;
  std::vector<std::size_t> waiting_;
  std::vector<std::size_t> exclusions_;
  Room room_ = Room::Little;
  std::size_t misfits_ = 0;
};

}  // namespace

ValueAnswer solve_by_refinement(const Problem& problem, Fit fit, RegularSolver& solver) {
  return Refinement(problem, fit, solver).run();
}

}  // namespace xmlspec::values
