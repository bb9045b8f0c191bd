#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace xmlspec::lsp {

/// The absolute path that a `file:` URI names. Empty for any other URI, and for a file on another host.
std::optional<std::string> path_of_uri(std::string_view uri);

std::string uri_of_path(std::string_view absolute_path);

}  // namespace xmlspec::lsp
