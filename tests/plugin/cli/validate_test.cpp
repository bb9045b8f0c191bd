#include <gmock/gmock.h>

#include "tests/plugin/cli/sandbox.hpp"

namespace xmlspec {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Validate : public testing::Test, protected Sandbox {
 protected:
  Validate() {
    write(".xmlspec.yaml", R"(clauses:
  - {id: priced, each: //item, require: "@price", message: "{name} has no price", url: "https://example.org/p"}
  - {id: no-draft, forbid: //@draft, message: draft, severity: warning}
  - {id: one-sku, unique: //@sku, message: "{.} again"}
)");
    write("good.xml", "<shop><item price='1'/></shop>");
    write("draft.xml", "<shop draft=''/>");
    write("bad.xml",
          "<shop>\n\t<item sku='7'><name>tea</name></item>\n\t<item price='1' sku='7'/>\n</shop>\n");
  }
};

std::string repeat_text(std::string_view text, std::size_t count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST_F(Validate, TextReadsLikeACompiler) {
  const Outcome outcome = run("xmlspec-validate good.xml bad.xml draft.xml");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(outcome.out, R"(bad.xml:2:2: error: tea has no price [priced]
    2 |   <item sku='7'><name>tea</name></item>
      |   ^~~~~
  see: https://example.org/p
bad.xml:3:18: error: 7 again [one-sku]
    3 |   <item price='1' sku='7'/>
      |                   ^~~
bad.xml:2:8: note: the first one is here
    2 |   <item sku='7'><name>tea</name></item>
      |         ^~~
draft.xml:1:7: warning: draft [no-draft]
    1 | <shop draft=''/>
      |       ^~~~~
Checked 3 documents: 2 valid, 1 invalid (2 errors, 1 warning).
)");
  EXPECT_EQ(run("xmlspec validate --format line draft.xml").out,
            "draft.xml:1:7: warning: draft [no-draft]\n");
}

TEST_F(Validate, AnAnyWithItsOwnMessageStillSaysWhyEachAlternativeFailed) {
  write("any.yaml", "clauses: [{any: [{exists: //till}, {exists: //card}], message: no way to pay}]");
  for (const std::string format : {"text", "jsonl", "sarif", "junit", "github", "svrl"}) {
    EXPECT_THAT(run("xmlspec-validate -s any.yaml good.xml --format " + format).out,
                testing::ContainsRegex("no way to pay.*till.*card"))
        << format;
  }
}

TEST_F(Validate, TheCaretStaysUnderWideCharacters) {
  write("wide.xml", "<shop n='日本' draft=''/>");
  EXPECT_THAT(run("xmlspec-validate wide.xml").out,
              AllOf(HasSubstr("wide.xml:1:14:"), HasSubstr("|" + std::string(16, ' ') + "^~~~~\n")));
}

TEST_F(Validate, ExitCodes) {
  write("cut.xml", "<shop>");
  const std::vector<std::pair<std::string, int>> cases = {
      {"good.xml", 0},
      {"draft.xml", 0},
      {"--fail-on warning draft.xml", 1},
      {"--fail-on info draft.xml", 1},
      {"cut.xml good.xml", 1},
      {"none.xml bad.xml", 2},
      {"--only no-draft bad.xml", 0},
      {"--only no-draft,priced bad.xml", 1},
      {"--skip priced --skip one-sku bad.xml", 0},
      {"--only priced --skip priced good.xml", 2},
      {"--only , good.xml", 2},
      {"bad.xml > /dev/full", 2},
      {"< /dev/null", 2},
      {"--single < /dev/null", 2},
      {"--stream < /dev/null", 0},
      {"< .", 2},
      {"<&-", 2},
  };
  for (const auto& [arguments, status] : cases) {
    const Outcome outcome = run("xmlspec-validate " + arguments);
    EXPECT_EQ(outcome.status, status) << arguments << '\n' << outcome;
  }
  EXPECT_THAT(run("xmlspec-validate --skip prised good.xml").err, HasSubstr("did you mean 'priced'?"));
}

TEST_F(Validate, OneBadFileDoesNotStopTheOthers) {
  write("cut.xml", "<shop>\n<a></b>");
  EXPECT_THAT(run("ln -s loop.xml loop.xml; xmlspec-validate none.xml cut.xml loop.xml good.xml").out,
              AllOf(HasSubstr("none.xml: error: cannot read it: No such file"), HasSubstr("cut.xml:2:"),
                    HasSubstr("loop.xml: error: cannot read it: Too many levels of symbolic links"),
                    HasSubstr("4 documents: 1 valid, 1 malformed, 2 unreadable")));
}

TEST_F(Validate, AFileThatVanishesDuringTheRunIsReported) {
  LiveCommand command(*this, "xmlspec-validate -j1 --format line - good.xml");
  command.send("<shop/>");
  std::filesystem::remove(folder() / "good.xml");
  const Outcome outcome = command.finish();
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "good.xml: error: cannot read it: No such file or directory\n");
}

TEST_F(Validate, AnUnsatisfiableSchemaIsRefusedBeforeAnythingIsTouched) {
  write("clash.yaml",
        "clauses:\n- {id: yes, exists: //a}\n- {id: spare, exists: //b}\n- {id: no, forbid: //a}\n");
  const Outcome outcome = run("xmlspec-validate -s clash.yaml --reject good.xml none.xml");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("clash.yaml:2:3"), HasSubstr("{id: no, forbid: //a}"),
                                 Not(HasSubstr("spare")), Not(HasSubstr("none.xml"))));
  EXPECT_NE(read("good.xml"), "");
  EXPECT_EQ(run("xmlspec-validate -s clash.yaml --no-check good.xml").status, 1);
  EXPECT_EQ(run("xmlspec-validate -s clash.yaml --only no good.xml").status, 0);
}

TEST_F(Validate, AMistakeInTheSchemaIsShownAtItsPlace) {
  write("typo.yaml", "clauses:\n  - each: item\n    require: name\n");
  const Outcome outcome = run("xmlspec-validate -s typo.yaml good.xml");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err,
              AllOf(testing::StartsWith("typo.yaml:2:11: error: "),
                    HasSubstr("    2 |   - each: item\n      |           ^"), HasSubstr("//item")));
}

TEST_F(Validate, TextShowsAFewViolationsOfEachClauseUnlessAskedForAll) {
  write("many.xml", "<shop>" + repeat_text("<item/>", 2000) + "<x draft=''/></shop>");
  const std::string few = run("xmlspec-validate many.xml").out;
  EXPECT_THAT(few, AllOf(HasSubstr("1990 more violations of 'priced' not shown; --all"),
                         HasSubstr("[no-draft]"), HasSubstr("2000 errors")));
  EXPECT_LT(few.size(), 4000);
  EXPECT_EQ(run("xmlspec-validate --all many.xml | grep -c 'priced]'").out, "2000\n");
  EXPECT_EQ(run("xmlspec-validate --all many.xml | grep -c '.\\{200\\}'").out, "0\n");
  EXPECT_EQ(run("xmlspec-validate --format line many.xml | wc -l").out, "2001\n");
}

TEST_F(Validate, EachLimitNamesTheFlagThatRaisesIt) {
  write("doc.xml", "<!DOCTYPE a [<!ENTITY x '" + std::string(100, 'x') + "'><!ENTITY y '" +
                       repeat_text("&x;", 20) + "'>]><a><b><item price='1'><name>" + repeat_text("&y;", 20) +
                       "</name></item></b></a>");
  write("deep.yaml", "clauses: [{exists: '/a[b[item[name]]]'}]");
  EXPECT_EQ(run("xmlspec-validate doc.xml && xmlspec-validate -s deep.yaml doc.xml").status, 0);
  for (const std::string flag :
       {"--max-depth", "--max-value-size", "--max-document-size", "--max-entity-expansion"}) {
    const Outcome outcome = run("xmlspec-validate doc.xml " + flag + " 2");
    EXPECT_EQ(outcome.status, 1) << outcome;
    EXPECT_THAT(outcome.out, HasSubstr(flag));
  }
  for (const std::string flag : {"--max-schema-size", "--max-pattern-depth"}) {
    const Outcome outcome = run("xmlspec-validate -s deep.yaml doc.xml " + flag + " 2");
    EXPECT_EQ(outcome.status, 2) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr(flag));
  }
}

