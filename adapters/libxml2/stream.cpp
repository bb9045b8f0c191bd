// The splitter is in one of two states. In a gap, it hands on white space, NULs and comments, and at anything
// else finds the encoding and has a StreamScanner look for the end of the root. When that fails it is lost,
// and hands on bytes until it meets a place to resume. Both work on bytes, not characters, since the next
// document may be in another encoding.

#include "adapters/libxml2/stream.hpp"

#include <algorithm>

#include "adapters/libxml2/limits.hpp"
#include "adapters/libxml2/reader.hpp"
#include "adapters/libxml2/stream_scanner.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

using namespace std::string_view_literals;

/// The longest Trailer of white space and the longest Skipped piece. A multiple of every code unit.
constexpr std::size_t kLongestRun = 1 << 16;
/// How much after a fault stays with the document, for the parser's message and the excerpt.
constexpr std::size_t kBytesAfterFault = 1024;
/// A document over a smaller limit is still followed to its end, so that the next one is not lost with it.
constexpr std::uint64_t kAlwaysScanned = 16 * kMegabyte;
/// Going back to a cut means scanning some bytes twice. Past this much of that, and as much again as the
/// stream is long, the splitter only goes forward.
constexpr std::uint64_t kFreeRescans = 512 * kMegabyte;

struct Separator {
  char character;
  std::size_t size;
};

bool is_separator(char32_t c) {
  return c == 0 || is_xml_space(c);
}

std::optional<char> ebcdic_space(char byte) {
  const std::size_t found = "\x40\x05\x25\x15"sv.find(byte);
  return found == std::string_view::npos ? std::nullopt : std::optional(" \t\n\n"[found]);
}

}  // namespace

class StreamSplitter::State {
 public:
  State(ByteSource source, const ReadLimits& limits)
      : input_(std::move(source)),
        limits_(limits),
        scan_limit_(std::max(document_size_limit(limits), kAlwaysScanned)) {}

  std::optional<StreamPiece> next() {
    if (!input_.hold(1)) return gzip_damage();
    if (lost_) {
      const std::size_t end =
          undecodable_ ? std::min(input_.held().size(), kLongestRun) : seek(0, kLongestRun);
      if (end > 0) return take(StreamPiece::Kind::Skipped, end, encoding_);
      lost_ = false;
    }
    StreamPiece gap = separators();
    if (!gap.bytes.empty() && (started_ || gap.bytes.size() >= kLongestRun || !input_.hold(1))) return gap;
    if (std::optional<StreamPiece> comment = started_ ? trailing_comment() : std::nullopt) return comment;
    StreamPiece piece = document();
    piece.padding = gap.bytes.size();
    piece.bytes.insert(0, gap.bytes);
    return piece;
  }

 private:
  StreamPiece take(StreamPiece::Kind kind, std::size_t size, const Encoding& encoding) {
    StreamPiece piece{.kind = kind, .bytes = input_.take(size), .start = lines_.position};
    const std::string_view text =
        std::string_view(piece.bytes).substr(kind == StreamPiece::Kind::Document ? encoding.bom : 0);
    if (encoding.is_utf8()) {
      lines_.advance(text);
    } else {
      lines_.advance(decode(text, encoding).text);
    }
    rescans_left_ += size;
    return piece;
  }

  std::optional<StreamPiece> gzip_damage() {
    if (input_.gzip().damage().empty()) return std::nullopt;
    StreamPiece piece{.resumes = true, .error = ReadError{.message = input_.gzip().damage()}};
    input_.gzip().pass_the_rest();
    lost_ = undecodable_ = true;
    return piece;
  }

  /// The white space and NULs that have come. A NUL after white space begins a piece of its own.
  StreamPiece separators() {
    StreamPiece piece{.kind = StreamPiece::Kind::Trailer, .start = lines_.position};
    std::string text;
    std::size_t end = 0;
    while (end < kLongestRun && (end == 0 || !started_ || input_.held().size() >= end + encoding_.unit)) {
      const std::optional<Separator> separator = separator_at(end);
      if (!separator) break;
      if (separator->character == '\0' && !piece.resumes) {
        if (started_ && end > 0) break;
        piece.resumes = true;
      }
      text += separator->character;
      end += separator->size;
    }
    piece.bytes = input_.take(end);
    lines_.advance(text);
    return piece;
  }

