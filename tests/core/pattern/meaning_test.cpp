// What patterns mean, case by case. These also pin down the reference that the random tests lean on.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/pattern/prefix.hpp"
#include "core/pattern/printer.hpp"
#include "tests/support/clauses.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/reference.hpp"

namespace xmlspec::test {
namespace {

using testing::HasSubstr;

TEST(Meaning, PatternsSelect) {
  // Nodes: 1 a, 2 @k, 3 b, 4 p:c, 5 @p:k, 6 p
  const Document document =
      to_document({"a", {{"@k", {}, "1"}, {"b", {{"p:c", {{"@p:k"}}}}}, {"p", {}, " 5 "}}});
  const std::vector<std::pair<std::string, std::vector<NodeId>>> cases = {
      {"/a", {1}},
      {"/b", {}},
      {"//a", {1}},
      {"//*", {1, 3, 4, 6}},
      {"//a//a", {}},
      {"/a/c", {}},
      {"//c", {4}},
      {"//q:c | //p:*", {4}},
      {"/a/(b|p)", {3, 6}},
      {"//@k", {2}},
      {"/a//@*:k", {2, 5}},
      {"/a[b][b]", {}},
      {"/a[b and b]", {1}},
      {"/a[b]/*", {6}},
      {"/a[b][p][*]", {}},
      {"/a[.//b][.//c]", {1}},
      {"/a[@k][@k = '1']", {1}},
      {"/a[p > 0][p < 9]", {}},
      {"/a[p > 0 and p < 9]", {1}},
      {"/a[exists(b)]/b", {3}},
      {"//*[. = '5']", {6}},
      {"//c[/a/p]", {4}},
      {"/a[x != 1]", {}},
      {"/a[count(* | b) = 2]", {1}},
      {"//*[not(self::a)][*]", {3}},
  };
  for (const auto& [text, nodes] : cases)
    EXPECT_EQ(reference::select(pattern(text), document), nodes) << text;
}

TEST(Meaning, ValueTestsPassAndFail) {
  struct Case {
    std::string test;
    std::vector<std::string> passing;
    std::vector<std::string> failing;
  };
  const std::vector<Case> cases = {
      {". = 'é'", {"é"}, {"É", "e\u0301", " é"}},
      {". = 1",
       {"1", "1.", "01.00", "+1", " 1\n", "10e-1", ".1E+1"},
       {"", "1x", "0x1", "1e", "1 1", "١", "1.0000000000000000001"}},
      {". != 1", {"2", "x", ""}, {"1.0"}},
      {". = 0", {"-0", "0e99999999999999999999999"}, {".", "-", "e0", "1e-99999999999999999999999"}},
      {". < -0.5", {"-1", "-0.51", "-1e99999999999999999999999"}, {"-0.5", "-0.49", "0", "NaN", "-INF"}},
      {". > 9007199254740992", {"9007199254740993", "1e16"}, {"9007199254740992", "999"}},
      {". = ('a', 2)", {"a", "2.0"}, {"A", ""}},
      {"string-length() = 2", {"é😀", " a"}, {"é", "abc"}},
      {"normalize-space() = 'a b'", {" a\t\r\n b "}, {"a\u00A0b", "ab"}},
      {"starts-with(., 'ab')", {"ab", "abc"}, {"a", "cab"}},
      {"ends-with(., '')", {"", "a"}, {}},
      {"contains(., '.')", {"a.b"}, {"ab"}},
      {"matches(., 'b+')", {"abbc"}, {"B"}},
      {"matches(., '^é.$', 'i')", {"É😀"}, {"é", "éa\n"}},
  };
  for (const Case& one : cases) {
    const ValueTest parsed = condition(one.test).test;
    for (const std::string& value : one.passing)
      EXPECT_TRUE(parsed.passes(value)) << one.test << " on " << value;
    for (const std::string& value : one.failing)
      EXPECT_FALSE(parsed.passes(value)) << one.test << " on " << value;
  }
}

TEST(Meaning, DecimalsPrintAndOrderExactly) {
  const std::vector<std::string> ascending = {"-1e30", "-10", "-9.5", "-0.01", "0",  "1.5e-30",
                                              "0.1",   "1",   "1.01", "20",    "100"};
  for (std::size_t i = 0; i < ascending.size(); ++i) {
    EXPECT_EQ(Decimal::parse(ascending[i]).value().to_string(), ascending[i]);
    for (std::size_t j = 0; j < ascending.size(); ++j) {
      EXPECT_TRUE((Decimal::parse(ascending[i]) <=> Decimal::parse(ascending[j])) == (i <=> j))
          << ascending[i] << ' ' << ascending[j];
    }
  }
}

TEST(Forall, NewStepsNeedElementsOfTheirOwn) {
  const Constraint none_or_two = forall("/a[b]", "/a[b][b]");
  EXPECT_TRUE(reference::satisfies(none_or_two, to_document({"a"})));
  EXPECT_FALSE(reference::satisfies(none_or_two, to_document({"a", {{"b"}}})));
  EXPECT_TRUE(reference::satisfies(none_or_two, to_document({"a", {{"b"}, {"b"}}})));
}

TEST(Forall, ReportsAtTheFirstStepThatGainsSomething) {
  EXPECT_EQ(reported_step(forall("/a[.//e]", "/a[.//e[f]]")), 2U);
  EXPECT_EQ(reported_step(forall("/a/b", "/a[@k]/b[c]")), 1U);
  EXPECT_EQ(reported_step(forall("/a[b][c]", "/a[c[. = 1]][b]")), 3U);
}

TEST(Forall, RefusesWhatIsNoPrefixOrIsAmbiguous) {
  const auto verdict = [](std::string_view small, std::string_view large) -> std::string {
    try {
      forall(small, large);
    } catch (const PatternError& error) {
      return error.problem().message + ": " + error.problem().hint;
    }
    return "fine";
  };
  for (const auto& [small, large] : {std::pair("/a[b]", "/a[c]"),
                                     {"/a[b]", "/a[.//b]"},
                                     {"/a[*]", "/a[b]"},
                                     {"/a", "//a"},
                                     {"/a[b#x]", "/a[b]"},
                                     {"/a[@k]", "/a[b]"},
                                     {"/a[b][b]", "/a[b]"}}) {
    EXPECT_THAT(verdict(small, large), HasSubstr("must repeat")) << small << ' ' << large;
  }
  EXPECT_THAT(verdict("/a[b]", "/a[b[c]][b]"), HasSubstr("'forall: /a[b#x]' with 'then: /a[b#x[c]][b]'"));
  for (const auto& [small, large] :
       {std::pair("/a[b]", "/a[b][b]"),
        {"/a[b][b]", "/a[b[c]][b]"},
        {"/a[b#x]", "/a[b#x[c]][b]"},
        {"/a[b][b][b][b][b][b][b][b][b][b][b][b]", "/a[b][b][b][b][b][b][b][b][b][b][b][b][b]"}}) {
    EXPECT_EQ(verdict(small, large), "fine") << small << ' ' << large;
  }
}

/// Every prefix function between paths without conditions, by trying each image for each step.
void all_prefixes(const Path& small, const Path& large, StepMap map, std::vector<StepMap>& found) {
  if (map.size() == small.steps.size()) {
    found.push_back(map);
    return;
  }
  const Step& step = small.steps[map.size()];
  for (const StepId image : large.steps[map[step.parent]].children) {
    const Step& other = large.steps[image];
    if (step.edge != other.edge || step.names != other.names || step.tag != other.tag ||
        std::ranges::count(map, image) > 0)
      continue;
    StepMap longer = map;
    longer.push_back(image);
    all_prefixes(small, large, longer, found);
  }
}

TEST(Forall, FindsEveryPrefixFunctionAndAcceptsOnlyThoseThatMeanTheSame) {
  Dialect dialect = Dialect::tree_patterns();
  dialect.vocabulary.elements = {"a", "a", "a", "b"};
  dialect.wildcards = false;
  dialect.size = 7;
  const std::vector<Document> documents = all_documents({}, 5);
  std::size_t symmetric = 0;
  for (std::uint32_t seed = 0; seed < 1500; ++seed) {
    const auto [small, large] = Generator(seed, dialect).forall_text();
    std::vector<StepMap> expected;
    all_prefixes(path(small), path(large), {Path::kOrigin}, expected);
    ASSERT_THAT(prefix_functions(path(small), path(large), 10'000),
                testing::UnorderedElementsAreArray(expected))
        << small << ' ' << large;
    Constraint chosen;
    try {
      chosen = forall(small, large);
    } catch (const PatternError&) {
      ASSERT_GT(expected.size(), 1U) << small << ' ' << large;
      continue;
    }
    if (expected.size() == 1) continue;
    ++symmetric;
    Constraint other = chosen;
    other.prefix = expected.back();
    for (const Document& document : documents) {
      ASSERT_EQ(reference::satisfies(chosen, document), reference::satisfies(other, document))
          << to_text(chosen) << '\n'
          << show(document);
    }
  }
  EXPECT_GT(symmetric, 10U);
}

TEST(Enumeration, ListsEachUnorderedTreeOnce) {
  EXPECT_EQ(all_documents({.elements = {"a"}}, 7).size(), 1U + 1 + 2 + 4 + 9 + 20 + 48);
  EXPECT_EQ(all_documents({}, 5).size(), 286U);
  EXPECT_EQ(all_documents({.elements = {"a"}, .attributes = {"k"}, .values = {"", "1"}}, 1).size(), 6U);
}

}  // namespace
}  // namespace xmlspec::test
