#pragma once

#include <cstdint>
#include <string>

namespace xmlspec {

/// A file's bytes. Throws std::system_error, whose code says why the file cannot be read: it is
/// `file_too_large` if there are more than `limit` bytes.
std::string read_file_bytes(const std::string& path, std::uint64_t limit);

}  // namespace xmlspec
