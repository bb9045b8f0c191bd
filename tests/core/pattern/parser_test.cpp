#include "core/pattern/parser.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"
#include "tests/support/clauses.hpp"
#include "tests/support/generator.hpp"

namespace xmlspec::test {
namespace {

using testing::HasSubstr;

template <typename Parse>
PatternProblem problem_of(const Parse& parse) {
  try {
    parse();
  } catch (const PatternError& error) {
    return error.problem();
  }
  return {.message = "(accepted)"};
}

/// The text with the span between « and ».
std::string marked(std::string text, Span span) {
  return text.insert(span.end, "»").insert(span.begin, "«");
}

std::string unmarked(std::string text) {
  for (const std::string_view mark : {"«", "»"}) text.erase(text.find(mark), mark.size());
  return text;
}

TEST(Parser, ReadsOtherSpellingsOfTheSameThing) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"text() = 'x'", ". = 'x'"},
      {"b/text() = 'x'", "b = 'x'"},
      {"b[text()]", "b[. != '']"},
      {"child::b", "b"},
      {"./b/.", "b"},
      {"descendant::b", ".//b"},
      {"b/descendant::c", "b//c"},
      {"attribute::k", "@k"},
      {"0 < @n", "@n > 0"},
      {"2 >= count(b)", "count(b) <= 2"},
      {"'x' = @k", "@k = 'x'"},
      {"normalize-space() = 'x'", "normalize-space(.) = 'x'"},
      {"string-length() > 1", "string-length(.) > 1"},
      {"empty(b)", "not(b)"},
      {"b = 'x'", "b[. = 'x']"},
      {"a[b/@k]", "a[b[@k]]"},
      {"a or b and c", "a or (b and c)"},
      {"@n = 1.50", "@n = +15e-1"},
      {R"(. = "it's")", ". = 'it''s'"},
      {"\n b\t[ c ] / @ k ", "b[c]/@k"},
  };
  for (const auto& [one, other] : cases)
    EXPECT_EQ(identity(condition(one)), identity(condition(other))) << one;
}

TEST(Parser, TellsBranchesFromConditions) {
  struct Case {
    std::string text;
    std::size_t element_steps;
    std::size_t conditions_on_a;
  };
  const std::vector<Case> cases = {
      {"/a[b][b]", 3, 0},         {"/a[b/c]", 3, 0},          {"/a[.//b]", 2, 0},
      {"/a[b = 'x']", 2, 0},      {"/a[0 < b]", 2, 0},        {"/a[contains(b, 'x')]", 2, 0},
      {"/a[./(b|c)]", 2, 0},      {"/a[b/@k]", 2, 0},         {"/a[b and b]", 1, 1},
      {"/a[b or c]", 1, 1},       {"/a[b | c]", 1, 1},        {"/a[not(b)]", 1, 1},
      {"/a[exists(b)]", 1, 1},    {"/a[count(b) = 1]", 1, 1}, {"/a[/a/b]", 1, 1},
      {"/a[@k][@k = '1']", 1, 2}, {"/a[self::a]", 1, 1},      {"/a[. = 'x']", 1, 1},
      {"/a[.//@k]", 1, 1},
  };
  for (const Case& one : cases) {
    const Path parsed = path(one.text);
    EXPECT_EQ(parsed.steps.size() - 1, one.element_steps) << one.text;
    EXPECT_EQ(parsed.steps[1].conditions.size(), one.conditions_on_a) << one.text;
    EXPECT_EQ(parsed.target, 1U) << one.text;
  }
}

TEST(Parser, ReservesNoWord) {
  const Condition inside = path("//apply[and or not]").steps[1].conditions.at(0);
  ASSERT_EQ(inside.kind, Condition::Kind::Or);
  EXPECT_EQ(inside.parts.at(0).pattern.at(0).steps.at(1).names.at(0).local, "and");
  for (const char* const text :
       {"or or or", "and and and", "count = 1", "text/div/mod", "true or false", "self/child", "é-1.x"}) {
    EXPECT_EQ(to_text(condition(text)), text);
  }
}

