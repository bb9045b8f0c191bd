#pragma once

#include <cstdint>
#include <exception>
#include <limits>

#include "core/support/deadline.hpp"

namespace xmlspec::calculus {

// Both unwind a search, as OutOfTime does. No public entry point lets them escape.
class OutOfWork : public std::exception {};
class OutOfMemory : public std::exception {};

/// Counts work and memory. A unit of work is roughly one look at one node, so a run that work or memory
/// ends is the same on every machine.
class Budget {
 public:
  static constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();

  explicit Budget(Deadline deadline, std::uint64_t max_work = kNoLimit, std::uint64_t max_bytes = kNoLimit)
      : deadline_(deadline), max_work_(max_work), stop_at_(max_work), max_bytes_(max_bytes) {}

  const Deadline& deadline() const { return deadline_; }
  std::uint64_t spent() const { return spent_; }

  void spend(std::uint64_t work) {
    spent_ += work;
    if (spent_ > stop_at_) throw OutOfWork();
    if (spent_ < next_look_at_clock_) return;
    next_look_at_clock_ = spent_ + kWorkBetweenLooksAtClock;
    deadline_.check();
  }

  /// Accounts for memory that stays in use until the run ends.
  void hold(std::uint64_t bytes) {
    held_ += bytes;
    if (held_ > max_bytes_) throw OutOfMemory();
  }

  /// From now on, allows no more than `work`.
  void stop_after(std::uint64_t work) {
    if (spent_ < stop_at_ && work < stop_at_ - spent_) stop_at_ = spent_ + work;
  }

  /// Runs `job`, and returns false if it was stopped for needing more than `work`. Calls do not nest.
  template <class Job>
  bool attempt(std::uint64_t work, const Job& job) {
    bool finished = true;
    stop_after(work);
    try {
      job();
    } catch (const OutOfWork&) {
      if (spent_ > max_work_) throw;
      finished = false;
    }
    stop_at_ = max_work_;
    return finished;
  }

 private:
  static constexpr std::uint64_t kWorkBetweenLooksAtClock = 10'000;

  Deadline deadline_;
  std::uint64_t max_work_;
  std::uint64_t stop_at_;
  std::uint64_t max_bytes_;
  std::uint64_t spent_ = 0;
  std::uint64_t held_ = 0;
  std::uint64_t next_look_at_clock_ = 0;
};

}  // namespace xmlspec::calculus
