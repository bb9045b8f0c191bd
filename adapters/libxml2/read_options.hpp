#pragma once

#include <cstdint>
#include <string>

#include "core/document/document.hpp"
#include "core/support/position.hpp"

namespace xmlspec {

inline constexpr std::uint64_t kMegabyte = std::uint64_t{1} << 20;

/// A document past one of these is refused, with a message that names the limit and its flag.
struct ReadLimits {
  /// A Document holds 32-bit offsets, so no setting lets in more text than this.
  static constexpr std::uint64_t kLargestDocument = 4095 * kMegabyte;

  std::uint64_t max_depth = 10'000;                     ///< --max-depth
  std::uint64_t max_value_size = 256 * kMegabyte;       ///< --max-value-size
  std::uint64_t max_document_size = 2048 * kMegabyte;   ///< --max-document-size; after gunzip
  std::uint64_t max_entity_expansion = 10 * kMegabyte;  ///< --max-entity-expansion; or 10 times the input
};

struct ReadOptions {
  /// Empty keeps everything. A reader remembers the answer for each name.
  RetentionPolicy retention;
  ReadLimits limits;
  /// Read external DTDs and entities from local files and XML catalogs. The network is never used.
  bool load_dtd = false;
  /// The bytes are UTF-8 whatever the XML declaration says, as in an editor's buffer.
  bool already_utf8 = false;
};

/// Why there is no Document.
struct ReadError {
  enum class Kind : std::uint8_t { Malformed, OverLimit };

  Kind kind = Kind::Malformed;
  std::string message;     ///< One line, without the position. It may quote the document.
  Position position;       ///< Unknown when the fault is not at one place, as with damaged gzip data.
  std::size_t offset = 0;  ///< The same place in the SourceText.
};

/// Something that the document refers to was not read, so part of its content is unknown.
struct ReadWarning {
  std::string message;
  Position position;
  std::size_t offset = 0;  ///< The same place in the SourceText.
};

}  // namespace xmlspec
