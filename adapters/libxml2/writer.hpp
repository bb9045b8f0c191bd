#pragma once

#include <cstdint>
#include <string>

#include "core/document/document.hpp"

namespace xmlspec {

enum class XmlLayout : std::uint8_t {
  Compact,   ///< One line, with no line end.
  Indented,  ///< One element a line, and a final line end.
};

/// The document as UTF-8 XML without a declaration. Reading it gives the same namespaces, local names and
/// values. A prefix is kept where it can be, and invented where one is missing or taken. Control
/// characters are written as references. Throws std::invalid_argument for what XML cannot carry.
std::string write_xml(const Document& document, XmlLayout layout = XmlLayout::Compact);

/// Writes the document and reads it back, with no limits. Throws a std::exception if either fails.
Document round_trip(const Document& document);

}  // namespace xmlspec
