#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "plugin/lsp/text_buffer.hpp"

namespace xmlspec::lsp {

struct TextEdit {
  std::optional<Range> range;  ///< Absent: the whole text.
  std::string text;
};

struct OpenFile {
  std::string uri;
  /// Absolute. A buffer that is no file counts as one in the workspace's folder.
  std::string path;
  std::string real_path;  ///< The same, with no symbolic link.
  bool is_xml = true;     ///< Otherwise it is YAML or JSON, and may hold rules.
  std::optional<std::int64_t> version;
  std::uint64_t revision = 0;  ///< Unlike the client's `version`, never the same for two texts.
  TextBuffer buffer;
};

/// The editor's buffers, which take the place of the files on disk.
class OpenFiles {
 public:
  void set_workspace_folder(std::string folder) { workspace_folder_ = std::move(folder); }

  void open(const std::string& uri, const std::string& language, std::optional<std::int64_t> version,
            std::string text);
  /// Returns false if the file is not open.
  bool change(const std::string& uri, std::optional<std::int64_t> version, std::span<const TextEdit> edits);
  void close(const std::string& uri) { files_.erase(uri); }

  /// By URI.
  const std::map<std::string, OpenFile>& all() const { return files_; }
  const OpenFile* at_uri(const std::string& uri) const;
  const OpenFile* at_real_path(const std::string& real_path) const;
  /// The editor's own spelling, if the file is open.
  std::string uri_of(const std::string& real_path) const;

 private:
  std::string workspace_folder_ = ".";
  std::map<std::string, OpenFile> files_;
  std::uint64_t last_revision_ = 0;
};

}  // namespace xmlspec::lsp
