#include "core/pattern/decimal.hpp"

#include <algorithm>

namespace xmlspec {
namespace {

/// Far beyond any exponent that a schema may hold, so saturating here keeps comparisons exact.
constexpr std::int64_t kExponentCap = 100'000'000'000'000'000;

bool take_minus(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && text[size] >= '0' && text[size] <= '9') ++size;
  const std::string_view digits = text.substr(0, size);
  text.remove_prefix(size);
  return digits;
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view text) {
  Decimal number;
  number.negative = take_minus(text);
  const std::string_view whole = take_digits(text);
  std::string_view fraction;
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    fraction = take_digits(text);
  }
  if (whole.empty() && fraction.empty()) return std::nullopt;
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    const bool minus = take_minus(text);
    const std::string_view power = take_digits(text);
    if (power.empty()) return std::nullopt;
    for (const char digit : power)
      number.exponent = std::min(number.exponent * 10 + (digit - '0'), kExponentCap);
    if (minus) number.exponent = -number.exponent;
  }
  if (!text.empty()) return std::nullopt;

  number.digits.append(whole).append(fraction);
  const std::size_t leading_zeros = number.digits.find_first_not_of('0');
  if (leading_zeros == std::string::npos) return Decimal{};
  number.digits.erase(number.digits.find_last_not_of('0') + 1);
  number.digits.erase(0, leading_zeros);
  number.exponent += std::ssize(whole) - static_cast<std::int64_t>(leading_zeros);
  return number;
}

std::string Decimal::to_string() const {
  constexpr std::int64_t kMostZeros = 20;
  if (digits.empty()) return "0";
  std::string text = digits;
  const std::int64_t size = std::ssize(digits);
  if (exponent > size + kMostZeros || exponent < -kMostZeros) {
    if (size > 1) text.insert(1, 1, '.');
    text.append(1, 'e').append(std::to_string(exponent - 1));
  } else if (exponent >= size) {
    text.append(static_cast<std::size_t>(exponent - size), '0');
  } else if (exponent > 0) {
    text.insert(static_cast<std::size_t>(exponent), 1, '.');
  } else {
    text = std::string("0.").append(static_cast<std::size_t>(-exponent), '0').append(digits);
  }
  return negative ? '-' + text : text;
}

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  const auto sign = [](const Decimal& n) { return n.digits.empty() ? 0 : n.negative ? -1 : 1; };
  if (sign(*this) != sign(other)) return sign(*this) <=> sign(other);
  const Decimal& a = negative ? other : *this;
  const Decimal& b = negative ? *this : other;
  return a.exponent != b.exponent ? a.exponent <=> b.exponent : a.digits <=> b.digits;
}

}  // namespace xmlspec
