// The solver against enumeration of small documents, on seeded random schemas.
#include <gtest/gtest.h>

#include <functional>
#include <set>
#include <span>
#include <utility>

#include "core/pattern/printer.hpp"
#include "core/solver/probes.hpp"
#include "tests/core/solver/solving.hpp"

namespace xmlspec::test {
namespace {

bool some_document(const World& world, const std::function<bool(const Document&)>& wanted) {
  return std::ranges::any_of(world.documents, wanted);
}

/// The tree with each of its subtrees and attributes left out in turn.
std::vector<Tree> smaller_trees(const Tree& tree) {
  std::vector<Tree> found;
  for (std::size_t i = 0; i < tree.children.size(); ++i) {
    found.push_back(tree);
    found.back().children.erase(found.back().children.begin() + static_cast<std::ptrdiff_t>(i));
    for (Tree& child : smaller_trees(tree.children[i])) {
      found.push_back(tree);
      found.back().children[i] = std::move(child);
    }
  }
  return found;
}

void expect_minimal_witness(const Schema& rules, const Document& witness) {
  ASSERT_TRUE(reference::is_valid(rules, witness)) << show(witness);
  if (std::ranges::any_of(witness.names(),
                          [](const Name& name) { return name.uri.starts_with("urn:other"); }))
    return;
  for (const Tree& smaller : smaller_trees(to_tree(witness))) {
    EXPECT_FALSE(reference::is_valid(rules, to_document(smaller))) << show(witness);
  }
}

void expect_minimal_core(const World& world, const Schema& rules, const std::vector<ClauseIndex>& core) {
  const Schema clashing = only(rules, core);
  EXPECT_FALSE(some_document(
      world, [&](const Document& document) { return reference::is_valid(clashing, document); }));
  for (const ClauseIndex spare : core) {
    std::vector<ClauseIndex> rest = core;
    std::erase(rest, spare);
    const CheckResult result = solve(only(rules, rest));
    ASSERT_TRUE(result.witness) << "without c" << spare + 1 << ' ' << result.reason;
    EXPECT_TRUE(reference::is_valid(only(rules, rest), *result.witness));
  }
}

TEST(SolverAgainstEnumeration, VerdictsWitnessesAndCores) {
  int satisfiable = 0;
  int unsatisfiable = 0;
  for (const World& world : worlds()) {
    for (std::uint32_t seed = 0; seed < seed_count(100); ++seed) {
      const Schema rules = Generator(seed, world.dialect).schema(3 + seed % 6);
      SCOPED_TRACE(show(rules));
      const CheckResult result = solve(rules);
      ASSERT_NE(result.verdict, Verdict::Unknown) << result.reason;
      ++(result.witness ? satisfiable : unsatisfiable);
      if (result.witness) {
        expect_minimal_witness(rules, *result.witness);
      } else {
        expect_minimal_core(world, rules, result.core);
      }
    }
  }
  EXPECT_GT(satisfiable, 50);
  EXPECT_GT(unsatisfiable, 50);
}

/// Pins a random document with a clause, so that the solver must agree with the reference both ways.
TEST(SolverAgainstEnumeration, EachConstraintOnOnePinnedDocument) {
  const std::function<std::string(const Tree&)> exactly = [&](const Tree& tree) {
    std::string text = tree.name + "[. = '" + tree.value + "']";
    if (tree.name.starts_with('@')) return text;
    const auto attributes =
        std::ranges::count_if(tree.children, [](const Tree& child) { return child.name[0] == '@'; });
    text += "[count(@*) = " + std::to_string(attributes) +
            "][count(*) = " + std::to_string(std::ssize(tree.children) - attributes) + "]";
    for (const Tree& child : tree.children) text += '[' + exactly(child) + ']';
    return text;
  };
  for (const World& world : std::span(worlds()).first(3)) {
    Dialect dialect = world.dialect;
    dialect.size = 7;
    for (std::uint32_t seed = 0; seed < seed_count(100); ++seed) {
      Generator generate(seed, dialect);
      const Tree tree = generate.tree(7);
      const Schema rules = schema({exists('/' + exactly(tree)), generate.constraint()});
      const CheckResult result = solve(rules, CheckDepth::Gate);
      const bool valid = reference::is_valid(rules, to_document(tree));
      ASSERT_EQ(result.verdict, valid ? Verdict::Satisfiable : Verdict::Unsatisfiable)
          << show(rules) << result.reason;
    }
  }
}

/// A small document that shows a finding to be false, if only `premises` had to hold.
bool is_refuted(const World& world, const Schema& rules, const Finding& finding, const Schema& premises) {
  const Constraint& constraint = rules.clauses[finding.clause].constraint;
  std::vector<OptionProbe> options = option_probes(constraint);
  for (std::size_t i = 0; i < options.size(); ++i) {
    for (OptionProbe& value : std::exchange(options[i].values, {})) options.push_back(std::move(value));
  }
  return some_document(world, [&](const Document& document) {
    if (!reference::is_valid(premises, document)) return false;
    switch (finding.kind) {
      case Finding::Kind::DeadContext:
        return !reference::select(constraint.pattern, document).empty();
      case Finding::Kind::DeadOption:
        return std::ranges::all_of(options, [&](const OptionProbe& option) {
          return option.text != finding.option || reference::satisfies(option.used, document);
        });
      case Finding::Kind::UnavoidableWarning:
        return reference::satisfies(constraint, document);
      default:
        return !reference::satisfies(constraint, document);
    }
  });
}

/// A clause without a finding must be of use, which the solver can show by example.
void expect_useful(const Schema& rules, ClauseIndex index) {
  Schema others = rules;
  others.clauses[index].severity = Severity::Info;
  Schema alone = only(rules, {index});
  alone.clauses[0].severity = Severity::Error;
  const DiffResult difference = diff(others, alone, solver_options());
  ASSERT_TRUE(difference.only_old) << "c" << index + 1 << " is redundant";
  EXPECT_TRUE(reference::is_valid(others, difference.only_old->document));
  EXPECT_FALSE(reference::is_valid(alone, difference.only_old->document));
  if (const auto context = context_probe(rules.clauses[index].constraint)) {
    Schema with_context = rules;
    with_context.clauses.push_back({"context", *context});
    const CheckResult result = solve(with_context);
    ASSERT_TRUE(result.witness) << "c" << index + 1 << " has a dead context";
    EXPECT_TRUE(reference::is_valid(with_context, *result.witness));
  }
}

TEST(SolverAgainstEnumeration, Findings) {
  std::set<Finding::Kind> kinds;
  for (const World& world : std::span(worlds()).first(3)) {
    for (std::uint32_t seed = 0; seed < seed_count(60); ++seed) {
      Schema rules = Generator(seed, world.dialect).schema(4);
      if (seed % 2 == 0) rules.clauses[0].severity = Severity::Warning;
      SCOPED_TRACE(show(rules));
      const CheckResult result = solve(rules, CheckDepth::Findings);
      for (const Finding& finding : result.findings) {
        kinds.insert(finding.kind);
        EXPECT_FALSE(is_refuted(world, rules, finding, only(rules, finding.because))) << finding.message;
      }
      for (ClauseIndex index = 0; result.witness && index < rules.clauses.size(); ++index) {
        if (std::ranges::count(result.findings, index, &Finding::clause) == 0) expect_useful(rules, index);
      }
    }
  }
  using enum Finding::Kind;
  EXPECT_EQ(kinds, (std::set{DeadContext, DeadOption, Redundant, NeverFails, UnavoidableWarning}));
}

void expect_direction(const World& world, const Schema& accepting, const Schema& other,
                      const std::optional<Difference>& found) {
  const auto differs = [&](const Document& document) {
    return reference::is_valid(accepting, document) && !reference::is_valid(other, document);
  };
  if (found) {
    EXPECT_TRUE(differs(found->document)) << show(found->document);
    ASSERT_FALSE(found->broken.empty());
    EXPECT_FALSE(reference::satisfies(other.clauses[found->broken[0]].constraint, found->document));
  } else {
    EXPECT_FALSE(some_document(world, differs));
  }
}

TEST(SolverAgainstEnumeration, Diff) {
  std::set<Relation> relations;
  for (const World& world : std::span(worlds()).first(3)) {
    for (std::uint32_t seed = 0; seed < seed_count(60); ++seed) {
      Generator generate(seed, world.dialect);
      const Schema before = generate.schema(3);
      Schema after = before;
      after.clauses[seed % 3].constraint = generate.constraint();
      SCOPED_TRACE(show(before) + "--\n" + show(after));
      const DiffResult result = diff(before, after, solver_options());
      relations.insert(result.relation);
      expect_direction(world, before, after, result.only_old);
      expect_direction(world, after, before, result.only_new);
    }
  }
  using enum Relation;
  EXPECT_EQ(relations, (std::set{Equivalent, Stricter, Looser, Incomparable}));
}

}  // namespace
}  // namespace xmlspec::test
