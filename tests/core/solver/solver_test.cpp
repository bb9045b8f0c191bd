#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "core/solver/search/integer_program.hpp"
#include "tests/core/solver/solving.hpp"

namespace xmlspec::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

struct VerdictCase {
  std::vector<Constraint> constraints;
  bool satisfiable;
};

void expect_verdicts(const std::vector<VerdictCase>& cases) {
  for (const VerdictCase& one : cases) {
    const Schema rules = schema(one.constraints);
    const CheckResult result = solve(rules);
    EXPECT_EQ(result.verdict, one.satisfiable ? Verdict::Satisfiable : Verdict::Unsatisfiable)
        << show(rules) << result.reason;
  }
}

Constraint root_with(std::string_view condition) {
  return exists(fmt::format("/r[{}]", condition));
}

std::string witness_text(const Schema& rules) {
  return write_xml(solve(rules).witness.value());
}

std::vector<std::string> finding_texts(const Schema& rules) {
  std::vector<std::string> texts;
  for (const Finding& finding : solve(rules, CheckDepth::Findings).findings) {
    texts.push_back(fmt::format("{} c{}: {}", spelling(finding.kind), finding.clause + 1, finding.message));
  }
  return texts;
}

TEST(Solver, CountsWithoutBuildingEveryChild) {
  expect_verdicts({
      {{root_with("count(a) >= 50000 and count(b) >= 50000 and count(*) < 100000")}, false},
      {{root_with("count(a[@k]) >= 300 and count(a[b]) >= 300 and count(*) <= 300")}, true},
      {{root_with("count(.//a) >= 5000 and count(.//*) <= 4999")}, false},
      {{root_with("count(.//a) = 100 and count(*) = 1")}, true},
      {{root_with("count(a/b) >= 7 and count(a) <= 3"), each("//a", "count(b) <= 2")}, false},
      {{root_with("count(a/b) >= 6 and count(a) <= 3"), each("//a", "count(b) <= 2")}, true},
      {{root_with("count(a/b) = 7"), each("//a", "count(b) = 2")}, false},
      {{root_with("count(.[b]/b) = 1")}, false},
      {{root_with("count(.//a//b) = 1 and count(.//a[.//b]) = 3")}, true},
      {{root_with("count(//a | b) = 1 and a and b")}, false},
      {{root_with("count(//a | a) = 1 and a")}, true},
      {{root_with("x[count(/r/x/a | a) = 3 and count(a) = 2] and count(x) = 1")}, false},
      {{root_with("x[count(/r/x/@k | @k) = 2 and @k]")}, true},
  });
}

TEST(Solver, KnowsAttributesAndNamespaces) {
  expect_verdicts({
      {{root_with("count(@k) = 2")}, false},
      {{root_with("count(@*:k) = 2")}, true},
      {{root_with("count(@*:k[self::p:*]) = 2")}, false},
      {{root_with("count(@p:*) = 3 and count(@*) = 3 and @k")}, false},
      {{root_with("count(@*) >= 40 and not(@*[. = ''])")}, true},
      {{root_with("@xmlns")}, false},
      {{root_with("@xml:lang = 'en'")}, true},
      {{exists("/p:a"), exists("/q:a")}, false},
      {{exists("/a"), forbid("/p:a")}, true},
      {{exists("//@k"), each("//*", "not(@*)")}, false},
  });
}

TEST(Solver, CountsDescendantsWithoutTryingShapes) {
  std::vector<Constraint> pigeons = {root_with("count(.//*) <= 14")};
  for (int i = 0; i < 14; ++i) pigeons.push_back(exists(fmt::format("/r//p{}", i)));
  std::vector<Constraint> one_more = pigeons;
  one_more.push_back(exists("/r//extra"));
  expect_verdicts({{pigeons, true}, {one_more, false}});
}

TEST(Solver, TriesAGuessBeforeAHugeFormula) {
  const auto star = [](int steps) {
    std::string text = "/r";
    for (int i = 0; i < steps; ++i) text += fmt::format("[x[y{}]]", i);
    return exists(text);
  };
  expect_verdicts({
      {{star(40)}, true},
      {{root_with("count(//a | b) <= 100000 and b")}, true},
      {{star(9), each("//x", "y0 and y1")}, true},  // where the guess is wrong
      {{star(9), root_with("count(x) <= 8")}, false},
  });
  EXPECT_THAT(finding_texts(schema({star(40)})), ElementsAre());
  EXPECT_THAT(solve(schema({root_with("count(a) > 1000000000")})).reason, HasSubstr("too many to check"));
}

