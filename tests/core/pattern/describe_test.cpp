#include "core/pattern/describe.hpp"

#include <gtest/gtest.h>

#include "tests/support/clauses.hpp"

namespace xmlspec::test {
namespace {

TEST(Describe, SaysWhatAConstraintDemands) {
  const std::vector<std::pair<Constraint, std::string>> cases = {
      {exists("/project"), "the document needs the root element <project>"},
      {exists("//item[@id]"), "the document needs an <item> element with the attribute @id"},
      {exists("/project/licenses/license"), "the document needs an element at /project/licenses/license"},
      {exists("//a | //b"), "the document needs either an <a> element or a <b> element"},
      {exists("/a[b[c]]"), "the document needs a root element <a> with a <b> child with a <c> child"},
      {forbid("/a[b][b]"), "the document must not have a root element <a> with two <b> children"},
      {forbid("/a[b][*]"), "the document must not have a match for /a[b][*]"},
      {forbid("//@style"), "the document must not have an attribute @style"},
      {forbid("//dependency/version[ends-with(., '-SNAPSHOT')]"),
       "the document must not have a <dependency> element with a <version> child that ends with '-SNAPSHOT'"},
      {forbid("//a[b[c]][b[c]]"),
       "the document must not have an <a> element with two <b> children, each with a <c> child"},
      {each("//dependency", "version"), "every <dependency> needs a <version> child"},
      {each("//dependency", "version or /project/parent"),
       "every <dependency> needs a <version> child, or the document needs an element at /project/parent"},
      {each("//dependency[scope = 'system']", "systemPath and not(optional)"),
       "every <dependency> with a <scope> child that is 'system' needs a <systemPath> child and must not "
       "have an <optional> child"},
      {each("/project/url", "starts-with(., 'https:')"),
       "every <url> in the root <project> must start with 'https:'"},
      {each("/a/b/c", "count(d) <= 1"), "every <c> in /a/b must have at most one <d> child"},
      {each("/a", "/a/b"), "for a root <a>, the document needs an element at /a/b"},
      {each("//month/@type", ". >= 1 and . <= 13"),
       "every @type on <month> must be at least 1 and at most 13"},
      {each("//list/*", "self::item or self::title"), "every element in <list> must be named item or title"},
      {each("//a", "not(@href) or @rel = ('me', 'next')"),
       "every <a> needs an attribute @rel that is 'me' or 'next', if it has the attribute @href"},
      {each("//a", "not(b and c)"), "no <a> may have a <c> child, if it has a <b> child"},
      {each("//a", "(b or c) and (d or not(e))"),
       "every <a> needs a <b> child or a <c> child; every <a> needs a <d> child, if it has an <e> child"},
      {each("//a | //b", "normalize-space() != ''"), "no match for //a | //b may be blank"},
      {each("//a", "false()"), "no <a> is allowed"},
      {forall("/a[.//e]", "/a[.//e[f]]"), "every <e> inside the root <a> needs an <f> child"},
      {forall("/a[b]", "/a[b][b]"), "every match for /a[b] must extend to a match for /a[b][b]"},
      {any({}), "no document is allowed"},
      {any({exists("//scm"), forbid("//site")}),
       "at least one of these must hold: (1) the document needs an <scm> element; (2) the document must not "
       "have a <site> element"},
      {unique_by("//dependencies", "dependency", {"groupId", "artifactId"}),
       "within each <dependencies>, no <dependency> child may have the same groupId and artifactId as "
       "another"},
      {unique_by("", "//@id"), "no @id may have the same value as another"},
      {refer("", "//xref/@linkend", "//@id"), "every @linkend on <xref> must have the value of some @id"},
  };
  for (const auto& [constraint, sentence] : cases) EXPECT_EQ(describe(constraint), sentence);
}

}  // namespace
}  // namespace xmlspec::test
