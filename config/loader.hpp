#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "config/diagnostic.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec {

/// The bytes of a file, in any Unicode encoding. It may stop once it has more than `limit` of them.
/// Throws std::system_error.
using FileReader = std::function<std::string(const std::string& path, std::size_t limit)>;

/// The FileReader for files on disk.
std::string read_schema_file(const std::string& path, std::size_t limit);

struct LoadOptions {
  /// In bytes, counting what aliases and includes add. The flag `--max-schema-size` sets it.
  std::size_t max_schema_size = std::size_t{16} << 20;
  /// The flag `--max-pattern-depth` sets it.
  std::size_t max_pattern_depth = 200;
  /// Gets paths as they appear in Diagnostic::file: relative if the first one was.
  FileReader read = read_schema_file;
};

/// What loading has to tell, whether or not it succeeded.
struct LoadReport {
  std::vector<Diagnostic> diagnostics;  ///< Errors and warnings, by file and then by position.
  std::vector<std::string> files;       ///< Each file that was read or looked for, the first one first.

  bool has_errors() const;
};

struct LoadedSchema : LoadReport {
  std::shared_ptr<const Schema> schema;  ///< Null exactly when there are errors.
};

/// Reads a schema and its includes. Bad input gives diagnostics, never an exception. A file that routes
/// with `apply` is an error here: see load_project.
LoadedSchema load_schema(const std::string& path, const LoadOptions& options = {});

/// The same, as if the file `name` held `text`.
LoadedSchema load_schema_text(std::string_view text, const std::string& name = "<schema>",
                              const LoadOptions& options = {});

}  // namespace xmlspec
