#pragma once

#include <libxml/xmlerror.h>

#include <cstddef>

#include "adapters/libxml2/read_options.hpp"
#include "adapters/libxml2/source_text.hpp"
#include "core/document/builder.hpp"

namespace xmlspec {

inline constexpr std::string_view kNotXml =
    "expected a tag here: an XML document has no text outside its root";

/// Whether the report means that the document is not well-formed XML with namespaces.
bool is_syntax_error(const xmlError& error);

/// The parser's message on one line.
std::string parser_message(const xmlError& error);

/// Says what is wrong at `offset` of the document itself, and for the usual mistakes how to mend it.
/// The offset moves back to the start of the markup at fault.
ReadError explain_syntax_error(const xmlError& error, std::size_t offset, SourceText& source,
                               const DocumentBuilder& builder);

/// The error for a byte at `offset` that XML cannot hold, if there is one.
std::optional<ReadError> explain_bad_character(std::string_view text, std::size_t offset);

}  // namespace xmlspec
