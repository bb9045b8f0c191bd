#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "adapters/libxml2/read_options.hpp"

namespace xmlspec {

/// The most bytes that a document may have.
inline std::uint64_t document_size_limit(const ReadLimits& limits) {
  return std::min(limits.max_document_size, ReadLimits::kLargestDocument);
}

/// The most text that entities and attribute defaults may add to `input_size` bytes.
std::uint64_t expansion_limit(const ReadLimits& limits, std::uint64_t input_size);

/// The refusals, without their places.
ReadError too_deep(const ReadLimits& limits);
ReadError value_too_large(const ReadLimits& limits, const Name& name);
ReadError document_too_large(const ReadLimits& limits);
ReadError expansion_too_large(const ReadLimits& limits);
/// For a limit that no flag raises: "there are more than `limit` `things`".
ReadError too_many(std::uint64_t limit, std::string_view things);

}  // namespace xmlspec
