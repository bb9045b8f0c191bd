#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/calculus/history.hpp"
#include "core/calculus/literal_pool.hpp"

namespace xmlspec::calculus {

/// A literal in a clause.
struct Occurrence {
  ClauseId clause = 0;
  LiteralId literal = 0;
};

/// The clauses of a run. It does what needs no search as soon as it applies: R1 with a clause that is one
/// `forbid`, simplification, and subsumption. Its LiteralIds are the pool's.
class ClauseSet {
 public:
  ClauseSet(LiteralPool& pool, Workspace& workspace) : pool_(pool), workspace_(workspace) {}

  const Inference& operator[](ClauseId id) const { return steps_[id]; }
  ClauseId size() const { return static_cast<ClauseId>(steps_.size()); }
  bool has_false() const { return !steps_.empty() && steps_.back().clause.empty(); }
  bool is_deleted(ClauseId id) const { return steps_[id].deleted_by.has_value(); }
  /// The number of elements in its patterns.
  std::uint32_t weight(ClauseId id) const { return weights_[id]; }

  /// The literals that `reduce` would not remove by R1, each once.
  std::vector<LiteralId> survivors(std::span<const LiteralId> clause);
  std::uint32_t weight(std::span<const LiteralId> clause) const;
  /// Whether a clause is always true, or follows from one that is already here.
  bool adds_nothing(std::span<const LiteralId> clause);

  /// Gives a step its number.
  ClauseId record(Inference step);
  /// Removes the banned and the needless literals of a recorded clause, step by step. Returns the result.
  ClauseId reduce(ClauseId id) { return simplify(remove_banned(id)); }
  /// The same, and then deletes what the result subsumes. Returns nothing if it is itself subsumed.
  std::optional<ClauseId> settle(ClauseId id);

  /// Numbers the literals in the order that they appear, and takes the workspace's labels.
  History finish() &&;

 private:
  struct Verdict {
    std::size_t bans_tried = 0;
    std::optional<ClauseId> ban;
  };

  /// A clause that is one `forbid` and matches this literal, if it is an `exists`.
  std::optional<ClauseId> ban_on(LiteralId literal);
  ClauseId remove_banned(ClauseId id);
  ClauseId simplify(ClauseId id);
  ClauseId replace(ClauseId old, Inference step);
  bool subsumes(std::span<const LiteralId> strong, std::span<const LiteralId> weak);
  std::optional<ClauseId> find_subsumer(std::span<const LiteralId> clause);

  LiteralPool& pool_;
  Workspace& workspace_;
  std::vector<Inference> steps_;
  std::vector<std::uint32_t> weights_;
  std::vector<ClauseId> live_;
  std::vector<ClauseId> bans_;     ///< The clauses that are one `forbid`.
  std::vector<Verdict> verdicts_;  ///< By literal.
};

}  // namespace xmlspec::calculus
