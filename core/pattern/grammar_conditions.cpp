#include <fmt/core.h>
#include <re2/re2.h>

#include <array>
#include <charconv>

#include "core/pattern/grammar.hpp"
#include "core/pattern/printer.hpp"
#include "core/pattern/xpath_habits.hpp"

namespace xmlspec {
namespace {

/// Decimal is exact only while a schema's exponents stay far below where a value's saturate.
constexpr std::int64_t kLargestExponent = 1'000'000'000'000'000;

Comparison mirrored(Comparison op) {
  using enum Comparison;
  static constexpr std::array kMirrors = {Equal, NotEqual, Greater, GreaterEqual, Less, LessEqual};
  return kMirrors.at(static_cast<std::size_t>(op));
}

bool is_literal(const Token& token) {
  return token.kind == Token::Kind::Text || token.kind == Token::Kind::Number;
}

std::int64_t whole_number(const std::vector<Literal>& literals, Span span, std::string_view function) {
  const std::string text = literals.size() == 1 ? to_text(literals[0]) : "";
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number > INT64_MAX - 1) {
    refuse(span, fmt::format("{}() is compared with one whole number of at most 18 digits", function),
           fmt::format("write it without quotes, as in {}(b) >= 2", function));
  }
  return number;
}

void check_comparable(const ValueTest& test, Span span, std::string_view subject) {
  if (test.literals.size() > 1 && test.op == Comparison::NotEqual) {
    refuse(span, "!= with a list is true of every value in XPath, so it is not allowed",
           fmt::format("write not({})", to_text(ValueTest{.literals = test.literals}, subject)));
  }
  if (test.op == Comparison::Equal || test.op == Comparison::NotEqual) return;
  if (test.literals.size() > 1) refuse(span, "only = takes a list");
  if (const auto* text = std::get_if<std::string>(test.literals.data())) {
    refuse(span, fmt::format("'{}' compares numbers, not text", spelling(test.op)),
           Decimal::parse(*text) ? "drop the quotes" : "test text with =, starts-with or matches");
  }
}

std::shared_ptr<const RE2> compile_regex(const Token& text, bool ignore_case) {
  RE2::Options options(RE2::Quiet);
  options.set_case_sensitive(!ignore_case);
  auto regex = std::make_shared<const RE2>(text.text, options);
  if (!regex->ok()) {
    const bool backtracking =
        regex->error_code() == RE2::ErrorBadPerlOp || regex->error_code() == RE2::ErrorBadEscape;
    refuse(text.span, "bad regular expression: " + regex->error(),
           backtracking ? "the syntax is RE2's, without look-around or back-references; use not(matches(...))"
                        : "");
  }
  for (std::size_t at = 0; (at = text.text.find('\\', at)) != std::string::npos; at += 2) {
    const std::string_view escape = std::string_view(text.text).substr(at, 2);
    if (escape == "\\C")
      refuse(text.span, "\\C matches a byte, and values are characters", "write . instead");
    if (escape == "\\Q") at = std::min(text.text.find("\\E", at), text.text.size());
  }
  return regex;
}

/// A Some whose one path stays on its origin becomes that origin's conditions.
Condition simplified(Condition condition) {
  if (condition.kind != Condition::Kind::Some || condition.pattern.size() != 1 ||
      condition.pattern[0].steps.size() != 1) {
    return condition;
  }
  std::vector<Condition>& own = condition.pattern[0].steps[Path::kOrigin].conditions;
  return own.size() == 1 ? std::move(own[0]) : Condition::all(std::move(own));
}

}  // namespace

Condition Grammar::whole_condition() {
  Condition result = condition();
  if (tokens_.peek().kind != Token::Kind::End) tokens_.unexpected("'and', 'or' or the end of the condition");
  return result;
}

Condition Grammar::condition() {
  std::vector<Condition> parts;
  do {
    parts.push_back(conjunction());
  } while (tokens_.take_word("or"));
  return parts.size() == 1 ? std::move(parts[0]) : Condition::any(std::move(parts));
}

Condition Grammar::conjunction() {
  std::vector<Condition> parts;
  do {
    parts.push_back(simplified(atom()));
  } while (tokens_.take_word("and"));
  return parts.size() == 1 ? std::move(parts[0]) : Condition::all(std::move(parts));
}

