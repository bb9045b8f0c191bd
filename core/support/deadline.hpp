#pragma once

#include <atomic>
#include <chrono>
#include <exception>

namespace xmlspec {

/// Thrown by Deadline::check to unwind a search. No public entry point lets it escape.
class OutOfTime : public std::exception {
 public:
  const char* what() const noexcept override { return "the time limit ran out"; }
};

/// When long work must stop: at a time, or as soon as another thread raises a flag.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  /// Never expires.
  Deadline() = default;

  static Deadline after(double seconds, const std::atomic<bool>* cancelled = nullptr) {
    Deadline deadline;
    deadline.cancelled_ = cancelled;
    return deadline.within(seconds);
  }

  /// This deadline, or `seconds` from now if that comes first.
  Deadline within(double seconds) const {
    Deadline sooner = *this;
    if (seconds < seconds_left()) {
      sooner.end_ =
          Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
    }
    return sooner;
  }

  double seconds_left() const { return std::chrono::duration<double>(end_ - Clock::now()).count(); }

  bool expired() const {
    return (cancelled_ != nullptr && cancelled_->load(std::memory_order_relaxed)) || Clock::now() >= end_;
  }

  void check() const {
    if (expired()) throw OutOfTime();
  }

 private:
  Clock::time_point end_ = Clock::time_point::max();
  const std::atomic<bool>* cancelled_ = nullptr;
};

}  // namespace xmlspec
