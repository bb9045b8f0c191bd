#include "adapters/libxml2/limits.hpp"

#include <fmt/core.h>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::uint64_t kExpansionFactor = 10;

std::string size_in_words(std::uint64_t bytes) {
  constexpr std::uint64_t kGigabyte = 1024 * kMegabyte;
  if (bytes == 0 || bytes % kMegabyte != 0) return fmt::format("{} bytes", bytes);
  return bytes % kGigabyte == 0 ? fmt::format("{} GB", bytes / kGigabyte)
                                : fmt::format("{} MB", bytes / kMegabyte);
}

ReadError over_limit(std::string message) {
  return {.kind = ReadError::Kind::OverLimit, .message = std::move(message)};
}

}  // namespace

std::uint64_t expansion_limit(const ReadLimits& limits, std::uint64_t input_size) {
  const std::uint64_t room =
      ReadLimits::kLargestDocument - std::min(input_size, ReadLimits::kLargestDocument);
  return std::min(std::max(limits.max_entity_expansion, kExpansionFactor * input_size), room);
}

ReadError too_deep(const ReadLimits& limits) {
  return over_limit(fmt::format("elements nest deeper than the depth limit of {}; raise it with --max-depth",
                                limits.max_depth));
}

ReadError value_too_large(const ReadLimits& limits, const Name& name) {
  const std::string written = clip(name.qualified(), 80);
  return over_limit(fmt::format(
      "the value of {} is larger than the limit of {}; raise it with --max-value-size",
      name.attribute ? '@' + written : '<' + written + '>', size_in_words(limits.max_value_size)));
}

ReadError document_too_large(const ReadLimits& limits) {
  const bool highest = limits.max_document_size >= ReadLimits::kLargestDocument;
  return over_limit(fmt::format("the document is larger than the limit of {}{} --max-document-size",
                                size_in_words(document_size_limit(limits)),
                                highest ? ", the highest setting of" : "; raise it with"));
}

ReadError expansion_too_large(const ReadLimits& limits) {
  return over_limit(
      fmt::format("entities and attribute defaults expand beyond the limit of {} and {} times the input; "
                  "raise it with --max-entity-expansion",
                  size_in_words(limits.max_entity_expansion), kExpansionFactor));
}

ReadError too_many(std::uint64_t limit, std::string_view things) {
  return over_limit(fmt::format("there are more than {} {}, which is a fixed limit", limit, things));
}

}  // namespace xmlspec