TEST(Parser, ResolvesNamespaces) {
  using Uri = std::optional<std::string>;
  const auto uri = [](std::string_view text, const Uri& default_namespace = {}) {
    ParseOptions options = parse_options();
    options.default_namespace = default_namespace;
    return parse_pattern(text, options).at(0).steps.at(1).names.at(0).uri;
  };
  EXPECT_EQ(uri("a"), Uri());
  EXPECT_EQ(uri("a", "urn:d"), "urn:d");
  EXPECT_EQ(uri("a", ""), "");
  EXPECT_EQ(uri("*", "urn:d"), Uri());
  EXPECT_EQ(uri("*:a", "urn:d"), Uri());
  EXPECT_EQ(uri("p:*"), "urn:p");
  EXPECT_EQ(uri("@k", "urn:d"), "");
  EXPECT_EQ(uri("@*"), Uri());
  EXPECT_EQ(uri("@xml:lang"), kXmlNamespace);
}

TEST(Parser, PointsAtEachMistakeAndGivesTheRewrite) {
  struct Case {
    std::string text;  ///< With the place between « and ».
    std::string message;
    std::string hint;
  };
  const std::vector<Case> cases = {
      {"«dependency»", "must start with /", "//dependency"},
      {"/a | «b/c»", "must start with /", "//b/c"},
      {"//b/«..»", "upward", "a[b]"},
      {"//b[«parent::»a]", "upward", "a/b"},
      {"//b[«not» a]", "parentheses", "not(...)"},
      {"//b[«ancestor::»a]", "upward", "//a//b"},
      {"//b/«following-sibling::»c", "order", "a[b][c]"},
      {"//b[«preceding::»c]", "order", "a[b][c]"},
      {"//a/«descendant-or-self::»b", "not supported", "self::a | .//a"},
      {"//a/«chlid::»b", "unknown axis", "child"},
      {"//a/b[«2»]", "position", "count(b) >= 2"},
      {"//b[«last»()]", "order", "count(b)"},
      {"//b[«position»() = 1]", "order", "count(b)"},
      {"//a[@n «+» 1 = 2]", "arithmetic", "number"},
      {"//a[@n «-1» = 2]", "arithmetic", "number"},
      {"//a[@n = 2 «*» 3]", "arithmetic", "number"},
      {"//a[@n «mod» 2 = 0]", "arithmetic", "number"},
      {"//a[@m = «@»n]", "two paths", "refer"},
      {"//a[count(b) = «count»(c)]", "two paths", ""},
      {"//a[@k = «yes»]", "without quotes", "'yes'"},
      {"//a[@k != «('a', 'b')»]", "list", "not(@k = ('a', 'b'))"},
      {"//a[@k < «(1, 2)»]", "list", ""},
      {"//a[@n < «'5'»]", "numbers", "drop the quotes"},
      {"//a[count(b) > «1.5»]", "whole number", ""},
      {"//a[«count(b)»]", "needs a comparison", "count(b) > 0"},
      {"//a[«normalize-space(.)»]", "needs a comparison", "!= ''"},
      {"//a[«'x'»]", "literal alone", ". = 'x'"},
      {"//a[@k «==» 'x']", "not an operator", "write ="},
      {"//a[b «&&» c]", "not an operator", "and"},
      {"//a[@n «&lt;» 1]", "not an operator", "<"},
      {"//a[@k = «$»v]", "variables", ""},
      {"//a[@k = «‘»x’]", "quote", "'"},
      {"//a[«name»() = 'a']", "not supported", "self::"},
      {"//a[«lower-case»(.) = 'a']", "not supported", "'i'"},
      {"//a[«start-with»(., 'a')]", "unknown function", "starts-with"},
      {"//a/«node»()", "not supported", "*"},
      {"//a/«comment»()", "only elements", ""},
      {"//a[matches(., «'('»)]", "regular expression", ""},
      {"//a[matches(., «'a(?!b)'»)]", "regular expression", "look-around"},
      {"//a[matches(., 'a', «'s'»)]", "flag", "(?s)"},
      {"//a[contains(«'abc'», .)]", "first argument", ""},
      {"//a/@k/«b»", "nothing below", "a[@k]/b"},
      {"/«@k»", "only elements", "/*/@k"},
      {"//a//«text»()", "no element", ".//*[text()]"},
      {"//a «=» 'x'", "brackets", "[. = "},
      {"//a «or» //b", "not paths", "|"},
      {"//«r»:a", "not declared", ""},
      {"//a«[»b", "never closed", "]"},
      {"//a[. = «'»x]", "never closed", "'"},
      {"//a[«]»", "expected", ""},
      {"//a/«»", "ends", ""},
      {"«»", "ends", ""},
      {"//é«]»", "expected", ""},
      {"//a«#»", "tag", "b#x"},
  };
  for (const Case& one : cases) {
    const std::string text = unmarked(one.text);
    const PatternProblem problem = problem_of([&] { parse_absolute_pattern(text, parse_options()); });
    EXPECT_EQ(marked(text, problem.span), one.text);
    EXPECT_THAT(problem.message, HasSubstr(one.message)) << text;
    EXPECT_THAT(problem.hint, HasSubstr(one.hint)) << text;
  }
}

