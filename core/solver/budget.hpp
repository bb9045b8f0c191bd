#pragma once

#include <cstdint>
#include <exception>
#include <limits>
#include <stdexcept>
#include <utility>

#include "core/support/deadline.hpp"

namespace xmlspec {

/// Thrown when an allowance is used up. Unlike a time limit, it strikes at the same point in every run.
class OutOfSteps : public std::exception {};

/// Thrown, with the reason, where the solver has no exact answer to give.
class Undecidable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The time and the number of steps that the solver may still use.
class Budget {
 public:
  /// Limits the steps while it lives.
  class Allowance {
   public:
    Allowance(Budget& budget, std::uint64_t steps) : budget_(budget), outer_(budget.limit_) {
      if (outer_ > budget.used_ && steps < outer_ - budget.used_) budget.limit_ = budget.used_ + steps;
    }
    Allowance(const Allowance&) = delete;
    Allowance& operator=(const Allowance&) = delete;
    ~Allowance() { budget_.limit_ = outer_; }

   private:
    Budget& budget_;
    std::uint64_t outer_;
  };

  explicit Budget(const Deadline& deadline) : deadline_(deadline) {}

  /// Throws OutOfTime or OutOfSteps.
  void step() {
    deadline_.check();
    if (++used_ > limit_) throw OutOfSteps();
  }

  const Deadline& deadline() const { return deadline_; }

 private:
  Deadline deadline_;
  std::uint64_t used_ = 0;
  std::uint64_t limit_ = std::numeric_limits<std::uint64_t>::max();
};

}  // namespace xmlspec
