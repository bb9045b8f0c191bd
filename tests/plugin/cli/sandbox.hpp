#pragma once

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

 private:
  std::filesystem::path root_;
  std::filesystem::path folder_;
};

/// The text as one word of a shell command.
std::string shell_word(std::string_view text);

std::string read_whole_file(const std::filesystem::path& path);

}  // namespace xmlspec
