#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string>

#include "plugin/cli/inputs.hpp"

namespace xmlspec {

/// Lets another thread wake the one that waits for input.
class Interrupt {
 public:
  Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;
  ~Interrupt();

  void raise() const;
  /// Readable once `raise` was called.
  int descriptor() const { return pipe_[0]; }

 private:
  std::array<int, 2> pipe_{};
};

/// An input that is read as its bytes arrive.
class InputFile {
 public:
  /// `before_waiting` is called whenever a read would have to wait.
  InputFile(const Input& input, const Interrupt& interrupt, std::function<void()> before_waiting);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Waits for at least one byte. Returns 0 at the end, after a failure and after an interrupt.
  std::size_t read(char* buffer, std::size_t size);
  /// Reads to the end, or until it has at least `enough` bytes.
  std::string read_up_to(std::size_t enough);

  /// Why reading stopped short of the end; empty if it did not.
  const std::string& problem() const { return problem_; }

 private:
  bool wait_for_bytes();

  int descriptor_;
  bool owned_;
  bool ended_ = false;
  const Interrupt& interrupt_;
  std::function<void()> before_waiting_;
  std::string problem_;
};

}  // namespace xmlspec
