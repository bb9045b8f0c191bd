// fnmatch does the work within one name. Across names, `**` takes any number of a path's parts: on a
// mismatch only the latest `**` takes one more, so the cost is at most the product of the two lengths.

#include "config/glob.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "config/yaml/encoding.hpp"

namespace xmlspec {
namespace {

std::vector<std::string> split_at(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    if (end > begin) parts.emplace_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return parts;
}

bool parts_match(std::span<const std::string> glob, std::span<const std::string> path) {
  std::optional<std::pair<std::size_t, std::size_t>> retry;  // Just after the latest `**`, in both.
  std::size_t g = 0;
  for (std::size_t p = 0; p < path.size();) {
    if (g < glob.size() && glob[g] == "**") {
      retry = {++g, p};
    } else if (g < glob.size() && fnmatch(glob[g].c_str(), path[p].c_str(), 0) == 0) {
      ++g;
      ++p;
    } else if (retry) {
      g = retry->first;
      p = ++retry->second;
    } else {
      return false;
    }
  }
  return g == glob.size();
}

std::string_view without_trailing_spaces(std::string_view line) {
  while (line.ends_with(' ') && !line.ends_with("\\ ")) line.remove_suffix(1);
  return line;
}

}  // namespace

GlobList GlobList::from_gitignore(std::string_view text) {
  GlobList list;
  for (const std::string& line : split_at(decode_text(text), '\n')) {
    if (!line.starts_with('#')) list.add(without_trailing_spaces(line));
  }
  return list;
}

void GlobList::add(std::string_view pattern) {
  Glob glob{.negated = pattern.starts_with('!'), .folders_only = pattern.ends_with('/')};
  if (glob.negated) pattern.remove_prefix(1);
  if (glob.folders_only) pattern.remove_suffix(1);
  glob.parts = split_at(pattern, '/');
  if (glob.parts.empty()) return;
  // A final `**` is everything inside a folder, but not the folder.
  if (glob.parts.back() == "**") glob.parts.emplace_back("*");
  if (pattern.find('/') == std::string_view::npos) glob.parts.insert(glob.parts.begin(), "**");
  globs_.push_back(std::move(glob));
}

GlobList::Match GlobList::match(std::string_view path, bool is_folder) const {
  const std::vector<std::string> parts = split_at(path, '/');
  for (auto glob = globs_.rbegin(); glob != globs_.rend(); ++glob) {
    if ((is_folder || !glob->folders_only) && parts_match(glob->parts, parts)) {
      return glob->negated ? Match::Negated : Match::Matched;
    }
  }
  return Match::None;
}

bool GlobList::covers(std::string_view file) const {
  const std::vector<std::string> parts = split_at(file, '/');
  for (auto glob = globs_.rbegin(); glob != globs_.rend(); ++glob) {
    for (std::size_t depth = 1; depth + (glob->folders_only ? 1 : 0) <= parts.size(); ++depth) {
      if (parts_match(glob->parts, std::span(parts).first(depth))) return !glob->negated;
    }
  }
  return false;
}

}  // namespace xmlspec
