#include "plugin/cli/help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kHelpWidth = 80;
constexpr std::size_t kOptionColumn = 27;
constexpr std::size_t kSummaryColumn = 15;

/// Fills lines from `column` to the help's width. The first line is taken to start at `column`.
std::string wrap_words(std::string_view text, std::size_t column) {
  std::string lines;
  std::size_t width = column;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (width > column && width + 1 + display_width(word) > kHelpWidth) {
      lines += '\n' + std::string(column, ' ');
      width = column;
    } else if (width > column) {
      lines += ' ';
      ++width;
    }
    lines += word;
    width += display_width(word);
  }
  return lines + '\n';
}

std::string help_row(std::string_view term, std::string_view meaning, std::size_t column) {
  std::string row = fmt::format("  {}  ", term);
  if (row.size() > column) return fmt::format("  {}\n{:{}}{}", term, "", column, wrap_words(meaning, column));
  row.resize(column, ' ');
  return row + wrap_words(meaning, column);
}

std::string option_row(const Option& option) {
  std::string term = option.letter != 0 ? fmt::format("-{}, --{}", option.letter, option.name)
                                        : fmt::format("    --{}", option.name);
  if (!option.value.empty()) term += ' ' + option.value;
  std::vector<std::string> choices = option.choices;
  if (choices.empty()) return help_row(term, option.help, kOptionColumn);
  choices.front() += " (default)";
  return help_row(term, option.help + ": " + join_words(choices, "or"), kOptionColumn);
}

/// A paragraph that starts with a space is a table, and stays as it is.
std::string paragraphs(std::string_view text) {
  std::string result;
  for (const std::string_view paragraph : split_lines(text)) {
    result += paragraph.starts_with(' ') ? std::string(paragraph) + '\n' : '\n' + wrap_words(paragraph, 0);
  }
  return result;
}

}  // namespace

std::string help_text(const Command& command, const std::string& invocation, const Style& style) {
  std::string text = fmt::format("{} {} [OPTIONS]{}{}\n", style.paint(Tone::Strong, "Usage:"), invocation,
                                 command.operands.empty() ? "" : " ", command.operands);
  text += paragraphs(command.description);
  text += '\n' + style.paint(Tone::Strong, "Options:") + '\n';
  for (const Option& option : command.options) {
    if (!option.help.empty()) text += option_row(option);
  }
  text += '\n' + style.paint(Tone::Strong, command.examples.size() == 1 ? "Example:" : "Examples:") + '\n';
  for (const std::string& example : command.examples) text += indent(example, "  ");
  return text;
}

std::string command_table(std::span<const Command> commands) {
  std::string table;
  for (const Command& command : commands) table += help_row(command.name, command.summary, kSummaryColumn);
  return table;
}

}  // namespace xmlspec
