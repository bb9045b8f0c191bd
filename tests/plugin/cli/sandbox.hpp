#pragma once

#include <cstdio>
#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>

namespace xmlspec {

/// How a command ended. A signal gives the status 128 + its number.
struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

/// A temporary folder in which a test runs the built programs as a user would.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  const std::filesystem::path& folder() const { return folder_; }
  /// Makes the folders that lead to the file too.
  void write(const std::string& name, std::string_view bytes) const;
  std::string read(const std::string& name) const;
  bool exists(const std::string& name) const;

  /// Runs a bash command line in the folder, with the built programs on PATH and `input` on standard
  /// input. A command that hangs is stopped after a minute, with the status 124.
  Outcome run(const std::string& command, std::string_view input = {}) const;

  /// The same on a pseudo-terminal, where both outputs arrive in `out` with CR LF line ends.
  Outcome run_on_terminal(const std::string& command) const;

 private:
  friend class LiveCommand;

  std::string shell_line(const std::string& command) const;
  Outcome outcome(int wait_status) const;

  std::filesystem::path root_;
  std::filesystem::path folder_;
};

/// A command that runs in a sandbox while the test writes to its standard input.
class LiveCommand {
 public:
  LiveCommand(const Sandbox& sandbox, const std::string& command);
  LiveCommand(const LiveCommand&) = delete;
  LiveCommand& operator=(const LiveCommand&) = delete;
  ~LiveCommand();

  /// Returns once the command has read the bytes, so that they make a chunk of their own.
  void send(std::string_view bytes) const;
  /// Whether the text shows on standard output within twenty seconds.
  bool wait_for_output(std::string_view text) const;
  /// Closes standard input, and waits for the end.
  Outcome finish();

 private:
  const Sandbox& sandbox_;
  std::FILE* input_;
};

/// The text as one word of a shell command.
std::string shell_word(std::string_view text);

std::string read_whole_file(const std::filesystem::path& path);

}  // namespace xmlspec
