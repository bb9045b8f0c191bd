#pragma once

#include <span>
#include <string>

#include "plugin/cli/command.hpp"

namespace xmlspec {

/// The text of `--help`: usage, description, options and examples.
std::string help_text(const Command& command, const std::string& invocation, const Style& style);

/// A table of the commands with their summaries.
std::string command_table(std::span<const Command> commands);

}  // namespace xmlspec
