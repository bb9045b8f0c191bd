#pragma once

#include <cstddef>
#include <exception>

#include "core/support/deadline.hpp"

namespace xmlspec::values {

/// Thrown to unwind a search that has used up its memory.
class OutOfRoom : public std::exception {};

/// Keeps one search within its time and memory.
class Effort {
 public:
  Effort(const Deadline& deadline, std::size_t bytes) : deadline_(deadline), bytes_left_(bytes) {}

  /// Counts steps of a few nanoseconds each. Throws OutOfTime.
  void work(std::size_t steps) {
    constexpr std::size_t kStepsPerCheck = 20'000;
    steps_ += steps;
    if (steps_ < kStepsPerCheck) return;
    steps_ = 0;
    deadline_.check();
  }

  /// Throws OutOfRoom.
  void keep(std::size_t bytes) {
    if (bytes > bytes_left_) throw OutOfRoom();
    bytes_left_ -= bytes;
  }

 private:
  Deadline deadline_;
  std::size_t bytes_left_;
  std::size_t steps_ = 0;
};

}  // namespace xmlspec::values
