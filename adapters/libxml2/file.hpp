#pragma once

#include <cstdint>
#include <string>

namespace xmlspec {

/// A file's bytes, or just over `limit` of them if there are more, which a reader with that limit then
/// refuses. Throws std::system_error, whose code says why the file cannot be read.
std::string read_file_bytes(const std::string& path, std::uint64_t limit);

}  // namespace xmlspec