Condition Grammar::atom() {
  const Token& first = tokens_.peek();
  if (first.kind == Token::Kind::Function) {
    for (const std::string_view name : {"not", "exists", "empty", "true", "false"}) {
      if (first.text == name) return boolean_call();
    }
    for (const std::string_view name : {"starts-with", "ends-with", "contains", "matches"}) {
      if (first.text == name) return text_call();
    }
  }
  if (!tokens_.at("(")) return comparison();

  // `(a|b)` starts a path when more of a path or a comparison follows it. Alone, it is a condition.
  const std::size_t length = name_choice_length();
  const Token& after = tokens_.peek(length);
  const bool continues =
      after.kind == Token::Kind::Tag ||
      (after.kind == Token::Kind::Symbol && after.text.find_first_of("/[|=<>") != std::string::npos);
  const bool list = is_literal(tokens_.peek(1)) && (tokens_.at(",", 2) || tokens_.at(")", 2));
  if (list || (length > 0 && continues)) return comparison();

  const Nesting nesting(*this, tokens_.next());
  Condition inside = condition();
  tokens_.close(first, ")");
  if (tokens_.at("/") || tokens_.at("//") || tokens_.at("[") || comparison_operator()) {
    refuse(first.span,
           "a condition in parentheses is true or false, so no path or comparison can continue it",
           "drop the parentheses, or write each path in full, as in a/c | b/c");
  }
  return inside;
}

Condition Grammar::boolean_call() {
  const std::string& function = tokens_.next().text;
  const Token& opening = tokens_.next();
  const Nesting nesting(*this, opening);
  Condition result = function == "false" ? Condition::any({}) : Condition::all({});
  if (function == "not") result = Condition::negation(condition());
  if (function == "exists" || function == "empty") {
    result.parts.push_back(simplified(Condition::some(pattern(TextStep::NotEmpty))));
    if (function == "empty") result.kind = Condition::Kind::Not;
  }
  tokens_.close(opening, ")");
  return result;
}

Condition Grammar::text_call() {
  using enum ValueTest::Kind;
  const std::string& function = tokens_.next().text;
  const Token& opening = tokens_.next();
  const Nesting nesting(*this, opening);
  if (is_literal(tokens_.peek())) {
    refuse(tokens_.peek().span, fmt::format("the first argument of {}() is a path", function),
           "to test against several values, write @k = ('a', 'b')");
  }
  Operand subject = operand();
  const Token& argument = quoted_argument();
  ValueTest test{.text = argument.text};
  test.kind = function == "matches"       ? Matches
              : function == "contains"    ? Contains
              : function == "starts-with" ? StartsWith
                                          : EndsWith;
  if (test.kind == Matches) {
    if (tokens_.at(",")) {
      const Token& flags = quoted_argument();
      test.ignore_case = flags.text == "i";
      if (!test.ignore_case && !flags.text.empty()) {
        refuse(flags.span, "the only flag of matches() is 'i'",
               "put others in the regex, as in (?s) or (?m)");
      }
    }
    test.regex = compile_regex(argument, test.ignore_case);
  }
  tokens_.close(opening, ")");
  return tested(std::move(subject), std::move(test));
}

