#include "plugin/report/repository_paths.hpp"

#include <fmt/core.h>

#include <cctype>
#include <filesystem>

namespace xmlspec {

RepositoryPaths::RepositoryPaths() {
  std::error_code error;
  top_ = current_ = std::filesystem::current_path(error);
  for (std::filesystem::path folder = current_; folder.has_relative_path(); folder = folder.parent_path()) {
    if (!std::filesystem::exists(folder / ".git", error)) continue;
    top_ = folder;
    break;
  }
}

std::string RepositoryPaths::path(std::string_view file) const {
  const std::filesystem::path absolute = (std::filesystem::path(current_) / file).lexically_normal();
  const std::filesystem::path relative = absolute.lexically_relative(top_);
  return relative.empty() || *relative.begin() == ".." ? absolute : relative;
}

std::string RepositoryPaths::uri(std::string_view file) const {
  return uri_reference(path(file));
}

std::string uri_reference(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte < 0x80 && std::isalnum(byte) != 0) ||
        std::string_view("/-._~").find(c) != std::string_view::npos) {
      uri += c;
    } else {
      uri += fmt::format("%{:02X}", byte);
    }
  }
  return uri;
}

}  // namespace xmlspec