TEST(Parser, LimitsNestingAndNamesTheFlag) {
  for (const auto& [opening, closing] : {std::pair("a[", "]"), {"(", ")"}, {"not(", ")"}, {"a/", ""}}) {
    std::string text;
    for (int i = 0; i < 50'000; ++i) text += opening;
    text += 'a';
    for (int i = 0; i < 50'000; ++i) text += closing;
    EXPECT_THAT(problem_of([&] { condition(text); }).hint, HasSubstr("--max-pattern-depth")) << opening;
  }
}

TEST(Parser, WarnsWhereXPathWouldMeanOneElement) {
  const auto hints = [](std::string_view text) {
    std::vector<PatternProblem> warnings;
    parse_pattern(text, {.warnings = &warnings});
    std::string all;
    for (const PatternProblem& warning : warnings) all += warning.hint + '\n';
    return all;
  };
  EXPECT_THAT(hints("/a[p > 0][p < 9]"), HasSubstr("[p > 0 and p < 9]"));
  EXPECT_THAT(hints("/a[x/y][x/z]"), HasSubstr("x[y][z]"));
  EXPECT_THAT(hints("/a[x/y]/x/z"), HasSubstr("x[y][z]"));
  EXPECT_THAT(hints("/a[not(b[p][p > 0])]"), HasSubstr("[p and p > 0]"));
  EXPECT_THAT(hints("//d[v]/v[. = 'x']"), HasSubstr("drop [v]"));
  for (const char* const text : {"/a[b][b]", "//d[v]/v#second", "/a[x[y]][x[z]]", "/a[k = '1'][k = '2']",
                                 "/a[p > 0 and p < 9]", "/a[@p > 0][@p < 9]", "/a[x/y][z/y]"}) {
    EXPECT_EQ(hints(text), "") << text;
  }
}

TEST(Parser, ReadsMessages) {
  std::string pieces;
  for (const MessagePart& part : parse_message("{{{.}}} of {b[@k = '}']}!"))
    pieces += part.text + '<' + to_text(part.path) + '>';
  EXPECT_EQ(pieces, "{<.>} of <b[@k = '}']>!<>");
  for (const char* const expected : {"a «{»b", "a «}»", "«{}»", "x {«..»}"}) {
    const std::string text = unmarked(expected);
    EXPECT_EQ(marked(text, problem_of([&] { parse_message(text); }).span), expected);
  }
}

TEST(Printer, RandomPatternsParseBackToThemselves) {
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    Generator generate(seed, Dialect::everything());
    const std::string text =
        seed % 2 == 0 ? generate.condition_text() : "count(" + generate.pattern_text() + ") = 1";
    const Condition parsed = condition(text);
    ASSERT_EQ(identity(condition(to_text(parsed))), identity(parsed))
        << text << "\nprinted as " << to_text(parsed);
  }
}

TEST(Printer, DamagedPatternsAreRefusedInPlaceOrParseBack) {
  std::size_t accepted = 0;
  for (std::uint32_t seed = 0; seed < 6000; ++seed) {
    Generator generate(seed, Dialect::everything());
    Random& random = generate.random();
    std::string text = generate.condition_text();
    const std::size_t at = random.below(text.size() + 1);
    const std::size_t cut = random.below(3);
    text.replace(at, cut,
                 random.pick({"", "", "/", ".", "[.]", "(", ")", "|", "@", "*", " and ", "/text()", "#x",
                              "self::", "'", "1"}));
    std::optional<Condition> parsed;
    const PatternProblem problem = problem_of([&] { parsed = condition(text); });
    ASSERT_TRUE(problem.span.begin <= problem.span.end && problem.span.end <= text.size()) << text;
    if (!parsed) continue;
    ++accepted;
    const std::string printed = to_text(*parsed);
    ASSERT_NO_THROW(condition(printed)) << text << "\nprinted as " << printed;
    ASSERT_EQ(identity(condition(printed)), identity(*parsed)) << text << "\nprinted as " << printed;
  }
  EXPECT_GT(accepted, 500U);
}

}  // namespace
}  // namespace xmlspec::test
