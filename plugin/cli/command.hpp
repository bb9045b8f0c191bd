#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "plugin/cli/arguments.hpp"
#include "plugin/cli/console.hpp"
#include "plugin/cli/exit_code.hpp"

namespace xmlspec {

/// One command of `xmlspec`. To add one, define `Command NAME_command()` in a file of this folder and
/// name it in commands.def. `--help`, `--version` and `--color` come with every command.
struct Command {
  static constexpr std::size_t kAnyNumber = std::numeric_limits<std::size_t>::max();

  std::string name;
  std::string summary;   ///< A few words for the list of commands, in lower case.
  std::string operands;  ///< As the usage line shows them: "OLD NEW".
  std::size_t min_operands = 0;
  std::size_t max_operands = 0;
  std::string description;  ///< Sentences. Help wraps them, and '\n' starts a new paragraph.
  std::vector<Option> options;
  std::vector<std::string> examples;  ///< Whole command lines; at least one.
  /// May throw anything in exit_code.hpp. Standard output is flushed and checked afterwards.
  std::function<ExitCode(const Arguments&, Console&)> run;
};

/// Parses the words, runs the command, reports whatever goes wrong, and returns the process's exit code.
/// `invocation` is how the user calls it: "xmlspec check".
int run_command(const Command& command, const std::string& invocation, std::span<char* const> words);

std::string_view program_version();
/// Whether the word is a value of `--color`.
bool is_color_choice(std::string_view word);

/// The `xmlspec` program: runs the command that the first word names.
int run_xmlspec(std::span<char* const> words);

#define XMLSPEC_COMMAND(name) Command name##_command();
#include "plugin/cli/commands.def"
#undef XMLSPEC_COMMAND

}  // namespace xmlspec
