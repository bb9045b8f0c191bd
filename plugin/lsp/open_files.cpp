#include "plugin/lsp/open_files.hpp"

#include <algorithm>

#include "config/files.hpp"
#include "plugin/lsp/uri.hpp"

namespace xmlspec::lsp {
namespace {

bool is_yaml_or_json(std::string_view path, std::string_view language) {
  return language.starts_with("yaml") || language.starts_with("json") || path.ends_with(".yaml") ||
         path.ends_with(".yml") || path.ends_with(".json");
}

}  // namespace

void OpenFiles::open(const std::string& uri, const std::string& language, std::optional<std::int64_t> version,
                     std::string text) {
  std::optional<std::string> path = path_of_uri(uri);
  if (!path) {
    std::string name = uri;
    std::ranges::replace(name, '/', '_');
    path = canonical_path(workspace_folder_) + '/' + name;
  }
  files_[uri] = {.uri = uri,
                 .path = *path,
                 .real_path = canonical_path(*path),
                 .is_xml = !is_yaml_or_json(*path, language),
                 .version = version,
                 .revision = ++last_revision_,
                 .buffer = TextBuffer(std::move(text))};
}

bool OpenFiles::change(const std::string& uri, std::optional<std::int64_t> version,
                       std::span<const TextEdit> edits) {
  const auto found = files_.find(uri);
  if (found == files_.end()) return false;
  OpenFile& file = found->second;
  file.version = version;
  file.revision = ++last_revision_;
  for (const TextEdit& edit : edits) {
    if (edit.range) {
      file.buffer.replace(*edit.range, edit.text);
    } else {
      file.buffer = TextBuffer(edit.text);
    }
  }
  return true;
}

const OpenFile* OpenFiles::at_uri(const std::string& uri) const {
  const auto found = files_.find(uri);
  return found == files_.end() ? nullptr : &found->second;
}

const OpenFile* OpenFiles::at_real_path(const std::string& real_path) const {
  for (const auto& [uri, file] : files_) {
    if (file.real_path == real_path) return &file;
  }
  return nullptr;
}

std::string OpenFiles::uri_of(const std::string& real_path) const {
  const OpenFile* file = at_real_path(real_path);
  return file != nullptr ? file->uri : uri_of_path(real_path);
}

}  // namespace xmlspec::lsp
