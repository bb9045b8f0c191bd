#include "core/calculus/operations.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "core/calculus/monomorphism.hpp"
#include "core/calculus/overlay.hpp"
#include "core/calculus/tools.hpp"
#include "core/pattern/printer.hpp"
#include "tests/core/calculus/universe.hpp"
#include "tests/support/clauses.hpp"
#include "tests/support/reference.hpp"

namespace xmlspec::calculus {
namespace {

using testing::UnorderedElementsAreArray;
using Texts = std::vector<std::string>;

Path tree_path(std::string_view text) {
  return without_attribute_target(test::path(text));
}

Texts texts(const std::vector<Path>& paths) {
  Texts found;
  for (const Path& path : paths) found.push_back(to_text(path));
  return found;
}

Texts joined(const std::string& first, const std::string& second) {
  const Listing<Path> join =
      list_join(tree_path(first), tree_path(second), {.deadline = Deadline::after(30)});
  EXPECT_EQ(join.cut, Cut::No);
  return texts(join.items);
}

std::size_t count_maps(const std::string& small, const std::string& large) {
  return list_monomorphisms(tree_path(small), tree_path(large), {}).items.size();
}

/// `/a` with `count` copies of `branch`, in which `N` becomes the copy's number.
std::string fan(int count, const std::string& branch) {
  std::string text = "/a";
  for (int i = 0; i < count; ++i) {
    for (const char c : branch) text += c == 'N' ? std::to_string(i) : std::string(1, c);
  }
  return text;
}

/// A bushy tree of `size` nodes, the origin included, whose root is `*`.
Tree random_tree(test::Random& random, NodeIndex size, std::size_t percent_of_stars, Labels& labels) {
  Draft draft(2);
  while (draft.size() < size) {
    const auto parent = static_cast<NodeIndex>(1 + random.below(1 + random.below(draft.size() - 1)));
    const LabelId named = labels.intern({NameTest{.local = random.pick({"a", "b"})}});
    const Edge edge = random.chance(40) ? Edge::Descendant : Edge::Child;
    draft.push_back({parent, edge, random.chance(percent_of_stars) ? kAnyLabel : named});
  }
  return Tree(draft);
}

void expect_most_general_and_printable(const std::vector<Path>& paths) {
  for (const Path& path : paths) {
    EXPECT_EQ(identity(test::path(to_text(path))), identity(path)) << to_text(path);
    for (const Path& other : paths) {
      if (&path == &other) continue;
      EXPECT_TRUE(list_monomorphisms(path, other, {1}).items.empty())
          << to_text(path) << " in " << to_text(other);
    }
  }
}

TEST(Monomorphism, KeepsEdgesAndImpliesLabels) {
  const std::vector<std::tuple<std::string, std::string, std::size_t>> cases = {
      {"/a[.//c]", "/a[b[c]][c]", 2},
      {"/a[c]", "/a[.//c]", 0},
      {"/a[*][*]", "/a[b][c][d]", 6},
      {"/a[b][b]", "/a[b]", 0},
      {"/a[b]", "/a[*]", 0},
      {"/a[.//b][.//b]", "/a[b[b]]", 2},
      {"//a", "/a[a]", 2},
      {"/a", "//a", 0},
      {"/(a|b)", "/a", 1},
      {"/a", "/(a|b)", 0},
      {"/a", "/p:a", 1},
      {"/p:a", "/a", 0},
      {"/a[@k]", "/a[@k = '1']", 1},
      {"/a[@k = '1']", "/a[@k]", 0},
      {"/a[@k > 1]", "/a[@k > 2]", 1},
      {"/a[@k > 2]", "/a[@k > 1]", 0},
      {"/a[@k > 1]", "/a[@* > 2]", 0},
      {"/a[not(@k = '1')]", "/a[@k = '2']", 1},
      {"/a[not(@* = '1')]", "/a[@k = '2']", 0},
      {"/a[@k != '1']", "/a[not(@k = '1')]", 0},
      {"/a[b or c]", "/a[b and d]", 1},
  };
  for (const auto& [small, large, count] : cases)
    EXPECT_EQ(count_maps(small, large), count) << small << " in " << large;
}

TEST(Monomorphism, IntoADocumentIsWhatTheReferenceFinds) {
  for (const Universe* universe : {&Universe::structure(), &Universe::labels()}) {
    for (std::uint32_t seed = 0; seed < 1500; ++seed) {
      test::Generator generate = universe->generator(seed);
      const Path path = tree_path(generate.path_text());
      const Document document = generate.document(12);
      ASSERT_THAT(list_matches(path, document, {100'000}).items,
                  testing::ContainerEq(reference::matches(path, document)))
          << to_text(path) << " in " << test::show(document);
    }
  }
}

TEST(Monomorphism, TheSearchForOneAgreesWithTheSearchForAll) {
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    test::Generator generate = Universe::structure().generator(seed);
    Workspace workspace{Budget({})};
    const Tree small = random_tree(generate.random(), 7, 50, workspace.labels);
    const Tree large = random_tree(generate.random(), 10, 0, workspace.labels);
    bool any = false;
    const auto fits = [&](NodeIndex node, NodeIndex place) {
      return small[node].label == kAnyLabel || small[node].label == large[place].label;
    };
    for_each_monomorphism(small, large, fits, workspace.budget,
                          [&](const NodeMap&) { return !(any = true); });
    ASSERT_EQ(find_monomorphism(small, large, workspace).has_value(), any) << seed;
  }
}

TEST(Monomorphism, DoesNotTryEveryOrderOfEqualSiblings) {
  Workspace workspace{Budget({}, 1'000'000)};
  const Tree small = to_tree(tree_path(fan(14, "[b]")), workspace.labels);
  EXPECT_FALSE(
      find_monomorphism(small, to_tree(tree_path(fan(13, "[b]") + "[c]"), workspace.labels), workspace));
}

TEST(Join, GivesTheMostGeneralPatterns) {
  const std::vector<std::tuple<std::string, std::string, Texts>> cases = {
      {"/a", "/b", {}},
      {"/a[b]", "/*[c]", {"/a[b][c]"}},
      {"/a[b]", "/a[*]", {"/a[b]"}},
      {"/a[b[c]]", "/a[b[d]]", {"/a[b[c][d]]", "/a[b[c]][b[d]]"}},
      {"/a[.//b]", "/a[.//c]", {"/a[.//b][.//c]"}},
      {"/a[.//b[.//d]]",
       "/a[.//c[.//d]]",
       {"/a[.//b[.//c[.//d]]]", "/a[.//c[.//b[.//d]]]", "/a[.//b[.//d]][.//c[.//d]]"}},
      {"/a[b[.//d]]", "/a[.//c[d]]", {"/a[b[.//c[d]]]", "/a[b[.//d]][.//c[d]]"}},
      {"//a", "//b", {"/a[.//b]", "/b[.//a]", "/*[.//a][.//b]"}},
      {"//a", "//a", {"//a"}},
      {"/(a|b)", "/(b|c)", {"/b"}},
      {"/p:*", "/a", {"/p:a"}},
      {"/p:a", "/q:a", {}},
      {"/a[@k = '1']", "/a[@k = '2']", {}},
      {"/a[@* = '1']", "/a[@* = '2']", {"/a[@* = '1'][@* = '2']"}},
      {"/a[@k]", "/*[@k = '2']", {"/a[@k = '2']"}},
      {"/a[b > 2]", "/a[b < 1]", {"/a[b > 2][b < 1]"}},
      {"/a[not(b)]", "/a[c]", {"/a[not(b)][c]"}},
  };
  for (const auto& [first, second, wanted] : cases) {
    EXPECT_THAT(joined(first, second), UnorderedElementsAreArray(wanted)) << first << " with " << second;
  }
}

TEST(Join, IsQuickWhereTheAnswerIsShort) {
  EXPECT_EQ(joined(fan(30, "[bN[c]]") + "[x]", fan(30, "[bN[c]]") + "[y]").size(), 1);
  EXPECT_EQ(joined(fan(10, "[b[c]]"), fan(10, "[b[d]]")).size(), 11);
}

TEST(Join, SaysWhenItIsCut) {
  const Path first = tree_path(fan(3, "[bN[c]]"));
  const Path second = tree_path(fan(3, "[bN[d]]"));
  EXPECT_EQ(list_join(first, second, {8}).cut, Cut::No);
  EXPECT_EQ(list_join(first, second, {7}).cut, Cut::AtLimit);
  EXPECT_EQ(list_join(first, second, {7}).items.size(), 7);
  EXPECT_EQ(list_join(first, second, {8, Deadline::after(0)}).cut, Cut::OutOfTime);

  // Two paths that can share their end interleave in 10^11 ways.
  const auto chain = [](const std::string& step) { return tree_path(fan(20, step) + "//z"); };
  EXPECT_EQ(list_join(chain("//bN"), chain("//cN"), {5}).items.size(), 5);
}

TEST(Join, MeansBothPatterns) {
  for (const Universe* universe : {&Universe::structure(), &Universe::labels()}) {
    for (std::uint32_t seed = 0; seed < 300; ++seed) {
      test::Generator generate = universe->generator(seed);
      const Path first = tree_path(generate.path_text());
      const Path second = tree_path(generate.path_text());
      const Listing<Path> join = list_join(first, second, {40});
      if (join.cut != Cut::No) continue;
      ASSERT_TRUE(
          universe->same(both(universe->of({first}), universe->of({second})), universe->of(join.items)))
          << to_text(first) << " with " << to_text(second);
      expect_most_general_and_printable(join.items);
    }
  }
}

// The shortcuts only come into play on patterns too large to judge by small documents.
TEST(Join, TheShortcutsLoseNoPattern) {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    test::Generator generate = Universe::structure().generator(seed);
    Workspace workspace{Budget({})};
    const Tree base = random_tree(generate.random(), 7, 20, workspace.labels);
    const Tree addition = random_tree(generate.random(), 7, 20, workspace.labels);
    NodeMap pins = pins_between({0, 1}, {0, 1}, addition.size());
    if (seed % 2 == 0) pins[2 + generate.random().below(5)] = 2 + generate.random().below(5);

    const auto most_general = [&](Coverage coverage) {
      Cases cases(workspace);
      overlay(base.nodes(), addition, pins, coverage, workspace,
              [&](const Draft& draft, const NodeMap&) { cases.add(draft); });
      std::vector<std::u32string> keys;
      for (const Extension& found : std::move(cases).take()) keys.push_back(found.tree.key());
      std::ranges::sort(keys);
      return keys;
    };
    ASSERT_TRUE(most_general(Coverage::EveryDocument) == most_general(Coverage::EveryMatch)) << seed;
  }
}

TEST(SharedJoin, SkipsTheMatchesThatExtend) {
  const auto joins =
      list_shared_joins(tree_path("/a[e[f]][e[*]]"), test::forall("/a[.//e]", "/a[.//e[f]]"), {});
  ASSERT_EQ(joins.items.size(), 1);
  EXPECT_EQ(joins.items[0].match, StepMap({0, 1, 4}));
  EXPECT_EQ(texts(joins.items[0].patterns), Texts{"/a[e[f]][e[f]]"});
}

/// Whether the document has matches of `path` and of `then` that agree on the premise.
bool has_agreeing_matches(const Path& path, const StepMap& map, const Constraint& forall,
                          const Document& document) {
  std::set<reference::Match> premises;
  const auto restricted = [](const reference::Match& match, const StepMap& steps) {
    reference::Match part;
    for (const StepId step : steps) part.push_back(match[step]);
    return part;
  };
  for (const reference::Match& match : reference::matches(path, document))
    premises.insert(restricted(match, map));
  return !premises.empty() &&
         std::ranges::any_of(reference::matches(forall.then, document), [&](const auto& match) {
           return premises.contains(restricted(match, forall.prefix));
         });
}

TEST(SharedJoin, MeansBothPatternsWithThePremiseInCommon) {
  for (const Universe* universe : {&Universe::structure(), &Universe::labels()}) {
    std::size_t checked = 0;
    for (std::uint32_t seed = 0; checked < 200; ++seed) {
      test::Generator generate = universe->generator(seed);
      const Constraint forall = generate.constraint();
      if (forall.kind != Constraint::Kind::Forall) continue;
      const auto hosts = list_join(tree_path(generate.path_text()), forall.pattern[0], {}).items;
      if (hosts.empty()) continue;
      const Path& path = generate.random().pick(hosts);
      const auto joins = list_shared_joins(path, forall, {40});
      if (joins.cut != Cut::No) continue;
      for (const SharedJoin& join : joins.items) {
        const Meaning wanted = universe->where([&](const Document& document) {
          return has_agreeing_matches(path, join.match, forall, document);
        });
        ASSERT_TRUE(universe->same(wanted, universe->of(join.patterns)))
            << to_text(path) << ", " << to_text(forall);
        expect_most_general_and_printable(join.patterns);
        ++checked;
      }
    }
  }
}

TEST(Unfolding, PassesThroughNodesThatThePatternHas) {
  EXPECT_THAT(texts(list_unfolding(tree_path("/a[c][.//b]"), 3, {}).items),
              UnorderedElementsAreArray({"/a[c][b]", "/a[c][*[.//b]]", "/a[c[.//b]]"}));
  EXPECT_THAT(texts(list_unfolding(tree_path("//a[b]"), 1, {}).items),
              UnorderedElementsAreArray({"/a[b]", "/*[.//a[b]]"}));
}

TEST(Unfolding, MeansThePatternAtEitherEndOfEveryEdge) {
  const Universe& universe = Universe::structure();
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const Path path = tree_path(universe.generator(seed).path_text());
    Workspace workspace{Budget({})};
    const Tree tree = to_tree(path, workspace.labels);
    for (NodeIndex node = 1; node < tree.size(); ++node) {
      if (tree[node].edge == Edge::Child) continue;
      for (const EdgeEnd end : {EdgeEnd::Upper, EdgeEnd::Lower}) {
        Cases cases(workspace);
        add_unfolding(tree, node, end, cases);
        std::vector<Path> paths;
        for (const Extension& found : std::move(cases).take())
          paths.push_back(to_path(found.tree, workspace.labels));
        ASSERT_TRUE(universe.same(universe.of({path}), universe.of(paths)))
            << to_text(path) << " at " << node;
        expect_most_general_and_printable(paths);
      }
    }
  }
}

}  // namespace
}  // namespace xmlspec::calculus
