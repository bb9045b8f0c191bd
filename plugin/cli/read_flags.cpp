#include "plugin/cli/read_flags.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace xmlspec {

std::vector<Option> with_read_flags(std::vector<Option> options) {
  const ReadLimits limits;
  const auto add_size = [&](std::string name, std::string_view what, std::uint64_t bytes) {
    options.push_back({.name = std::move(name),
                       .value = "SIZE",
                       .help = fmt::format("{} (default: {}M)", what, bytes / kMegabyte)});
  };
  options.push_back(
      {.name = "load-dtd", .help = "read external DTDs and entities from local files and catalogs"});
  options.push_back({.name = "max-depth",
                     .value = "N",
                     .help = fmt::format("the deepest nesting of elements (default: {})", limits.max_depth)});
  add_size("max-value-size", "the largest text or attribute value", limits.max_value_size);
  add_size("max-document-size", "the largest document, after gunzip", limits.max_document_size);
  add_size("max-entity-expansion", "the most that entities may add, or ten times the input if that is more",
           limits.max_entity_expansion);
  return options;
}

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options;
  options.load_dtd = arguments.has("load-dtd");
  ReadLimits& limits = options.limits;
  limits.max_depth = arguments.number("max-depth", limits.max_depth);
  limits.max_value_size = arguments.size("max-value-size", limits.max_value_size);
  limits.max_entity_expansion = arguments.size("max-entity-expansion", limits.max_entity_expansion);
  limits.max_document_size =
      std::min(arguments.size("max-document-size", limits.max_document_size), ReadLimits::kLargestDocument);
  return options;
}

}  // namespace xmlspec
