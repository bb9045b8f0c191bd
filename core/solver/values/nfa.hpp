#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/solver/values/char_set.hpp"
#include "core/support/deadline.hpp"

namespace xmlspec::values {

struct Instruction {
  enum class Kind : std::uint8_t {
    Read,  ///< One character of `set`
    Jump,  ///< By `offset`
    Fork,  ///< To the next instruction, and by `offset`
    Match,
    // The rest go on to the next instruction if the place in the text is right.
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    WordEdge,
    NoWordEdge,
  };

  Kind kind = Kind::Match;
  std::int32_t offset = 0;
  const CharSet* set = nullptr;
};

/// A Thompson automaton that starts at instruction 0, and reaches Match when the regex is found in the text.
struct Nfa {
  static constexpr std::uint32_t kNever = std::numeric_limits<std::uint32_t>::max();

  std::vector<Instruction> code;
  /// From each instruction, anywhere but at the start of the text: a lower bound on the characters that
  /// Match takes, or kNever.
  std::vector<std::uint32_t> distance;
  std::vector<const CharSet*> sets;  ///< Each once.
  bool sees_neighbours = false;      ///< It asks about lines or words.
};

/// Compiles regexes, and owns the character sets that their automata point to.
class NfaCompiler {
 public:
  /// `regex` must be one that RE2 accepts, without `\C`. Throws OutOfTime.
  Nfa compile(std::string_view regex, bool ignore_case, const Deadline& deadline);

 private:
  std::map<std::string, CharSet> sets_;
};

}  // namespace xmlspec::values
