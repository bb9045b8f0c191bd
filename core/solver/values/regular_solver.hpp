#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/solver/values/as_regex.hpp"
#include "core/solver/values/demands.hpp"
#include "core/solver/values/text_query.hpp"

namespace xmlspec::values {

/// Puts some of a problem's demands to the automata, and remembers automata and answers by the address of
/// each test.
class RegularSolver {
 public:
  /// How much memory one search may take.
  enum class Room : std::uint8_t { Little, Full };

  struct Question {
    std::vector<std::size_t> demands;  ///< Indices into the problem's.
    std::vector<std::string> excluded;
    /// Tight: a value that is found meets the demands. Loose: None is a proof. Without numbers, both hold.
    Fit fit = Fit::Loose;
  };

  /// It gives no conflict. Throws OutOfTime.
  ValueAnswer solve(const Problem& problem, const Question& question, Room room);

 private:
  using Key = std::tuple<std::vector<std::pair<const ValueTest*, bool>>, ValueOwner, Fit, Room>;

  const Nfa& automaton(const ValueTest& test, Fit fit, const Deadline& deadline);
  ValueAnswer search(const Problem& problem, const Question& question, Room room);

  NfaCompiler compiler_;
  std::map<std::pair<const ValueTest*, Fit>, Nfa> automata_;
  std::map<Key, ValueAnswer> answers_;
  std::size_t answer_bytes_ = 0;
};

}  // namespace xmlspec::values
