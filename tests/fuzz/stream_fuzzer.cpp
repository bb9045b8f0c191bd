// The splitter keeps every byte, cuts the same documents whatever the chunks, and agrees with the parser on
// what one document is. Each document that it cuts goes through the reader, positions and the writer.

#include <vector>

#include "adapters/libxml2/gzip.hpp"
#include "adapters/libxml2/reader.hpp"
#include "adapters/libxml2/stream.hpp"
#include "adapters/libxml2/writer.hpp"
#include "core/support/text.hpp"
#include "tests/fuzz/fuzzing.hpp"

namespace xmlspec::fuzz {
namespace {

constexpr ReadLimits kLimits{.max_document_size = kMegabyte, .max_entity_expansion = 1 << 14};

std::vector<StreamPiece> documents_of(std::string_view input, std::size_t chunk) {
  StreamSplitter splitter(
      [source = memory_source(input), chunk](char* buffer, std::size_t size) {
        return source(buffer, std::min(size, chunk));
      },
      kLimits);
  std::vector<StreamPiece> documents;
  std::string all;
  while (std::optional<StreamPiece> piece = splitter.next()) {
    all += piece->bytes;
    if (piece->kind == StreamPiece::Kind::Document) documents.push_back(std::move(*piece));
  }
  require(is_gzip(input) || all == input, "the pieces are the stream");
  return documents;
}

/// The document as XML, or nothing if it is malformed.
std::string checked_xml(ReadResult result) {
  require(result.document.has_value() != result.error.has_value(), "there is a document or an error");
  if (result.error) {
    require(!find_invalid_utf8(result.error->message), "a message is UTF-8", result.error->message);
    require(!find_invalid_utf8(result.source.excerpt({result.error->offset}).text), "an excerpt is UTF-8");
    return {};
  }
  const Document& document = *result.document;
  for (NodeId node = Document::kRoot; node < document.size(); ++node) {
    const TextRange range = result.source.range(document, node);
    const std::string_view written = result.source.text().substr(range.begin, range.end - range.begin);
    const NodeId element = document.is_attribute(node) ? document.parent(node) : node;
    require(written.starts_with('&') || written == document.name(node).qualified() ||
                written == '<' + document.name(element).qualified(),
            "a node's place holds its name", written);
  }
  require(round_trip(document).size() == document.size(), "a document can be written and read");
  return write_xml(document);
}

}  // namespace

void try_input(std::string_view input) {
  const std::vector<StreamPiece> documents = documents_of(input, input.size());
  const std::vector<StreamPiece> chunked = documents_of(input, 1 + input.size() % 7);
  const auto same = [](const StreamPiece& a, const StreamPiece& b) {
    return a.bytes == b.bytes && a.start == b.start && a.resumes == b.resumes;
  };
  require(std::ranges::equal(documents, chunked, same), "chunks make no difference");

  DocumentReader reader({.limits = kLimits});
  std::vector<std::string> read;
  for (const StreamPiece& piece : documents) read.push_back(checked_xml(reader.read(piece)));
  if (const std::string whole = checked_xml(reader.read(input)); !whole.empty()) {
    require(read == std::vector{whole}, "a well-formed file is a stream of that one document", whole);
  }
}

}  // namespace xmlspec::fuzz
