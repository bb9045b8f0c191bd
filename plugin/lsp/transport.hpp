#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

namespace xmlspec::lsp {

/// The body of one message, or why the bytes in its place were not one.
struct Frame {
  std::string body;
  std::string problem;
};

/// Reads messages that each start with a `Content-Length` header. After damage it reports one problem, and
/// skips to the next such header.
class FrameReader {
 public:
  explicit FrameReader(std::FILE* input) : input_(input) {}

  /// Blocks. Empty at the end of the input.
  std::optional<Frame> next();

 private:
  std::optional<std::string> read_line();
  std::optional<Frame> read_body(std::size_t length);

  std::FILE* input_;
  bool skipping_ = false;
};

/// Writes one message, and flushes it. That fails only when the editor is gone, and then the input ends too.
void write_frame(std::FILE* output, std::string_view body);

}  // namespace xmlspec::lsp
