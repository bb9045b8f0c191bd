#pragma once

#include <string>
#include <string_view>

namespace xmlspec {

/// One line of a user's text, safe inside an HTML or SVG element or an attribute in double quotes.
std::string markup_text(std::string_view text);
/// The same in a <code> element.
std::string markup_code(std::string_view text);
/// Several lines in a <pre> element.
std::string markup_block(std::string_view text);

}  // namespace xmlspec
