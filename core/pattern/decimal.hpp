#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace xmlspec {

/// An exact decimal number: ±0.`digits` × 10^`exponent`. Equal numbers have equal members.
struct Decimal {
  bool negative = false;
  std::string digits;  ///< No zero at either end; empty for 0.
  std::int64_t exponent = 0;

  /// Reads the whole text: an optional sign, digits with an optional point, an optional exponent.
  static std::optional<Decimal> parse(std::string_view text);
  /// Plain digits where they are short, else with an exponent.
  std::string to_string() const;

  bool operator==(const Decimal&) const = default;
  std::strong_ordering operator<=>(const Decimal& other) const;
};

}  // namespace xmlspec
