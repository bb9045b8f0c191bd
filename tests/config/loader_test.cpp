#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/pattern/printer.hpp"
#include "tests/config/load.hpp"
#include "tests/support/clauses.hpp"

namespace xmlspec::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::vector<std::string> ids_of(const Schema& schema) {
  std::vector<std::string> ids;
  for (const Clause& clause : schema.clauses) ids.push_back(clause.id + (clause.ignorable ? "?" : ""));
  return ids;
}

TEST(Loader, ReadsEveryKindOfConstraint) {
  const std::vector<std::pair<std::string, Constraint>> cases{
      {"{exists: /a}", exists("/a")},
      {"{forbid: //a/@k}", forbid("//a/@k")},
      {"{each: //a, require: b or c}", each("//a", "b or c")},
      {"{forall: /a, then: '/a[b]'}", forall("/a", "/a[b]")},
      {"{any: []}", any({})},
      {"{any: [{exists: /a}, {any: [{forbid: /b}]}]}", any({exists("/a"), any({forbid("/b")})})},
      {"{unique: //@id}", unique_by("", "//@id")},
      {"{each: //a, unique: b, by: [c, '@d']}", unique_by("//a", "b", {"c", "@d"})},
      {"{unique: //a, by: c}", unique_by("", "//a", {"c"})},
      {"{refer: //@r, to: //@id}", refer("", "//@r", "//@id")},
      {"{each: //a, refer: b, to: c}", refer("//a", "b", "c")},
  };
  for (const auto& [yaml, constraint] : cases) {
    EXPECT_EQ(to_text(loaded(load_schema_text("clauses:\n- " + yaml)).clauses.at(0).constraint),
              to_text(constraint));
  }
}

TEST(Loader, KeepsWhatAClauseSaysAboutItself) {
  const Schema schema = loaded(load_schema_text(R"(xmlspec: 1
description: All rules
clauses:
  - id: first
    exists: /a
    examples:
      valid: [<a/>]
      invalid:
        - |
          <b>
          </b>
    severity: info  # for now
  # Between clauses.
  - forbid: //b
    description: Why
    url: https://example.org/b
    message: >
      no {.}
)",
                                                "s.yaml"));
  EXPECT_EQ(schema.description, "All rules");
  ASSERT_THAT(ids_of(schema), ElementsAre("first", "clause-2"));
  const Clause& first = schema.clauses[0];
  EXPECT_EQ(first.severity, Severity::Info);
  EXPECT_EQ(first.source.file, "s.yaml");
  EXPECT_EQ(first.source.begin, (Position{4, 5}));
  EXPECT_EQ(first.source.end, (Position{12, 19}));
  EXPECT_EQ(first.source.lines, "  - id: first\n    exists: /a\n    severity: info  # for now");
  ASSERT_EQ(first.examples.size(), 2U);
  EXPECT_EQ(first.examples[0].position, (Position{7, 15}));
  EXPECT_EQ(first.examples[1].xml, "<b>\n</b>\n");
  EXPECT_FALSE(first.examples[1].valid);
  const Clause& second = schema.clauses[1];
  EXPECT_EQ(second.description, "Why");
  EXPECT_EQ(second.url, "https://example.org/b");
  ASSERT_EQ(second.message.size(), 1U);
  EXPECT_EQ(second.message[0].text, "no ");
}

TEST(Loader, CutsAOneLineFileDownToEachClause) {
  std::string json = R"({"clauses": [)";
  for (int i = 0; i < 100; ++i) json += R"({"exists": "/é"}, )";
  const Clause last = loaded(load_schema_text(json + R"({"any": []}]})")).clauses.back();
  EXPECT_EQ(last.source.lines, R"({"any": []})");
  EXPECT_EQ(last.source.begin, (Position{1, 14 + 100 * 18}));
}

