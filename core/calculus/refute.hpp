#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/calculus/history.hpp"

namespace xmlspec::calculus {

enum class Method : std::uint8_t {
  V1,  ///< R1, R2 and R3
  V2,  ///< Also unfolding
};

struct RefuteOptions {
  Method method = Method::V2;
  Deadline deadline;
  std::uint64_t max_work = Budget::kNoLimit;
  std::uint64_t max_bytes = std::uint64_t{256} << 20;
};

/// Only Refuted says anything about the schema.
enum class Ending : std::uint8_t { Refuted, Saturated, TimeLimit, WorkLimit, MemoryLimit };

/// A clause that has no translation into tree patterns.
struct LeftOut {
  ClauseIndex clause = 0;
  std::string reason;
};

struct Refutation {
  Ending ending = Ending::Saturated;
  History history;
  std::vector<LeftOut> left_out;

  /// The schema's clauses that the derivation uses, in order. Some may be needless.
  std::vector<ClauseIndex> used_clauses() const;
};

/// Tries to derive FALSE from the `error` clauses of a schema.
Refutation refute(const Schema& schema, const RefuteOptions& options);
/// The same, from those of them that are listed.
Refutation refute(const Schema& schema, std::span<const ClauseIndex> clauses, const RefuteOptions& options);

}  // namespace xmlspec::calculus
