#include "plugin/cli/file_identity.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "plugin/cli/exit_code.hpp"

namespace xmlspec {
namespace {

std::optional<FileIdentity> identity_from(int result, const struct stat& status) {
  if (result != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileIdentity{status.st_dev, status.st_ino};
}

/// For files that do not exist yet: writing the one would create the other.
bool same_missing_file(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code error;
  return a.filename() == b.filename() && !std::filesystem::exists(a, error) &&
         std::filesystem::equivalent("." / a.parent_path(), "." / b.parent_path(), error);
}

}  // namespace

std::optional<FileIdentity> FileIdentity::of_path(const std::string& path) {
  struct stat status {};
  const int result = stat(path.c_str(), &status);
  return identity_from(result, status);
}

std::optional<FileIdentity> FileIdentity::of_descriptor(int descriptor) {
  struct stat status {};
  const int result = fstat(descriptor, &status);
  return identity_from(result, status);
}

void refuse_to_overwrite(std::string_view option, const std::string& output,
                         std::span<const std::string> inputs) {
  if (output == "-") throw UsageError(fmt::format("--{} needs the name of a file, not '-'", option));
  const std::optional<FileIdentity> target = FileIdentity::of_path(output);
  for (const std::string& input : inputs) {
    const bool piped = input == "-";
    const bool same =
        target ? target == (piped ? FileIdentity::of_descriptor(STDIN_FILENO) : FileIdentity::of_path(input))
               : same_missing_file(output, input);
    if (same) {
      throw UsageError(fmt::format("--{} {} would overwrite {}", option, output,
                                   piped ? "the file on standard input" : "the input " + input),
                       "name a file that this command does not read");
    }
  }
  // As in `check --html rules.yaml`, where the schema is taken for the option's file.
  if (target && (output.ends_with(".yaml") || output.ends_with(".yml"))) {
    throw UsageError(fmt::format("--{} {} would overwrite what looks like a schema", option, output),
                     fmt::format("--{} is followed by the file to write", option));
  }
}

}  // namespace xmlspec
