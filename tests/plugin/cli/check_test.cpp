#include <gmock/gmock.h>

#include "plugin/report/solver_text.hpp"
#include "tests/plugin/cli/sandbox.hpp"
#include "tests/support/clauses.hpp"

namespace xmlspec {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Check : public testing::Test, protected Sandbox {
 protected:
  Check() {
    write("clean.yaml", "clauses:\n  - id: has-b\n    exists: /a/b\n");
    write("clash.yaml", "include: [clean.yaml]\nclauses:\n  - id: no-b\n    forbid: //b\n  - exists: //c\n");
    write("dead.yaml",
          "clauses:\n  - id: no-b\n    forbid: //b\n  - id: b-has-c\n    each: //b\n    require: c\n");
  }
};

TEST_F(Check, ASchemaTakenForAnOutputFileIsKept) {
  const Outcome outcome = run("xmlspec check clean.yaml --witness dead.yaml");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("looks like a schema"));
  EXPECT_THAT(run("cat dead.yaml").out, StartsWith("clauses:"));
}

TEST_F(Check, DiffSaysThatItLeavesIgnoreCommentsOut) {
  write("lax.yaml", "allow-ignore: true\ninclude: [clean.yaml]\n");
  EXPECT_THAT(run("xmlspec diff clean.yaml lax.yaml").err, HasSubstr("only lax.yaml has 'allow-ignore'"));
}

TEST_F(Check, ASatisfiableSchemaGetsAWitness) {
  const Outcome outcome = run("xmlspec check --strict clean.yaml");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out,
            "clean.yaml: satisfiable: 1 clause, no findings\nA minimal valid document:\n"
            "    <a>\n      <b/>\n    </a>\n");
  EXPECT_EQ(run("xmlspec check clean.yaml --format json --witness w.xml").out,
            R"({"verdict":"satisfiable","witness":"<a><b/></a>","findings":[]})"
            "\n");
  EXPECT_EQ(read("w.xml"), "<a>\n  <b/>\n</a>\n");
  EXPECT_EQ(run("xmlspec check clean.yaml --witness /dev/full").status, 2);
  EXPECT_EQ(run("xmlspec check clash.yaml --witness clean.yaml").status, 2);
}

TEST_F(Check, AContradictionShowsItsClausesWhereTheyWereWritten) {
  const Outcome outcome = run("xmlspec check clash.yaml");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(
      outcome.out,
      AllOf(HasSubstr("'has-b' and 'no-b' contradict each other"),
            HasSubstr(
                "clean.yaml:2:5: note: clause 'has-b'\n    2 |   - id: has-b\n      |     exists: /a/b\n"),
            HasSubstr("clash.yaml:3:5: note: clause 'no-b'"), Not(HasSubstr("exists: //c"))));
  EXPECT_THAT(run("xmlspec check clash.yaml --format json").out,
              StartsWith(R"({"verdict":"unsatisfiable","core":["has-b","no-b"])"));
}

TEST_F(Check, SaysWhenOnlyAnInfiniteDocumentWouldDo) {
  write("endless.yaml", "clauses: [{exists: //a}, {each: //a, require: a}]");
  EXPECT_THAT(run("xmlspec check endless.yaml").out, HasSubstr("only an infinite document"));
  EXPECT_THAT(run("xmlspec check clash.yaml").out, Not(HasSubstr("infinite")));
}

TEST_F(Check, FindingsFailOnlyUnderStrict) {
  const Outcome outcome = run("xmlspec check dead.yaml");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, AllOf(StartsWith("dead.yaml:4:5: warning: "),
                                 HasSubstr("[dead-context]\n    4 |   - id: b-has-c\n"),
                                 HasSubstr("dead.yaml:2:5: note: because of 'no-b'")));
  EXPECT_EQ(run("xmlspec check --strict dead.yaml").status, 1);
  EXPECT_THAT(run("xmlspec check --format json dead.yaml").out,
              HasSubstr(R"({"kind":"dead-context","clause":"b-has-c","because":["no-b"],"message":")"));
  EXPECT_THAT(run("xmlspec check --verdict-only dead.yaml").out, Not(HasSubstr("dead-context")));
}

TEST(FindingsText, UndecidedClausesAreShownOnceForEachReason) {
  const Schema schema = test::schema({test::exists("/a"), test::exists("//b"), test::exists("//c")});
  const std::vector<Finding> findings = {
      {.clause = 0, .message = "late"}, {.clause = 1, .message = "late"}, {.clause = 2, .message = "hard"}};
  EXPECT_THAT(findings_text({}, "r.yaml", schema, findings),
              AllOf(HasSubstr("late [undecided]"), HasSubstr("the same goes for 1 more clause;"),
                    HasSubstr("hard [undecided]"), Not(HasSubstr("//b"))));
}

TEST_F(Check, RunningOutOfTimeIsUnknown) {
  for (const std::string command : {"check clash.yaml", "diff clean.yaml dead.yaml"}) {
    const Outcome outcome = run("xmlspec " + command + " --format json --timeout 0.000000001");
    EXPECT_EQ(outcome.status, 4) << outcome;
    EXPECT_THAT(outcome.out, HasSubstr(R"(:"unknown","reason":")"));
  }
}

TEST_F(Check, EachSchemaOfARoutingFileIsCheckedOnItsOwn) {
  write(".xmlspec.yaml",
        "apply: [{files: [a.xml], schema: clean.yaml}, {files: [b.xml], schema: dead.yaml}]");
  EXPECT_EQ(run("xmlspec check").status, 0);
  EXPECT_EQ(run("xmlspec check --witness w.xml").status, 2);
  write(".xmlspec.yaml",
        "apply: [{files: [a.xml], schema: clash.yaml}, {files: [b.xml], schema: dead.yaml}]");
  const Outcome outcome = run("xmlspec check --format json");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out,
              AllOf(StartsWith(R"({"verdict":"unsatisfiable","schemas":[{"schema":"clash.yaml")"),
                    HasSubstr(R"({"schema":"dead.yaml","verdict":"satisfiable")")));
}

TEST_F(Check, DiffNamesTheRelationAndShowsADocumentForEachDirection) {
  write("a.yaml", "clauses: [{exists: /a}]");
  const Outcome stricter = run("xmlspec diff a.yaml clean.yaml");
  EXPECT_EQ(stricter.status, 1);
  EXPECT_THAT(stricter.out,
              AllOf(StartsWith("stricter: "), HasSubstr("Only a.yaml accepts this document:\n    <a/>\n"
                                                        "clean.yaml:2:5: note: it breaks 'has-b'")));
  EXPECT_EQ(run("xmlspec diff --format json clean.yaml a.yaml").out,
            R"({"relation":"looser","only_new":"<a/>"})"
            "\n");
  EXPECT_THAT(run("xmlspec diff --format json clean.yaml dead.yaml").out,
              StartsWith(R"({"relation":"incomparable","only_old":"<a><b/></a>","only_new":"<)"));
  const Outcome same = run("xmlspec diff <(echo 'clauses: [{exists: \"/a[b]\"}]') clean.yaml");
  EXPECT_EQ(same.status, 0) << same;
}

}  // namespace
}  // namespace xmlspec
