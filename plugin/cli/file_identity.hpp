#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace xmlspec {

/// Tells regular files apart, whatever names and links lead to them.
struct FileIdentity {
  std::uint64_t device = 0;
  std::uint64_t inode = 0;

  /// Both are empty for anything but a regular file.
  static std::optional<FileIdentity> of_path(const std::string& path);
  static std::optional<FileIdentity> of_descriptor(int descriptor);

  bool operator==(const FileIdentity&) const = default;
};

/// Throws UsageError if `output`, the value of `--option`, is one of the files that the command reads.
/// The input "-" is standard input.
void refuse_to_overwrite(std::string_view option, const std::string& output,
                         std::span<const std::string> inputs);

}  // namespace xmlspec