TEST_F(Validate, ControlCharactersNeverReachTheOutputRaw) {
  write("a\x1b[2J.xml", "<shop><item><name>\xc2\x9b&#13;&#x202e;\x7f</name></item></shop>");
  write("b.xml", "<shop>\x1b[2J\xff</shop>");
  for (const std::string format : {"text", "line", "json", "jsonl", "sarif", "junit", "github", "svrl"}) {
    const Outcome outcome = run("xmlspec-validate a*.xml b.xml --clauses --format " + format);
    EXPECT_THAT(outcome.out, HasSubstr("has no price")) << format;
    for (const std::string raw : {"\x1b", "\r", "\x7f", "\xc2\x9b", "\xe2\x80\xae", "\xff"}) {
      EXPECT_THAT(outcome.out + outcome.err, Not(HasSubstr(raw))) << format;
    }
  }
  write("c.xml", "<shop>\xc2\x9b</shop>");
  EXPECT_THAT(run_on_terminal("xmlspec-validate --pass c.xml").out, HasSubstr("<shop>\\x9b</shop>"));
}

TEST_F(Validate, ProgressShowsOnlyOnATerminalAndIsErased) {
  const std::string command =
      "(echo '<shop/>'; until grep -qs 'validating: 1 doc' ../out; do sleep 0.05; done) | xmlspec-validate "
      "--color never";
  EXPECT_THAT(run_on_terminal(command).out, testing::EndsWith("\r\x1b[KChecked 1 document: 1 valid.\r\n"));
  EXPECT_EQ(run("(echo '<shop/>'; sleep 0.7) | xmlspec-validate").err, "");
}