template <typename Unit>
std::string as_bytes(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST(Loader, ReadsTheSameInAnyEncodingAndLayout) {
  const std::u16string_view utf16 = u"\uFEFFclauses:\r\n- id: é😀\r\n  exists: /a\r\n";
  const std::u32string_view utf32 = U"\uFEFFclauses:\n- id: é😀\n  exists: /a\n";
  for (const std::string& text : std::vector<std::string>{
           "\uFEFFclauses:\n- id: é😀\n  exists: /a", "clauses:\r- id: é😀\r  exists: /a\r",
           "clauses:\t\n- id:\té😀\t\n\t\n  exists: /a\n\t# note\n",
           "--- # start\n{clauses: [{id: é😀, exists: /a}]}\n...\n---\n",
           "{\"clauses\": [\n\t{\"id\": \"\\u00e9\\ud83d\\ude00\",\n\t\t\"exists\": \"\\/a\"}]}",
           as_bytes(utf16, false), as_bytes(utf16, true), as_bytes(utf16.substr(1), false),
           as_bytes(utf16.substr(1), true), as_bytes(utf32, false), as_bytes(utf32, true)}) {
    const Clause clause = loaded(load_schema_text(text)).clauses.at(0);
    EXPECT_EQ(clause.id, "é😀") << text;
    EXPECT_EQ(to_text(clause.constraint.pattern), "/a") << text;
    EXPECT_EQ(clause.source.begin.line, 2U) << text;
  }
}

TEST(Loader, FollowsAliasesAndMergeKeys) {
  const Schema schema =
      loaded(load_schema_text("clauses:\n- &base {id: a, each: &all //a, require: b, severity: info}\n- <<: "
                              "*base\n  id: b\n  require: c\n"
                              "- forbid: *all\n"));
  ASSERT_THAT(ids_of(schema), ElementsAre("a", "b", "clause-3"));
  EXPECT_EQ(to_text(schema.clauses[1].constraint), to_text(each("//a", "c")));
  EXPECT_EQ(schema.clauses[1].severity, Severity::Info);
  EXPECT_EQ(to_text(schema.clauses[2].constraint), to_text(forbid("//a")));
}

TEST(Loader, MergesADiamondOnceAndHandsAllowIgnoreDown) {
  const LoadedSchema result = load_schema(
      "top.yaml", reading({{"top.yaml", "include: [sub/left.yaml, right.yaml]\nclauses: [{exists: /t}]"},
                           {"sub/left.yaml", "include: ../base.yaml\nclauses: [{id: left, exists: /l}]"},
                           {"right.yaml", "allow-ignore: true\ninclude: [./base.yaml]"},
                           {"base.yaml", "clauses: [{id: base, exists: /b}]"}}));
  EXPECT_THAT(ids_of(loaded(result)), ElementsAre("base?", "left", "clause-3"));
  EXPECT_THAT(result.files, ElementsAre("top.yaml", "sub/left.yaml", "base.yaml", "right.yaml"));
}

TEST(Loader, KeepsEachFilesNamespacesToItself) {
  const LoadOptions options =
      reading({{"b", "namespaces: {p: 'urn:b'}\nclauses: [{exists: /p:x}, {exists: /x}]"}});
  const Schema schema = loaded(load_schema_text(
      "include: b\ndefault-namespace: ''\nnamespaces: {p: 'urn:a'}\nclauses: [{exists: /p:x}, {exists: /x}]",
      "a", options));
  std::vector<std::optional<std::string>> uris;
  for (const Clause& clause : schema.clauses)
    uris.push_back(clause.constraint.pattern[0].steps[1].names[0].uri);
  EXPECT_THAT(uris, ElementsAre("urn:b", std::nullopt, "urn:a", ""));
  EXPECT_TRUE(load_schema_text("include: b\nclauses: [{exists: /p:x}]", "a", options).has_errors());
}

TEST(Loader, RefusesCyclesAndClashingIdsAcrossFiles) {
  EXPECT_THAT(
      show(load_schema("a", reading({{"a", "include: b"}, {"b", "include: [c]"}, {"c", "include: b"}}))),
      HasSubstr("c:1:10: the includes form a cycle: b -> c -> b"));
  const std::string clause = "clauses: [{id: x, exists: /a}]\n";
  EXPECT_THAT(show(load_schema("a", reading({{"a", clause + "include: b"}, {"b", clause}}))),
              HasSubstr("a:1:16: the id 'x' is already used at b:1"));
}

TEST(Loader, CountsAliasesAndIncludesTowardTheSizeLimit) {
  std::string bomb = "clauses:\n- &c0 {exists: /a}\n";
  for (int i = 1; i < 40; ++i) bomb += fmt::format("- &c{0} {{any: [*c{1}, *c{1}]}}\n", i, i - 1);
  EXPECT_THAT(show(load_schema_text(bomb)), HasSubstr("limit of 16 MB"));

  LoadOptions options = reading({{"a", "include: b"}, {"b", "clauses: [{exists: /a}]"}});
  options.max_schema_size = 33;
  EXPECT_FALSE(load_schema("a", options).has_errors());
  options.max_schema_size = 32;
  EXPECT_THAT(show(load_schema("a", options)), HasSubstr("--max-schema-size"));
  EXPECT_THAT(show(load_schema("/dev/zero", {.max_schema_size = 100})), HasSubstr("--max-schema-size"));
}

TEST(Loader, LimitsPatternNesting) {
  std::string pattern = "/a";
  for (int i = 0; i < 250; ++i) pattern += "[b" + std::to_string(i);
  const std::string text = "clauses:\n- exists: " + pattern + std::string(250, ']');
  EXPECT_THAT(show(load_schema_text(text)), HasSubstr("--max-pattern-depth"));
  EXPECT_EQ(show(load_schema_text(text, "s", {.max_pattern_depth = 1000})), "");
}

TEST(Loader, ReportsAFileThatCannotBeRead) {
  EXPECT_THAT(show(load_schema("no/such.yaml")), HasSubstr("no/such.yaml:0:0: cannot read"));
  EXPECT_THAT(show(load_schema(XMLSPEC_SOURCE_DIR)), HasSubstr("directory"));
}

}  // namespace
}  // namespace xmlspec::test
