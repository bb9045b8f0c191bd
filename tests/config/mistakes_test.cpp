#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "core/support/text.hpp"
#include "tests/config/load.hpp"

namespace xmlspec::test {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

/// A schema with § where the caret belongs, and words that the message or the hint must have.
struct Marked {
  std::string text;
  std::string words;
};

void expect_one_at_mark(const Marked& marked, Severity severity) {
  SCOPED_TRACE(marked.text);
  std::string text = marked.text;
  const std::size_t mark = text.find("§");
  text.erase(mark, "§"s.size());
  const std::string before = text.substr(0, mark);
  const std::string expected = fmt::format("s:{}:{}:", std::ranges::count(before, '\n') + 1,
                                           count_code_points(before.substr(before.rfind('\n') + 1)) + 1);
  const LoadedSchema result = load_schema_text(text, "s", reading({}));
  ASSERT_EQ(result.diagnostics.size(), 1U) << show(result);
  EXPECT_THAT(show(result), ::testing::StartsWith(expected));
  EXPECT_THAT(show(result), HasSubstr(marked.words));
  EXPECT_EQ(result.diagnostics[0].severity, severity);
  EXPECT_EQ(result.schema == nullptr, severity == Severity::Error);
}

void expect_errors(const std::vector<Marked>& schemas) {
  for (const Marked& marked : schemas) expect_one_at_mark(marked, Severity::Error);
}

/// The same for the lines of one clause.
void expect_clause_errors(const std::vector<Marked>& clauses) {
  for (const Marked& marked : clauses) expect_errors({{"clauses:\n- " + marked.text + "\n", marked.words}});
}

TEST(SchemaMistakes, PointInsidePatternsOfEveryScalarStyle) {
  expect_clause_errors({
      {"exists: /é/§x:b", "'x'"},
      {"exists: /a[b\n    and   §x:b]", "'x'"},
      {"exists: '/a[. = ''é''][§x:b]'", "'x'"},
      {R"(exists: "/a[. = \"\\\u00e9\x41\t\U0001F600\_\"]\x20[§x:b]")", "'x'"},
      {"exists: \"/a[b\\\n    c and\n\n    §x:b]\"", "'x'"},
      {"exists: >-  # a comment\n    /a[b\n\n      and §x:b]", "'x'"},
      {"exists: |2\n     /a[. = '#'\n    and §x:b]", "'x'"},
      {"exists: &anchor !!str /a/§x:b", "'x'"},
      {"exists:\n    /a/§x:b", "'x'"},
      {"each: /a\n  require: b or §x:b", "'x'"},
      {"exists: /a\n  message: \"é {§x:b}\"", "'x'"},
      {"unique: //a\n  by: [b, §x:b]", "'x'"},
      {"any:\n  - exists: /a\n  - any: [{forbid: //§x:b}]", "'x'"},
      {"each: §dependency\n  require: version", "//dependency"},
  });
  expect_errors({{R"({"clauses": [{"exists": "/a[. = '\ud83d\ude00\/']/§x:b"}]})", "'x'"}});
}

TEST(SchemaMistakes, AskForQuotesAroundYamlSigns) {
  expect_clause_errors({
      {"each: /a\n  require: §@id", R"(add quotes: require: "@id")"},
      {"each: /a\n  require: §@id = \"it's\" # why", R"(require: '@id = "it''s"')"},
      {"each: /a\n  require: §*", R"(require: "*")"},
      {"each: /a\n  require: §*/b", R"(require: "*/b")"},
      {"each: /a\n  require: §!b", "quotes"},
      {"each: /a\n  require: §[b]", "quotes"},
      {"each: /a\n  require: §> 3", "quotes"},
      {"each: /a\n  require: §null", "quotes"},
      {"each: /a\n  require: 'x' §= b", R"(require: "'x' = b")"},
      {"exists: /a\n  message: §{x} is bad", R"(message: "{x} is bad")"},
      {"exists: /a\n  message: §{x}", R"(message: "{x}")"},
      {"exists: /a\n  message: §{@x} is bad", R"(message: "{@x} is bad")"},
      {"exists: /a\n  message: §{{x}}", "quotes"},
      {"exists: /a\n  message: §&amp; more", "quotes"},
      {"exists: /a\n  message: bad§: very", R"(message: "bad: very")"},
      {"unique: //a\n  by: [b, §@id]", "quotes"},
      {"unique: //a\n  by: [b§[c]]", "quotes"},
      {"unique: //a\n  by:\n  - §@id", R"(add quotes: "@id")"},
      {"{exists: /a§[b]}", "quotes"},
      {R"(exists: "/a[matches(., '§\d')]")", "double the backslash"},
      {"exists: /a\n  §message: #1 problem", "starts a comment"},
  });
  EXPECT_THAT(show(load_schema_text("clauses:\n- exists: /a[b #x]\n")), HasSubstr("start of a comment"));
}

TEST(SchemaMistakes, FindTheQuoteThatIsNotClosed) {
  expect_clause_errors({
      {"exists: /a\n  message: §\"one\n- exists: /b", "not closed"},
      {"exists: /a\n  message: §'one", "not closed"},
      {"exists: /a\n  message: §\"one\n- exists: /b\n  message: two\"", "not closed"},
      {"exists: /a\n  message: §\"one\n  description: \"two\"", "not closed"},
      {"exists: §\"/a\n- exists: /b[matches(., '\\d')]", "not closed"},
  });
  expect_errors({{"clauses:\n- exists: §\"/a", "not closed"},
                 {"{\"clauses\": [\n {\n  \"id\": §\"a,\n  \"exists\": \"/a\"\n }]}\n", "not closed"}});
}

TEST(SchemaMistakes, CoverWhatYamlCppLetsThrough) {
  expect_errors({
      {"clauses:\n- exists: /a\n  §exists: /b\n", "already on line 2"},
      {"clauses:\n- exists: /a\n§---\nclauses: []\n", "second YAML document"},
      {"§,", "stray ','"},
      {"{clauses: [{exists: /a}]}§,\n", "stray ','"},
      {"clauses: &all\n- any: §*all\n", "inside the value that it names"},
      {"clauses:\n- exists: /caf§\xE9\n", "save the file as UTF-8"},
      {"clauses:\n- exists: /a§\0b\n"s, "U+0000"},
      {"clauses: " + std::string(199, '[') + "§" + std::string(800, '[') + std::string(999, ']'),
       "more than 200 deep"},
      {"clauses:\n- <<: §text\n", "only merge mappings"},
      {"§<?xml version='1.0'?><a/>", "XML document"},
  });
}

TEST(SchemaMistakes, ExplainLayout) {
  expect_errors({
      {"clauses:\n§\t- exists: /a\n", "tab"},
      {"clauses:\n  - id: a\n§\texists: /a\n", "tab"},
      {"clauses:\n§\u00A0\u00A0- id: a\n\u00A0\u00A0\u00A0\u00A0exists: /a\n", "no-break space"},
      {"clauses:\n  - id: a\n   §exists: /a\n", "line up"},
      {"clauses:\n  - id: a\n  §exists: /a\n", "line up"},
      {"clauses:\n  - id: a\n      §exists: /a\n", "line it up"},
      {"clauses§\n  - exists: /a\n", "': ' after 'clauses'"},
      {"clauses:\n  - id: a\n    exists§ /a\n    message: m\n", "': ' after 'exists'"},
      {"clauses:\n- unique: //a\n  by: §[a, b\n- exists: /b\n", "'[' is not closed"},
      {"§{\"clauses\": [{\"exists\": \"/a\"}]\n", "'{' is not closed"},
      {"clauses:\n§<<<<<<< HEAD\n- exists: /a\n=======\n", "merge conflict"},
      {"§```yaml\nclauses: [{exists: /a}]\n```\n", "Markdown"},
      {"clauses:\n  - §exists:/a\n", "space after the colon"},
      {"clauses:\n  - id: a\n    §exists:/a\n", "space after the colon"},
      {"{\"clauses\": [{\"id\": \"a\"\n  §\"exists\": \"/a\"}]}", "missing comma"},
      {"{\n\"clauses\": [\n{\"exists\": \"/a\"}\n§{\"exists\": \"/b\"}]}", "missing comma"},
  });
}

TEST(SchemaMistakes, NameWrongKeysAndValues) {
  expect_errors({
      {"§", "no clauses"},
      {"§clauses: []", "no clauses"},
      {"§description: nothing yet", "no clauses"},
      {"§clauses:\n", "has no value"},
      {"§- exists: /a\n", "'clauses'"},
      {"§cluases:\n- exists: /a\n", "did you mean 'clauses'?"},
      {"§rules:\n- exists: /a\n", "did you mean 'clauses'?"},
      {"clauses:\n  §exists: /a\n", "takes a list"},
      {"clauses:\n- exists: /a\n§message: m\n", "directly in a clause"},
      {"xmlspec: §2\nnew-key: 1\n", "needs a newer xmlspec"},
      {"xmlspec: §one\n", "xmlspec: 1"},
      {"allow-ignore: §maybe\nclauses: [{exists: /a}]", "true or false"},
      {"§namespaces: [a]\nclauses: [{exists: /a:b}]", "mapping"},
      {"namespaces: {§'xmlns:a': u}\nclauses: [{exists: /a}]", "leave out 'xmlns:'"},
      {"namespaces: {§xml: u}\nclauses: [{exists: /a}]", "always known"},
      {"include: §gone.yaml", "cannot read 'gone.yaml'"},
      {"include: [§'https://example.org/a.yaml']", "never from the network"},
      {"§apply: []", "routes"},
  });
  expect_clause_errors({
      {"each: /a\n  §requires: b", "did you mean 'require'?"},
      {"§each: /a", "needs 'require'"},
      {"§then: /a", "needs 'forall'"},
      {"§refer: //a", "needs 'to'"},
      {"§id: a", "no constraint"},
      {"§/a/b", "expected a constraint"},
      {"exists: /a\n  §forbid: /b", "one constraint"},
      {"each: /a\n  §then: /a[b]", "'then' goes with 'forall'"},
      {"exists: §[/a, /b]", "not a list"},
      {"§exists:\n  id: a", "has no value"},
      {"exists: /a\n  severity: §warn", "did you mean 'warning'?"},
      {"exists: /a\n  id: §''", "empty"},
      {"{id: a, exists: /a}\n- {id: §a, exists: /b}", "already used at s:2"},
      {"{id: clause-2, exists: /a}\n- §exists: /b", "already used"},
      {"any:\n  - exists: /a\n    §message: m", "directly in a clause"},
      {"forall: //a\n  then: §b", "repeats the whole"},
      {"forall: §/a | /b\n  then: /a[c]", "one path"},
      {"unique: §a", "//a"},
      {"unique: //a\n  by: §[]", "no paths"},
      {"exists: /a\n  examples: §[<a/>]", "'valid'"},
      {"exists: /a\n  examples: {§vaild: [<a/>]}", "did you mean 'valid'?"},
  });
}

TEST(SchemaMistakes, WarnAboutDoubtfulText) {
  for (const Marked& marked : std::vector<Marked>{
           {"clauses:\n- exists: /a\n  message: use §#fff\n", "start of a comment"},
           {"clauses:\n- each: /a\n  require: §false\n", "false()"},
           {R"(clauses: [{exists: "/a[matches(., '§\bx')]", message: "\e"}])", "double the backslash"},
           {"clauses:\n- exists: /a\n  id: §a,b\n", "comma"},
       }) {
    expect_one_at_mark(marked, Severity::Warning);
  }
  const LoadedSchema siblings = load_schema_text("clauses:\n- exists: /a[p > 0][p < 9]\n");
  ASSERT_EQ(siblings.diagnostics.size(), 1U);
  EXPECT_EQ(siblings.diagnostics[0].severity, Severity::Warning);
  EXPECT_GT(siblings.diagnostics[0].begin, (Position{2, 12}));
}

TEST(SchemaMistakes, ComeSeveralAtOnceAndInOrder) {
  const LoadedSchema result =
      load_schema_text("clauses:\n- severity: x\n  each: a\n  require: x:b\n- id: a\n");
  std::vector<std::uint64_t> lines;
  for (const Diagnostic& diagnostic : result.diagnostics) lines.push_back(diagnostic.begin.line);
  ASSERT_THAT(lines, ::testing::ElementsAre(2, 3, 4, 5));
  EXPECT_EQ(result.diagnostics[0].source_line, "- severity: x");
  EXPECT_EQ(result.diagnostics[0].end, (Position{2, 14}));
}

TEST(SchemaMistakes, DamagedTextGivesASchemaOrAPlacedError) {
  const std::string original =
      "namespaces: {p: 'urn:p'}\nclauses:\n- &c\n  each: >-\n    //p:a\n  require: \"@k = '\\u00e9'\"\n"
      "  examples:\n    valid: [<a/>]\n- <<: *c\n  message: 'm {.}'\n- any: [{exists: /é}] # end\n";
  const std::string signs = "\"'\\[]{},:-?&*!|>#%@ \n\t";
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    std::string text = original;
    for (auto edits = 1 + random() % 3; edits > 0; --edits) {
      text.replace(random() % text.size(), random() % 4, random() % 3, signs[random() % signs.size()]);
    }
    const LoadedSchema result = load_schema_text(text);
    ASSERT_EQ(result.schema == nullptr, result.has_errors()) << text;
    for (const Diagnostic& diagnostic : result.diagnostics) {
      ASSERT_GE(diagnostic.begin, (Position{1, 1})) << text;
      ASSERT_LE(diagnostic.begin, diagnostic.end) << text;
      ASSERT_FALSE(find_invalid_utf8(diagnostic.source_line + diagnostic.message + diagnostic.hint)) << text;
    }
  }
}

}  // namespace
}  // namespace xmlspec::test
