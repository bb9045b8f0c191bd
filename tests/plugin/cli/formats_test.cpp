#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/plugin/cli/sandbox.hpp"

namespace xmlspec {
namespace {

using testing::HasSubstr;

/// Text that breaks each format unless it is escaped.
constexpr std::string_view kAwkwardText = "<&\"]]>\n::error::100%0A {0}";

class Formats : public testing::Test, protected Sandbox {
 protected:
  Formats() {
    write(".xmlspec.yaml", R"(clauses:
  - {id: "1st:<a>", forbid: //bad, message: "{.}", url: "https://example.org/bad"}
  - {id: hint, forbid: "//@*:old", message: old, severity: info}
  - {id: once, unique: //key, message: twice}
)");
    write("sub/a, b:c.xml",
          "<r xmlns='urn:r' xmlns:p='urn:p'>\n <bad>&lt;&amp;\"]]&gt;\n::error::100%0A {0}</bad>\n<x/><x "
          "p:old='1'/></r>");
    write("sub/cut.xml", "<r>\n<");
    write("sub/good.xml", "<r/>");
    write("sub/keys.xml", "<r><key>1</key><key>1</key></r>");
    std::filesystem::create_directory(folder() / ".git");
  }

  std::string report(const std::string& format) const {
    const Outcome outcome = run("cd sub; xmlspec-validate . none.xml --format " + format);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.err, "");
    write("report", outcome.out);
    return outcome.out;
  }

  std::string xpath(const std::string& expression, const std::string& file = "report") const {
    const Outcome outcome =
        run("xmllint --xpath " + shell_word("string(" + expression + ")") + ' ' + shell_word(file));
    EXPECT_EQ(outcome.err, "");
    return outcome.out.substr(0, outcome.out.size() - 1);
  }
};

TEST_F(Formats, JsonIsAnArrayOfTheLinesOfJsonl) {
  const auto documents = nlohmann::json::parse(report("json"));
  ASSERT_EQ(documents.size(), 5);
  EXPECT_EQ(documents[0]["violations"][0]["message"], kAwkwardText);
  EXPECT_EQ(documents[0]["violations"][1]["path"], "/r[1]/x[2]/@p:old");
  EXPECT_EQ(documents[1]["status"], "malformed");
  EXPECT_EQ(documents[1]["error"]["line"], 2);
  EXPECT_EQ(documents[3], nlohmann::json::parse(R"({"source": "keys.xml", "index": 1, "status": "invalid",
      "violations": [{"clause": "once", "severity": "error", "message": "twice", "line": 1, "column": 16,
      "path": "/r[1]/key[2]", "first": {"line": 1, "column": 4, "path": "/r[1]/key[1]"}}]})"));
  EXPECT_EQ(documents[4]["status"], "unreadable");
  EXPECT_FALSE(documents[4]["error"].contains("line"));

  std::istringstream lines(report("jsonl"));
  auto from_lines = nlohmann::json::array();
  for (std::string line; std::getline(lines, line);) from_lines.push_back(nlohmann::json::parse(line));
  EXPECT_EQ(from_lines, documents);
  EXPECT_EQ(run("xmlspec-validate --stream --format json").out, "[]\n");
}

TEST_F(Formats, SarifHasWhatCodeScanningNeeds) {
  const auto log = nlohmann::json::parse(report("sarif"));
  EXPECT_EQ(log.at("version"), "2.1.0");
  const auto& only_run = log.at("runs").at(0);
  const auto& rules = only_run.at("tool").at("driver").at("rules");
  for (const auto& rule : rules) {
    for (const char* key : {"shortDescription", "fullDescription", "help"})
      EXPECT_NE(rule.at(key).at("text"), "");
  }
  EXPECT_EQ(rules.at(0).at("helpUri"), "https://example.org/bad");

  const auto& results = only_run.at("results");
  ASSERT_EQ(results.size(), 5);
  for (const auto& result : results)
    EXPECT_EQ(rules.at(result.at("ruleIndex").get<int>()).at("id"), result.at("ruleId"));
  EXPECT_EQ(results[0].at("message").at("text"), "<&\"]]>\n::error::100%0A {{0}}");
  EXPECT_EQ(results[0].at("locations").at(0).at("physicalLocation"), nlohmann::json::parse(R"({
      "artifactLocation": {"uri": "sub/a%2C%20b%3Ac.xml"},
      "region": {"startLine": 2, "startColumn": 2, "endLine": 2, "endColumn": 6}})"));
  EXPECT_EQ(results[1].at("level"), "note");
  EXPECT_EQ(results[3].at("relatedLocations").size(), 1);
  EXPECT_EQ(only_run.at("invocations").at(0).at("executionSuccessful"), false);
}

TEST_F(Formats, SarifFingerprintsDifferAndSurviveAMove) {
  const auto fingerprints = [&](const std::string& document) {
    const auto log = nlohmann::json::parse(run("xmlspec-validate --format sarif", document).out);
    std::vector<std::string> all;
    for (const auto& result : log["runs"][0]["results"])
      all.push_back(result.at("partialFingerprints").dump());
    return all;
  };
  const std::vector<std::string> before = fingerprints("<r>\n<bad/>\n<bad/>\n</r>");
  ASSERT_EQ(before.size(), 2);
  EXPECT_NE(before[0], before[1]);
  EXPECT_EQ(fingerprints("<r>\n<new/>\n  <bad/>\n\n  <bad/>\n</r>"), before);
}

TEST_F(Formats, GithubAnnotationsAreOneEscapedLineEach) {
  const std::string annotations = report("github");
  EXPECT_THAT(
      annotations,
      testing::StartsWith(
          "::error file=sub/a%2C b%3Ac.xml,line=2,col=2,title=1st%3A<a>::<&\"]]>%0A::error::100%250A {0}\n"
          "::notice file=sub/a%2C b%3Ac.xml,line=4,col=8,title=hint::old\n"));
  EXPECT_THAT(annotations, HasSubstr("\n::error file=sub/none.xml,title=xmlspec-unreadable::cannot read"));
}

TEST_F(Formats, JunitFailsOnlyWhatMakesADocumentInvalid) {
  report("junit");
  EXPECT_EQ(xpath("count(/testsuites/testsuite)"), "5");
  EXPECT_EQ(xpath("//testcase[@name = '1st:<a>']/failure/@message"), kAwkwardText);
  EXPECT_EQ(xpath("concat(count(//failure), count(//error), count(//system-out))"), "221");
  EXPECT_EQ(xpath("count(//testsuite[@tests = count(*) and @failures = count(*/failure) and @errors = "
                  "count(*/error)])"),
            "5");
  report("junit --fail-on info");
  EXPECT_EQ(xpath("count(//failure)"), "3");
}

TEST_F(Formats, SvrlLocationsAreXpathIntoTheDocument) {
  report("svrl");
  const std::string failure = "/*/*[local-name() = 'failed-assert']";
  EXPECT_EQ(xpath("namespace-uri(" + failure + ")"), "http://purl.oclc.org/dsdl/svrl");
  EXPECT_EQ(xpath("count(" + failure + "[@test][preceding-sibling::*[1][local-name() = 'fired-rule']])"),
            "5");
  EXPECT_EQ(xpath(failure + "/@id"), "_x0031_st_x003A__x003C_a_x003E_");
  EXPECT_EQ(xpath(failure + "/*"), kAwkwardText);
  EXPECT_EQ(xpath(xpath(failure + "[1]/@location"), "sub/a, b:c.xml"), kAwkwardText);
  EXPECT_EQ(xpath(xpath(failure + "[2]/@location"), "sub/a, b:c.xml"), "1");
  EXPECT_EQ(xpath(failure + "[@id = 'once']/@location"), "/r[1]/key[2]");
}

}  // namespace
}  // namespace xmlspec