TEST(Solver, TellsEndlessDocumentsFromNone) {
  const auto only_infinite = [](std::vector<Constraint> constraints) {
    const CheckResult result = solve(schema(std::move(constraints)));
    EXPECT_EQ(result.verdict, Verdict::Unsatisfiable);
    return result.only_infinite;
  };
  EXPECT_TRUE(only_infinite({exists("//a"), each("//a", "a")}));
  EXPECT_TRUE(only_infinite({exists("//a"), each("//a", ".//b"), each("//b", ".//a")}));
  EXPECT_TRUE(only_infinite({exists("/a[.//b]"), forall("/a[.//b]", "/a[.//b[b]]")}));
  EXPECT_TRUE(only_infinite({exists("/a//b"), forall("/a[.//b]", "/a[.//b[.//b]]")}));
  EXPECT_FALSE(only_infinite({exists("/a//b"), forbid("//*/b")}));
  EXPECT_FALSE(only_infinite({exists("/a"), exists("/b")}));
}

TEST(Solver, FindsEveryLinkOfALongChain) {
  constexpr std::size_t kLinks = 300;
  std::vector<Constraint> chain = {exists("/e0"), forbid("//unrelated")};
  for (std::size_t i = 0; i < kLinks; ++i)
    chain.push_back(each(fmt::format("//e{}", i), fmt::format("e{}", i + 1)));
  EXPECT_EQ(solve(schema(chain)).witness.value().size(), kLinks + 2);
  chain.push_back(forbid(fmt::format("//e{}", kLinks)));
  EXPECT_EQ(solve(schema(chain)).core.size(), chain.size() - 1);
}

TEST(Solver, WritesSmallReadableWitnesses) {
  EXPECT_EQ(witness_text(schema({exists("/a//b"), each("//b", "@n > 5 and @n < 7")})),
            R"(<a><b n="6"/></a>)");
  EXPECT_EQ(witness_text(schema({forbid("//a")})), "<other/>");
}

TEST(Solver, LooksForValuesThatSuitKeys) {
  expect_verdicts({
      {{root_with("count(a) = 5"), each("//a", "@id"), unique_by("", "//a", {"@id"})}, true},
      {{root_with("count(a) = 3"), each("//a", "matches(., '^[0-9]{2}$')"), unique_by("/r", "a")}, true},
      {{root_with("x/@to = 'one' and x/@to = 'two'"), refer("", "//x/@to", "//y/@id")}, true},
      {{root_with("starts-with(x, 'a') and ends-with(y, 'z') and count(*) = 2"), refer("/r", "x", "y")},
       true},
      {{root_with("x"), forbid("//y"), refer("", "//x", "//y")}, false},
      {{root_with("count(a) = 2"), any({unique_by("/r", "a"), exists("/s")})}, true},
  });
  const CheckResult open =
      solve(schema({root_with("count(a) = 3"), each("//a", ". = ('x', 'y')"), unique_by("/r", "a")}));
  EXPECT_EQ(open.verdict, Verdict::Unknown);
  EXPECT_THAT(open.reason, HasSubstr("'unique'"));
}

TEST(Solver, GivesUnknownWhenTimeIsUp) {
  const CheckResult result =
      check(schema({exists("/a")}), CheckDepth::Findings, {Deadline::after(0), round_trip});
  EXPECT_EQ(result.verdict, Verdict::Unknown);
  EXPECT_THAT(result.reason, HasSubstr("time limit"));
}

TEST(Solver, KeepsProvedFindingsWhenTimeIsUp) {
  std::atomic<bool> stop = false;
  SolverOptions options{Deadline::after(600, &stop), round_trip};
  options.progress = [&](std::string_view, std::size_t done, std::size_t) { stop = done == 1; };
  const CheckResult result = check(schema({each("//a", "b"), forbid("//b")}), CheckDepth::Findings, options);
  ASSERT_EQ(result.findings.size(), 2U);
  EXPECT_EQ(result.findings[0].kind, Finding::Kind::DeadContext);
  EXPECT_EQ(result.findings[1].kind, Finding::Kind::Undecided);
}

