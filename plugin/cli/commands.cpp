// The `xmlspec` program's own command line. `xmlspec-validate` does not link this file, and so does not
// carry the other commands.

#include <fmt/core.h>

#include <algorithm>

#include "plugin/cli/command.hpp"
#include "plugin/cli/help.hpp"

namespace xmlspec {
namespace {

std::vector<Command> all_commands() {
  return {
#define XMLSPEC_COMMAND(name) name##_command(),
#include "plugin/cli/commands.def"
#undef XMLSPEC_COMMAND
  };
}

std::string unknown_command_hint(const std::string& word, const std::vector<Command>& commands) {
  if (word.ends_with(".xml")) return fmt::format("to validate a document, run: xmlspec validate {}", word);
  if (word.ends_with(".yaml") || word.ends_with(".yml")) {
    return fmt::format("to check a schema, run: xmlspec check {}", word);
  }
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.push_back(command.name);
  return spelling_hint(word, names);
}

Command overview_command(const std::vector<Command>& commands) {
  return {.name = "xmlspec",
          .operands = "COMMAND ...",
          .max_operands = Command::kAnyNumber,
          .description =
              "Validates XML against rules written as tree patterns, and checks the rules "
              "themselves. Each command has its own --help.\nCommands:\n" +
              command_table(commands),
          .examples = {"xmlspec init", "xmlspec validate -s rules.yaml pom.xml", "xmlspec check rules.yaml"}};
}

/// Where the command's name stands: first, or after the one option that makes sense before it.
std::size_t command_position(const std::vector<char*>& words) {
  const std::string_view first = words.empty() ? "" : words.front();
  if (first.starts_with("--color=")) return 1;
  if (first != "--color") return 0;
  return words.size() > 1 && is_color_choice(words[1]) ? 2 : 1;
}

}  // namespace

int run_xmlspec(std::span<char* const> given) {
  std::vector<char*> words(given.begin(), given.end());
  std::string help_option = "--help";
  if (!words.empty() && std::string_view(words.front()) == "help") {
    words.erase(words.begin());
    words.push_back(help_option.data());
  }

  const std::vector<Command> commands = all_commands();
  const std::size_t position = command_position(words);
  const std::string name = position < words.size() ? words[position] : "";
  if (const auto named = std::ranges::find(commands, name, &Command::name); named != commands.end()) {
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(position));
    return run_command(*named, "xmlspec " + name, words);
  }

  Command overview = overview_command(commands);
  overview.run = [&](const Arguments&, Console& console) -> ExitCode {
    if (!name.empty()) {
      throw UsageError(fmt::format("unknown command '{}'", name), unknown_command_hint(name, commands));
    }
    console.tell(fmt::format("Usage: xmlspec COMMAND ...\n\n{}\nRun 'xmlspec COMMAND --help' for more.\n",
                             command_table(commands)));
    return ExitCode::Error;
  };
  // The options of a misspelt command are not the mistake to report.
  if (!name.empty() && !name.starts_with('-')) words.clear();
  return run_command(overview, "xmlspec", words);
}

}  // namespace xmlspec
