#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "adapters/libxml2/read_options.hpp"

namespace xmlspec {

/// Fills some of a buffer, like read(2): it waits for at least one byte, and returns 0 only at the end.
/// What it throws passes through to the caller.
using ByteSource = std::function<std::size_t(char* buffer, std::size_t size)>;

/// A run of a stream's bytes. In order, the pieces are exactly the stream (after gunzip).
struct StreamPiece {
  enum class Kind : std::uint8_t {
    Document,  ///< Up to the end of its root, or to where it is plainly malformed. For a DocumentReader.
    Trailer,   ///< White space, NULs and comments. They go where the document before them went, if any.
    Skipped,   ///< More of the malformed or refused document before it.
  };

  Kind kind = Kind::Document;
  std::string bytes;
  /// Reading may resume here after a malformed document: this is a NUL or an XML declaration.
  bool resumes = false;

  // The rest is for DocumentReader.
  std::size_t padding = 0;         ///< White space and NULs before the stream's first document.
  Position start;                  ///< Of the first byte after the padding.
  std::optional<ReadError> error;  ///< A fault that the bytes alone do not show.
};

/// Cuts a stream into documents without parsing them, so that other threads can. It holds one document
/// at a time, and never waits for input that it does not need for the next piece. Gzip is read as its
/// content.
class StreamSplitter {
 public:
  explicit StreamSplitter(ByteSource source, const ReadLimits& limits = {});
  StreamSplitter(StreamSplitter&& other) noexcept;
  StreamSplitter& operator=(StreamSplitter&& other) noexcept;
  ~StreamSplitter();

  /// Empty at the end of the stream.
  std::optional<StreamPiece> next();

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Only the parser sees some faults, so the splitter may go on cutting what follows a malformed document.
/// The thread that takes results in stream order uses this to drop those pieces:
///
///     if (recovery.skips(piece)) { reject(piece); continue; }
///     if (a malformed document is waiting) report it, with recovery.skipped_bytes();  // and at the end
///     if (piece is a Document with a ReadError) recovery.failed(piece, error);
class StreamRecovery {
 public:
  /// Whether the piece is part of the failed document before it, whatever its own kind and result.
  bool skips(const StreamPiece& piece) {
    if (piece.resumes) lost_ = false;
    const bool skipped = lost_ || piece.kind == StreamPiece::Kind::Skipped;
    if (skipped) skipped_bytes_ += piece.bytes.size();
    return skipped;
  }

  void failed(const StreamPiece& piece, const ReadError& error) {
    lost_ = error.kind == ReadError::Kind::Malformed;
    skipped_bytes_ = piece.bytes.size() - piece.padding;
  }

  /// From the start of the last failed document to where reading resumed.
  std::uint64_t skipped_bytes() const { return skipped_bytes_; }

 private:
  bool lost_ = false;
  std::uint64_t skipped_bytes_ = 0;
};

}  // namespace xmlspec
