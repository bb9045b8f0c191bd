#include "adapters/libxml2/stream_input.hpp"

#include <algorithm>
#include <utility>

namespace xmlspec {
namespace {

constexpr std::size_t kFetchBytes = 1 << 16;
constexpr char kNotAscii = '\x80';

}  // namespace

bool StreamInput::fetch(std::size_t size) {
  buffer_.erase(0, std::exchange(begin_, 0));
  std::array<char, kFetchBytes> block;
  while (buffer_.size() < size) {
    const std::size_t count = gzip_.read(block.data(), block.size());
    if (count == 0) return false;
    buffer_.append(block.data(), count);
  }
  return true;
}

bool StreamInput::has(std::size_t offset, std::string_view bytes) {
  for (const char c : bytes) {
    if (!hold(offset + 1) || held()[offset++] != c) return false;
  }
  return true;
}

std::string StreamInput::take(std::size_t size) {
  // A large piece takes the buffer with it, which saves a copy and gives the memory back.
  if (size > 16 * kFetchBytes && size > held().size() / 2) {
    std::string piece = std::exchange(buffer_, std::string(held().substr(size)));
    piece.resize(begin_ + size);
    piece.erase(0, std::exchange(begin_, 0));
    return piece;
  }
  std::string piece(held().substr(0, size));
  begin_ += size;
  return piece;
}

char32_t code_unit(std::string_view bytes, const Encoding& encoding) {
  char32_t value = 0;
  for (std::size_t i = 0; i < encoding.unit; ++i) {
    value = value << 8U | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit - 1 - i]);
  }
  return value;
}

CharCursor::CharCursor(StreamInput& input, const Encoding& encoding, std::size_t limit)
    : input_(input),
      encoding_(encoding),
      limit_(limit),
      window_end_(encoding.bom),
      bytes_each_(encoding.unit) {
  if (encoding.unit == 1 && !encoding.is_ascii_safe()) converter_.emplace(encoding.name);
}

bool CharCursor::refill() {
  at_ = end_ = nullptr;
  if (!input_.hold(window_end_ + encoding_.unit)) return false;
  hit_limit_ = window_end_ + encoding_.unit > limit_;
  if (hit_limit_) return false;

  std::string_view window = input_.held().substr(window_end_, limit_ - window_end_);
  if (converter_) {
    if (!convert_one()) return false;
    window = narrowed_;
  } else if (encoding_.unit > 1) {
    narrow_units(window);
    window = narrowed_;
  }
  at_ = window.data();
  end_ = at_ + window.size();
  window_end_ += window.size() * bytes_each_;
  return true;
}

void CharCursor::narrow_units(std::string_view bytes) {
  constexpr std::size_t kMostUnits = 256;  // what lies past the document's end is wasted work
  narrowed_.resize(std::min(bytes.size() / encoding_.unit, kMostUnits));
  for (char& c : narrowed_) {
    const char32_t unit = code_unit(bytes, encoding_);
    c = static_cast<char>(unit < 0x80 ? unit : unit | 0x80U);
    bytes.remove_prefix(encoding_.unit);
  }
}

bool CharCursor::convert_one() {
  narrowed_.clear();
  std::size_t size = 1;
  while (narrowed_.empty()) {
    if (window_end_ >= limit_ || !input_.hold(window_end_ + size)) {
      hit_limit_ = window_end_ >= limit_;
      return false;
    }
    std::string_view bytes = input_.held().substr(window_end_, size);
    const Converter::Stop stop = converter_->convert(bytes, narrowed_);
    bytes_each_ = size - bytes.size();
    if (stop == Converter::Stop::Invalid && bytes_each_ == 0) {
      narrowed_ = kNotAscii;
      bytes_each_ = 1;
    } else if (narrowed_.empty()) {  // part of a character, or a shift between character sets
      window_end_ += bytes_each_;
      size = bytes.size() + 1;
    }
  }
  narrowed_.resize(1);
  return true;
}

}  // namespace xmlspec
