#include "adapters/libxml2/syntax_errors.hpp"

#include <fmt/core.h>

#include "adapters/libxml2/compat.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kLongestName = 80;

/// The last `markup` that begins before `offset`, or else `offset`.
std::size_t back_to(std::string_view text, std::string_view markup, std::size_t offset) {
  return offset == 0 ? 0 : std::min(text.rfind(markup, offset - 1), offset);
}

/// "<a> from line 3"
std::string open_element_in_words(SourceText& source, const DocumentBuilder& builder) {
  const Document& document = builder.so_far();
  return fmt::format("<{}> from line {}", clip(document.name(builder.current()).qualified(), kLongestName),
                     source.position(document, builder.current()).line);
}

std::optional<ReadError> explain_early_end(std::size_t offset, SourceText& source,
                                           const DocumentBuilder& builder) {
  const std::string_view text = source.text();
  if (offset < text.size()) return std::nullopt;
  if (trim_xml_space(text).empty()) return ReadError{.message = "the document is empty"};
  ReadError error{.offset = text.find_last_not_of(" \t\r\n") + 1};
  if (builder.depth() > 0) {
    error.message =
        fmt::format("the document ends before {} is closed", open_element_in_words(source, builder));
  } else if (builder.so_far().size() > Document::kRoot) {
    return std::nullopt;
  } else {
    error.message = "the document ends before it has a whole root element";
  }
  return error;
}

/// The mistakes that the error's code and the text before `offset` are enough to explain.
std::optional<ReadError> explain_usual_mistake(const xmlError& error, std::string_view text,
                                               std::size_t offset) {
  const auto at = [&](std::string_view markup, std::string message) {
    return ReadError{.message = std::move(message), .offset = back_to(text, markup, offset)};
  };
  const auto here = [&](std::string message) {
    return ReadError{.message = std::move(message), .offset = offset};
  };
  const std::string subject = clip(as_view(error.str1), kLongestName);
  const char previous = offset > 0 ? text[offset - 1] : '\0';
  switch (error.code) {
    case XML_ERR_NAME_REQUIRED:
      if (previous == '<' && text.substr(offset).starts_with('!')) {
        return at("<", "<! must begin <!--, <![CDATA[ inside an element, or one <!DOCTYPE before the root");
      }
      if (previous == '<') return at("<", "a name must follow <; write a less-than sign as &lt;");
      if (previous != '&') return std::nullopt;
      [[fallthrough]];
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
      return at("&", "this & does not begin a reference such as &lt;; write an ampersand as &amp;");
    case XML_ERR_LT_IN_ATTRIBUTE:
      return here("an attribute's value cannot hold <; write it as &lt;, or add the missing quote");
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
      return here("an attribute's value must be in quotes");
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
      return here(fmt::format("the attribute {0} has no value; write {0}=\"...\"", subject));
    case XML_ERR_SPACE_REQUIRED:
      if (!as_view(error.message).starts_with("attributes")) return std::nullopt;
      return here("expected a space or the end of the tag; write a quote inside a value as &quot;");
    case XML_ERR_MISPLACED_CDATA_END:
      return here("text cannot hold ]]>; write it as ]]&gt;");
    case XML_ERR_HYPHEN_IN_COMMENT:
      return here("a comment cannot hold --");
    case XML_ERR_RESERVED_XML_NAME:
      return at("<?", "the XML declaration must be at the very start, with not even a space before it");
    case XML_ERR_DOCUMENT_EMPTY:
      return here(std::string(kNotXml));
    case XML_ERR_DOCUMENT_END:
      return here(
          "a document has one root element, but more follows it; --stream reads several from one file");
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
      return at("<",
                fmt::format("the prefix {0} is not declared; add xmlns:{0}=\"...\" to this element or one "
                            "around it",
                            subject));
    case XML_ERR_ATTRIBUTE_REDEFINED:
    case XML_NS_ERR_ATTRIBUTE_REDEFINED:
      return at("<", fmt::format("this element has the attribute {} twice",
                                 error.code == XML_ERR_ATTRIBUTE_REDEFINED && error.str2 != nullptr
                                     ? subject + ':' + clip(error.str2, kLongestName)
                                     : subject));
    default:
      return std::nullopt;
  }
}

}  // namespace

bool is_syntax_error(const xmlError& error) {
  if (error.level < XML_ERR_ERROR || error.domain == XML_FROM_VALID || error.domain == XML_FROM_DTD)
    return false;
  // XML does not ask that a namespace name or a system id is a correct URI, and real files have spaces there.
  return error.code != XML_WAR_NS_URI && error.code != XML_ERR_INVALID_URI && error.code != XML_DTD_DUP_TOKEN;
}

std::string parser_message(const xmlError& error) {
  if (error.code == XML_ERR_ENTITY_LOOP) return "an entity refers to itself, or entities nest hundreds deep";
  constexpr std::size_t kLongestMessage = 200;
  std::string_view line = as_view(error.message);
  line = trim_xml_space(line.substr(0, line.find('\n')));
  // Some messages begin with the name of a function.
  if (const std::size_t colon = line.find(": "); line.starts_with("xmlPars") && colon != line.npos) {
    line.remove_prefix(colon + 2);
  }
  std::string message;
  for (std::size_t at = 0; at < line.size();) append_code_point(message, next_code_point(line, at));
  return clip(message, kLongestMessage);
}

std::optional<ReadError> explain_bad_character(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return std::nullopt;
  std::size_t end = offset;
  const char32_t c = next_code_point(text, end);
  if (c == kReplacementCharacter && end == offset + 1) {
    return ReadError{.message = fmt::format(
                         "the byte 0x{:02X} is not valid UTF-8; save the document as UTF-8, or name its "
                         "encoding, as in <?xml version=\"1.0\" encoding=\"windows-1252\"?>",
                         static_cast<unsigned char>(text[offset])),
                     .offset = offset};
  }
  if (is_xml_char(c)) return std::nullopt;
  return ReadError{.message = fmt::format("XML cannot hold the character U+{:04X}", std::uint32_t{c}),
                   .offset = offset};
}

ReadError explain_syntax_error(const xmlError& error, std::size_t offset, SourceText& source,
                               const DocumentBuilder& builder) {
  const std::string_view text = source.text();
  if (error.code == XML_ERR_TAG_NAME_MISMATCH && builder.depth() > 0 &&
      text.substr(0, offset).ends_with('>')) {
    const std::size_t tag = back_to(text, "</", offset);
    return {.message = fmt::format("{} does not match {}, which must be closed first",
                                   clip(normalize_space(text.substr(tag, offset - tag)), kLongestName),
                                   open_element_in_words(source, builder)),
            .offset = tag};
  }
  if (auto explained = explain_bad_character(text, offset)) return *explained;
  if (auto explained = explain_early_end(offset, source, builder)) return *explained;
  if (auto explained = explain_usual_mistake(error, text, offset)) return *explained;
  return {.message = parser_message(error), .offset = offset};
}

}  // namespace xmlspec
