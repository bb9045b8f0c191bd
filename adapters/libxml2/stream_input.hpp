#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "adapters/libxml2/encoding.hpp"
#include "adapters/libxml2/gzip.hpp"

namespace xmlspec {

/// The bytes of a stream that have been read and not yet handed on. Offsets count from the first of them.
class StreamInput {
 public:
  explicit StreamInput(ByteSource source) : gzip_(std::move(source)) {}

  /// Any other call may move these.
  std::string_view held() const { return std::string_view(buffer_).substr(begin_); }
  /// Waits until `size` bytes are held. False if the stream ends first.
  bool hold(std::size_t size) { return held().size() >= size || fetch(size); }
  /// Waits for more only while what has come agrees.
  bool has(std::size_t offset, std::string_view bytes);
  std::string take(std::size_t size);

  GzipReader& gzip() { return gzip_; }

 private:
  bool fetch(std::size_t size);

  GzipReader gzip_;
  std::string buffer_;
  std::size_t begin_ = 0;
};

/// The value of the UTF-16 or UTF-32 code unit with which `bytes` begins.
char32_t code_unit(std::string_view bytes, const Encoding& encoding);

/// The characters at which CharCursor::skip_to stops.
class StopSet {
 public:
  /// NUL is always one.
  constexpr explicit StopSet(std::string_view members) {
    stops_[0] = true;
    for (const char c : members) stops_[static_cast<unsigned char>(c)] = true;
  }
  constexpr bool contains(int c) const { return stops_[static_cast<unsigned char>(c)]; }

 private:
  std::array<bool, 256> stops_{};
};

/// Reads one document of a stream as far as markup is concerned: an ASCII character is itself, and any other
/// is one or more values from 0x80 up. It waits for input only when asked for a character.
class CharCursor {
 public:
  /// For the end of the input too, since a NUL ends a document as surely.
  static constexpr int kEnd = 0;

  /// Starts after the byte-order mark, and reads no further than `limit`. The input must not be used
  /// otherwise between reads.
  CharCursor(StreamInput& input, const Encoding& encoding, std::size_t limit);
  CharCursor(const CharCursor&) = delete;
  CharCursor& operator=(const CharCursor&) = delete;

  int peek() { return at_ != end_ || refill() ? static_cast<unsigned char>(*at_) : kEnd; }

  /// Does not move past kEnd.
  int get() {
    const int c = peek();
    if (c != kEnd) ++at_;
    return c;
  }

  /// Moves past as much of `text` as is there, and says whether that was all.
  bool accept(std::string_view text) {
    for (const char c : text) {
      if (peek() != c) return false;
      ++at_;
    }
    return true;
  }

  /// Moves to the next of `stops`, and returns it. `visit` gets each character on the way.
  template <typename Visit>
  int skip_to(const StopSet& stops, const Visit& visit) {
    do {
      const char* at = at_;
      for (const char* const end = end_; at != end && !stops.contains(*at); ++at) visit(*at);
      at_ = at;
    } while (at_ == end_ && refill());
    return peek();
  }

  int skip_to(const StopSet& stops) {
    return skip_to(stops, [](char) {});
  }

  /// Of the next character, in the input.
  std::size_t offset() const { return window_end_ - static_cast<std::size_t>(end_ - at_) * bytes_each_; }
  bool hit_limit() const { return hit_limit_; }

 private:
  bool refill();
  void narrow_units(std::string_view bytes);
  bool convert_one();

  StreamInput& input_;
  const Encoding& encoding_;
  std::size_t limit_;
  std::optional<Converter> converter_;  ///< For an encoding in which a byte can look like markup and not be.

  // The window is the input's own bytes if it can be, and else `narrowed_`.
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  std::size_t window_end_;
  std::size_t bytes_each_;
  std::string narrowed_;
  bool hit_limit_ = false;
};

}  // namespace xmlspec
