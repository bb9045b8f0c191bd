#include "adapters/libxml2/reader.hpp"

#include <gmock/gmock.h>

#include "adapters/libxml2/writer.hpp"
#include "core/support/text.hpp"
#include "tests/adapters/libxml2/xml_samples.hpp"

namespace xmlspec::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

using Cases = std::vector<std::pair<std::string, std::string>>;

/// "LINE:COLUMN text" for each node.
std::vector<std::string> places(std::string_view xml) {
  ReadResult result = read_document(xml);
  std::vector<std::string> found;
  for (NodeId node = 1; node < result.document.value().size(); ++node) {
    const TextRange range = result.source.range(*result.document, node);
    const Position position = result.source.position(range.begin);
    found.push_back(std::to_string(position.line) + ':' + std::to_string(position.column) + ' ' +
                    std::string(result.source.text().substr(range.begin, range.end - range.begin)));
  }
  return found;
}

TEST(Reader, GivesNamesAndValues) {
  for (const auto& [xml, expected] : Cases{
           {"<a> x <b>y</b> z<!-- c --><![CDATA[<]]>&#32;\n</a>", "a=x  z<(b=y)"},
           {"<a k=' 1\n&#10;&amp;'/>", "a(@k= 1 \n&)"},
           {"<a>1\r\n2\r3&#13;4</a>", "a=1\n2\n3\r4"},
           {"<a xmlns='urn:d' xmlns:p='a b' k='' p:k=''><b xmlns=''/></a>", "{urn:d}a(@k @{a b}k b)"},
           {"<?xml version='1.1'?><a xml:space='odd'/>",
            "a(@{http://www.w3.org/XML/1998/namespace}space=odd)"},
           {"<!DOCTYPE a [<!ENTITY e '<b>&f;</b>'><!ENTITY f 'x\ny'>]><a k='&f;'>&e;&f;&e;</a>",
            "a=x\ny(@k=x y b=x\ny b=x\ny)"},
           {"<!DOCTYPE a [<!ENTITY e '1'><!ENTITY e '2'><!ENTITY n ''>]><a k='&n;'>&e;&n;</a>", "a=1(@k)"},
           {"<!DOCTYPE a [<!ENTITY % p '<!ENTITY e \"1\">'>%p;]><a>&e;</a>", "a=1"},
           {"<!DOCTYPE a [<!ATTLIST a k CDATA 'd' t NMTOKEN #IMPLIED xmlns CDATA 'urn:d'>]><a t=' x '/>",
            "{urn:d}a(@k=d @t=x)"},
           {"<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT a ANY><!ATTLIST a k (x|x) #IMPLIED>]><a>x</a>", "a=x"},
       }) {
    EXPECT_EQ(outcome(xml), expected) << xml;
  }
}

