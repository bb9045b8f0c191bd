// Without an exponent, a comparison with a constant is regular. The numbers above 25 are those with more
// digits before the point, `[3-9]\d`, `2[6-9]`, and `25\.0*[1-9]\d*`. An exponent moves a number in a known
// direction, which settles some cases. A tight regex leaves the rest out, and a loose one takes them in.

#include "core/solver/values/as_regex.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <cstdlib>
#include <vector>

namespace xmlspec::values {
namespace {

using Alternatives = std::vector<std::string>;

/// The regexes grow with the square of a constant's digits.
constexpr std::int64_t kMostPlainDigits = 100;

constexpr const char* kAnyMantissa = R"((?:\d+\.?\d*|\.\d+))";
constexpr const char* kZeroMantissa = R"((?:0+\.?0*|\.0+))";
constexpr const char* kNonZeroMantissa = R"((?:0*[1-9]\d*\.?\d*|0*\.0*[1-9]\d*))";
constexpr const char* kAnyFraction = R"((?:\.\d*)?)";
constexpr const char* kAnyExponent = R"((?:[eE][+-]?\d+)?)";
constexpr const char* kNoExponent = R"((?:[eE][+-]?0+)?)";
constexpr const char* kRaisingExponent = R"([eE]\+?0*[1-9]\d*)";
constexpr const char* kLoweringExponent = R"([eE]-0*[1-9]\d*)";

std::string either(const Alternatives& alternatives) {
  if (alternatives.empty()) return R"([^\d\D])";
  std::string regex = "(?:";
  for (const std::string& alternative : alternatives) regex += alternative + '|';
  regex.back() = ')';
  return regex;
}

/// The unsigned spellings, without an exponent, that lie below, at and above a constant other than 0.
struct Mantissas {
  std::string below;
  std::string equal;
  std::string above;
};

Mantissas mantissas_around(const Decimal& constant) {
  std::string digits = constant.digits;
  const auto places = static_cast<std::size_t>(std::max<std::int64_t>(constant.exponent, 0));
  if (constant.exponent < 0) digits.insert(0, static_cast<std::size_t>(-constant.exponent), '0');
  if (digits.size() < places) digits.resize(places, '0');

  Alternatives below = {kZeroMantissa};
  Alternatives above = {fmt::format(R"(0*[1-9]\d{{{},}}{})", places, kAnyFraction)};
  if (places > 0) below.push_back(R"(0*\.\d+)");
  if (places > 1) below.push_back(fmt::format(R"(0*\d{{1,{}}}{})", places - 1, kAnyFraction));
  std::string same = "0*";
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if (i == places) same += R"(\.)";
    if (i >= places && i > 0) below.push_back(i == places ? same + '?' : same);
    const std::string rest =
        i < places ? fmt::format(R"(\d{{{}}}{})", places - i - 1, kAnyFraction) : R"(\d*)";
    const int digit = digits[i] - '0';
    if (digit > 0) below.push_back(fmt::format("{}[0-{}]{}", same, digit - 1, rest));
    if (digit < 9) above.push_back(fmt::format("{}[{}-9]{}", same, digit + 1, rest));
    same += digits[i];
  }
  const bool whole = digits.size() == places;
  above.push_back(same + (whole ? R"(\.)" : "") + R"(0*[1-9]\d*)");
  return {either(below), same + (whole ? R"((?:\.0*)?)" : "0*"), either(above)};
}

const std::string& on_side(const Mantissas& mantissas, std::strong_ordering order) {
  return std::is_lt(order) ? mantissas.below : std::is_eq(order) ? mantissas.equal : mantissas.above;
}

/// The unsigned spellings whose size stands in this order to the size of a constant.
std::string sizes(std::strong_ordering order, const Decimal& constant, Fit fit) {
  if (constant.digits.empty()) {
    return std::is_lt(order)
               ? either({})
               : std::string(std::is_eq(order) ? kZeroMantissa : kNonZeroMantissa) + kAnyExponent;
  }
  Alternatives found;
  if (std::is_lt(order)) found.push_back(std::string(kZeroMantissa) + kAnyExponent);
  if (std::abs(constant.exponent) + std::ssize(constant.digits) > kMostPlainDigits) {
    if (fit == Fit::Loose) found.push_back(std::string(kNonZeroMantissa) + kAnyExponent);
    return either(found);
  }
  for (const int power : {-2, -1, 1, 2}) {
    if (fit == Fit::Loose) break;  // It has the small exponents anyway.
    Decimal shifted = constant;
    shifted.exponent -= power;
    found.push_back(on_side(mantissas_around(shifted), order) +
                    fmt::format("[eE]{}0*{}", power < 0 ? "-" : "\\+?", std::abs(power)));
  }
  const Mantissas plain = mantissas_around(constant);
  if (std::is_eq(order)) {
    found.push_back(plain.equal + kNoExponent);
    std::string same_digits = R"(0*\.?0*)";
    for (const char digit : constant.digits) same_digits.append(1, digit).append(R"(\.?)");
    if (fit == Fit::Loose)
      found.push_back(same_digits + R"(0*\.?0*)" + either({kRaisingExponent, kLoweringExponent}));
    return either(found);
  }
  const std::string& side = on_side(plain, order);
  const char* const further = std::is_lt(order) ? kLoweringExponent : kRaisingExponent;
  const char* const back = std::is_lt(order) ? kRaisingExponent : kLoweringExponent;
  found.push_back(side + (fit == Fit::Loose ? either({kNoExponent, back}) : kNoExponent));
  found.push_back((fit == Fit::Loose ? kNonZeroMantissa : either({side, plain.equal})) + further);
  return either(found);
}

std::string numbers_passing(Comparison op, const Decimal& constant, Fit fit) {
  using Order = std::strong_ordering;
  Alternatives found;
  for (const bool negative : {false, true}) {
    const std::string sign = negative ? "-" : R"(\+?)";
    const Order outward = negative ? Order::less : Order::greater;
    const Order toward_zero = negative ? Order::greater : Order::less;
    if (!constant.digits.empty() && negative != constant.negative) {
      if (accepts(op, outward)) found.push_back(sign + kAnyMantissa + kAnyExponent);
      continue;
    }
    if (accepts(op, toward_zero)) found.push_back(sign + sizes(Order::less, constant, fit));
    if (accepts(op, Order::equal)) found.push_back(sign + sizes(Order::equal, constant, fit));
    if (accepts(op, outward)) found.push_back(sign + sizes(Order::greater, constant, fit));
  }
  return R"([ \t\r\n]*)" + either(found) + R"([ \t\r\n]*)";
}

}  // namespace

std::string as_regex(const ValueTest& test, Fit fit) {
  if (test.kind == ValueTest::Kind::Matches) return test.text;
  if (test.kind != ValueTest::Kind::Compare) {
    return (test.kind == ValueTest::Kind::StartsWith ? "^" : "") + RE2::QuoteMeta(test.text) +
           (test.kind == ValueTest::Kind::EndsWith ? "$" : "");
  }
  const Comparison op = test.op == Comparison::NotEqual ? Comparison::Equal : test.op;
  Alternatives found;
  for (const Literal& literal : test.literals) {
    const auto* text = std::get_if<std::string>(&literal);
    found.push_back(text != nullptr ? RE2::QuoteMeta(*text)
                                    : numbers_passing(op, std::get<Decimal>(literal), fit));
  }
  return '^' + either(found) + '$';
}

std::string as_regex(std::span<const std::string> texts) {
  Alternatives found;
  for (const std::string& text : texts) found.push_back(RE2::QuoteMeta(text));
  return '^' + either(found) + '$';
}

}  // namespace xmlspec::values
