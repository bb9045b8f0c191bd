#include "config/loader.hpp"

#include <algorithm>

#include "config/schema_reader.hpp"

namespace xmlspec {

bool LoadReport::has_errors() const {
  return std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity) > 0;
}

LoadedSchema load_schema(const std::string& path, const LoadOptions& options) {
  FileOpener opener(options);
  SizeBudget budget(options.max_schema_size);
  std::shared_ptr<const Schema> schema;
  if (const auto file = opener.open(path, budget)) schema = read_schema(*file, opener, budget);
  return {opener.report(), opener.has_errors() ? nullptr : schema};
}

LoadedSchema load_schema_text(std::string_view text, const std::string& name, const LoadOptions& options) {
  LoadOptions with_text = options;
  with_text.read = [&](const std::string& path, std::size_t limit) {
    return path == name ? std::string(text) : options.read(path, limit);
  };
  return load_schema(name, with_text);
}

}  // namespace xmlspec
