#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "config/project.hpp"
#include "plugin/cli/arguments.hpp"
#include "plugin/cli/console.hpp"

namespace xmlspec {

/// A command's options, and after them `--max-schema-size` and `--max-pattern-depth`. Every command that
/// opens a schema takes them.
std::vector<Option> with_schema_limits(std::vector<Option> options);
LoadOptions load_options(const Arguments& arguments);

/// "file:line:column: error: message", the line with a caret, and the hint.
std::string diagnostic_text(const Diagnostic& diagnostic, const Style& style);

struct OpenProject : Project {
  std::vector<std::string> files;  ///< All that were read, the one that was asked for first.
};

// Both print warnings and errors to standard error, and throw AlreadyReported after an error.

/// A schema or a routing file: `path`, or else the .xmlspec.yaml of this folder or one above.
OpenProject open_project(const std::optional<std::string>& path, const Arguments& arguments,
                         Console& console);
/// A file that must be a schema.
std::shared_ptr<const Schema> open_schema(const std::string& path, const Arguments& arguments,
                                          Console& console);

}  // namespace xmlspec
