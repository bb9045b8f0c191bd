#include "core/calculus/refute.hpp"

#include <gmock/gmock.h>

#include <set>

#include "core/calculus/translate.hpp"
#include "core/pattern/printer.hpp"
#include "tests/core/calculus/universe.hpp"
#include "tests/support/clauses.hpp"
#include "tests/support/reference.hpp"

namespace xmlspec::calculus {
namespace {

using test::any;
using test::each;
using test::exists;
using test::forall;
using test::forbid;
using Lines = std::vector<std::string>;

constexpr std::uint64_t kAmpleWork = 5'000'000;

Refutation run(std::vector<Constraint> constraints, Method method = Method::V1) {
  return refute(test::schema(std::move(constraints)), {.method = method, .max_work = kAmpleWork});
}

std::string clause_line(const History& history, ClauseId id) {
  std::string text;
  for (const LiteralId literal : history.steps[id].clause) {
    text += (text.empty() ? "" : " or ") + history.literal_text(literal);
  }
  return text.empty() ? "FALSE" : text;
}

Lines input_lines(const Constraint& constraint) {
  const History history = run({constraint}).history;
  Lines lines;
  for (ClauseId id = 0; id < history.steps.size() && history.steps[id].rule == Rule::Input; ++id) {
    lines.push_back(clause_line(history, id));
  }
  return lines;
}

Meaning meaning_of(const Constraint& constraint, const Universe& universe) {
  return universe.where([&](const Document& document) { return reference::satisfies(constraint, document); });
}

TEST(Translation, SpellsOutWhatTreePatternsCanSay) {
  const std::vector<std::pair<Constraint, Lines>> cases = {
      {exists("//a | /b | /a"), {"exists //a or exists /b"}},
      {exists("/a[b and *]"), {"exists /a[b]"}},
      {exists("/a[not(@k)]/b/@k"), {"exists /a[not(@k)][b[@k]]"}},
      {exists("/a[@k = '1'][@k = '2']"), {"FALSE"}},
      {forbid("//a | /b"), {"forbid //a", "forbid /b"}},
      {each("//a", "b"), {"forall //a then //a[b]"}},
      {each("//a", "b or @k"), {"forall //a then //a[@k] | //a[b]"}},
      {each("//a", "b and not(c)"), {"forall //a then //a[b]", "forbid //a[c]"}},
      {each("/a[b]", "b/c"), {"forall /a[b] then /a[b[c]] | /a[b][b[c]]"}},
      {each("//a", "count(b) <= 1"), {"forbid //a[b][b]"}},
      {each("//a/@k", ". = '1'"), {"forall //a[@k] then //a[@k = '1']"}},
      {each("//a", "/r"), {"forall //a then /r[.//a]"}},
      {forall("/a[b]", "/a[b][b]"), {"forall /a[b] then /a[b][b]"}},
      {any({exists("/a"), forbid("/b | /c")}), {"exists /a or forbid /b", "exists /a or forbid /c"}},
  };
  for (const auto& [constraint, lines] : cases)
    EXPECT_EQ(input_lines(constraint), lines) << to_text(constraint);
}

TEST(Translation, NamesWhatItLeavesOut) {
  const Refutation result =
      run({exists("/a[not(b)]"), exists("/a"), each("/a", "count(b) <= 100"),
           any({forbid("/a"), test::unique_by("", "//b")}), each("/a", "count(b/c) = 2")});
  std::vector<ClauseIndex> clauses;
  for (const LeftOut& left : result.left_out) clauses.push_back(left.clause);
  EXPECT_THAT(clauses, testing::ElementsAre(0, 2, 3, 4));
  EXPECT_EQ(result.left_out[1].reason, "count(b) <= 100 counts too far");
  EXPECT_EQ(result.ending, Ending::Saturated);
}

TEST(Translation, IsExact) {
  for (const Universe* universe : {&Universe::structure(), &Universe::labels()}) {
    std::size_t translated = 0;
    const std::uint32_t tried = universe == &Universe::labels() ? 1200 : 200;
    for (std::uint32_t seed = 0; seed < tried; ++seed) {
      const Constraint constraint = universe->generator(seed).constraint();
      Workspace workspace{Budget({}, 200'000)};
      ClauseForm form;
      try {
        form = translate(constraint, workspace);
      } catch (const Untranslatable&) {
        continue;
      } catch (const OutOfWork&) {
        continue;
      }
      Meaning all = universe->constant(true);
      for (const std::vector<TreeLiteral>& clause : form) {
        Meaning some = universe->constant(false);
        for (const TreeLiteral& literal : clause)
          some = either(some, universe->of(literal, workspace.labels));
        all = both(all, some);
      }
      ASSERT_TRUE(universe->same(meaning_of(constraint, *universe), all)) << to_text(constraint);
      ++translated;
    }
    EXPECT_GT(translated, tried / 2);
  }
}

TEST(Refutation, RecordsEachStep) {
  const Refutation result =
      run({exists("/a[.//e]"), forbid("//x"), forall("/a[.//e]", "/a[.//e[f]]"), forbid("/*[.//f]")});
  const History& history = result.history;
  Lines lines;
  for (const ClauseId id : history.derivation()) {
    std::string line = clause_name(id) + ' ' + std::string(spelling(history.steps[id].rule));
    for (const ClauseId premise : history.steps[id].premises) line += ' ' + clause_name(premise);
    lines.push_back(line + ": " + clause_line(history, id));
  }
  EXPECT_EQ(lines,
            (Lines{"c1 input: exists /a[.//e]", "c3 input: forall /a[.//e] then /a[.//e[f]]",
                   "c4 input: forbid /*[.//f]", "c5 R3 c1 c3: exists /a[.//e[f]]", "c6 R1 c5 c4: FALSE"}));
  EXPECT_EQ(history.steps.back().map, NodeMap({0, 1, 3}));
  EXPECT_THAT(result.used_clauses(), testing::ElementsAre(0, 2, 3));
}

TEST(Refutation, SimplifiesAndDeletes) {
  const History history =
      run({any({exists("/a[b]"), exists("/a[*]"), exists("/a[*]")}), forbid("//c[d]"), forbid("//c")})
          .history;
  ASSERT_EQ(history.steps.size(), 4);
  EXPECT_EQ(history.steps[3].rule, Rule::Simplify);
  EXPECT_EQ(clause_line(history, 3), "exists /a[*]");
  EXPECT_EQ(history.steps[0].deleted_by, 3);
  EXPECT_EQ(history.steps[1].deleted_by, 2);
}

TEST(Refutation, OnlyVersionTwoUnfolds) {
  for (const std::vector<Constraint>& clauses :
       {std::vector{exists("/a[.//b]"), forbid("/a[b]"), forbid("/a[*[.//b]]")},
        std::vector{exists("/a[.//b]"), forbid("//*[b]")}}) {
    EXPECT_EQ(run(clauses, Method::V1).ending, Ending::Saturated);
    EXPECT_EQ(run(clauses, Method::V2).ending, Ending::Refuted);
  }
}

TEST(Refutation, BothVersionsSplitADescendantEdgeAtTheTop) {
  EXPECT_EQ(run({exists("//a"), forbid("/a"), forbid("/*[.//a]")}).ending, Ending::Refuted);
  EXPECT_EQ(run({exists("//a"), forbid("/*")}).ending, Ending::Refuted);
  EXPECT_EQ(run({exists("//a"), forbid("/a")}).ending, Ending::Saturated);
}

TEST(Refutation, AppliesManyIndependentRulesInOneOrderOnly) {
  std::vector<Constraint> clauses = {exists("/a")};
  std::string forbidden = "/a";
  for (int i = 0; i < 20; ++i) {
    clauses.push_back(each("/a", "b" + std::to_string(i)));
    if (i < 16) forbidden += "[b" + std::to_string(i) + "]";
  }
  EXPECT_NE(run(clauses).ending, Ending::Refuted);
  clauses.push_back(forbid(forbidden));
  const Refutation result = run(clauses);
  EXPECT_EQ(result.used_clauses().size(), 18);
  EXPECT_EQ(result.history.derivation().size(), 18 + 17);
}

TEST(Refutation, ReasonsAboutValues) {
  EXPECT_EQ(run({exists("//a"), each("//a", "@n > 5"), each("//*/@n", ". < 3")}).ending, Ending::Refuted);
  EXPECT_EQ(run({exists("/a[v = '1-x']"), forbid("//v[ends-with(., '-x')]")}).ending, Ending::Refuted);
  EXPECT_EQ(run({exists("/a[v = '1']"), each("/a", "v = '2'")}).ending, Ending::Saturated);
}

TEST(Refutation, ARuleThatAlwaysAppliesStarvesNoOther) {
  const std::vector<Constraint> clauses = {
      exists("/a[b]"),
      each("//b", "b"),
      exists("/a[c[d][d][d][d]]"),
      each("//d", "e[f][f][f]"),
      forbid("/a[b[b[b]]][c[d[e]]]"),
      exists("/a[.//x]"),
      any({forbid("/a[x]"), forbid("/a[b]")}),
  };
  EXPECT_EQ(run(clauses).ending, Ending::Refuted);
  EXPECT_EQ(run({exists("/a[b][.//c]"), each("//b", "b"), forbid("//*[c]")}, Method::V2).ending,
            Ending::Refuted);
}

TEST(Refutation, OnlyErrorClausesCount) {
  Schema schema = test::schema({exists("/a"), forbid("/a")});
  schema.clauses[1].severity = Severity::Warning;
  EXPECT_EQ(refute(schema, {}).ending, Ending::Saturated);
}

TEST(Refutation, KeepsToEachLimit) {
  const Schema endless = test::schema({exists("/a[b]"), each("//b", "b")});
  EXPECT_EQ(refute(endless, {.deadline = Deadline::after(0.02)}).ending, Ending::TimeLimit);
  EXPECT_EQ(refute(endless, {.max_work = 100'000}).ending, Ending::WorkLimit);
  EXPECT_EQ(refute(endless, {.max_bytes = 100'000}).ending, Ending::MemoryLimit);
}

TEST(Refutation, NeverConcludesFromPartOfAJoin) {
  // Only the last of this join's 256 cases is allowed, and the join needs several tries.
  std::string first = "/a";
  std::string second = "/a";
  for (const char name : std::string("stuvwxyz")) {
    first += std::string("[") + name + "[c]]";
    second += std::string("[") + name + "[d]]";
  }
  const Refutation result = refute(test::schema({exists(first), exists(second), forbid("//*[c][d]")}), {});
  EXPECT_EQ(result.ending, Ending::Saturated);
  EXPECT_EQ(result.history.steps.at(3).clause.size(), 256);
}

void expect_each_step_follows(const History& history, const Schema& schema, const Universe& universe) {
  std::vector<Meaning> literals;
  for (const TreeLiteral& literal : history.literals)
    literals.push_back(universe.of(literal, history.labels));
  std::vector<Meaning> clauses;
  for (const Inference& step : history.steps) {
    Meaning& conclusion = clauses.emplace_back(universe.constant(false));
    for (const LiteralId literal : step.clause) conclusion = either(conclusion, literals[literal]);
    Meaning premises = step.rule == Rule::Input ? meaning_of(schema.clauses[step.source].constraint, universe)
                                                : universe.constant(true);
    for (const ClauseId premise : step.premises) premises = both(premises, clauses.at(premise));
    ASSERT_TRUE(universe.implies(premises, conclusion)) << clause_name(clauses.size() - 1);
  }
  for (ClauseId id = 0; id < clauses.size(); ++id) {
    if (!history.steps[id].deleted_by) continue;
    ASSERT_TRUE(universe.implies(clauses[*history.steps[id].deleted_by], clauses[id])) << clause_name(id);
  }
}

TEST(Refutation, EveryClauseFollowsFromItsPremises) {
  for (const Universe* universe : {&Universe::structure(), &Universe::labels()}) {
    std::set<Rule> rules;
    for (std::uint32_t seed = 0; seed < 100; ++seed) {
      test::Generator generate = universe->generator(seed);
      Schema schema = generate.schema(4);
      schema.clauses[0].constraint = exists(generate.path_text());
      const History history = refute(schema, {.max_work = 400'000, .max_bytes = 60'000}).history;
      SCOPED_TRACE(test::show(schema));
      ASSERT_NO_FATAL_FAILURE(expect_each_step_follows(history, schema, *universe));
      for (const Inference& step : history.steps) rules.insert(step.rule);
    }
    EXPECT_EQ(rules.size(), 7);
  }
}

}  // namespace
}  // namespace xmlspec::calculus
