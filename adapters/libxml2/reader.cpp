#include "adapters/libxml2/reader.hpp"

#include <utility>

#include "adapters/libxml2/decoded_source.hpp"
#include "adapters/libxml2/sax_parser.hpp"
#include "adapters/libxml2/stream.hpp"

namespace xmlspec {

struct DocumentReader::State {
  explicit State(ReadOptions options) : parser(std::move(options)) {}

  ReadResult read(std::string_view bytes, const std::string& path, Position start) {
    DecodedSource decoded =
        decode_source(bytes, parser.options().limits, parser.options().already_utf8, start);
    ReadResult result{.error = std::move(decoded.error), .source = std::move(decoded.source)};
    if (result.error && result.error->position.line == 0) return result;

    // Bytes that cannot be decoded are the fault to report, unless there is an earlier one.
    std::optional<ReadError> undecoded = std::exchange(result.error, std::nullopt);
    parser.parse(result, path);
    if (undecoded && (!result.error || result.error->offset >= undecoded->offset)) {
      result.document.reset();
      result.error = std::move(undecoded);
    }
    if (result.error) result.error->position = result.source.position(result.error->offset);
    for (ReadWarning& warning : result.warnings) warning.position = result.source.position(warning.offset);
    return result;
  }

  SaxParser parser;
};

DocumentReader::DocumentReader(ReadOptions options) : state_(std::make_unique<State>(std::move(options))) {}
DocumentReader::DocumentReader(DocumentReader&& other) noexcept = default;
DocumentReader& DocumentReader::operator=(DocumentReader&& other) noexcept = default;
DocumentReader::~DocumentReader() = default;

ReadResult DocumentReader::read(std::string_view bytes, const std::string& path) {
  return state_->read(bytes, path, {1, 1});
}

ReadResult DocumentReader::read(const StreamPiece& piece, const std::string& path) {
  if (piece.error) return {.error = piece.error};
  return state_->read(std::string_view(piece.bytes).substr(piece.padding), path, piece.start);
}

ReadResult read_document(std::string_view bytes, const ReadOptions& options, const std::string& path) {
  return DocumentReader(options).read(bytes, path);
}

}  // namespace xmlspec
