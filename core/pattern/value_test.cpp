#include "core/pattern/value_test.hpp"

#include <re2/re2.h>

#include <array>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

bool passes_comparison(const ValueTest& test, std::string_view value) {
  bool parsed = false;
  std::optional<Decimal> number;
  for (const Literal& literal : test.literals) {
    if (const auto* text = std::get_if<std::string>(&literal)) {
      if ((value == *text) == (test.op == Comparison::Equal)) return true;
      continue;
    }
    if (!parsed) number = Decimal::parse(trim_xml_space(value));
    parsed = true;
    if (number ? accepts(test.op, *number <=> std::get<Decimal>(literal)) : test.op == Comparison::NotEqual) {
      return true;
    }
  }
  return false;
}

bool passes_as_is(const ValueTest& test, std::string_view value) {
  switch (test.kind) {
    case ValueTest::Kind::Compare:
      return passes_comparison(test, value);
    case ValueTest::Kind::StartsWith:
      return value.starts_with(test.text);
    case ValueTest::Kind::EndsWith:
      return value.ends_with(test.text);
    case ValueTest::Kind::Contains:
      return value.find(test.text) != std::string_view::npos;
    case ValueTest::Kind::Matches:
      return RE2::PartialMatch({value.data(), value.size()}, *test.regex);
    case ValueTest::Kind::Length:
      return accepts(test.op, static_cast<std::int64_t>(count_code_points(value)) <=> test.length);
  }
  return false;
}

}  // namespace

bool accepts(Comparison op, std::strong_ordering order) {
  switch (op) {
    case Comparison::Equal:
      return std::is_eq(order);
    case Comparison::NotEqual:
      return std::is_neq(order);
    case Comparison::Less:
      return std::is_lt(order);
    case Comparison::LessEqual:
      return std::is_lteq(order);
    case Comparison::Greater:
      return std::is_gt(order);
    case Comparison::GreaterEqual:
      return std::is_gteq(order);
  }
  return false;
}

std::string_view spelling(Comparison op) {
  static constexpr std::array<std::string_view, 6> kSpellings = {"=", "!=", "<", "<=", ">", ">="};
  return kSpellings.at(static_cast<std::size_t>(op));
}

bool ValueTest::passes(std::string_view value) const {
  return normalize ? passes_as_is(*this, normalize_space(value)) : passes_as_is(*this, value);
}

}  // namespace xmlspec
