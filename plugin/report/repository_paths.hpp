#pragma once

#include <string>
#include <string_view>

namespace xmlspec {

/// Names files as code hosts want them: from the top of the repository, wherever the run started.
class RepositoryPaths {
 public:
  /// The top is the nearest folder with a `.git`, from the current folder up; or else the current folder.
  RepositoryPaths();

  /// Relative to the top, or absolute for a file outside it.
  std::string path(std::string_view file) const;
  /// The same as a URI reference.
  std::string uri(std::string_view file) const;

 private:
  std::string current_;
  std::string top_;
};

/// A path as a relative URI reference, or as a `file:` URI if it is absolute.
std::string uri_reference(std::string_view path);

}  // namespace xmlspec
