#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "adapters/libxml2/stream.hpp"

struct z_stream_s;

namespace xmlspec {

inline bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

/// Reads a source as `zcat -f` does: gzip members as their content, and from the first byte that does not
/// begin a member, everything as it is.
class GzipReader {
 public:
  explicit GzipReader(ByteSource source);

  /// As a ByteSource. At damage it returns 0 and sets `damage()`.
  std::size_t read(char* buffer, std::size_t size);

  /// Empty while all is well.
  const std::string& damage() const { return damage_; }
  /// Goes on after damage, with the bytes that could not be decompressed.
  void pass_the_rest();

 private:
  enum class Mode : std::uint8_t { BetweenMembers, Member, Plain };

  struct EndInflate {
    void operator()(z_stream_s* stream) const;
  };

  bool fetch();
  void choose_mode();
  std::size_t inflate_some(char* buffer, std::size_t size);
  std::string_view unread() const { return std::string_view(input_).substr(used_); }

  ByteSource source_;
  Mode mode_ = Mode::BetweenMembers;
  std::unique_ptr<z_stream_s, EndInflate> stream_;
  std::string input_;
  std::size_t used_ = 0;
  bool ended_ = false;
  std::string damage_;
};

/// Sets `content` to all that a GzipReader gives, or says why it cannot.
std::optional<ReadError> gunzip(std::string_view bytes, const ReadLimits& limits, std::string& content);

/// A ByteSource that points into `bytes`.
ByteSource memory_source(std::string_view bytes);

}  // namespace xmlspec
