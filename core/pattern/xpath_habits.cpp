#include "core/pattern/xpath_habits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

struct Habit {
  std::string_view words;  ///< Separated by spaces.
  std::string_view message;
  std::string_view hint;
};

constexpr std::string_view kLookUp = "patterns cannot look upward with '{}'";
constexpr std::string_view kStartHigher = "start at the outer element: a[b] for b/.., a/b for b[parent::a]";
constexpr std::string_view kNoOrder = "'{}' needs the order of siblings, and documents are unordered here";
constexpr std::string_view kNotAnOperator = "'{}' is not an operator here";

constexpr std::array kForeignTokens = std::to_array<Habit>({
    {"..", kLookUp, kStartHigher},
    {"+ - * div mod idiv", "arithmetic ('{}') is not supported", "compare a value with a plain number"},
    {"== eq is", kNotAnOperator, "write ="},
    {"<> ne", kNotAnOperator, "write !="},
    {"lt &lt;", kNotAnOperator, "write <"},
    {"gt &gt;", kNotAnOperator, "write >"},
    {"le =<", kNotAnOperator, "write <="},
    {"ge =>", kNotAnOperator, "write >="},
    {"&& & AND", kNotAnOperator, "write and"},
    {"|| OR", kNotAnOperator, "write or"},
    {"!", kNotAnOperator, "write not(...)"},
    {"union", kNotAnOperator, "write |"},
    {"in", kNotAnOperator, "write a list as @k = ('a', 'b')"},
    {"except intersect", kNotAnOperator, "use a condition, as in *[not(self::b)]"},
    {"$", "variables ('{}') are not supported", "for 'every x satisfies c', write not(x[not(c)])"},
    {"‘ ’ “ ” `", "{} is not a plain quote", "write ' or \""},
    {"\\", "'{}' does not separate steps", "write /"},
    {"\u00A0", "'{}' is a no-break space", "replace it with a plain space"},
});

constexpr std::array kForeignAxes = std::to_array<Habit>({
    {"parent", kLookUp, kStartHigher},
    {"ancestor ancestor-or-self", kLookUp, "start at the outer element: //a//b for //b[ancestor::a]"},
    {"following-sibling preceding-sibling following preceding", kNoOrder,
     "start at the parent: a[b][c] says that b has a sibling c; for repeated values, use 'unique'"},
    {"descendant-or-self", "the axis '{}' is not supported", "write self::a | .//a"},
    {"namespace", "the axis '{}' is not supported",
     "declare a prefix under 'namespaces', and write prefix:*"},
});

constexpr std::string_view kNoFunction = "the function {}() is not supported";
constexpr std::array kForeignFunctions = std::to_array<Habit>({
    {"position last", kNoOrder, "to ask for a second b, write count(b) >= 2"},
    {"name local-name", kNoFunction, "test a name with self::a, or self::(a|b)"},
    {"namespace-uri", kNoFunction, "declare a prefix under 'namespaces', and write self::prefix:*"},
    {"node", kNoFunction, "write * for any element, and text() for an element's value"},
    {"comment processing-instruction", "{}() cannot match: only elements and attributes are nodes", ""},
    {"string number data boolean", kNoFunction, "leave it out: a path stands for its value, as in @n > 1"},
    {"lower-case upper-case translate", kNoFunction, "to ignore case, write matches(., '^text$', 'i')"},
    {"substring substring-before substring-after tokenize replace concat", kNoFunction,
     "use starts-with, ends-with, contains or matches"},
    {"distinct-values", kNoFunction, "to forbid repeated values, use a 'unique' clause"},
    {"id key current", kNoFunction, "to check references, use a clause with 'refer' and 'to'"},
    {"if", "'{}' is not supported", "write 'if a then b' as not(a) or b"},
    {"not exists empty true false count starts-with ends-with contains matches string-length normalize-space",
     "{}() cannot stand here, where a path is needed", "a function goes in brackets, as in //a[not(b)]"},
});

void refuse_if_listed(const Token& token, std::span<const Habit> habits) {
  for (const Habit& habit : habits) {
    if (fmt::format(" {} ", habit.words).find(fmt::format(" {} ", token.text)) != std::string::npos) {
      refuse(token.span, fmt::format(fmt::runtime(habit.message), token.text), std::string(habit.hint));
    }
  }
}

std::string suggestion(const Token& token, const std::vector<std::string>& known) {
  const auto nearest = nearest_word(token.text, known);
  return nearest ? fmt::format("did you mean {}?", *nearest) : "those known are " + join_words(known, "and");
}

}  // namespace

void refuse_foreign_token(const Token& token) {
  if (token.kind == Token::Kind::Number && (token.text[0] == '-' || token.text[0] == '+')) {
    refuse_if_listed({token.kind, token.text.substr(0, 1), token.span}, kForeignTokens);
  }
  if (token.kind != Token::Kind::Text) refuse_if_listed(token, kForeignTokens);
}

void refuse_axis(const Token& axis) {
  refuse_if_listed(axis, kForeignAxes);
  refuse(axis.span, fmt::format("unknown axis '{}'", axis.text),
         suggestion(axis, {"child", "descendant", "attribute", "self"}));
}

void refuse_function(const Token& function) {
  refuse_if_listed(function, kForeignFunctions);
  refuse(function.span, fmt::format("unknown function {}()", function.text),
         suggestion(function, {"not", "exists", "empty", "count", "starts-with", "ends-with", "contains",
                               "matches", "string-length", "normalize-space", "text", "true", "false"}));
}

void refuse_position(const Token& number, std::string_view step) {
  refuse(number.span, fmt::format("[{}] asks for a position, and documents are unordered here", number.text),
         fmt::format("to ask for that many, write count({}) >= {}", step, number.text));
}

}  // namespace xmlspec
