#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace xmlspec {

/// Where several apply, the highest wins: combine them with std::max.
enum class ExitCode : std::uint8_t {
  Ok = 0,
  Failed = 1,  ///< An invalid document, a failed example, a difference, or a finding under `--strict`.
  Error = 2,   ///< Wrong usage, an error in the schema, or a file that could not be read or written.
  Unsatisfiable = 3,
  Undecided = 4,
};

/// Ends a command with "xmlspec: error: MESSAGE", the hint if there is one, and ExitCode::Error.
class CommandError : public std::runtime_error {
 public:
  explicit CommandError(const std::string& message, std::string hint = {})
      : std::runtime_error(message), hint_(std::move(hint)) {}
  const std::string& hint() const { return hint_; }

 private:
  std::string hint_;
};

/// A mistake on the command line. It also points to `--help`.
class UsageError : public CommandError {
 public:
  using CommandError::CommandError;
};

/// Ends a command that has already printed what is wrong.
class AlreadyReported : public std::exception {
 public:
  explicit AlreadyReported(ExitCode code = ExitCode::Error) : code_(code) {}
  ExitCode code() const { return code_; }

 private:
  ExitCode code_;
};

/// Nobody reads our output any more, so the run ends without a word.
class ClosedPipe : public std::exception {};

}  // namespace xmlspec
