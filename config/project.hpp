#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/glob.hpp"
#include "config/loader.hpp"

namespace xmlspec {

inline constexpr std::string_view kProjectFileName = ".xmlspec.yaml";

struct SchemaFile {
  std::string file;
  std::shared_ptr<const Schema> schema;
};

/// One entry of `apply`.
struct Route {
  GlobList files;
  GlobList exclude;
  std::size_t schema = 0;  ///< An index into Project::schemas.

  bool takes(std::string_view relative_path) const {
    return files.covers(relative_path) && !exclude.covers(relative_path);
  }
};

/// The schemas of a run, and which documents each one is for.
struct Project {
  std::vector<SchemaFile> schemas;  ///< Each once, however many routes name it.
  std::vector<Route> routes;        ///< Empty when the file is itself a schema, for every document.
  std::string folder;               ///< Absolute: where the routes' globs start.

  bool has_routes() const { return !routes.empty(); }

  /// Ascending indices into `schemas` for the document at `path`, which is absolute or relative to the
  /// current folder and need not exist. Any thread may call it.
  std::vector<std::size_t> schemas_for(const std::string& path) const;
};

struct LoadedProject : LoadReport {
  std::optional<Project> project;  ///< Absent exactly when there are errors.
};

/// Reads a file that is either a schema or a list of routes, and every schema that it names.
LoadedProject load_project(const std::string& path, const LoadOptions& options = {});

/// The nearest .xmlspec.yaml in `folder` or above it. The path is relative if `folder` is.
std::optional<std::string> find_project_file(const std::string& folder = ".");

}  // namespace xmlspec
