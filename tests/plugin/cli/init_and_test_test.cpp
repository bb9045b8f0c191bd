#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "config/loader.hpp"
#include "tests/plugin/cli/sandbox.hpp"

namespace xmlspec {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

std::string sample_path(const std::string& name) {
  return XMLSPEC_SOURCE_DIR "/samples/" + name;
}

TEST(TestCommand, RunsEachClauseAloneWhateverItsSeverity) {
  const Sandbox sandbox;
  sandbox.write(".xmlspec.yaml", R"(clauses:
  - exists: /other
  - forbid: //b[. = 'é']
    severity: info
    examples:
      valid: [<a/>]
      invalid: ["<?xml version='1.0' encoding='ISO-8859-1'?><b>é</b>"]
)");
  const Outcome outcome = sandbox.run("xmlspec test");
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(outcome.out, "2 examples of 1 clause: all passed; 1 clause without examples.\n");
}

TEST(TestCommand, SaysWhereAndWhyAnExampleFails) {
  const Sandbox sandbox;
  sandbox.write("s.yaml", R"(clauses:
  - id: r
    each: /a
    require: b
    message: no b
    examples:
      valid: [<a/>, <a><b/></a>]
      invalid: [<x/>, <a>]
)");
  const Outcome outcome = sandbox.run("xmlspec test s.yaml");
  EXPECT_EQ(outcome.status, 1) << outcome;
  EXPECT_THAT(outcome.out,
              HasSubstr("s.yaml:7:15: error: this example should be valid, but breaks the clause: no b [r]"));
  EXPECT_THAT(outcome.out, HasSubstr("s.yaml:8:17: error: this example should be invalid"));
  EXPECT_THAT(outcome.out, HasSubstr("selects nothing"));
  EXPECT_THAT(outcome.out, HasSubstr("s.yaml:8:23: error: this example is not well-formed"));
  EXPECT_THAT(outcome.out, HasSubstr("4 examples of 1 clause: 3 failed."));
}

TEST(TestCommand, PassesWithoutExamplesButNotWithoutASchema) {
  const Sandbox sandbox;
  sandbox.write("s.yaml", "clauses: [{exists: /a}]");
  EXPECT_EQ(sandbox.run("xmlspec test s.yaml").status, 0);
  EXPECT_EQ(sandbox.run("xmlspec test gone.yaml").status, 2);
}

class StarterSchema : public ::testing::TestWithParam<std::string> {};

TEST_P(StarterSchema, IsTheSampleAndPassesItsOwnChecks) {
  const Sandbox sandbox;
  ASSERT_EQ(sandbox.run("xmlspec init " + GetParam()).status, 0);
  const std::string text = sandbox.read(".xmlspec.yaml");
  EXPECT_EQ(text, read_whole_file(sample_path(GetParam() + "/rules.yaml")));

  const LoadedSchema loaded = load_schema_text(text);
  ASSERT_TRUE(loaded.diagnostics.empty());
  EXPECT_GE(loaded.schema->clauses.size(), 10U);
  EXPECT_LE(loaded.schema->clauses.size(), 20U);
  for (const Clause& clause : loaded.schema->clauses) {
    EXPECT_FALSE(clause.message.empty()) << clause.id;
    EXPECT_TRUE(!clause.examples.empty() && clause.examples.front().valid && !clause.examples.back().valid)
        << clause.id;
  }

  // `init NAME` does not route, so the rules must leave a repository's other XML alone.
  sandbox.write("build.xml", "<project name='ant'><target name='all'/></project>");
  sandbox.write("logback.xml", "<configuration><appender id='a'/><script id='a'/></configuration>");
  for (const std::string command :
       {"xmlspec test", "xmlspec check --strict", "xmlspec-validate --fail-on info ."}) {
    const Outcome outcome = sandbox.run(command);
    EXPECT_EQ(outcome.status, 0) << command << outcome;
  }
}

INSTANTIATE_TEST_SUITE_P(All, StarterSchema, ::testing::Values("maven", "android", "msbuild", "svg"));

TEST(InitCommand, RoutesTheKindsOfFileThatItFinds) {
  const Sandbox sandbox;
  sandbox.write("app/pom.xml", read_whole_file(sample_path("maven/bad/pom.xml")));
  sandbox.write("app/target/pom.xml", "<broken");
  sandbox.write("logo.svg", "<svg/>");
  sandbox.write("ignored/App.csproj", "<Project/>");
  sandbox.write(".gitignore", "ignored/\n");
  EXPECT_THAT(sandbox.run("xmlspec init").out,
              HasSubstr(".xmlspec/maven.yaml: the maven rules, for 1 file."));
  EXPECT_EQ(sandbox.run("ls .xmlspec").out, "maven.yaml\nsvg.yaml\n");
  EXPECT_EQ(sandbox.run("xmlspec test").status, 0);

  const Outcome outcome = sandbox.run("xmlspec-validate .");
  EXPECT_EQ(outcome.status, 1) << outcome;
  EXPECT_THAT(outcome.out, HasSubstr("junit has no version"));
  EXPECT_THAT(outcome.out, HasSubstr("[svg-namespace]"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("target")));
}

TEST(InitCommand, NeverOverwritesAndWritesAllOrNothing) {
  const Sandbox sandbox;
  EXPECT_THAT(sandbox.run("xmlspec init").err, HasSubstr("found no"));
  EXPECT_THAT(sandbox.run("xmlspec init mavne").err, HasSubstr("did you mean 'maven'?"));
  sandbox.write("pom.xml", "<project/>");
  sandbox.write("logo.svg", "<svg/>");
  sandbox.write(".xmlspec/svg.yaml", "mine");
  EXPECT_EQ(sandbox.run("xmlspec init").status, 2);
  EXPECT_EQ(sandbox.run("cat .xmlspec/*").out, "mine");
  EXPECT_EQ(sandbox.run("trap '' XFSZ; ulimit -f 1; xmlspec init maven").status, 2);
  EXPECT_FALSE(sandbox.exists(".xmlspec.yaml"));

  sandbox.write(".xmlspec.yaml", "mine");
  EXPECT_EQ(sandbox.run("xmlspec init svg").status, 2);
  EXPECT_EQ(sandbox.read(".xmlspec.yaml"), "mine");
}

TEST(Samples, GiveTheVerdictsThatTheyDescribe) {
  const Sandbox sandbox;
  const auto run = [&](const std::string& command) {
    return sandbox.run("cd " + shell_word(sample_path("")) + "; " + command);
  };
  EXPECT_EQ(run("xmlspec-validate -s maven/rules.yaml --fail-on info maven/good").status, 0);
  EXPECT_EQ(run("xmlspec-validate -s maven/rules.yaml maven/bad").status, 1);
  EXPECT_EQ(run("xmlspec check contradiction/rules.yaml").status, 3);
  EXPECT_EQ(run("xmlspec-validate -s calculus/rules.yaml calculus").status, 1);
  EXPECT_EQ(run("xmlspec-validate -s calculus/rules.yaml --skip every-e-has-f calculus").status, 0);
}

/// Runs `xmlspec test` on each YAML block of a page that has clauses, and counts those with examples.
int test_yaml_blocks(const std::string& page) {
  const Sandbox sandbox;
  const std::string text = read_whole_file(XMLSPEC_SOURCE_DIR "/docs/" + page);
  const std::string fence = "```yaml\n";
  int tested = 0;
  for (std::size_t at = text.find(fence); at != std::string::npos; at = text.find(fence, at)) {
    at += fence.size();
    std::string block = text.substr(at, text.find("```", at) - at);
    if (block.starts_with("- ")) block.insert(0, "clauses:\n");
    if (block.find("clauses:\n") == std::string::npos) continue;
    sandbox.write("s.yaml", block);
    const Outcome outcome = sandbox.run("xmlspec test s.yaml");
    EXPECT_TRUE(outcome.status == 0 && outcome.err.empty()) << block << outcome;
    tested += outcome.out.find("all passed") != std::string::npos ? 1 : 0;
  }
  return tested;
}

TEST(Docs, TheClausesOfTheLanguagePageAndTheCookbookPassTheirExamples) {
  EXPECT_GE(test_yaml_blocks("language.md"), 1);
  EXPECT_GE(test_yaml_blocks("cookbook.md"), 15);
}

}  // namespace
}  // namespace xmlspec
