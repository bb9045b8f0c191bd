#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/plugin/cli/sandbox.hpp"

namespace xmlspec {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* kNeedsUnfolding = R"(clauses:
  - {id: deep, exists: "/a[.//b]"}
  - {id: not-near, forbid: "/a[b]"}
  - {id: not-far, forbid: "/a[*[.//b]]"}
  - {id: distinct, unique: //b}
)";

nlohmann::json answer_of(const Sandbox& sandbox, const std::string& command, int status = 0) {
  const Outcome outcome = sandbox.run("xmlspec " + command + " --format json");
  EXPECT_EQ(outcome.status, status) << outcome;
  return nlohmann::json::parse(outcome.out);
}

TEST(PatternCommands, AnswerInJson) {
  const Sandbox sandbox;
  sandbox.write("d.xml", R"(<a xmlns:n="urn:x,y"><b k="1"/><c><n:b k="2"/></c></a>)");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"match '/a[.//c]' '/a[b[c]]'",
       R"({"count": 1, "cut": false, "matches": [[{"step": 1, "label": "a", "node": 1},
                                                  {"step": 2, "label": "c", "node": 3}]]})"},
      {"match '//p:b[@k > 1]' --document d.xml --namespace p=urn:x,y",
       R"({"count": 1, "cut": false,
           "matches": [[{"step": 1, "label": "p:b[@k > 1]", "node": "/a[1]/c[1]/n:b[1]"}]]})"},
      {"match '//*' --document - --limit 1 < d.xml",
       R"({"count": 1, "cut": true, "matches": [[{"step": 1, "label": "*", "node": "/a[1]"}]]})"},
      {"prefixes '/a[.//b]' '/a[b]'", R"({"count": 0, "cut": false, "matches": []})"},
      {"join /a /b", R"({"patterns": [], "cut": false})"},
      {"join '/a[b[c]]' '/a[b[d]]' --limit 1", R"({"patterns": ["/a[b[c][d]]"], "cut": true})"},
      {"shared-join '/a[b]' '//b' '//b[c]'",
       R"({"cut": false, "joins": [{"match": [{"step": 1, "label": "b", "node": 2}], "patterns": ["/a[b[c]]"]}]})"},
      {"unfold '/a[.//b[.//c]]' --edge 2",
       R"({"patterns": ["/a[.//b[c]]", "/a[.//b[*[.//c]]]"], "cut": false})"},
      {"unfold /a/b", R"({"patterns": ["/a/b"], "cut": false})"},
  };
  for (const auto& [command, wanted] : cases) {
    EXPECT_EQ(answer_of(sandbox, command), nlohmann::json::parse(wanted)) << command;
  }
}

TEST(PatternCommands, ExplainMistakes) {
  const Sandbox sandbox;
  sandbox.write("bad.xml", "<a>\n<b></a>");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"join /a '/a[b'", "in P2: "},
      {"join '/a | /b' /a", "not a union"},
      {"join /p:a /a", "--namespace PREFIX=URI"},
      {"join /a /a --namespace p", "PREFIX=URI, not 'p'"},
      {"match /a", "either a second pattern or --document"},
      {"match /a --document none.xml", "cannot read none.xml"},
      {"match /a --document bad.xml", "bad.xml:2:"},
      {"match /a --document bad.xml --html bad.xml", "--html"},
      {"shared-join /a '/a[b]' '/a[b[c]][b]'", "with tags"},
      {"unfold '/a[.//b]' --edge 2", "P has 1 // edge"},
      {"unfold //a --html no/such/page.html", "no/such/page.html"},
  };
  for (const auto& [command, wanted] : cases) {
    const Outcome outcome = sandbox.run("xmlspec " + command);
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_THAT(outcome.err, HasSubstr(wanted)) << command;
  }
}

TEST(PatternCommands, KeepControlCharactersOffTheTerminal) {
  const Sandbox sandbox;
  sandbox.write("d.xml", "<a>x&#x9B;y</a>");
  EXPECT_THAT(sandbox.run("xmlspec match /a --document d.xml").out, HasSubstr("/a[. = 'x\\x9by']"));
  EXPECT_THAT(sandbox.run("xmlspec join /a " + shell_word("/a[. = '\x1b']")).out,
              testing::AllOf(HasSubstr("\\x1b"), Not(HasSubstr("\x1b"))));
}

TEST(CheckMethod, RefutesOrSaysUnknown) {
  const Sandbox sandbox;
  sandbox.write("rules.yaml", kNeedsUnfolding);
  const nlohmann::json first = answer_of(sandbox, "check rules.yaml --method v1", 4);
  EXPECT_EQ(first["verdict"], "unknown");
  EXPECT_EQ(first["left_out"][0]["clause"], "distinct");

  const nlohmann::json second = answer_of(sandbox, "check rules.yaml --method v2", 3);
  EXPECT_EQ(second["verdict"], "unsatisfiable");
  EXPECT_EQ(second["core"], nlohmann::json({"deep", "not-near", "not-far"}));
  EXPECT_EQ(second["history"].back(), R"({"rule": "R1", "premises": ["c5", "c3"], "conclusion": "c6",
                                          "clause": "FALSE", "monomorphism": [1, 2, 3]})"_json);
  EXPECT_THAT(sandbox.run("xmlspec check rules.yaml --method v1").out, HasSubstr("'distinct' is left out"));
}

TEST(CheckMethod, StopsAtTheTimeLimit) {
  const Sandbox sandbox;
  sandbox.write("rules.yaml", "clauses:\n  - {exists: /a/b}\n  - {each: //b, require: b}\n");
  EXPECT_THAT(
      answer_of(sandbox, "check rules.yaml --method v2 --timeout 0.05", 4)["reason"].get<std::string>(),
      HasSubstr("time limit"));
}

TEST(CheckMethod, RefusesWhatItCannotDo) {
  const Sandbox sandbox;
  sandbox.write("rules.yaml", kNeedsUnfolding);
  for (const char* flags : {"--witness w.xml", "--strict", "--history rules.yaml", "--html rules.yaml"}) {
    EXPECT_EQ(sandbox.run(std::string("xmlspec check rules.yaml --method v1 ") + flags).status, 2) << flags;
  }
  EXPECT_EQ(sandbox.read("rules.yaml"), kNeedsUnfolding);
}

TEST(CheckMethod, PlainCheckExplainsTheCore) {
  const Sandbox sandbox;
  sandbox.write("rules.yaml", kNeedsUnfolding);
  const Outcome outcome = sandbox.run("xmlspec check rules.yaml --history steps.txt");
  EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("Why, step by step"), HasSubstr("FALSE"))) << outcome;
  EXPECT_THAT(sandbox.read("steps.txt"), HasSubstr("unfold on c1 (ct1)"));
  EXPECT_THAT(sandbox.run("xmlspec validate -s rules.yaml -", "<a/>").err, Not(HasSubstr("FALSE")));
}

TEST(CheckMethod, PlainCheckNeedsNoDerivation) {
  const Sandbox sandbox;
  sandbox.write("rules.yaml", "clauses:\n  - {exists: /a/b}\n  - {each: //b, require: b}\n");
  const Outcome outcome = sandbox.run("xmlspec check rules.yaml --history one.txt");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out, Not(HasSubstr("Why")));
  sandbox.run("xmlspec check rules.yaml --history two.txt");
  EXPECT_EQ(sandbox.read("one.txt"), sandbox.read("two.txt"));
}

}  // namespace
}  // namespace xmlspec
