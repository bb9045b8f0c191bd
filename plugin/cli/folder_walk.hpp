#pragma once

#include <functional>
#include <string>
#include <vector>

namespace xmlspec {

struct FoundFile {
  std::string path;
  std::string problem;  ///< If not empty, why this file or folder cannot be read.
};

/// Whether a walk takes the file at this path.
using FileChoice = std::function<bool(const std::string& path)>;

/// Whether the name ends in one of the usual XML extensions, with or without `.gz`. Where other formats
/// use the extension too, such as `.config`, the file must also begin as XML does.
bool looks_like_xml_file(const std::string& path);

/// The chosen files below a folder, in the order of their names' bytes. It skips hidden folders and what
/// .gitignore files exclude, and follows symbolic links. A link that loops comes back as a problem.
std::vector<FoundFile> walk_folder(const std::string& folder, const FileChoice& choose);

}  // namespace xmlspec
