#include "plugin/cli/command.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <new>

#include "plugin/cli/help.hpp"

namespace xmlspec {
namespace {

Option color_option() {
  return {.name = "color", .value = "WHEN", .help = "use colour", .choices = {"auto", "always", "never"}};
}

Command with_common_options(Command command) {
  command.options.push_back(color_option());
  command.options.push_back({.name = "help", .letter = 'h', .help = "show this help"});
  command.options.push_back({.name = "version", .help = "show the version"});
  return command;
}

/// Lets `--color` stand alone, as it does for ls and grep.
std::vector<std::string> complete_color_option(std::span<char* const> given) {
  std::vector<std::string> words(given.begin(), given.end());
  for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
    if (*word != "--color") continue;
    if (word + 1 == words.end() || !is_color_choice(word[1])) *word += "=always";
  }
  return words;
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  if (operands.size() < command.min_operands) {
    throw UsageError(fmt::format("{} needs {}", command.name, command.operands));
  }
  if (operands.size() > command.max_operands) {
    throw UsageError(fmt::format("unexpected argument '{}'", operands[command.max_operands]),
                     fmt::format("{} takes {}", command.name,
                                 command.operands.empty() ? "no arguments" : command.operands));
  }
}

ExitCode parse_and_run(const Command& command, const std::string& invocation, std::span<char* const> words,
                       Console& console) {
  const Arguments arguments(command.options, complete_color_option(words));
  console.choose_color(arguments.choice("color"));
  if (arguments.has("help")) {
    console.out().write(help_text(command, invocation, console.out().style()));
    return ExitCode::Ok;
  }
  if (arguments.has("version")) {
    console.out().line(fmt::format("xmlspec {}", program_version()));
    return ExitCode::Ok;
  }
  check_operands(command, arguments.operands());
  return command.run(arguments, console);
}

std::string error_lines(const Style& style, std::string_view message, std::string_view hint = {}) {
  return heading(style, "xmlspec", Tone::Error, "error", message) + '\n' + hint_line(style, hint);
}

/// Says what the exception in flight means for the user.
std::string explain_failure(const Style& style, const std::string& invocation) {
  try {
    throw;
  } catch (const UsageError& error) {
    return error_lines(style, error.what(), error.hint()) +
           fmt::format("Run '{} --help' for the usage.\n", invocation);
  } catch (const CommandError& error) {
    return error_lines(style, error.what(), error.hint());
  } catch (const std::bad_alloc&) {
    return error_lines(style, "out of memory");
  } catch (const std::exception& error) {
    return error_lines(style, error.what());
  }
}

void print_last_words(Console& console, const std::string& text) {
  try {
    console.out().flush();
  } catch (const std::exception&) {  // the first failure is the one to tell
  }
  try {
    console.tell(text);
  } catch (const std::exception&) {  // only the exit code is left to tell it
  }
}

/// If a standard descriptor is closed, the next file opened would take its number and its traffic.
/// This puts a descriptor there on which that traffic fails.
void occupy_closed_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0) open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

/// Ends as any filter does when its reader has gone: quietly, and not as a success.
int end_by_closed_pipe() {
  std::signal(SIGPIPE, SIG_DFL);
  std::raise(SIGPIPE);
  return 128 + SIGPIPE;
}

}  // namespace

bool is_color_choice(std::string_view word) {
  const std::vector<std::string> choices = color_option().choices;
  return std::ranges::find(choices, word) != choices.end();
}

std::string_view program_version() {
  return XMLSPEC_VERSION;
}

int run_command(const Command& command, const std::string& invocation, std::span<char* const> words) {
  // Failed writes must come back as errors, so that other outputs are still completed.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  occupy_closed_descriptors();
  Console console;
  try {
    ExitCode code = ExitCode::Ok;
    try {
      code = parse_and_run(with_common_options(command), invocation, words, console);
    } catch (const AlreadyReported& stop) {
      code = stop.code();
    }
    console.out().finish();
    console.err().finish();
    return static_cast<int>(code);
  } catch (const ClosedPipe&) {
    print_last_words(console, "");
    return end_by_closed_pipe();
  } catch (const std::exception&) {
    print_last_words(console, explain_failure(console.err().style(), invocation));
    return static_cast<int>(ExitCode::Error);
  }
}

}  // namespace xmlspec
