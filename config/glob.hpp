#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace xmlspec {

/// Patterns with the meaning of the lines of one .gitignore file: `*`, `?`, `[a-z]`, `**`, a leading `!`
/// to take back, a `/` at the start or in the middle to anchor, and a `/` at the end for folders only.
/// Paths are relative to the folder that the patterns belong to, and have `/` between their parts.
class GlobList {
 public:
  enum class Match : std::uint8_t { None, Matched, Negated };

  /// From the text of a .gitignore file, with its comments, blank lines and trailing spaces.
  static GlobList from_gitignore(std::string_view text);

  void add(std::string_view pattern);
  bool empty() const { return globs_.empty(); }

  /// What the last pattern that matches this very entry says. For a walk that prunes folders itself.
  Match match(std::string_view path, bool is_folder) const;

  /// Whether the last pattern that matches the file, or a folder above it, is not negated.
  bool covers(std::string_view file) const;

 private:
  struct Glob {
    std::vector<std::string> parts;  ///< Anchored: an unanchored pattern starts with the part `**`.
    bool negated = false;
    bool folders_only = false;
  };

  std::vector<Glob> globs_;
};

}  // namespace xmlspec
