#include <gtest/gtest.h>

#include "core/pattern/printer.hpp"
#include "tests/core/match/support.hpp"

namespace xmlspec::test {
namespace {

struct Sentence {
  Constraint constraint;
  std::string xml;
  std::string expected;
};

void expect_sentences(const std::vector<Sentence>& cases) {
  for (const Sentence& one : cases) {
    EXPECT_EQ(messages(schema({one.constraint}), one.xml), one.expected) << to_text(one.constraint) << '\n'
                                                                         << one.xml;
  }
}

TEST(Explain, NamesWhatIsMissing) {
  expect_sentences({
      {each("//dependency", "version"), "<dependency/>", "<dependency> needs a <version> child"},
      {each("//a", "b and item and @id and c"), "<a><b/></a>",
       "<a> needs an <item> child, the attribute @id and a <c> child"},
      {each("//a", "b or c"), "<a/>", "<a> needs a <b> child or a <c> child"},
      {each("//a", "b/c"), "<a/>", "<a> needs a <b> child with a <c> child"},
      {each("//a", "b/c/d"), "<a/>", "<a> needs an element at b/c/d"},
      {each("//a", ".//b[@k = 'x'][not(c)]"), "<a/>",
       "<a> needs a <b> descendant that has @k = 'x' and does not have a <c> child"},
      {each("//a", "b[c[d][e/f]][c]"), "<a/>", "<a> needs a match for b[c[d][e[f]]][c]"},
      {each("//a", "version or /project/parent"), "<a/>",
       "<a> needs a <version> child, or the document needs an element at /project/parent"},
      {each("//a", "(b or c) and not(d)"), "<a><d/></a>",
       "<a> must not have a <d> child; it needs a <b> child or a <c> child"},
      {each("//a[@k = 'x']", "b"), "<a k='x'/>", "<a> has @k = 'x', so it needs a <b> child"},
      {each("//a", "not(b) or (c and d)"), "<a><b/><c/></a>", "<a> has a <b> child, so it needs a <d> child"},
      {each("//a", "not(b and c)"), "<a><b/><c/></a>",
       "<a> has a <b> child, so it must not have a <c> child"},
      {each("//a", "not(//b) or c"), "<a><b/></a>",
       "the document has a <b> element, so <a> needs a <c> child"},
      {each("//a[@k]/b", "c"), "<a k=''><b/></a>", "<b> in an <a> with the attribute @k needs a <c> child"},
      {each("//a[@k] | //b[@m]", "c"), "<b m=''/>", "<b> has the attribute @m, so it needs a <c> child"},
      {each("//list/*", "self::item or self::title"), "<list><x/></list>",
       "<x> in <list> is not allowed: expected <item> or <title>"},
      {each("//a/@*", "self::(href|class)"), "<a herf=''/>",
       "@herf of <a> is not allowed: expected @href or @class (did you mean 'href'?)"},
      {each("//a", "text()"), "<a><b>x</b></a>", "<a> needs text of its own"},
      {forbid("//a[text()]"), "<a>x<b/></a>", "<a> must not have text of its own, but has 'x'"},
      {forbid("//a[text()]"), "<a k=''>x</a>", "<a> must be empty, but is 'x'"},
      {each("//a", "self::p:a"), "<a/>",
       "<a> must be named p:a, but is in no namespace instead of the namespace 'urn:p'"},
      {each("//a", "false()"), "<a/>", "<a> is not allowed"},
      {exists("/project"), "<pom/>", "the root element must be <project>, but is <pom>"},
      {exists("/p:project"), "<project xmlns='urn:x'/>",
       "the root element must be <p:project>, but is in the namespace 'urn:x' instead of the namespace "
       "'urn:p'"},
      {exists("/project[name]/licenses/license"), "<project><name/></project>",
       "<project> needs a <licenses> child with a <license> child"},
      {exists("/a[@v = 2]"), "<a v='1'/>", "@v of <a> must be 2, but is '1'"},
      {exists("//b"), "<a/>", "the document needs a <b> element"},
      {forall("/a[.//e]", "/a[.//e[f]]"), "<a><e/></a>", "<e> needs an <f> child"},
      {forall("//a[b]", "//a[b][c][d]"), "<a><b/><c/></a>", "<a> has a <b> child, so it needs a <d> child"},
      {forall("/a[b]", "/a[b][b]"), "<a><b/></a>", "<a> has a <b> child, so it needs two <b> children"},
      {forall("/a[b]", "/a[b][*]"), "<a><b/></a>",
       "<a> has a <b> child, so it needs a child element, apart from the elements in a match for /a[b]"},
      {each("//a", "p:b"), "<a><b/></a>",
       "<a> needs a <p:b> child, but its <b> is in no namespace instead of the namespace 'urn:p'"},
      {forall("/a/b", "/a[c]/b[d]"), "<a><b/><c/></a>",
       "<a> is in a match for /a/b, which must extend to a match for /a[c]/b[d]"},
  });
}

TEST(Explain, ShowsTheActualValueOrCount) {
  expect_sentences({
      {each("//month", "@type >= 1 and @type <= 13"), "<month type='14'/>",
       "@type of <month> must be at most 13, but is '14'"},
      {each("//month", "@type <= 13"), "<month type='May'/>",
       "@type of <month> must be at most 13, but is 'May', which is not a number"},
      {each("//month", "@type <= 13"), "<month/>", "<month> needs an attribute @type that is at most 13"},
      {each("//a", "not(@n) or @n > 5"), "<a n='3'/>", "@n of <a> must be greater than 5, but is '3'"},
      {each("//a", "@n < 1 or @n > 5"), "<a n='3'/>",
       "@n of <a> must be less than 1 or greater than 5, but is '3'"},
      {each("//a", "@n < 1 or b"), "<a n='3'/>",
       "<a> needs a <b> child or an attribute @n that is less than 1, but @n is '3'"},
      {each("//a[b]", "@n = 1"), "<a n=''><b/></a>",
       "<a> has a <b> child, so its @n must be 1, but is empty"},
      {each("//a", "scope = ('compile', 'test')"), "<a><scope>compiel</scope></a>",
       "<scope> of <a> must be 'compile' or 'test', but is 'compiel' (did you mean 'compile'?)"},
      {each("//a", "b = 'x'"), "<a><b>y</b><b>z</b></a>",
       "<a> needs a <b> child that is 'x', but has 'y' and 'z'"},
      {each("//a", "b/@k != 'x'"), "<a><b k='x'/></a>", "b/@k of <a> must not be 'x'"},
      {each("//a", "not(contains(b, 'x'))"), "<a><b>y</b><b>xx</b></a>",
       "<b> of <a> must not contain 'x', but is 'xx'"},
      {each("//a/@k", "matches(., '^[a-z]+$')"), "<a k='A'/>",
       "@k of <a> must match the regex '^[a-z]+$', but is 'A'"},
      {each("//a", ". = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13)"), "<a>0</a>",
       "<a> must be 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 or one of 3 more, but is '0'"},
      {each("//a", "string-length() <= 2"), "<a>été</a>",
       "<a> must be at most 2 characters long, but is 'été' (3 characters)"},
      {each("//a", "text()"), "<a/>", "<a> must not be empty"},
      {each("//a", "@m = 'x' and @n = 'y'"), "<a m='1' n='2'/>",
       "@m of <a> must be 'x', but is '1'; its @n must be 'y', but is '2'"},
      {each("//a", "count(b) <= 1"), "<a><b/><b/><b/></a>", "<a> must have at most one <b> child, but has 3"},
      {each("//a", "count(b[c]) >= 2"), "<a/>", "<a> must have at least two matches for b[c], but has none"},
      {each("//a", "not(*)"), "<a><b/></a>", "<a> must not have a child element, but there is <b>"},
      {each("//a", ". = 'x'"), "<a>" + std::string(100'000, 'y') + "</a>",
       "<a> must be 'x', but is '" + std::string(80, 'y') + "…'"},
  });
}

TEST(Explain, NamesWhatIsForbidden) {
  expect_sentences({
      {forbid("//b"), "<a><b/></a>", "<b> is not allowed"},
      {forbid("/a"), "<a/>", "<a> is not allowed as the root element"},
      {forbid("//a//a"), "<a><a/></a>", "<a> is not allowed inside <a>"},
      {forbid("/a/b/c"), "<a><b><c/></b></a>", "<c> is not allowed in /a/b"},
      {forbid("//a[@k]/b"), "<a k=''><b/></a>", "<b> is not allowed in an <a> with the attribute @k"},
      {forbid("//a/@k"), "<a k=''/>", "@k is not allowed on <a>"},
      {forbid("/a[b][b]"), "<a><b/><b/></a>", "<a> must not have two <b> children"},
      {forbid("//a[b][@k]"), "<a k=''><b/></a>",
       "<a> is not allowed: it has the attribute @k and a <b> child"},
      {forbid("//a[b][not(c)]"), "<a><b/></a>", "<a> has a <b> child, so it needs a <c> child"},
      {forbid("//a[count(b) > 1]"), "<a><b/><b/></a>", "<a> must have at most one <b> child, but has two"},
      {forbid("//a[@k = ('x', 'y')]"), "<a k='y'/>", "@k of <a> must not be 'x' or 'y', but is 'y'"},
      {forbid("//version[ends-with(., '-SNAPSHOT')]"), "<version>1-SNAPSHOT</version>",
       "<version> '1-SNAPSHOT' is not allowed: it ends with '-SNAPSHOT'"},
      {forbid("//version[. = ('LATEST', 'RELEASE')]"), "<version>LATEST</version>",
       "<version> 'LATEST' is not allowed"},
      {forbid("//a[b]/*"), "<a><b/><c/></a>", "<c> is not allowed here: it matches //a[b]/*"},
      {forbid("//a/c | //b/c"), "<b><c/></b>", "<c> is not allowed in <b>"},
  });
}

}  // namespace
}  // namespace xmlspec::test
