#pragma once

#include <string>
#include <string_view>

namespace xmlspec {

/// Any bytes as the text of an XML element or of an attribute in double quotes. Controls become
/// references; what XML cannot carry at all becomes an escape such as `\x1b`.
std::string xml_text(std::string_view text);

}  // namespace xmlspec
