#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/solver/values/nfa.hpp"
#include "core/solver/values/tuple_table.hpp"

namespace xmlspec::values {

/// The subset automaton of an Nfa, built only as far as it is walked.
class Machine {
 public:
  using State = std::uint32_t;
  static constexpr State kMatched = 0;  ///< The regex matches, whatever follows.
  static constexpr State kFailed = 1;   ///< It does not, whatever follows.
  static constexpr State kStart = 2;

  /// The sets that `letters` must tell apart.
  static void add_sets(const Nfa& nfa, std::vector<const CharSet*>& sets);

  Machine(const Nfa& nfa, std::span<const char32_t> letters, Effort& effort);

  State next(State state, std::size_t letter);
  /// Whether the regex matches if the text ends here.
  bool matches(State state);
  /// A lower bound on the characters that a match still takes.
  std::uint32_t distance(State state) const { return facts_[state].distance; }

  /// How many places in the Nfa the state stands for.
  std::size_t width(State state) const { return states_[state].size() - 1; }
  /// The state of one of those places. A text matches from a state if it does from one of its parts.
  State part(State state, std::size_t index);

 private:
  /// What stands on one side of a place in the text.
  enum class Side : std::uint8_t { Other, Word, Newline, Nothing };

  struct Facts {
    std::uint32_t distance = 0;
    std::uint32_t row = kUnexpanded;  ///< Where its moves start in `moves_`.
    enum class AtEnd : std::uint8_t { Unknown, Yes, No } matches = AtEnd::Unknown;
  };
  static constexpr std::uint32_t kUnexpanded = UINT32_MAX;

  static bool allows(Instruction::Kind assertion, Side before, Side after);
  Side side_of(char32_t c) const;
  /// A tuple is the Side before, then the places in ascending order.
  State intern(std::span<const std::uint32_t> tuple);
  /// Fills `reads_` with the Reads that the tuple reaches without reading. True if it reaches Match.
  bool follow(std::span<const std::uint32_t> tuple, Side after);
  State read(char32_t c);
  void expand(State state);

  const Nfa& nfa_;
  std::span<const char32_t> letters_;
  Effort& effort_;
  TupleTable states_;
  std::vector<Facts> facts_;
  std::vector<State> moves_;
  bool matches_inside_character_ = false;

  std::vector<std::uint32_t> reads_;
  std::vector<std::uint32_t> pending_;
  std::vector<std::uint32_t> visited_in_;
  std::uint32_t visit_ = 0;
};

}  // namespace xmlspec::values
