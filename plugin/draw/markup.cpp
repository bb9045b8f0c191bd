#include "plugin/draw/markup.hpp"

#include "plugin/report/terminal.hpp"
#include "plugin/report/xml_text.hpp"

namespace xmlspec {

std::string markup_text(std::string_view text) {
  return xml_text(printable(text));
}

std::string markup_block(std::string_view text) {
  return "<pre>" + xml_text(printable_lines(text)) + "</pre>\n";
}

std::string markup_code(std::string_view text) {
  return "<code>" + markup_text(text) + "</code>";
}

}  // namespace xmlspec
