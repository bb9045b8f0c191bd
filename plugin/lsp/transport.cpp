#include "plugin/lsp/transport.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "core/support/text.hpp"

namespace xmlspec::lsp {
namespace {

constexpr std::string_view kLengthHeader = "content-length:";
constexpr std::size_t kMaxMessageSize = std::size_t{1} << 30;
constexpr std::size_t kMaxHeaderSize = 1024;
constexpr std::size_t kReadSize = std::size_t{1} << 20;

std::optional<std::size_t> parse_length(std::string_view text) {
  text = trim_xml_space(text);
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), length);
  if (error != std::errc() || end != text.data() + text.size() || length > kMaxMessageSize) return {};
  return length;
}

bool is_header(std::string_view line) {
  const std::size_t end = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-");
  return end != 0 && end != std::string_view::npos && line[end] == ':';
}

}  // namespace

/// In lower case. Of a very long line, only the end is kept: that is where a header can follow stray bytes.
std::optional<std::string> FrameReader::read_line() {
  std::string line;
  for (int c = std::getc(input_); c != '\n'; c = std::getc(input_)) {
    if (c == EOF) return {};
    if (line.size() == 2 * kMaxHeaderSize) line.erase(0, kMaxHeaderSize);
    line += static_cast<char>(std::tolower(c));
  }
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

/// Grows with what arrives, since the length may be wrong.
std::optional<Frame> FrameReader::read_body(std::size_t length) {
  Frame frame;
  while (frame.body.size() < length) {
    const std::size_t have = frame.body.size();
    const std::size_t more = std::min(length - have, kReadSize);
    frame.body.resize(have + more);
    if (std::fread(frame.body.data() + have, 1, more, input_) != more) return {};
  }
  return frame;
}

std::optional<Frame> FrameReader::next() {
  std::optional<std::size_t> length;
  bool in_headers = false;
  while (const std::optional<std::string> line = read_line()) {
    std::string_view problem;
    if (const std::size_t at = line->rfind(kLengthHeader); at != std::string::npos) {
      length = parse_length(std::string_view(*line).substr(at + kLengthHeader.size()));
      skipping_ = false;
      if (!length) problem = "Content-Length must be a number of bytes, at most 1 GB";
    } else if (length) {
      if (line->empty()) return read_body(*length);
    } else if (is_header(*line)) {
      in_headers = true;
    } else if (in_headers || !line->empty()) {
      problem = "a message must start with a Content-Length header";
    }
    if (!problem.empty() && !skipping_) {
      skipping_ = true;
      return Frame{.problem = std::string(problem)};
    }
  }
  return {};
}

void write_frame(std::FILE* output, std::string_view body) {
  std::fprintf(output, "Content-Length: %zu\r\n\r\n", body.size());
  std::fwrite(body.data(), 1, body.size(), output);
  std::fflush(output);
}

}  // namespace xmlspec::lsp
