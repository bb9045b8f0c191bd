#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <set>
#include <vector>

#include "core/solver/values/nfa.hpp"
#include "core/solver/values/value_solver.hpp"

namespace xmlspec::values {

/// A range of lengths, less a few.
struct Lengths {
  static constexpr std::int64_t kUnbounded = std::numeric_limits<std::int64_t>::max();

  std::int64_t least = 0;
  std::int64_t most = kUnbounded;
  std::set<std::int64_t> except;

  /// Keeps the lengths for which `length OP bound` is `wanted`.
  void narrow(Comparison op, std::int64_t bound, bool wanted);
  bool contains(std::int64_t length) const {
    return least <= length && length <= most && !except.contains(length);
  }
  /// The length from which on all are in, or all are out.
  std::int64_t horizon() const;
};

/// What a test looks at: the value as it is, or after normalize-space.
enum View : std::uint8_t { kRaw, kNormalized };

struct RegexDemand {
  const Nfa* nfa = nullptr;
  bool matches = true;
  View view = kRaw;
};

/// Demands on a value, all of them regular.
struct TextQuery {
  ValueOwner owner = ValueOwner::Element;
  std::vector<RegexDemand> regexes;
  std::array<Lengths, 2> lengths;  ///< By View.
};

}  // namespace xmlspec::values
