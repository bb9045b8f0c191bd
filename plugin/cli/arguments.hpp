#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace xmlspec {

struct Option {
  std::string name;                  ///< Without its dashes.
  char letter = 0;                   ///< The short form, if any.
  std::string value;                 ///< What help calls its value: "FILE". Empty for a switch.
  std::string help;                  ///< Empty keeps the option out of the help.
  std::vector<std::string> choices;  ///< If any, the value must be one; the first is the default.
  bool repeats = false;              ///< Otherwise a second value is an error.
};

/// A command line, checked against a list of options. Whatever is wrong with it throws UsageError.
class Arguments {
 public:
  Arguments(std::span<const Option> options, const std::vector<std::string>& words);

  const std::vector<std::string>& operands() const { return operands_; }
  std::optional<std::string> operand(std::size_t index) const;

  /// Whether the user gave the option.
  bool has(std::string_view name) const { return values_.contains(name); }
  std::optional<std::string> text(std::string_view name) const;
  /// For an option with `choices`: the one given, or the first.
  std::string choice(std::string_view name) const;
  /// Every value, as it was given.
  std::vector<std::string> values(std::string_view name) const;
  /// Every value, split at commas.
  std::vector<std::string> list(std::string_view name) const;
  /// A whole number from `least` to `most`.
  std::uint64_t number(std::string_view name, std::uint64_t fallback, std::uint64_t least = 1,
                       std::uint64_t most = UINT64_MAX) const;
  /// A number of bytes, such as 4096, 512K, 16M or 2GB. The units are powers of 1024.
  std::uint64_t size(std::string_view name, std::uint64_t fallback) const;
  /// A positive time, such as 60 or 0.5.
  double seconds(std::string_view name, double fallback) const;

 private:
  void add(const Option& option, const std::vector<std::string>& given);

  std::vector<std::string> operands_;
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
  std::map<std::string, std::string, std::less<>> defaults_;
};

/// "did you mean 'x'?" for the candidate that `word` misspells or begins; empty if there is none.
std::string spelling_hint(std::string_view word, std::span<const std::string> candidates);

}  // namespace xmlspec
