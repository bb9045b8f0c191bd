#include "plugin/cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <cctype>
#include <charconv>
#include <cmath>

#include "core/support/text.hpp"
#include "plugin/cli/exit_code.hpp"

namespace xmlspec {
namespace {

namespace po = boost::program_options;

[[noreturn]] void refuse_unknown_option(const std::string& word, std::span<const Option> options) {
  const std::string typed = word.substr(0, word.find('='));
  std::vector<std::string> known;
  for (const Option& option : options) known.push_back("--" + option.name);
  throw UsageError(fmt::format("unknown option '{}'", typed),
                   spelling_hint(typed.starts_with("--") ? typed : '-' + typed, known));
}

std::vector<po::option> split_words(std::span<const Option> options, const std::vector<std::string>& words) {
  po::options_description known;
  for (const Option& option : options) {
    const std::string names = option.letter != 0 ? option.name + ',' + option.letter : option.name;
    if (option.value.empty()) {
      known.add_options()(names.c_str(), "");
    } else {
      known.add_options()(names.c_str(), po::value<std::string>(), "");
    }
  }
  // An abbreviation that works today would break when an option is added.
  constexpr int kStyle = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(known).style(kStyle).allow_unregistered().run().options;
  } catch (const po::invalid_command_line_syntax& error) {
    const bool surplus = error.kind() == po::invalid_syntax::extra_parameter;
    const std::string name = error.get_option_name();
    if (name.empty()) throw UsageError(error.what());
    throw UsageError(fmt::format("{} {}", name, surplus ? "takes no value" : "needs a value"));
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
}

/// Reads a number from the front of the text, and removes it.
template <typename Number>
std::optional<Number> take_number(std::string_view& text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc()) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return number;
}

/// The power of two that a unit such as "M", "MB" or "MiB" stands for.
std::optional<unsigned> unit_shift(std::string_view unit) {
  std::string lower(trim_xml_space(unit));
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (lower.empty() || lower == "b") return 0;
  const std::size_t step = std::string_view("kmg").find(lower.front());
  lower.erase(0, 1);
  if (step == std::string_view::npos || !(lower.empty() || lower == "b" || lower == "ib"))
    return std::nullopt;
  return 10 * (static_cast<unsigned>(step) + 1);
}

[[noreturn]] void refuse_value(std::string_view name, std::string_view wanted, std::string_view given,
                               std::string hint = {}) {
  throw UsageError(fmt::format("--{} takes {}, not '{}'", name, wanted, given), std::move(hint));
}

}  // namespace

Arguments::Arguments(std::span<const Option> options, const std::vector<std::string>& words) {
  for (const Option& option : options) {
    if (!option.choices.empty()) defaults_[option.name] = option.choices.front();
  }
  for (const po::option& parsed : split_words(options, words)) {
    if (parsed.position_key >= 0) {
      operands_.insert(operands_.end(), parsed.value.begin(), parsed.value.end());
      continue;
    }
    const auto option = std::ranges::find(options, parsed.string_key, &Option::name);
    if (option == options.end()) {
      refuse_unknown_option(
          parsed.original_tokens.empty() ? parsed.string_key : parsed.original_tokens.front(), options);
    }
    add(*option, parsed.value);
  }
}

void Arguments::add(const Option& option, const std::vector<std::string>& given) {
  std::vector<std::string>& values = values_[option.name];
  for (const std::string& value : given) {
    if (value.empty()) throw UsageError(fmt::format("--{} needs a value", option.name));
    if (!option.choices.empty() && std::ranges::find(option.choices, value) == option.choices.end()) {
      refuse_value(option.name, join_words(option.choices, "or"), value,
                   spelling_hint(value, option.choices));
    }
    if (!option.repeats && !values.empty() && values.front() != value) {
      throw UsageError(fmt::format("--{} is given twice: '{}' and '{}'", option.name, values.front(), value));
    }
    values.push_back(value);
  }
}

std::optional<std::string> Arguments::operand(std::size_t index) const {
  if (index >= operands_.size()) return std::nullopt;
  return operands_[index];
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end() || found->second.empty()) return std::nullopt;
  return found->second.back();
}

std::string Arguments::choice(std::string_view name) const {
  return text(name).value_or(defaults_.at(std::string(name)));
}

std::vector<std::string> Arguments::values(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  std::vector<std::string> items;
  const auto found = values_.find(name);
  if (found == values_.end()) return items;
  for (const std::string& value : found->second) {
    for (std::string_view rest = value; !rest.empty();) {
      const std::string_view item = rest.substr(0, rest.find(','));
      if (!trim_xml_space(item).empty()) items.emplace_back(trim_xml_space(item));
      rest.remove_prefix(std::min(item.size() + 1, rest.size()));
    }
  }
  if (items.empty()) throw UsageError(fmt::format("--{} needs a value", name));
  return items;
}

std::uint64_t Arguments::number(std::string_view name, std::uint64_t fallback, std::uint64_t least,
                                std::uint64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return fallback;
  std::string_view rest = *given;
  const auto number = take_number<std::uint64_t>(rest);
  if (number && rest.empty() && *number >= least && *number <= most) return *number;
  refuse_value(name,
               most == UINT64_MAX ? fmt::format("a whole number of at least {}", least)
                                  : fmt::format("a whole number from {} to {}", least, most),
               *given);
}

std::uint64_t Arguments::size(std::string_view name, std::uint64_t fallback) const {
  const std::optional<std::string> given = text(name);
  if (!given) return fallback;
  std::string_view rest = *given;
  const auto number = take_number<std::uint64_t>(rest);
  const auto shift = unit_shift(rest);
  if (number && shift && *number > 0 && *number <= UINT64_MAX >> *shift) return *number << *shift;
  refuse_value(name, "a size such as 4096, 512K, 16M or 2G", *given);
}

double Arguments::seconds(std::string_view name, double fallback) const {
  const std::optional<std::string> given = text(name);
  if (!given) return fallback;
  std::string_view rest = *given;
  const auto number = take_number<double>(rest);
  if (number && (rest.empty() || rest == "s") && std::isfinite(*number) && *number > 0) return *number;
  refuse_value(name, "a positive number of seconds, such as 60 or 0.5", *given);
}

std::string spelling_hint(std::string_view word, std::span<const std::string> candidates) {
  std::optional<std::string> meant = nearest_word(word, candidates);
  if (!meant && word.find_first_not_of('-') != std::string_view::npos) {
    const auto longer = std::ranges::find_if(candidates, [&](const auto& c) { return c.starts_with(word); });
    if (longer != candidates.end()) meant = *longer;
  }
  return meant ? fmt::format("did you mean '{}'?", *meant) : "";
}

}  // namespace xmlspec