  /// One in the last document's encoding, or else one plain byte, as `echo` or `printf` would add.
  std::optional<Separator> separator_at(std::size_t offset) {
    if (!input_.hold(offset + 1)) return std::nullopt;
    if (encoding_.unit > 1 && input_.hold(offset + encoding_.unit)) {
      const char32_t unit = code_unit(input_.held().substr(offset), encoding_);
      if (is_separator(unit)) return Separator{static_cast<char>(unit), encoding_.unit};
    }
    const char byte = input_.held()[offset];
    if (const auto space = encoding_.ebcdic ? ebcdic_space(byte) : std::nullopt) return Separator{*space, 1};
    if (!is_separator(static_cast<unsigned char>(byte))) return std::nullopt;
    // Big-endian text begins with a zero byte. Elsewhere a NUL is handed on without waiting to see.
    if (byte == '\0' && (started_ ? encoding_.big_endian : offset % 2 == 0)) {
      for (const std::string_view start : {"\0<\0"sv, "\0\0\0<\0"sv, "\0\0\xFE\xFF"sv}) {
        if (input_.has(offset, start)) return std::nullopt;
      }
    }
    return Separator{byte, 1};
  }

  Encoding sniff() {
    input_.hold(4);  // no document or comment is shorter
    return sniff_encoding(input_.held());
  }

  /// One that is not well-formed is left to be the start of a document, which the parser then refuses.
  std::optional<StreamPiece> trailing_comment() {
    Encoding encoding = sniff();
    if (encoding.bom > 0) return std::nullopt;
    if (encoding.unit == 1 && encoding_.unit == 1 && (!encoding_.ebcdic || input_.held().front() != '<')) {
      encoding = encoding_;
      encoding.bom = 0;
    }
    CharCursor cursor(input_, encoding, scan_limit_);
    if (!StreamScanner(cursor).comment_or_instruction()) return std::nullopt;

    // It may as well be the heading of a UTF-8 file that has no declaration.
    const std::string_view bytes = input_.held().substr(0, cursor.offset());
    if (!find_invalid_utf8(bytes) && is_well_formed_comment(std::string(bytes))) {
      return take(StreamPiece::Kind::Trailer, bytes.size(), Encoding());
    }
    DecodedText decoded = decode(bytes, encoding);
    if (decoded.invalid || !is_well_formed_comment(std::move(decoded.text))) return std::nullopt;
    return take(StreamPiece::Kind::Trailer, bytes.size(), encoding);
  }

  bool is_well_formed_comment(std::string text) {
    return comment_reader_.read(text.append("<_/>")).document.has_value();
  }

  Encoding detect() {
    Encoding encoding = sniff();
    if (encoding.ebcdic || input_.has(0, "<?xml")) {
      const std::string_view ends = encoding.ebcdic ? "\x6E\0"sv : ">\0"sv;
      std::size_t end = 0;
      while (end < kLongestDeclaration && input_.hold(end + 1) && ends.find(input_.held()[end]) == ends.npos)
        ++end;
      encoding = detect_encoding(input_.held().substr(0, end));
    }
    return encoding;
  }

  StreamPiece document() {
    started_ = true;
    encoding_ = detect();
    const bool resumes = resumes_at(0);
    CharCursor cursor(input_, encoding_, scan_limit_);
    StreamScanner scanner(cursor);
    lost_ = !scanner.document();
    const std::size_t stop = cursor.offset();
    const std::size_t end = lost_ ? end_of_broken(scanner.earliest_cut(), stop) : stop;

    StreamPiece piece = take(StreamPiece::Kind::Document, end, encoding_);
    piece.resumes = resumes;
    if (end > document_size_limit(limits_) || (cursor.hit_limit() && end >= stop)) {
      piece.error = document_too_large(limits_);
      piece.error->position = piece.start;
    }
    return piece;
  }

