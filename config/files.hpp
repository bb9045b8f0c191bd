#pragma once

#include <memory>
#include <string>
#include <vector>

#include "config/loader.hpp"
#include "config/yaml/tree.hpp"

namespace xmlspec {

/// A file that is YAML, and in a version of the language that we know.
struct YamlFile {
  SourceFile source;
  std::unique_ptr<YamlTree> tree;

  const YamlNode& root() const { return tree->root(); }
};

/// Opens the files of one load, and keeps what there is to tell about them.
class FileOpener {
 public:
  explicit FileOpener(const LoadOptions& options) : options_(&options) {}

  const LoadOptions& options() const { return *options_; }
  bool has_errors() const { return diagnostics_.has_errors(); }
  LoadReport report() const { return {diagnostics_.sorted(files_), files_}; }

  // Both return null after reporting why.

  /// The file that the user named.
  std::unique_ptr<YamlFile> open(const std::string& path, SizeBudget& budget);
  /// A file that another one names at `mention`.
  std::unique_ptr<YamlFile> open(const std::string& path, SizeBudget& budget, const SourceFile& from,
                                 Span mention);

 private:
  /// Throws a Mistake at `mention` if the file cannot be read, or is too large.
  std::unique_ptr<YamlFile> read_and_parse(const std::string& path, SizeBudget& budget, Span mention);

  const LoadOptions* options_;
  DiagnosticList diagnostics_;
  std::vector<std::string> files_;
};

/// The path of the file that `from` names with `name`. Throws a Mistake if that is no file name.
std::string resolve_path(const SourceFile& from, const YamlNode& name);

/// The same text for all paths that lead to one file, whether or not it exists.
std::string canonical_path(const std::string& path);

}  // namespace xmlspec
