#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/match/cost.hpp"
#include "core/pattern/describe.hpp"
#include "tests/core/match/support.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/reference.hpp"

namespace xmlspec::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Report = std::vector<std::pair<NodeId, ClauseIndex>>;

Report report_of(const std::vector<Violation>& violations) {
  Report report;
  for (const Violation& violation : violations) report.emplace_back(violation.node, violation.clause);
  return report;
}

Report expected_report(const Schema& rules, const Document& document) {
  Report report;
  for (ClauseIndex clause = 0; clause < rules.clauses.size(); ++clause) {
    for (const NodeId node : reference::violations(rules.clauses[clause].constraint, document))
      report.emplace_back(node, clause);
  }
  std::ranges::sort(report);
  return report;
}

void compare_with_reference(const Dialect& dialect, std::uint32_t seeds, std::size_t max_elements) {
  std::size_t violations = 0;
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    Generator generate(seed, dialect);
    Schema rules = generate.schema(3);
    std::erase_if(rules.clauses, [](const Clause& one) {
      return matching_cost(one.constraint).level == MatchingCost::Level::Refused;
    });
    for (const Clause& clause : rules.clauses) ASSERT_NE(describe(clause.constraint), "");
    Validator validator = validator_of(rules);
    for (int round = 0; round < 10; ++round) {
      const Tree tree = generate.tree(max_elements);
      const Document document = to_document(tree);
      const std::vector<Violation> found = validator.validate(document);
      ASSERT_EQ(report_of(found), expected_report(rules, document)) << show(rules) << show(document);
      violations += found.size();

      // Dropping what the validator does not ask for changes node numbers, and nothing else.
      const std::vector<Violation> lean = validator.validate(to_document(tree, retention_of(validator)));
      ASSERT_EQ(lean.size(), found.size()) << show(rules) << show(document);
      for (std::size_t i = 0; i < found.size(); ++i) {
        ASSERT_NE(found[i].message, "") << show(rules) << show(document);
        ASSERT_EQ(lean[i].message, found[i].message) << show(rules) << show(document);
      }
    }
  }
  EXPECT_GT(violations, seeds * 5);
}

TEST(Validator, APlaceholderIsTheFirstNodeThatItsPathSelects) {
  Dialect dialect = Dialect::structure();
  dialect.vocabulary.values = {"1", "2", "3", "4", "5", "6"};
  std::size_t filled = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    Generator generate(seed, dialect);
    Schema rules = schema({forbid("//*")});
    rules.clauses[0].message = {{"", pattern('.' + generate.path_text())}};
    const Document document = generate.document(14);
    for (const Violation& violation : validator_of(rules).validate(document)) {
      const std::vector<NodeId> nodes =
          reference::select(rules.clauses[0].message[0].path, document, violation.node);
      ASSERT_EQ(violation.message, nodes.empty() ? "" : document.value(nodes[0])) << seed;
      filled += nodes.size() > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(filled, 100U);
}

TEST(Validator, AgreesWithTheReferenceOnTheWholeLanguage) {
  compare_with_reference(Dialect::everything(), 2000, 8);
}

TEST(Validator, AgreesWithTheReferenceOnStructure) {
  compare_with_reference(Dialect::structure(), 1500, 12);
}

TEST(Validator, AgreesWithTheReferenceWhereStepsCompete) {
  Dialect dialect = Dialect::tree_patterns();
  dialect.vocabulary.elements = {"a", "a", "b"};
  dialect.size = 7;
  compare_with_reference(dialect, 1500, 10);
}

TEST(Validator, FillsInMessages) {
  Schema rules = schema({each("//a", "c")});
  rules.clauses[0].message = parse_message("{{{@k}}}: {b}, {.}, {missing}{/r/@v}");
  EXPECT_EQ(messages(rules, "<r v='7'><a k='1'> own <b>first</b><b>second</b></a></r>"),
            "{1}: first, own, 7");
}

TEST(Validator, SaysWhyEachAlternativeFailed) {
  const std::string text = messages(schema({any({exists("/a/scm"), forbid("//site")})}), "<a><site/></a>");
  EXPECT_THAT(text, HasSubstr("needs an <scm> child"));
  EXPECT_THAT(text, HasSubstr("<site> is not allowed"));
}

TEST(Validator, PointsARepeatToTheFirst) {
  const std::vector<Violation> found =
      validate(schema({unique_by("//r", "a", {"k", "m"})}),
               "<r><a><k>1</k><k>2</k></a><a/><a/><a><m>1</m><m>2</m></a><a><k>2</k><k>1</k></a></r>");
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].node, 10U);
  EXPECT_EQ(found[0].first, 2U);
}

TEST(Validator, HeedsIgnoreCommentsOnlyWhereTheSchemaAllowsThem) {
  const std::string xml = "<r><!-- xmlspec-ignore: c1, c2 --><a><b/></a><b/></r>";
  Schema rules = schema({forbid("//b"), forbid("//a"), forbid("//a/b")});
  EXPECT_EQ(validate(rules, xml).size(), 4U);
  for (Clause& clause : rules.clauses) clause.ignorable = true;
  EXPECT_EQ(report_of(validate(rules, xml)), (Report{{3, 2}, {4, 0}}));
}

TEST(Validator, CountsContexts) {
  Validator validator =
      validator_of(schema({each("//b", "c"), forbid("//b[c]"), exists("//c"), forall("/a/b", "/a/b[c]")}));
  EXPECT_THAT(validator.count_contexts(to_document({"a", {{"b"}, {"b"}}})), ElementsAre(2, 2, 0, 2));
}

TEST(Validator, NeverListsAllMatches) {
  Tree wide{"a", std::vector<Tree>(50'000, {"b"})};
  const Schema rules = schema({forbid("/a[b][b][b][c]"), forall("/a[b][b]", "/a[b][b][b]"),
                               exists("/a[.//*][.//*][.//*]"), forall("/a[b][b]", "/a[b][b][c]")});
  EXPECT_EQ(report_of(validator_of(rules).validate(to_document(wide))), (Report{{1, 3}}));
}

TEST(Validator, HandlesDeepDocuments) {
  std::string xml;
  for (int i = 0; i < 9000; ++i) xml += "<a>";
  for (int i = 0; i < 9000; ++i) xml += "</a>";
  EXPECT_EQ(validate(schema({forbid("//a//a//a//b"), each("//a", "count(.//a) < 8998")}), xml).size(), 2U);
}

}  // namespace
}  // namespace xmlspec::test
