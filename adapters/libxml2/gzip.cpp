#include "adapters/libxml2/gzip.hpp"

#include <zlib.h>

#include <algorithm>
#include <new>

#include "adapters/libxml2/limits.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kGzipBlock = 1 << 16;

}  // namespace

void GzipReader::EndInflate::operator()(z_stream_s* stream) const {
  const std::unique_ptr<z_stream> owned(stream);
  inflateEnd(stream);
}

GzipReader::GzipReader(ByteSource source) : source_(std::move(source)) {}

std::size_t GzipReader::read(char* buffer, std::size_t size) {
  while (damage_.empty() && mode_ != Mode::Plain) {
    if (mode_ == Mode::BetweenMembers) {
      choose_mode();
    } else if (const std::size_t count = inflate_some(buffer, size); count > 0) {
      return count;
    }
  }
  if (!damage_.empty()) return 0;
  const std::size_t held = unread().copy(buffer, size);
  used_ += held;
  if (held > 0 || ended_) return held;
  const std::size_t count = source_(buffer, size);
  ended_ = count == 0;
  return count;
}

void GzipReader::pass_the_rest() {
  damage_.clear();
  mode_ = Mode::Plain;
}

bool GzipReader::fetch() {
  if (ended_) return false;
  input_.erase(0, used_);
  used_ = 0;
  const std::size_t held = input_.size();
  input_.resize(held + kGzipBlock);
  input_.resize(held + source_(input_.data() + held, kGzipBlock));
  ended_ = input_.size() == held;
  return !ended_;
}

void GzipReader::choose_mode() {
  if (unread().empty()) fetch();
  if (unread() == "\x1F") fetch();
  mode_ = is_gzip(unread()) ? Mode::Member : Mode::Plain;
  if (mode_ == Mode::Plain) return;
  constexpr int kGzipOnly = 16;
  stream_.reset(std::make_unique<z_stream>().release());
  if (inflateInit2(stream_.get(), MAX_WBITS + kGzipOnly) != Z_OK) throw std::bad_alloc();
}

std::size_t GzipReader::inflate_some(char* buffer, std::size_t size) {
  const auto room = static_cast<uInt>(std::min(size, kGzipBlock));
  stream_->next_in = reinterpret_cast<Bytef*>(input_.data() + used_);
  stream_->avail_in = static_cast<uInt>(unread().size());
  stream_->next_out = reinterpret_cast<Bytef*>(buffer);
  stream_->avail_out = room;
  const int status = inflate(stream_.get(), Z_NO_FLUSH);
  used_ = input_.size() - stream_->avail_in;
  const std::size_t count = room - stream_->avail_out;

  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  if (status == Z_STREAM_END) {
    mode_ = Mode::BetweenMembers;
  } else if (status != Z_OK && status != Z_BUF_ERROR) {
    damage_ =
        std::string("the gzip data is damaged: ") + (stream_->msg != nullptr ? stream_->msg : "bad data");
  } else if (count == 0 && unread().empty() && !fetch()) {
    damage_ = "the gzip data is cut short";
  }
  return count;
}

std::optional<ReadError> gunzip(std::string_view bytes, const ReadLimits& limits, std::string& content) {
  // Anything large is measured first, so that a small file cannot fill the memory and then be refused.
  constexpr std::uint64_t kKeptUnmeasured = 64 * kMegabyte;
  content.clear();
  GzipReader reader(memory_source(bytes));
  std::string block(kGzipBlock, '\0');
  std::uint64_t size = 0;
  while (const std::size_t count = reader.read(block.data(), block.size())) {
    size += count;
    if (size > document_size_limit(limits)) return document_too_large(limits);
    if (size <= kKeptUnmeasured) content.append(block, 0, count);
  }
  if (!reader.damage().empty()) return ReadError{.message = reader.damage()};
  if (size > content.size()) {
    GzipReader again(memory_source(bytes));
    content.resize(size);
    for (std::size_t at = 0; at < size;) at += again.read(content.data() + at, size - at);
  }
  return std::nullopt;
}

ByteSource memory_source(std::string_view bytes) {
  return [bytes](char* buffer, std::size_t size) mutable {
    const std::size_t count = bytes.copy(buffer, size);
    bytes.remove_prefix(count);
    return count;
  };
}

}  // namespace xmlspec
