#include <gmock/gmock.h>

#include "adapters/libxml2/stream.hpp"
#include "tests/adapters/libxml2/xml_samples.hpp"

namespace xmlspec::test {
namespace {

using namespace std::string_literals;
using Strings = std::vector<std::string>;

const std::string kDeclaration = "<?xml version='1.0'?>";

/// What a filter would make of a stream.
struct Filtered {
  Strings documents;  ///< The bytes that go with each.
  Strings outcomes;
  Strings starts;  ///< "LINE:COLUMN" of each well-formed one's root.
  std::vector<std::uint64_t> skipped;
};

/// Hands the stream over in chunks of up to `most` bytes.
Filtered filter(std::string_view stream, std::size_t most = 1 << 20, const ReadLimits& limits = {}) {
  Random random(static_cast<std::uint32_t>(stream.size()));
  StreamSplitter splitter(
      [&](char* buffer, std::size_t size) {
        const std::size_t count = stream.copy(buffer, std::min(size, 1 + random.below(most)));
        stream.remove_prefix(count);
        return count;
      },
      limits);
  DocumentReader reader({.limits = limits});
  StreamRecovery recovery;
  Filtered result;
  while (const std::optional<StreamPiece> piece = splitter.next()) {
    if (recovery.skips(*piece)) {
      result.skipped.back() = recovery.skipped_bytes();
    } else if (piece->kind == StreamPiece::Kind::Document) {
      ReadResult read = reader.read(*piece);
      result.documents.emplace_back();
      result.outcomes.push_back(outcome(read));
      if (read.error) {
        recovery.failed(*piece, *read.error);
        result.skipped.push_back(recovery.skipped_bytes());
      } else {
        const Position root = read.source.position(read.document.value(), Document::kRoot);
        result.starts.push_back(std::to_string(root.line) + ':' + std::to_string(root.column));
      }
    }
    if (result.documents.empty()) result.documents.emplace_back();
    result.documents.back() += piece->bytes;
  }
  return result;
}

std::string joined(const Strings& parts) {
  std::string whole;
  for (const std::string& part : parts) whole += part;
  return whole;
}

/// A document in some encoding, with what may trail it.
std::string random_member(Random& random) {
  struct Form {
    std::string encoding, letter, bom;
  };
  // The bytes of the last three letters hold `]`, `<` and `"`.
  const Form form = random.pick<Form>({{"UTF-8", "é", ""},
                                       {"UTF-8", "😀", ""},
                                       {"UTF-8", "é", "\uFEFF"},
                                       {"ISO-8859-1", "é", ""},
                                       {"UTF-16BE", "😀", "\uFEFF"},
                                       {"UTF-32LE", "é", "\uFEFF"},
                                       {"IBM037", "é", ""},
                                       {"SHIFT_JIS", "ゾ", ""},
                                       {"UTF-16LE", "㰼", "\uFEFF"},
                                       {"ISO-2022-JP", "次あ", ""}});
  std::string text = form.bom;
  if ((form.encoding != "UTF-8" && form.bom.empty()) || random.chance(50)) {
    text +=
        "<?xml version=\"1.0\" encoding=\"" + form.encoding + "\"?>" + random.pick({"", "\n<!-- c -->\n"});
  }
  text += random_xml(random, form.letter);
  if (random.chance(20)) text += "\n<!-- " + form.letter + " --><?pi?>";
  return encode(text + random.pick({"", "\n", "\r\n "}), form.encoding) + (random.chance(20) ? "\0"s : "");
}

TEST(StreamSplitter, CutsWhereTheContractSays) {
  for (const Strings& documents : std::vector<Strings>{
           {" \n<!-- first --><a/> <!-- more -->\n<?pi?>", "<b></b>\0\0\n"s, "<!DOCTYPE c><c/>",
            "\uFEFF<!----><d/>"},
           {"<a><![CDATA[" + kDeclaration + "<b/>]]><!-- " + kDeclaration + " --></a>",
            kDeclaration + "<c/>"},
           {encode("<a/>\n", "UTF-16BE"), encode("<b/>", "UTF-16BE") + "\n", encode("<c/>\n", "UTF-16LE"),
            "<d/>"},
       }) {
    for (const std::size_t most : {1, 1000}) {
      const Filtered result = filter(joined(documents), most);
      EXPECT_EQ(result.documents, documents);
      EXPECT_EQ(result.starts.size(), documents.size());
    }
  }
  EXPECT_TRUE(filter("").documents.empty());
  EXPECT_TRUE(filter(" \0\n"s).outcomes.empty());
}

TEST(StreamSplitter, ResumesAtANulOrADeclaration) {
  const std::string good = kDeclaration + "<g><![CDATA[x]]><!-- c --></g>";
  for (const std::string& bad : {
           "<a></b><c/><d/>"s,
           "<a>&unknown;</a><c/> <!-- only the parser sees that --><d/>"s,
           "text"s,
           "<a><![CDATA[" + kDeclaration + "<inner/>]]></b>",
           "<a><![CDATA[cut"s,
           "<a><!-- cut"s,
           "<a><?pi cut"s,
           "<a k='cut"s,
           "<?xml version='1."s,
           "<!DOCTYPE a [<!ENTITY e 'cut"s,
           "<!-- \x01 --><a/>"s,
           "<a></b>" + repeat("<c/>", 40'000),
       }) {
    const std::string broken = bad.starts_with("<?xml") ? bad : kDeclaration + bad;
    const Filtered result = filter(good + broken + good + good, 7);
    EXPECT_EQ(result.documents, Strings({good, broken, good, good})) << bad;
    EXPECT_THAT(result.skipped, testing::ElementsAre(broken.size()));
    if (bad.find("<?xml") != std::string::npos) continue;
    EXPECT_EQ(filter(bad + "\0<g/>"s, 7).documents, Strings({bad + '\0', "<g/>"})) << bad;
  }
  EXPECT_EQ(filter("<a/><!-- \x01 -->").documents, Strings({"<a/>", "<!-- \x01 -->"}));
}

TEST(StreamSplitter, CountsLinesFromTheStartOfTheStream) {
  const std::string stream =
      "\n<é/><b/>\r\n" + encode("\uFEFF<c>\r</c>\n", "UTF-16LE") + " <d></e>\n" + kDeclaration + "\n <f/>";
  for (const std::size_t most : {1, 1000}) {
    const Filtered result = filter(stream, most);
    EXPECT_EQ(result.starts, Strings({"2:1", "2:5", "3:1", "7:2"}));
    EXPECT_THAT(result.outcomes.at(3), testing::StartsWith("5:5: </e> does not match <d> from line 5"));
  }
}

TEST(StreamSplitter, NeverWaitsForInputThatItDoesNotNeed) {
  std::string sent;
  StreamSplitter splitter([&](char* buffer, std::size_t size) {
    if (sent.empty()) throw std::runtime_error("would block");
    return std::exchange(sent, "").copy(buffer, size);
  });
  for (const std::string& message : Strings{"<a/>", "\n", kDeclaration + "<b></b>", "\0"s, "<!-- c -->",
                                            encode("\uFEFF<c/>", "UTF-16LE")}) {
    sent = message;
    EXPECT_EQ(splitter.next().value().bytes, message);
  }
}

TEST(StreamSplitter, FindsRandomDocumentsInAnyEncodingAndChunks) {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    Strings documents(1 + random.below(5));
    for (std::string& document : documents) document = random_member(random);
    const std::string stream = joined(documents);
    const Filtered result = filter(random.chance(20) ? gzip(stream) : stream, 1 + random.below(40));
    ASSERT_EQ(result.documents, documents) << seed;
    ASSERT_EQ(result.starts.size(), documents.size()) << testing::PrintToString(result.outcomes);
  }
}

TEST(StreamSplitter, LosesNoByteOfADamagedStreamWhateverTheChunks) {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    std::string stream;
    for (int i = 0; i < 4; ++i) stream += random_member(random);
    for (int i = 0; i < 3; ++i) {
      stream.replace(random.below(stream.size()), random.below(9),
                     random.pick({"", "<", "'", "\xFF", "]]>"}));
    }
    const Filtered whole = filter(stream);
    const Filtered chunked = filter(stream, 1 + random.below(9));
    ASSERT_EQ(joined(whole.documents), stream) << seed;
    ASSERT_EQ(chunked.documents, whole.documents) << seed;
    ASSERT_EQ(chunked.outcomes, whole.outcomes) << seed;
    ASSERT_EQ(chunked.starts, whole.starts) << seed;
  }
}

TEST(StreamSplitter, LosesOnlyTheDocumentThatWasCutShort) {
  const std::string body = "<b k='v'>text &amp;</b><!-- c --><![CDATA[d]]><?pi e?><c/>";
  for (const std::string encoding : {"UTF-8", "UTF-16LE", "UTF-16BE"}) {
    const std::string head = (encoding == "UTF-8" ? "" : "\uFEFF") + kDeclaration;
    const std::string whole = encode(head + "<a>" + body + "</a>", encoding);
    const std::string next = encode(head + "<z>" + body + "</z>", encoding);
    for (std::size_t size = 3; size < whole.size(); ++size) {
      const std::string cut = whole.substr(0, size);
      ASSERT_EQ(filter(whole + cut + next + next, 5).documents, Strings({whole, cut, next, next})) << size;
    }
  }
}

TEST(StreamSplitter, ReportsDamagedGzip) {
  const std::string second = gzip("<b/>");
  EXPECT_EQ(filter(gzip("<a/>") + second + "<c/>", 3).outcomes, Strings({"a", "b", "c"}));
  EXPECT_EQ(filter(gzip("<a/>") + second.substr(0, second.size() - 2), 3).outcomes,
            Strings({"a", "b", "0:0: the gzip data is cut short"}));
  const Filtered damaged = filter(gzip("<a/>") + "\x1F\x8B??\0<rest/>"s, 3);
  ASSERT_EQ(damaged.outcomes.size(), 2);
  EXPECT_THAT(damaged.outcomes[1], testing::HasSubstr("the gzip data is damaged"));
  EXPECT_THAT(damaged.documents[1], testing::EndsWith("<rest/>"));
}

TEST(StreamSplitter, GoesOnAfterADocumentThatIsTooLarge) {
  for (const std::size_t size : {200, 17 << 20}) {
    const Strings documents{"<a>" + std::string(size, 'x') + "</a>",
                            (size == 200 ? "" : kDeclaration) + "<b/>"};
    const Filtered result = filter(joined(documents), 1 << 20, {.max_document_size = 100});
    EXPECT_TRUE(result.documents == documents);
    EXPECT_THAT(result.outcomes, testing::ElementsAre(testing::HasSubstr("--max-document-size"), "b"));
  }
}

}  // namespace
}  // namespace xmlspec::test
