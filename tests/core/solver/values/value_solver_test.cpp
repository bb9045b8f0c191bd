#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/solver/values/candidates.hpp"
#include "core/support/text.hpp"
#include "tests/core/solver/values/support.hpp"
#include "tests/support/random.hpp"

namespace xmlspec::test {
namespace {

using Answer = ValueAnswer::Kind;
using Conditions = std::vector<std::string>;
constexpr ValueOwner kAttribute = ValueOwner::Attribute;

TEST(ValueSolver, FindsAPlainValue) {
  struct Case {
    Conditions demands;
    std::string value;
    ValueOwner owner = ValueOwner::Element;
  };
  const std::vector<Case> cases = {
      {{}, ""},
      {{". != 5", "not(contains(., 'a'))"}, ""},
      {{". != ''"}, "x"},
      {{". = ('red', 'green')", ". != 'red'"}, "green"},
      {{". > 5"}, "6"},
      {{". < -5"}, "-6"},
      {{". > 5", ". < 5.001"}, "5.0001"},
      {{". > 0", ". < 1e-1000000"}, "1e-1000001"},
      {{". > 1e1000000"}, "2e1000000"},
      {{". = 1", ". != '1'"}, "1.0"},
      {{". = ('a', 2)", ". != 2"}, "a"},
      {{"not(. < 1)", "not(. >= 1)", ". != ''"}, "x"},
      {{"normalize-space() = 'a b'", ". != 'a b'"}, "a  b"},
      {{"normalize-space() = 'a'", ". != 'a'"}, "a ", kAttribute},
      {{"starts-with(., ' ')"}, " ", kAttribute},
      {{"starts-with(., 'ab')", "ends-with(., 'bc')"}, "abc"},
      {{R"(matches(., '^\d+\.\d+(-[A-Z]+)?$'))", "contains(., '-RC')", "string-length() = 8"}, "1.111-RC"},
      {{"matches(., '^k$', 'i')", "not(matches(., '[kK]'))"}, "\u212A"},
      {{R"(matches(., '^\p{Greek}$'))", R"(matches(., '\p{Ll}'))"}, "ͱ"},
      {{R"(matches(., '^\d{4}$'))", ". > 2024", ". < 2026"}, "2025"},
      {{". = 7", "string-length() = 3"}, "7.0"},
      {{". = 100", "contains(., 'e')"}, "1e2"},
      {{". = 500", R"(matches(., '^\de\d$'))"}, "5e2"},
      {{". > 99999", "string-length() <= 3"}, "1e5"},
  };
  for (const Case& one : cases) {
    const Demands demands(one.demands);
    const ValueAnswer answer = demands.solve(one.owner);
    EXPECT_EQ(answer.kind, Answer::Found) << demands.text() << answer.reason;
    EXPECT_EQ(answer.value, one.value) << demands.text();
  }
}

TEST(ValueSolver, NamesTheDemandsThatClash) {
  const std::vector<std::pair<Conditions, std::vector<std::size_t>>> cases = {
      {{". = 'x'", ". != 'z'", ". = 'y'"}, {0, 2}},
      {{". > 1", ". > 5", ". != 7", ". <= 5"}, {1, 3}},
      {{". >= 1", ". <= 1", ". != 1"}, {0, 1, 2}},
      {{". = '1.0'", ". != 1"}, {0, 1}},
      {{". = ' a'"}, {0}},
      {{"starts-with(., ' ')", "contains(., 'a')"}, {0}},
      {{R"(matches(., '[\x01\x{FFFE}]'))"}, {0}},
      {{"contains(normalize-space(), '  ')"}, {0}},
      {{"normalize-space() = 'a'", ". != 'a'"}, {0, 1}},
      {{". = ('red', 'green')", "matches(., '^[0-9]+$')"}, {0, 1}},
      {{"matches(., '^[ab]$')", ". != 'a'", ". != 'c'", ". != 'b'"}, {0, 1, 3}},
      {{"contains(., '1')", R"(matches(., '^\d+\.\d+$'))", "ends-with(., '-SNAPSHOT')"}, {1, 2}},
      {{R"(matches(., '\bcat\b'))", "not(contains(., 'at'))"}, {0, 1}},
      {{R"(matches(., '^\d+$'))", ". > 5", ". < 6"}, {0, 1, 2}},
      {{R"(matches(., '^\d{1,2}$'))", ". > 99"}, {0, 1}},
      {{"starts-with(., '-')", ". > 0"}, {0, 1}},
      {{"contains(., 'px')", ". >= 0"}, {0, 1}},
      {{"matches(., '^1e[12]$')", ". = 1000"}, {0, 1}},
      {{"string-length() < 0"}, {0}},
      {{"matches(., '^(ab)*$')", "string-length() = 100000000001"}, {0, 1}},
      {{"string-length() <= 50000", "string-length(normalize-space()) > 50000"}, {0, 1}},
      {{"matches(., 'a.{30}$')", "matches(., 'b.{30}$')"}, {0, 1}},
      {{"matches(., 'a.{30}$')", "not(matches(., 'a.{30}$'))"}, {0, 1}},
  };
  for (const auto& [texts, conflict] : cases) {
    const Demands demands(texts);
    const ValueAnswer answer = demands.solve();
    EXPECT_EQ(answer.kind, Answer::None) << demands.text() << answer.value << answer.reason;
    EXPECT_EQ(answer.conflict, conflict) << demands.text();
  }
}

TEST(ValueSolver, BuildsLongValues) {
  const std::vector<std::pair<Conditions, std::size_t>> cases = {
      {{"string-length() >= 100000", "ends-with(., 'end')"}, 100000},
      {{"matches(., '^(abc)+$')", "string-length() > 100000", "string-length() != 100002"}, 100005},
      {{"matches(., '^(a  )+a$')", "string-length(normalize-space()) = 2001"}, 3001},
      {{"string-length() = 3000", "string-length(normalize-space()) = 2000"}, 3000},
      {{"string-length() = 100000", "string-length(normalize-space()) = 3"}, 100000},
  };
  for (const auto& [texts, length] : cases) {
    const Demands demands(texts);
    const ValueAnswer answer = demands.solve();
    EXPECT_EQ(answer.value.size(), length) << demands.text() << answer.reason;
    EXPECT_TRUE(demands.met_by(answer.value)) << demands.text();
  }
}

TEST(ValueSolver, SaysWhyItCannotDecide) {
  EXPECT_THAT(Demands({"string-length() > 1000000000000"}).solve().reason,
              testing::HasSubstr("1000000000001 characters"));
  EXPECT_THAT(Demands({"matches(., '^1e1+$')", ". = 100"}).solve().reason, testing::HasSubstr("exponent"));
}

TEST(ValueSolver, CombinesManyDemands) {
  Demands demands;
  for (int i = 0; i < 40; ++i) demands.add("contains(., '<" + std::to_string(i) + ">')");
  for (int i = 0; i < 300; ++i) demands.add("not(starts-with(., '" + std::to_string(i) + "'))");
  EXPECT_TRUE(demands.met_by(demands.solve().value));
  demands.add("not(contains(., '39'))");
  EXPECT_THAT(demands.solve().conflict, testing::ElementsAre(39, 340));
}

TEST(ValueSolver, GivesDistinctValuesUntilNoneIsLeft) {
  const auto first_values = [](const Conditions& texts) {
    std::vector<std::string> found;
    for (ValueAnswer answer;
         found.size() < 4 && (answer = Demands(texts).solve(kAttribute, found)).kind == Answer::Found;) {
      found.push_back(answer.value);
    }
    return found;
  };
  EXPECT_THAT(first_values({}), testing::ElementsAre("", "x", "x2", "x3"));
  EXPECT_THAT(first_values({". > 0"}), testing::ElementsAre("1", "2", "3", "4"));
  EXPECT_THAT(first_values({". = ('a', 'b')"}), testing::ElementsAre("a", "b"));
  EXPECT_THAT(first_values({"matches(., '^[a-c]$')"}), testing::ElementsAre("a", "b", "c"));
}

TEST(ValueSolver, StopsAtTheDeadline) {
  const Demands demands({"matches(., 'a[ab]{40}$')", "not(matches(., '[ac][ab]{40}$'))"});
  EXPECT_THROW(ValueSolver().solve(demands.list(), kAttribute, Deadline::after(0.01)), OutOfTime);
}

TEST(ValueSolver, PicksANumberStrictlyBetweenAnyTwo) {
  std::vector<Decimal> numbers;
  for (const char* const text : {"-1e30", "-10", "-9.99", "-1e-30", "0", "1e-30", "0.099", "0.1", "0.999",
                                 "1", "1.0001", "99", "100", "1e30", "1.1e30", "9e30", "1e31"}) {
    numbers.push_back(Decimal::parse(text).value());
  }
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    EXPECT_TRUE(values::number_between(std::nullopt, numbers[i]) < numbers[i]);
    EXPECT_TRUE(values::number_between(numbers[i], std::nullopt) > numbers[i]);
    for (std::size_t j = i + 1; j < numbers.size(); ++j) {
      const Decimal middle = values::number_between(numbers[i], numbers[j]);
      EXPECT_TRUE(numbers[i] < middle && middle < numbers[j]) << middle.to_string();
    }
  }
}

std::string random_demand(Random& random, bool numbers, bool functions) {
  const auto text = [&] {
    return '\'' + random.pick({"", "a", "1", "a1", "1 a", " ", "a ", "1.0", "01", "-1", "aa"}) + '\'';
  };
  const auto number = [&] { return random.pick({"0", "1", "-1", "0.1", "10", "11"}); };
  const auto op = [&] { return random.pick({" = ", " != ", " < ", " <= ", " > ", " >= "}); };
  std::string demand = random.chance(25) ? "normalize-space(.)" : ".";
  if (functions && random.chance(25)) {
    demand = "matches(" + demand + ", '";
    demand += random.pick({"^a*$", "^.?1", "^\\S+ \\S+$", "^(..)*$", "\\ba\\b", "^[01]+$", "\\s$", "a.1|1.a",
                           "^[^a]", "\\B"}) +
              "')";
  } else if (functions && random.chance(35)) {
    demand = random.pick({"starts-with(", "ends-with(", "contains("}) + demand;
    demand += ", " + text() + ')';
  } else if (functions && random.chance(40)) {
    demand = "string-length(" + demand + ')' + op();
    demand += std::to_string(random.below(5));
  } else if (numbers && random.chance(60)) {
    demand += op();
    demand += number();
  } else if (random.chance(30)) {
    demand += " = (" + text();
    demand += ", " + (numbers && random.chance(50) ? number() : text()) + ')';
  } else {
    demand += " != " + text();
  }
  return random.chance(35) ? "not(" + demand + ')' : demand;
}

TEST(ValueSolver, AgreesWithTryingEveryShortString) {
  const std::vector<std::string> strings = all_strings({"a", "1", "0", " ", ".", "-", "e"}, 4);
  std::map<Answer, std::size_t> answers;
  for (std::uint32_t seed = 0; seed < 2400; ++seed) {
    Random random(seed);
    const bool numbers = seed % 3 != 0;
    const bool functions = seed % 3 != 1;
    const ValueOwner owner = random.chance(50) ? kAttribute : ValueOwner::Element;
    Conditions texts(1 + random.below(5));
    for (std::string& text : texts) text = random_demand(random, numbers, functions);
    const Demands demands(texts);
    const ValueAnswer answer = demands.solve(owner);
    ++answers[answer.kind];
    const auto carried = [&](std::string_view text) {
      return owner == kAttribute || trim_xml_space(text) == text;
    };
    if (answer.kind == Answer::Found) {
      ASSERT_TRUE(carried(answer.value) && demands.met_by(answer.value)) << demands.text() << answer.value;
    } else if (answer.kind == Answer::None) {
      Demands conflict;
      for (const std::size_t index : answer.conflict) conflict.add(texts[index]);
      for (const std::string& text : strings) {
        ASSERT_FALSE(carried(text) && conflict.met_by(text)) << demands.text() << "met by '" << text << "'";
      }
    } else {
      ASSERT_TRUE(numbers && functions) << demands.text() << answer.reason;
    }
  }
  EXPECT_GT(answers[Answer::Found], 800U);
  EXPECT_GT(answers[Answer::None], 500U);
  EXPECT_LT(answers[Answer::Unknown], 8U);
}

}  // namespace
}  // namespace xmlspec::test
