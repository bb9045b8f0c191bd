#pragma once

// What differs between versions of libxml2, and its strings.

#include <libxml/parser.h>
#include <libxml/xmlversion.h>

#include <cstddef>
#include <string_view>

namespace xmlspec {

#if LIBXML_VERSION >= 21200
using LibxmlError = const xmlError*;

/// From 2.12, attributes and names are hashed, so there may be any number of them.
inline constexpr bool kLibxmlHashesNames = true;
inline std::size_t attribute_capacity(const xmlParserCtxt& /*context*/) {
  return 0;
}
#else
using LibxmlError = xmlError*;

inline constexpr bool kLibxmlHashesNames = false;
/// Between one and about two times the most attributes that the parser has met on one element.
inline std::size_t attribute_capacity(const xmlParserCtxt& context) {
  return static_cast<std::size_t>(context.maxatts) / 5;
}
#endif

/// Where an entity reference stands. From 2.13 the parser does not say, and both are false.
#if LIBXML_VERSION >= 21300
inline bool in_attribute_value(const xmlParserCtxt& /*context*/) {
  return false;
}
inline bool in_content(const xmlParserCtxt& /*context*/) {
  return false;
}
#else
inline bool in_attribute_value(const xmlParserCtxt& context) {
  return context.instate == XML_PARSER_ATTRIBUTE_VALUE;
}
inline bool in_content(const xmlParserCtxt& context) {
  return context.instate == XML_PARSER_CONTENT && context.inSubset == 0;
}
#endif

/// Empty for a null pointer.
inline std::string_view as_view(const char* text) {
  return text == nullptr ? std::string_view() : text;
}
inline std::string_view as_view(const xmlChar* text) {
  return as_view(reinterpret_cast<const char*>(text));
}
inline std::string_view as_view(const xmlChar* text, std::ptrdiff_t size) {
  return {reinterpret_cast<const char*>(text), static_cast<std::size_t>(size)};
}
inline const xmlChar* as_xml(const char* text) {
  return reinterpret_cast<const xmlChar*>(text);
}

}  // namespace xmlspec