/// A path, or a comparison with its literal on either side.
Condition Grammar::comparison() {
  const Token& first = tokens_.peek();
  ValueTest test;
  Span literal_span;
  if (is_literal(first) || (tokens_.at("(") && is_literal(tokens_.peek(1)))) {
    test.literals = literals();
    literal_span = tokens_.since(first);
    const auto op = comparison_operator();
    if (!op) refuse_foreign_token(tokens_.peek());
    if (!op)
      refuse(literal_span, "a literal alone is not a condition", "compare it with a value, as in . = 'x'");
    if (is_literal(tokens_.peek())) refuse(tokens_.peek().span, "one side of a comparison must be a path");
    test.op = mirrored(*op);
  }

  const Token& start = tokens_.peek();
  const bool counts = tokens_.at(Token::Kind::Function, "count");
  const bool measures = tokens_.at(Token::Kind::Function, "string-length");
  Operand subject;
  if (counts || measures) {
    tokens_.next();
    const Token& opening = tokens_.next();
    const Nesting nesting(*this, opening);
    subject = counts ? Operand{pattern(TextStep::Refused)} : tokens_.at(")") ? Operand{} : operand();
    tokens_.close(opening, ")");
  } else if (!test.literals.empty() || tokens_.at(Token::Kind::Function, "normalize-space")) {
    subject = operand();
  } else {
    subject.pattern = pattern(TextStep::NotEmpty);
  }
  const std::string_view subject_text = tokens_.text(tokens_.since(start));

  if (test.literals.empty()) {
    const auto op = comparison_operator();
    if (!op && !counts && !measures && !subject.normalize) return Condition::some(std::move(subject.pattern));
    if (!op) {
      refuse_foreign_token(tokens_.peek());
      refuse(tokens_.since(start), fmt::format("{}() needs a comparison", start.text),
             fmt::format("write {} {}", subject_text, counts || measures ? "> 0" : "!= ''"));
    }
    const Token& first_literal = tokens_.peek();
    test.op = *op;
    test.literals = literals();
    literal_span = tokens_.since(first_literal);
  }
  if (counts) {
    return {.kind = Condition::Kind::Count,
            .pattern = std::move(subject.pattern),
            .op = test.op,
            .bound = whole_number(test.literals, literal_span, start.text)};
  }
  if (measures) {
    test = {.kind = ValueTest::Kind::Length,
            .op = test.op,
            .length = whole_number(test.literals, literal_span, start.text)};
  } else {
    check_comparable(test, literal_span, subject_text);
  }
  return tested(std::move(subject), std::move(test));
}

/// An Operand without a pattern stands for `.`.
Grammar::Operand Grammar::operand() {
  if (!tokens_.at(Token::Kind::Function, "normalize-space")) return {pattern(TextStep::Value)};
  tokens_.next();
  const Token& opening = tokens_.next();
  Operand result{.normalize = true};
  if (!tokens_.at(")")) result.pattern = pattern(TextStep::Value);
  tokens_.close(opening, ")");
  return result;
}

std::optional<Comparison> Grammar::comparison_operator() {
  using enum Comparison;
  for (const Comparison op : {Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual}) {
    if (tokens_.take(spelling(op))) return op;
  }
  return std::nullopt;
}

std::vector<Literal> Grammar::literals() {
  if (!tokens_.at("(")) return {literal()};
  const Token& opening = tokens_.next();
  std::vector<Literal> list;
  do {
    list.push_back(literal());
  } while (tokens_.take(","));
  tokens_.close(opening, ")");
  return list;
}

Literal Grammar::literal() {
  const Token& token = tokens_.peek();
  if (token.kind == Token::Kind::Text) return tokens_.next().text;
  if (token.kind == Token::Kind::Number) {
    const auto number = Decimal::parse(tokens_.next().text);
    if (!number || std::abs(number->exponent) > kLargestExponent)
      refuse(token.span, "this exponent is too large");
    return *number;
  }
  const bool word = token.kind == Token::Kind::Name || token.text == "true" || token.text == "false";
  if (word && !tokens_.at("/", 1)) {
    refuse(token.span,
           fmt::format("{} without quotes is not text, and two paths cannot be compared", token.text),
           fmt::format("for the text, write '{}'", token.text));
  }
  if (word || token.kind == Token::Kind::Function || token.kind == Token::Kind::Axis || tokens_.at("@") ||
      tokens_.at(".") || tokens_.at("/") || tokens_.at("//")) {
    refuse(token.span, "two paths cannot be compared; one side must be quoted text or a number",
           "to relate values, use a 'unique' clause, or 'refer' and 'to'");
  }
  tokens_.unexpected("quoted text or a number");
}

const Token& Grammar::quoted_argument() {
  if (!tokens_.take(",")) tokens_.unexpected("',' and quoted text");
  if (tokens_.peek().kind == Token::Kind::Text) return tokens_.next();
  const Token& token = tokens_.peek();
  literal();
  refuse(token.span, "this argument must be quoted text", fmt::format("write '{}'", token.text));
}

Condition Grammar::tested(Operand operand, ValueTest test) {
  test.normalize = operand.normalize;
  if (operand.pattern.empty()) return Condition::value(std::move(test));
  return Condition::some(with_condition(std::move(operand.pattern), Condition::value(std::move(test))));
}

}  // namespace xmlspec