TEST(Reader, SaysWhereAndWhatIsMalformed) {
  for (const auto& [xml, expected] : Cases{
           {"", "1:1: the document is empty"},
           {"hello", "1:1: expected a tag"},
           {"<a>\r<b>\r</a>", "3:1: </a> does not match <b> from line 2"},
           {"<a>\n<b/>\n", "2:5: the document ends before <a> from line 1 is closed"},
           {"<a>é & b</a>", "1:6: this & does not begin a reference"},
           {"<a>1 < 2</a>", "1:6: a name must follow <"},
           {"<a>&nbsp;</a>", "1:4: the entity &nbsp; is not declared"},
           {"<a k=1/>", "1:6: an attribute's value must be in quotes"},
           {"<a k='1' k='2'/>", "1:1: this element has the attribute k twice"},
           {"<a xmlns:p='u' xmlns:q='u' p:k='' q:k=''/>", "1:1: this element has the attribute k twice"},
           {"<a>\n <p:b/></a>", "2:2: the prefix p is not declared"},
           {"<a/><b/>", "1:5: a document has one root element"},
           {"<a/>\0<b/>"s, "1:5: XML cannot hold the character U+0000"},
           {"<a>\0</a>"s, "1:4: XML cannot hold the character U+0000"},
           {"<a>\x1B</a>", "1:4: XML cannot hold the character U+001B"},
           {"<a>caf\xE9</a>", "1:7: the byte 0xE9 is not valid UTF-8"},
           {"\n<?xml version='1.0'?><a/>", "2:1: the XML declaration must be at the very start"},
           {"<?xml version='1.0' encoding='klingon'?><a/>", "1:21: the XML declaration names an unknown"},
           {"<?xml version='1.0' encoding='UTF-16'?><a/>",
            "1:21: the XML declaration says encoding=\"UTF-16\""},
           {"<?xml version='1.0' encoding='US-ASCII'?>\n<a>\xE9</a>",
            "2:4: the bytes here are not valid US-ASCII"},
           {"<!DOCTYPE a [<!ENTITY e '<b>'>]>\n<a>&e;</a>", "2:4: in this entity: "},
           {"<!DOCTYPE a [<!ENTITY e '<p:b/>'>]>\n<a>&e;</a>", "2:4: in this entity: "},
           {"<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>",
            "2:4: in this entity: an entity refers to itself"},
           {"<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]>\n<a k='&e;'/>",
            "2:7: an attribute's value cannot use &e;"},
           {"<?xml version='1.0' standalone='yes'?><!DOCTYPE a SYSTEM 'a'>\n<a>&e;</a>",
            "2:4: the entity &e; is not"},
           {gzip("<a>text</a>").substr(0, 15), "0:0: the gzip data is cut short"},
           {"\x1F\x8Bnot really", "0:0: the gzip data is damaged"},
       }) {
    EXPECT_THAT(outcome(xml), StartsWith(expected)) << xml;
  }
}

TEST(Reader, GivesTheSameInEveryEncodingAndLineEnding) {
  struct Form {
    std::string encoding, declared, bom;
  };
  for (const Form& form : std::vector<Form>{{"UTF-8", "utf-8", "\uFEFF"},
                                            {"UTF-16LE", "UTF-16", "\uFEFF"},
                                            {"UTF-16BE", "UTF-8", "\uFEFF"},
                                            {"UTF-16BE", "UTF-16BE", ""},
                                            {"UTF-32LE", "UTF-32", "\uFEFF"},
                                            {"ISO-8859-1", "latin1", ""},
                                            {"CP1252", "Windows-1252", ""},
                                            {"GB18030", "GB18030", ""},
                                            {"IBM500", "IBM500", ""}}) {
    for (const std::string end : {"\n", "\r\n", "\r"}) {
      const std::string bytes = encode(form.bom + "<?xml version='1.0' encoding='" + form.declared +
                                           "'?><r>" + end + "é<é" + end + "é='é' k='>'/></r>",
                                       form.encoding);
      const std::string root = "1:" + std::to_string(34 + form.declared.size()) + " <r";
      EXPECT_EQ(outcome(bytes), "r=é(é(@k=> @é=é))") << form.encoding;
      EXPECT_THAT(places(bytes), ElementsAre(root, "2:2 <é", "3:1 é", "3:7 k")) << form.encoding;
      EXPECT_EQ(places(gzip(bytes.substr(0, 9)) + gzip(bytes.substr(9))), places(bytes));
    }
  }
}

TEST(Reader, TakesAnEditorsBufferAsUtf8) {
  EXPECT_EQ(outcome("<?xml version='1.0' encoding='UTF-16'?><a>é</a>", {.already_utf8 = true}), "a=é");
}

// libxml2 reads 4,000 bytes at a time.
TEST(Reader, IsNotDisturbedByWhereItsBufferEnds) {
  for (std::size_t size = 3960; size < 4010; ++size) {
    const std::string padding(size, 'x');
    const std::string xml = "<a>" + padding + "\r\n😀]]&gt;<![CDATA[\r\n]]]><b k='\r\n😀'/></a>";
    EXPECT_EQ(outcome(xml), "a=" + padding + "\n😀]]>\n](b(@k= 😀))");
    EXPECT_THAT(places(xml), ElementsAre("1:1 <a", "3:5 <b", "3:8 k"));
    EXPECT_THAT(outcome("<a>" + padding + "]]></a>"), HasSubstr("text cannot hold ]]>"));
  }
}

