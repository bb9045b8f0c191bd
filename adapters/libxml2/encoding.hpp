#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace xmlspec {

inline constexpr std::string_view kUtf8Bom = "\xEF\xBB\xBF";
/// An encoding that is named later than this in a document is not seen.
inline constexpr std::size_t kLongestDeclaration = 4096;

/// Whether the text begins with `<?xml` and white space.
bool starts_with_declaration(std::string_view text);

struct Encoding {
  std::string name = "UTF-8";  ///< For iconv.
  std::size_t unit = 1;        ///< Bytes in a code unit.
  bool big_endian = false;
  std::size_t bom = 0;  ///< Bytes in the document's byte-order mark.
  bool ebcdic = false;
  std::string problem;  ///< Why the declared encoding cannot be used, if it cannot.

  bool is_utf8() const { return name == "UTF-8"; }
  /// Whether a byte below 0x80 is always the ASCII character, so that markup can be found without decoding.
  bool is_ascii_safe() const;
};

/// What the first four bytes show.
Encoding sniff_encoding(std::string_view bytes);
/// The same, refined by the XML declaration. A byte-order mark outranks the declaration, since editors
/// change the one and not the other.
Encoding detect_encoding(std::string_view bytes);

/// Converts one encoding to UTF-8 with iconv.
class Converter {
 public:
  enum class Stop : std::uint8_t { Done, Incomplete, Invalid };

  explicit Converter(const std::string& encoding);
  bool known() const { return handle_ != nullptr; }

  /// Moves as much as it can from the front of `bytes` to the end of `text`.
  Stop convert(std::string_view& bytes, std::string& text);
  /// Appends a character that is held back in case an accent follows.
  void flush(std::string& text);

 private:
  struct Close {
    void operator()(void* handle) const;
  };

  std::unique_ptr<void, Close> handle_;
};

struct DecodedText {
  std::string text;                    ///< With U+FFFD for what is not valid.
  std::optional<std::size_t> invalid;  ///< The first such place in `text`.
};

/// `bytes` has no byte-order mark. The encoding came from `detect_encoding`.
DecodedText decode(std::string_view bytes, const Encoding& encoding);

}  // namespace xmlspec
