#include "adapters/libxml2/decoded_source.hpp"

#include <fmt/core.h>

#include "adapters/libxml2/encoding.hpp"
#include "adapters/libxml2/gzip.hpp"
#include "adapters/libxml2/limits.hpp"

namespace xmlspec {

DecodedSource decode_source(std::string_view bytes, const ReadLimits& limits, bool already_utf8,
                            Position start) {
  if (bytes.size() > document_size_limit(limits)) return {.error = document_too_large(limits)};
  std::shared_ptr<std::string> owner;
  if (!already_utf8 && is_gzip(bytes)) {
    owner = std::make_shared<std::string>();
    if (auto error = gunzip(bytes, limits, *owner)) return {.error = std::move(error)};
    bytes = *owner;
  }

  const Encoding encoding = already_utf8 ? Encoding{.bom = bytes.starts_with(kUtf8Bom) ? kUtf8Bom.size() : 0}
                                         : detect_encoding(bytes);
  bytes.remove_prefix(encoding.bom);
  std::optional<ReadError> error;
  if (!encoding.is_utf8()) {
    DecodedText decoded = decode(bytes, encoding);
    if (decoded.text.size() > ReadLimits::kLargestDocument) {
      return {.error = document_too_large({.max_document_size = ReadLimits::kLargestDocument})};
    }
    if (decoded.invalid) {
      error = {
          .message = fmt::format("the bytes here are not valid {}, the document's encoding", encoding.name),
          .offset = *decoded.invalid};
    }
    owner = std::make_shared<std::string>(std::move(decoded.text));
    bytes = *owner;
  }
  if (!encoding.problem.empty()) error = {.message = encoding.problem, .offset = bytes.find("encoding")};

  DecodedSource result{SourceText(std::move(owner), bytes, start), std::move(error)};
  if (result.error) {
    if (result.error->offset == std::string_view::npos) result.error->offset = 0;
    result.error->position = result.source.position(result.error->offset);
  }
  return result;
}

}  // namespace xmlspec