TEST(SourceText, PlacesNodesFromEntitiesAndDefaults) {
  EXPECT_THAT(
      places("<!DOCTYPE a [<!ENTITY e '<b k=\"\"/>'><!ATTLIST a d CDATA ''>]>\n<a k = \"d='' \"> &e;</a>"),
      ElementsAre("2:1 <a", "2:4 k", "2:1 <a", "2:17 &e;", "2:17 &e;"));
}

TEST(SourceText, AgreesWithCountingOnLongTexts) {
  Random random(1);
  std::string xml = "<r>" + repeat("\n", 70'000);
  Position place{70'001, 1};
  std::vector<std::string> expected{"1:1 <r"};
  for (int i = 0; i < 5000; ++i) {
    const std::string piece = random.pick({"<e/>", "<e/>", "😀", "é", "xxxxxxxxx", " \r", " \n", " \r\n"});
    if (piece[0] == '<')
      expected.push_back(std::to_string(place.line) + ':' + std::to_string(place.column) + " <e");
    place = piece[0] == ' ' ? Position{place.line + 1, 1}
                            : Position{place.line, place.column + count_code_points(piece)};
    xml += piece;
  }
  EXPECT_EQ(places(xml + "</r>"), expected);
}

TEST(SourceText, ClipsExcerpts) {
  const std::string text = "one\r\n" + repeat("é", 50) + "<tag" + repeat("x", 50) + "\n\xFF<b";
  const SourceText source(text);
  const auto shown = [&](TextRange range) {
    const Excerpt excerpt = source.excerpt(range, 12);
    return std::tuple(excerpt.text, excerpt.caret, excerpt.length);
  };
  EXPECT_EQ(shown({1, 99}), std::tuple("one", 1, 2));
  EXPECT_EQ(shown({3, 3}), std::tuple("one", 3, 1));
  EXPECT_EQ(shown({105, 109}), std::tuple("…éééé<tagxxxx…", 5, 4));
  EXPECT_EQ(shown({158, 159}), std::tuple("…xxxxxxxxxxxx", 12, 1));
  EXPECT_EQ(shown({161, 163}), std::tuple("\uFFFD<b", 1, 2));
}

TEST(Reader, KeepsIgnoreCommentsForTheNextElement) {
  const Document document = read_document(
                                "<!DOCTYPE a [<!-- xmlspec-ignore: no -->]><!--xmlspec-ignore:x--><a k=''>"
                                "<!-- xmlspec-ignore: y ,\n z, --> <!-- not xmlspec-ignore: no --><b/>"
                                "<!-- xmlspec-ignore: no --></a>")
                                .document.value();
  ASSERT_EQ(document.ignore_comments().size(), 2);
  EXPECT_EQ(document.ignore_comments()[0].element, 1);
  EXPECT_THAT(document.ignore_comments()[0].clause_ids, ElementsAre("x"));
  EXPECT_EQ(document.ignore_comments()[1].element, 3);
  EXPECT_THAT(document.ignore_comments()[1].clause_ids, ElementsAre("y", "z"));
}

TEST(Reader, CarriesNothingFromOneDocumentToTheNext) {
  const ReadOptions options{.retention = [](const Name& name) {
    return name.local == "k" ? Retention::Nothing : Retention::Value;
  }};
  DocumentReader reader(options);
  Random random(2);
  for (int i = 0; i < 1000; ++i) {
    std::string xml = random.chance(5) ? "<p:c>&word;</p:c>" : random_xml(random);
    if (random.chance(20)) xml.resize(random.below(xml.size()));
    ASSERT_EQ(outcome(reader.read(xml)), outcome(xml, options)) << xml;
  }
}

TEST(Limits, HoldExactlyAndNameTheirFlags) {
  const auto nested = [](std::size_t depth) { return repeat("<a>", depth) + repeat("</a>", depth); };
  EXPECT_EQ(round_trip(read_document(nested(10'000)).document.value()).size(), 10'001);
  EXPECT_EQ(outcome(nested(10'001)),
            "1:30001: elements nest deeper than the depth limit of 10000; raise it with --max-depth");
  EXPECT_EQ(read_document(nested(10'001)).error.value().kind, ReadError::Kind::OverLimit);

  const ReadOptions values{.retention = [](const Name&) { return Retention::Node; },
                           .limits = {.max_value_size = 3}};
  EXPECT_EQ(outcome("<a k='123'>  1<b>123</b> 3  </a>", values), "a(@k b)");
  EXPECT_EQ(outcome("<a>12<b/>34</a>", values),
            "1:1: the value of <a> is larger than the limit of 3 bytes; raise it with --max-value-size");
  EXPECT_THAT(outcome("<a k='1234'/>", values), StartsWith("1:1: the value of @k is larger"));

  const ReadOptions size{.limits = {.max_document_size = 100}};
  EXPECT_EQ(outcome(gzip("<a/>" + repeat(" ", 96)), size), "a");
  for (const std::string& bytes : {"<a/>" + repeat(" ", 97), gzip("<a/>" + repeat(" ", 97))}) {
    EXPECT_THAT(outcome(bytes, size), HasSubstr("limit of 100 bytes; raise it with --max-document-size"));
  }
}

TEST(Limits, StopEveryKindOfExpansion) {
  const auto tower = [](const std::string& leaf, int levels) {
    std::string dtd = "<!DOCTYPE a [<!ENTITY e0 '" + leaf + "'>";
    for (int i = 1; i <= levels; ++i) {
      dtd += "<!ENTITY e" + std::to_string(i) + " '" + repeat("&e" + std::to_string(i - 1) + ';', 10) + "'>";
    }
    return dtd + "]>";
  };
  const ReadOptions options{.limits = {.max_entity_expansion = 100'000}};
  const std::string large = repeat("x", 1000);
  for (const std::string& xml : {
           tower("lol", 9) + "<a>&e9;</a>",
           tower("lol", 9) + "<a k='&e9;'/>",
           tower("", 9) + "<a>&e9;</a>",
           tower("<b/>", 9) + "<a>&e9;</a>",
           tower(large, 0) + "<a>" + repeat("&e0;", 101) + "</a>",
           "<!DOCTYPE a [<!ATTLIST b k CDATA '" + large + "'>]><a>" + repeat("<b/>", 101) + "</a>",
           "<!DOCTYPE a [<!ENTITY % p '<!--" + large + "-->'>" + repeat("%p;<!---->", 101) + "]><a/>",
       }) {
    EXPECT_THAT(outcome(xml, options), HasSubstr("raise it with --max-entity-expansion")) << xml;
  }
  EXPECT_TRUE(read_document(tower(large, 0) + "<a>" + repeat("&e0;", 100) + "</a>", options).document);
  EXPECT_TRUE(read_document(tower("lol", 4) + "<a>&e4;</a>", options).document);
  // Past the limit, but not past ten times the input.
  EXPECT_TRUE(read_document(tower(large, 2) + "<a>&e2;&e2;" + repeat(large, 21) + "</a>", options).document);
}

TEST(Limits, LetThroughWhatLibxml2AloneWouldRefuse) {
  const std::string image = repeat(std::string(1000, 'x'), 11'000);
  const Document document = read_document("<a k='" + image + "'>" + image + "</a>").document.value();
  EXPECT_EQ(document.value(1).size(), image.size());
  EXPECT_EQ(document.value(2).size(), image.size());
}

}  // namespace
}  // namespace xmlspec::test