  std::size_t end_of_broken(std::size_t earliest_cut, std::size_t fault) {
    constexpr std::size_t kLongestMark = 32;
    constexpr std::size_t kCostOfConverting = 32;
    const std::size_t cost = (fault - earliest_cut) * (encoding_.is_ascii_safe() ? 1 : kCostOfConverting);
    if (cost > rescans_left_) earliest_cut = std::max(earliest_cut + kLongestMark, fault) - kLongestMark;
    const std::size_t end = seek(std::max(earliest_cut, encoding_.bom + 1), fault + kBytesAfterFault);
    if (end < fault) rescans_left_ -= std::min<std::uint64_t>(cost, rescans_left_);
    return end;
  }

  /// The first place to resume from `begin` on, or else `end`, or the end of the stream.
  std::size_t seek(std::size_t begin, std::size_t end) {
    while (begin < end && input_.hold(begin + 1) && !resumes_at(begin)) ++begin;
    return std::min(begin, input_.held().size());
  }

  /// A NUL, an XML declaration with its byte-order mark, or the mark and `<` of UTF-16, which holds a NUL
  /// byte.
  bool resumes_at(std::size_t offset) {
    switch (static_cast<unsigned char>(input_.held()[offset])) {
      case 0:
        return (offset % encoding_.unit == 0 && input_.has(offset, "\0\0\0\0"sv.substr(0, encoding_.unit))) ||
               (encoding_.big_endian && has_wide_declaration(offset)) || input_.has(offset, "\0\0\xFE\xFF"sv);
      case '<':
        return has_declaration(offset) || (!encoding_.big_endian && has_wide_declaration(offset));
      case 0xEF:
        return input_.has(offset, kUtf8Bom) && has_declaration(offset + kUtf8Bom.size());
      case 0xFE:
        return input_.has(offset, "\xFE\xFF\0<"sv);
      case 0xFF:
        return input_.has(offset, "\xFF\xFE<\0"sv) || input_.has(offset, "\xFF\xFE\0\0<\0"sv);
      case 0x4C:
        return input_.has(offset, "\x4C\x6F\xA7\x94\x93\x40");
      default:
        return false;
    }
  }

  bool has_declaration(std::size_t offset) {
    return input_.has(offset, "<?xml") && input_.hold(offset + 6) &&
           starts_with_declaration(input_.held().substr(offset));
  }

  /// Without a byte-order mark: in the last document's encoding if that is wide, or else in UTF-16LE.
  bool has_wide_declaration(std::size_t offset) {
    const std::size_t unit = std::max<std::size_t>(encoding_.unit, 2);
    for (const char c : "<?xml "sv) {
      std::string bytes(unit, '\0');
      (encoding_.big_endian ? bytes.back() : bytes.front()) = c;
      if (!input_.has(offset, bytes)) return false;
      offset += unit;
    }
    return true;
  }

  StreamInput input_;
  ReadLimits limits_;
  std::size_t scan_limit_;
  Encoding encoding_;  ///< Of the last document.
  LineCounter lines_;
  DocumentReader comment_reader_;
  std::uint64_t rescans_left_ = kFreeRescans;
  bool started_ = false;
  bool lost_ = false;
  bool undecodable_ = false;  ///< What is left is damaged gzip data.
};

StreamSplitter::StreamSplitter(ByteSource source, const ReadLimits& limits)
    : state_(std::make_unique<State>(std::move(source), limits)) {}
StreamSplitter::StreamSplitter(StreamSplitter&& other) noexcept = default;
StreamSplitter& StreamSplitter::operator=(StreamSplitter&& other) noexcept = default;
StreamSplitter::~StreamSplitter() = default;

std::optional<StreamPiece> StreamSplitter::next() {
  return state_->next();
}

}  // namespace xmlspec