TEST(Solver, DoesNotBelieveAWitnessThatChangesWhenWritten) {
  const SolverOptions lossy{Deadline(), [](const Document&) { return to_document({"b"}); }};
  EXPECT_EQ(check(schema({exists("/a")}), CheckDepth::Verdict, lossy).verdict, Verdict::Unknown);
}

TEST(Findings, NameTheCauseOnce) {
  EXPECT_THAT(finding_texts(schema({forbid("//tax"), each("//tax", "@rate"), exists("/order")})),
              ElementsAre("dead-context c2: under c1, no valid document can contain //tax, so this clause "
                          "has nothing to check"));
  EXPECT_THAT(
      finding_texts(schema({each("//a", "@t = ('x', 'y') or b"), forbid("//@t[. = 'y']"), forbid("//b")})),
      ElementsAre("dead-option c1: under c2, no valid document can use the option @t = 'y'",
                  "dead-option c1: under c3, no valid document can use the option b"));
  EXPECT_THAT(finding_texts(schema({each("//a", "b or not(b)")})),
              ElementsAre("never-fails c1: every document satisfies this clause, so it checks nothing"));
  EXPECT_THAT(finding_texts(schema({forbid("//a[b][b]"), each("//a", "count(b) < 2")})),
              ElementsAre("redundant c1: this clause follows from c2, so it can be removed if you keep c2",
                          "redundant c2: this clause follows from c1, so it can be removed if you keep c1"));
  Schema warned = schema({exists("/a/b"), forbid("//b")});
  warned.clauses[1].severity = Severity::Warning;
  EXPECT_THAT(finding_texts(warned),
              ElementsAre("unavoidable-warning c2: under c1, every valid document breaks this clause"));
}

TEST(Findings, AreTheSameInALargeVocabulary) {
  std::vector<Constraint> rules = {exists("/e0"), forbid("//e30"), each("//e31", "@k")};
  for (int i = 0; i < 32; ++i)
    rules.push_back(each(fmt::format("//e{}/*", i), fmt::format("self::(e{}|f{})", i + 1, i)));
  for (int i = 0; i < 32; ++i) rules.push_back(forbid(fmt::format("//f{}/*", i)));
  std::vector<ClauseIndex> dead;
  for (const Finding& finding : solve(schema(rules), CheckDepth::Findings).findings) {
    if (finding.kind == Finding::Kind::DeadContext) dead.push_back(finding.clause);
  }
  EXPECT_THAT(dead, ElementsAre(2, 33, 34));
}

TEST(IntegerProgram, AgreesWithTryingEveryPoint) {
  constexpr std::int64_t kLargest = 6;
  Budget budget{Deadline()};
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    std::mt19937 random(seed);
    const auto number = [&](std::int64_t below) { return static_cast<std::int64_t>(random() % below); };
    std::vector<Inequality> system = {{kLargest, {-1, -1, -1}}};
    for (const std::int64_t sign : {1, 1, -1, -1}) {
      system.push_back({-sign * number(10), {sign * number(4), sign * number(4), sign * number(4)}});
    }
    const auto meets = [&](const std::vector<std::int64_t>& x) {
      return std::ranges::all_of(system, [&](const Inequality& row) {
        return std::inner_product(x.begin(), x.end(), row.factors.begin(), row.constant) >= 0;
      });
    };
    bool solvable = false;
    constexpr std::int64_t kSide = kLargest + 1;
    for (std::int64_t n = 0; n < kSide * kSide * kSide; ++n)
      solvable |= meets({n % kSide, n / kSide % kSide, n / kSide / kSide});
    const auto solution = solve_in_whole_numbers(system, budget);
    ASSERT_EQ(solution.has_value(), solvable) << seed;
    EXPECT_TRUE(!solution || (meets(*solution) && std::ranges::min(*solution) >= 0)) << seed;
  }
}

}  // namespace
}  // namespace xmlspec::test