TEST_F(Validate, TheClauseTableExplainsAContextThatMatchedNothing) {
  write("near.yaml", R"(namespaces: {s: "urn:shop"}
clauses:
  - {id: fine, each: //item, require: "@price"}
  - {id: case, each: //Item, require: name}
  - {id: spelling, each: "//item[@prcie]", require: name}
  - {id: space, forbid: "//s:item"}
  - {id: root, each: /item, require: name}
  - {id: kind, forbid: //item/price}
  - {id: absent, forbid: //script}
)");
  EXPECT_THAT(run("xmlspec-validate -s near.yaml --clauses good.xml bad.xml").out, testing::EndsWith(R"(
Clause    Result    Matched  Violations
fine      failed          3           1
case      held            0           0
  near miss: the documents have <item>, not <Item>: case matters
spelling  held            0           0
  near miss: the documents have @price, not @prcie
space     held            0           0
  near miss: the documents have <item> in no namespace, but the clause looks in the namespace 'urn:shop'
root      held            0           0
  near miss: the documents have <item>, but never as the root: //item finds it anywhere
kind      held            0           0
  near miss: the documents have the attribute @price, not <price>
absent    held            0           0
)"));
  EXPECT_THAT(run("xmlspec-validate --format jsonl --clauses good.xml").out, Not(HasSubstr("Clause")));
}

TEST_F(Validate, AnUnreadEntityWarnsAndIsNotPassed) {
  write("e.xml", "<!DOCTYPE shop SYSTEM 'e.dtd'><shop>&mdash;</shop>");
  write("e.dtd", "<!ENTITY mdash '-'>");
  const Outcome plain = run("xmlspec-validate e.xml");
  EXPECT_EQ(plain.status, 0);
  EXPECT_THAT(plain.out, AllOf(HasSubstr("warning"), HasSubstr("mdash"), HasSubstr("--load-dtd")));
  const Outcome filtered = run("xmlspec-validate --pass --reject out e.xml");
  EXPECT_EQ(filtered.status, 1);
  EXPECT_EQ(filtered.out, "");
  EXPECT_EQ(read("out"), read("e.xml"));
  EXPECT_EQ(run("xmlspec-validate --pass --load-dtd e.xml").out, read("e.xml"));
}

TEST_F(Validate, TheOutputIsTheSameForAnyNumberOfJobs) {
  for (std::size_t i = 0; i < 60; ++i) {
    write("docs/" + std::to_string(i) + ".xml",
          "<shop>" + repeat_text("<item price='1'/>", i * i * 37 % 3000) + repeat_text("<item/>", i % 3) +
              (i % 11 == 0 ? "" : "</shop>"));
  }
  const Outcome alone = run("xmlspec-validate --clauses -j1 docs - docs", "<item/><shop/>");
  EXPECT_THAT(alone.out, HasSubstr("Checked 122 documents"));
  for (const std::string jobs : {"2", "9"}) {
    EXPECT_EQ(run("xmlspec-validate --clauses docs - docs -j" + jobs, "<item/><shop/>").out, alone.out);
  }
}

}  // namespace
}  // namespace xmlspec
