#include <gtest/gtest.h>
#include <re2/re2.h>

#include "core/solver/values/as_regex.hpp"
#include "core/solver/values/machine.hpp"
#include "core/solver/values/text_search.hpp"
#include "core/support/text.hpp"
#include "tests/core/solver/values/support.hpp"
#include "tests/support/random.hpp"

namespace xmlspec::values {
namespace {

/// Runs the solver's automaton of a regex on texts made of some letters.
class Runner {
 public:
  Runner(NfaCompiler& compiler, const std::string& regex, bool ignore_case, std::u32string letters)
      : letters_(std::move(letters)), nfa_(compiler.compile(regex, ignore_case, {})) {}

  bool matches(std::string_view text) {
    Machine::State state = Machine::kStart;
    for (std::size_t at = 0; at < text.size();)
      state = machine_.next(state, letters_.find(next_code_point(text, at)));
    return machine_.matches(state);
  }

 private:
  std::u32string letters_;
  Nfa nfa_;
  Effort effort_{Deadline(), SIZE_MAX};
  Machine machine_{nfa_, letters_, effort_};
};

std::vector<std::string> split_letters(std::u32string_view letters) {
  std::vector<std::string> result(letters.size());
  for (std::size_t i = 0; i < letters.size(); ++i) append_code_point(result[i], letters[i]);
  return result;
}

/// Pieces in any order, so that RE2 refuses some and reads others in surprising ways.
std::string random_regex(test::Random& random) {
  std::string regex;
  for (std::size_t pieces = 1 + random.below(7); pieces > 0; --pieces) {
    switch (random.below(7)) {
      case 0:
      case 1:
        regex += random.pick({"a", "a", "k", "K", "1", " ", "é", ".", "-", "]", "{", "}", ","});
        break;
      case 2:
        regex += random.pick(
            {"*", "+", "?", "*?", "{2}", "{0}", "{1,}", "{0,2}", "{1,2}?", "{,1}", "{01}", "|", "|"});
        break;
      case 3:
        regex += random.pick(
            {"^", "$", "\\A", "\\z", "\\b", "\\B", "(?i)", "(?m)", "(?s)", "(?-i)", "(?ms-i)", "(?U)"});
        break;
      case 4:
        regex += random.pick({"\\d", "\\W", "\\s", "\\S", "\\n", "\\x61", "\\x{e9}", "\\141", "\\12", "\\-",
                              "\\pL", "\\P{Lu}", "\\p{^Latin}", "\\Qa{\\E", "\\Q\\E", "\\Q]"});
        break;
      case 5:
        regex +=
            random.pick({"[a-k]", "[^a]", "[]a]", "[^]]", "[a-]", "[[:upper:]]", "[^[:^alpha:]1]", "[\\d-a]",
                         "[\\]-a]", "[+-[:x:]]", "[[:a]", "[^\\n\\pL]", "[à-ÿ]", "[\\x{100}-\\x{2fff}]"});
        break;
      default:
        regex += random.pick({"(", "(?:", "(?i:", "(?s-i:", "(?P<n>"});
        regex += random.chance(50) ? random_regex(random) : random.pick({"a|", "a|k1", "^|a", "a*", "\\b"});
        regex += ')';
    }
  }
  return regex;
}

TEST(Regex, MeansWhatItMeansToRe2) {
  const std::u32string letters = U"aAkK1 \né\u212A-]{";
  const std::vector<std::string> alphabet = split_letters(letters);
  NfaCompiler compiler;
  std::size_t compared = 0;
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    test::Random random(seed);
    const std::string regex = random_regex(random);
    RE2::Options options(RE2::Quiet);
    options.set_case_sensitive(random.chance(75));
    const RE2 expected(regex, options);
    if (!expected.ok()) continue;
    ++compared;
    Runner runner(compiler, regex, !options.case_sensitive(), letters);
    std::vector<std::string> texts = test::all_strings(alphabet, 2);
    for (int i = 0; i < 60; ++i) texts.push_back(random.pick(texts) + random.pick(texts));
    for (const std::string& text : texts) {
      ASSERT_EQ(runner.matches(text), RE2::PartialMatch(text, expected))
          << regex << (options.case_sensitive() ? "" : " (i)") << " on '" << text << "'";
    }
  }
  EXPECT_GT(compared, 2000U);
}

TEST(Regex, ClassesAgreeWithRe2AcrossUnicode) {
  NfaCompiler compiler;
  for (const char* const regex :
       {"\\pL", "\\PC", "\\p{Han}", "(?i)[^\\p{Lu}\\pM]", "(?i)[a-z]", "(?i)\\W", "(?i)ß",
        "(?i)[^\\x{10400}-\\x{50000}]", "[\\x{D000}-\\x{DC00}\\x{FFFF}-\\x{10FFFE}]"}) {
    const Nfa nfa = compiler.compile(regex, false, {});
    std::string inside;
    std::string outside;
    const std::vector<char32_t>& edges = nfa.sets.back()->edges;
    for (char32_t c = 0, passed = 0; c <= 0x10FFFF; ++c) {
      if (passed < edges.size() && edges[passed] == c) ++passed;
      if (is_xml_char(c)) append_code_point(passed % 2 == 1 ? inside : outside, c);
    }
    EXPECT_TRUE(RE2::FullMatch(inside, std::string("(?:") + regex + ")+")) << regex;
    EXPECT_FALSE(RE2::PartialMatch(outside, regex)) << regex;
  }
}

TEST(Regex, NumberTestsLieBetweenTheirTwoRegexesAndAreExactWithoutAnExponent) {
  const std::u32string letters = U"0129.-+e ";
  std::vector<std::string> texts = test::all_strings(split_letters(letters), 4);
  test::Random random(1);
  for (int i = 0; i < 1500; ++i) {
    texts.push_back(random.pick({"", "-", "0"}));
    texts.back() += random.pick({"10", "19", "109", "1.", "2.0", ".0", "0.01", "1.09", "20"});
    texts.back() += random.pick({"", "0", "1", "2", "9", ".1", "00"});
    texts.back() += random.pick({"", "", "e0", "e1", "e-1", "e+2", "e-02"});
  }
  NfaCompiler compiler;
  for (const char* const constant : {"0", "1", "-2", "20", "109", "0.01", "-0.19", "1.09", "1e200"}) {
    for (const char* const op : {" = ", " < ", " >= "}) {
      const ValueTest comparison = test::condition(std::string(".") + op + constant).test;
      Runner tight(compiler, as_regex(comparison, Fit::Tight), false, letters);
      Runner loose(compiler, as_regex(comparison, Fit::Loose), false, letters);
      for (const std::string& text : texts) {
        const bool passes = comparison.passes(text);
        const bool exact = (text + constant).find('e') == std::string::npos;
        if (exact || !passes) {
          ASSERT_EQ(tight.matches(text), passes) << text << op << constant;
        }
        if (exact || passes) {
          ASSERT_EQ(loose.matches(text), passes) << text << op << constant;
        }
      }
    }
  }
}

TEST(TextSearch, LayersAgreeWithCounting) {
  NfaCompiler compiler;
  std::size_t found = 0;
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    test::Random random(seed);
    const std::string regex = '^' + random.pick({"", "b", "b b", " "}) +
                              random.pick({"(aa)*", "(a  )*", "(aaa|a a a)*", "a{3,9}"}) + "c?$";
    const Nfa nfa = compiler.compile(regex, false, {});
    const auto view = static_cast<View>(random.below(2));
    TextQuery query{static_cast<ValueOwner>(random.below(2)),
                    {{&nfa, true, static_cast<View>(random.below(2))}}};
    for (int i = 0; i < 3; ++i) {
      const auto op = static_cast<Comparison>(random.below(6));
      query.lengths[view].narrow(op, static_cast<std::int64_t>(random.below(20)), true);
    }
    const ValueAnswer counted = find_text(query, {}, SIZE_MAX);
    // Either change leaves the answer alone, but makes the length too large to count.
    if (query.lengths[view].most == Lengths::kUnbounded) {
      query.lengths[view].most = 5000;
    } else {
      for (std::int64_t n = query.lengths[view].most + 1; n <= 600; ++n) query.lengths[view].except.insert(n);
      query.lengths[view].most = 600;
    }
    const ValueAnswer layered = find_text(query, {}, SIZE_MAX);
    ASSERT_EQ(layered.kind, counted.kind) << seed;
    if (layered.kind != ValueAnswer::Kind::Found) continue;
    ++found;
    const std::array<std::string, 2> seen = {layered.value, normalize_space(layered.value)};
    EXPECT_TRUE(query.lengths[view].contains(std::ssize(seen[view]))) << seed;
    EXPECT_TRUE(RE2::PartialMatch(seen[query.regexes[0].view], regex)) << seed;
  }
  EXPECT_GT(found, 100U);
}

}  // namespace
}  // namespace xmlspec::values
