#include "plugin/lsp/uri.hpp"

#include <fmt/core.h>

#include <cctype>
#include <charconv>

namespace xmlspec::lsp {

std::optional<std::string> path_of_uri(std::string_view uri) {
  for (const std::string_view start : {"file:///", "file://localhost/", "file:/"}) {
    if (!uri.starts_with(start)) continue;
    uri.remove_prefix(start.size());
    if (start == "file:/" && uri.starts_with('/')) return {};

    std::string path = "/";
    for (std::size_t at = 0; at < uri.size(); ++at) {
      unsigned char byte = 0;
      const char* digits = uri.data() + at + 1;
      const bool escaped = uri[at] == '%' && at + 2 < uri.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
      path += escaped ? static_cast<char>(byte) : uri[at];
      if (escaped) at += 2;
    }
    return path;
  }
  return {};
}

std::string uri_of_path(std::string_view absolute_path) {
  std::string uri = "file://";
  for (const char c : absolute_path) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain = std::isalnum(byte) != 0 || std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

}  // namespace xmlspec::lsp
