#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/libxml2/read_options.hpp"
#include "adapters/libxml2/source_text.hpp"
#include "core/document/document.hpp"

namespace xmlspec {

struct StreamPiece;

struct ReadResult {
  std::optional<Document> document;  ///< Exactly one of this and `error` is set.
  std::optional<ReadError> error;
  std::vector<ReadWarning> warnings;
  /// For positions and excerpts. It may point into the bytes that were read, which must outlive its use.
  SourceText source;
};

/// Reads XML in any encoding, gzipped or not, through libxml2's SAX parser.
/// One thread at a time may use a reader. Keeping one for many documents saves setting it up for each.
class DocumentReader {
 public:
  explicit DocumentReader(ReadOptions options = {});
  DocumentReader(DocumentReader&& other) noexcept;
  DocumentReader& operator=(DocumentReader&& other) noexcept;
  ~DocumentReader();

  /// `path` is the document's file, beside which `load_dtd` looks; empty means the current folder.
  ReadResult read(std::string_view bytes, const std::string& path = {});
  /// A Document piece of a stream. Positions count from the start of the stream.
  ReadResult read(const StreamPiece& piece, const std::string& path = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// One document, with a reader of its own.
ReadResult read_document(std::string_view bytes, const ReadOptions& options = {},
                         const std::string& path = {});

}  // namespace xmlspec
