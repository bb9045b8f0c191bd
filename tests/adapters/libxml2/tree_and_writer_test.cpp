#include <gmock/gmock.h>
#include <libxml/parser.h>

#include "adapters/libxml2/tree_reader.hpp"
#include "adapters/libxml2/writer.hpp"
#include "core/document/builder.hpp"
#include "core/support/text.hpp"
#include "tests/adapters/libxml2/xml_samples.hpp"
#include "tests/support/documents.hpp"

namespace xmlspec::test {
namespace {

std::shared_ptr<xmlDoc> parse_tree(const std::string& xml, int options = 0) {
  return {xmlReadMemory(xml.data(), static_cast<int>(xml.size()), nullptr, nullptr,
                        options | XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING),
          xmlFreeDoc};
}

TEST(TreeReader, AgreesWithTheSaxReader) {
  Random random(3);
  for (int i = 0; i < 2000; ++i) {
    const std::string xml = random_xml(random);
    const TreeResult result = read_tree(*parse_tree(xml, random.chance(50) ? XML_PARSE_NOCDATA : 0));
    ASSERT_TRUE(result.document) << xml << result.error.value().message;
    ASSERT_EQ(outline(*result.document), outcome(xml)) << xml;
  }
}

TEST(TreeReader, AgreesWhenTheParserSubstitutedEntities) {
  const std::string xml =
      "<!DOCTYPE a [<!ENTITY e '<b>x</b>'><!ATTLIST a k CDATA '&amp;e;'>]><!-- xmlspec-ignore: c "
      "--><a>&e;&e;</a>";
  for (const int options : {0, +XML_PARSE_NOENT, XML_PARSE_NOENT | XML_PARSE_DTDATTR}) {
    const Document document = read_tree(*parse_tree(xml, options)).document.value();
    EXPECT_EQ(outline(document), "a(@k=&e; b=x b=x)");
    EXPECT_EQ(document.ignore_comments().size(), 1);
  }
}

TEST(TreeReader, KnowsLinesWarningsAndLimits) {
  const auto tree =
      parse_tree("<!DOCTYPE a SYSTEM 'a.dtd'><a>&mdash;\n<b/>" + repeat("\n", 70'000) + "<c/></a>");
  const TreeResult result = read_tree(*tree);
  EXPECT_EQ(outline(result.document.value()), "a=&mdash;(b c)");
  ASSERT_EQ(result.warnings.size(), 1);
  EXPECT_THAT(result.warnings[0].message, testing::HasSubstr("&mdash; stays as written"));
  EXPECT_EQ(tree_position(*result.origins[result.document->source_offset(2)]).line, 2);
  EXPECT_EQ(tree_position(*result.origins[result.document->source_offset(3)]).line, 0);
  EXPECT_THAT(read_tree(*tree, {.limits = {.max_depth = 1}}).error.value().message,
              testing::HasSubstr("depth"));

  const auto expanding =
      parse_tree("<!DOCTYPE a [<!ENTITY e '" + repeat("x", 1000) + "'>]><a>" + repeat("&e;", 20) + "</a>");
  EXPECT_THAT(read_tree(*expanding, {.limits = {.max_entity_expansion = 10'000}}).error.value().message,
              testing::HasSubstr("--max-entity-expansion"));
  EXPECT_EQ(read_tree(*parse_tree("<p:a/>")).error.value().message, "the prefix p is not declared");
}

TEST(Writer, IndentsOneElementALine) {
  const Document document =
      read_document("<a xmlns='urn:d' k='\"'>x<b>1 &lt; 2</b><c><d/></c></a>").document.value();
  EXPECT_EQ(write_xml(document), R"(<a xmlns="urn:d" k="&quot;">x<b>1 &lt; 2</b><c><d/></c></a>)");
  EXPECT_EQ(write_xml(document, XmlLayout::Indented),
            "<a xmlns=\"urn:d\" k=\"&quot;\">x\n  <b>1 &lt; 2</b>\n  <c>\n    <d/>\n  </c>\n</a>\n");
}

TEST(Writer, KeepsEveryNameAndValue) {
  Random random(4);
  const auto random_name = [&](const char* local, bool attribute) {
    return Name{random.pick({"", "urn:1", "urn:2", "a&'b", kXmlNamespace.data()}), local,
                random.pick({"", "p", "ns1", "xml", "xmlns"}), attribute};
  };
  const auto random_value = [&] {
    std::string value;
    while (random.chance(70))
      value += random.pick({"x", " ", "\t", "\r", "\n", "]]>", "&<", "\"'", "\u0085", "😀"});
    return value;
  };
  for (int i = 0; i < 1000; ++i) {
    DocumentBuilder builder;
    for (int left = 6; left > 0; --left) {
      builder.open(builder.intern(random_name("e", false)));
      for (const char* local : {"k", "m"})
        builder.attribute(builder.intern(random_name(local, true)), random_value());
      builder.text(random_value());
      while (builder.depth() > 1 && random.chance(50)) builder.close();
    }
    while (builder.depth() > 0) builder.close();
    const Document document = std::move(builder).finish();
    ASSERT_EQ(outline(round_trip(document)), outline(document)) << write_xml(document);
    ASSERT_EQ(outcome(write_xml(document, XmlLayout::Indented)), outline(document));
  }
}

TEST(Writer, RefusesWhatXmlCannotCarry) {
  EXPECT_THROW(write_xml(to_document({"a", {}, "\x01"})), std::invalid_argument);
  EXPECT_THROW(write_xml(to_document({"1a"})), std::invalid_argument);
  EXPECT_THROW(write_xml(to_document({"a", {{"@xmlns", {}, "urn:d"}}})), std::invalid_argument);
  EXPECT_THROW(round_trip(to_document({"a", {{"@k"}, {"@k"}}})), std::runtime_error);
}

}  // namespace
}  // namespace xmlspec::test
