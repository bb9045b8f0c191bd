#include "adapters/libxml2/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <stdexcept>

#include "core/support/huge_pages.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view name;
  std::size_t unit;
  bool big_endian;
  std::size_t bom;
};

// From appendix F of the XML specification. Longer signatures come before their prefixes.
constexpr std::array<Signature, 9> kSignatures{{
    {kUtf8Bom, "UTF-8", 1, false, 3},
    {"\xFF\xFE\0\0"sv, "UTF-32LE", 4, false, 4},
    {"\0\0\xFE\xFF"sv, "UTF-32BE", 4, true, 4},
    {"\xFF\xFE"sv, "UTF-16LE", 2, false, 2},
    {"\xFE\xFF"sv, "UTF-16BE", 2, true, 2},
    {"<\0\0\0"sv, "UTF-32LE", 4, false, 0},
    {"\0\0\0<"sv, "UTF-32BE", 4, true, 0},
    {"<\0"sv, "UTF-16LE", 2, false, 0},
    {"\0<"sv, "UTF-16BE", 2, true, 0},
}};

// Names that Windows and Java write, and iconv does not know.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kEncodingAliases{{
    {"UTF8", "UTF-8"},
    {"LATIN-1", "ISO-8859-1"},
    {"ISO-LATIN-1", "ISO-8859-1"},
    {"ISO-LATIN-2", "ISO-8859-2"},
    {"KS_C_5601-1987", "CP949"},
    {"X-SJIS", "CP932"},
    {"MACROMAN", "MACINTOSH"},
    {"X-MAC-ROMAN", "MACINTOSH"},
}};

/// The encoding's name as the declaration has it. A declaration with a mistake is left to the parser.
std::string_view declared_encoding(std::string_view text) {
  if (!starts_with_declaration(text)) return {};
  text = text.substr(0, text.find('>'));
  const std::size_t key = text.find("encoding");
  if (key == std::string_view::npos) return {};
  text = trim_xml_space(text.substr(key + "encoding"sv.size()));
  if (!text.starts_with('=')) return {};
  text = trim_xml_space(text.substr(1));
  if (!text.starts_with('"') && !text.starts_with('\'')) return {};
  const auto* const end = std::find_if_not(text.begin() + 1, text.end(),
                                           [](unsigned char c) { return c < 0x80 && is_name_char(c); });
  return end != text.end() && *end == text.front() ? std::string_view(text.begin() + 1, end) : ""sv;
}

std::string iconv_name(std::string_view declared) {
  std::string name(declared);
  for (char& c : name) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  for (const auto& [alias, known] : kEncodingAliases) {
    if (name == alias) return std::string(known);
  }
  return name;
}

/// As much of `bytes` as converts.
std::string convert_prefix(Converter& converter, std::string_view bytes) {
  std::string text;
  if (converter.known()) converter.convert(bytes, text);
  return text;
}

}  // namespace

bool starts_with_declaration(std::string_view text) {
  return text.starts_with("<?xml") && text.size() > 5 && is_xml_space(static_cast<unsigned char>(text[5]));
}

bool Encoding::is_ascii_safe() const {
  constexpr std::array kFamilies{"UTF-8"sv,       "ISO-8859-"sv, "LATIN"sv, "US-ASCII"sv, "ASCII"sv,
                                 "WINDOWS-125"sv, "CP125"sv,     "KOI8"sv,  "EUC-"sv};
  return std::ranges::any_of(kFamilies, [&](std::string_view family) { return name.starts_with(family); });
}

Encoding sniff_encoding(std::string_view bytes) {
  for (const Signature& signature : kSignatures) {
    if (bytes.starts_with(signature.bytes)) {
      return {std::string(signature.name), signature.unit, signature.big_endian, signature.bom};
    }
  }
  if (bytes.starts_with("\x4C\x6F\xA7\x94")) return {.name = "IBM037", .ebcdic = true};
  return {};
}

Encoding detect_encoding(std::string_view bytes) {
  Encoding encoding = sniff_encoding(bytes);
  if (encoding.bom > 0 || encoding.unit > 1) return encoding;

  bytes = bytes.substr(0, kLongestDeclaration);
  std::string ebcdic_head;
  if (encoding.ebcdic) {
    Converter converter(encoding.name);
    if (!converter.known()) return {.problem = "the document is in EBCDIC, which this system cannot read"};
    ebcdic_head = convert_prefix(converter, bytes);
  }
  const std::string_view declared = declared_encoding(encoding.ebcdic ? ebcdic_head : bytes);
  std::string name = iconv_name(declared);
  if (name.empty() || name == encoding.name) return encoding;

  Converter converter(name);
  if (!converter.known()) {
    encoding.problem =
        fmt::format("the XML declaration names an unknown encoding, \"{}\"", clip(declared, 60));
  } else if (!convert_prefix(converter, bytes.substr(0, 8)).starts_with("<?xml")) {
    encoding.problem = fmt::format(
        "the XML declaration says encoding=\"{}\", but the document is not in that encoding; "
        "save it as {} or correct the declaration",
        declared, declared);
  } else {
    encoding.name = std::move(name);
  }
  return encoding;
}

void Converter::Close::operator()(void* handle) const {
  iconv_close(static_cast<iconv_t>(handle));
}

Converter::Converter(const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) != -1) handle_.reset(handle);
}

Converter::Stop Converter::convert(std::string_view& bytes, std::string& text) {
  constexpr std::size_t kLeastRoom = 16;
  constexpr std::size_t kMostRoom = 1 << 16;
  while (!bytes.empty()) {
    const std::size_t size = text.size();
    std::size_t room = std::min(2 * bytes.size() + kLeastRoom, kMostRoom);
    text.resize(size + room);
    char* in = const_cast<char*>(bytes.data());  // iconv does not write to it
    char* out = text.data() + size;
    std::size_t left = bytes.size();
    const bool stopped = iconv(static_cast<iconv_t>(handle_.get()), &in, &left, &out, &room) == SIZE_MAX;
    const int reason = errno;
    text.resize(text.size() - room);
    bytes.remove_prefix(bytes.size() - left);
    if (stopped && reason != E2BIG) return reason == EINVAL ? Stop::Incomplete : Stop::Invalid;
  }
  return Stop::Done;
}

void Converter::flush(std::string& text) {
  std::array<char, 16> held{};
  char* out = held.data();
  std::size_t room = held.size();
  iconv(static_cast<iconv_t>(handle_.get()), nullptr, nullptr, &out, &room);
  text.append(held.data(), out);
}

DecodedText decode(std::string_view bytes, const Encoding& encoding) {
  Converter converter(encoding.name);
  if (!converter.known()) throw std::runtime_error("this system cannot read " + encoding.name);
  DecodedText decoded;
  decoded.text.reserve(bytes.size());
  prefer_huge_pages(decoded.text.data(), bytes.size());
  while (converter.convert(bytes, decoded.text) != Converter::Stop::Done) {
    if (!decoded.invalid) decoded.invalid = decoded.text.size();
    append_code_point(decoded.text, kReplacementCharacter);
    bytes.remove_prefix(std::min(encoding.unit, bytes.size()));
  }
  converter.flush(decoded.text);
  return decoded;
}

}  // namespace xmlspec
