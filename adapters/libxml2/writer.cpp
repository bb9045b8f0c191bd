#include "adapters/libxml2/writer.hpp"

#include <fmt/core.h>

#include <limits>
#include <map>
#include <stdexcept>
#include <vector>

#include "adapters/libxml2/reader.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::string_view kXmlnsNamespace = "http://www.w3.org/2000/xmlns/";

/// Deeper elements are indented no further, so that the output stays linear in the document.
constexpr std::size_t kDeepestIndent = 40;

void append_escaped(std::string& xml, std::string_view value, bool attribute) {
  if (find_invalid_utf8(value)) throw std::invalid_argument("a value is not valid UTF-8");
  for (std::size_t at = 0; at < value.size();) {
    const char32_t c = next_code_point(value, at);
    if (!is_xml_char(c)) {
      throw std::invalid_argument(fmt::format("XML cannot hold the character U+{:04X}", std::uint32_t{c}));
    }
    if (c == '&') {
      xml += "&amp;";
    } else if (c == '<') {
      xml += "&lt;";
    } else if (c == '>') {
      xml += "&gt;";
    } else if (c == '"' && attribute) {
      xml += "&quot;";
    } else if (c < ' ' || (c >= 0x7F && c <= 0x9F) || c == 0x2028 || c == 0x2029) {
      xml += fmt::format("&#{};", std::uint32_t{c});
    } else {
      append_code_point(xml, c);
    }
  }
}

void append_attribute(std::string& xml, std::string_view name, std::string_view value) {
  xml.append(" ").append(name).append("=\"");
  append_escaped(xml, value, true);
  xml += '"';
}

/// How each name is written. A prefix means one namespace in the whole document and is declared on the root.
/// An element without one relies on the default namespace.
class Spellings {
 public:
  explicit Spellings(const Document& document) : prefixes_(document.names().size()) {
    std::vector<bool> used(document.names().size());
    for (NodeId node = Document::kRoot; node < document.size(); ++node) used[document.name_id(node)] = true;
    // A prefix that a name brings is settled first, so that no invented one takes it.
    for (NameId id = 0; id < used.size(); ++id) {
      if (used[id]) keep_prefix(id, document.names()[id]);
    }
    for (NameId id = 0; id < used.size(); ++id) {
      const Name& name = document.names()[id];
      const bool needs_one = !name.uri.empty() && (name.attribute || !name.prefix.empty());
      if (used[id] && needs_one && prefixes_[id].empty()) prefixes_[id] = some_prefix(name.uri);
    }
  }

  const std::string& prefix(NameId id) const { return prefixes_[id]; }
  const std::map<std::string, std::string>& declarations() const { return uris_; }

 private:
  void keep_prefix(NameId id, const Name& name) {
    if (!is_local_name(name.local) || name.uri == kXmlnsNamespace ||
        (name.attribute && name.uri.empty() && name.local == "xmlns")) {
      throw std::invalid_argument(fmt::format("XML cannot have the name \"{}\"", name.qualified()));
    }
    if (name.uri == kXmlNamespace) {
      prefixes_[id] = "xml";
    } else if (!name.uri.empty() && is_local_name(name.prefix) && name.prefix != "xml" &&
               name.prefix != "xmlns" && declare(name.prefix, name.uri)) {
      prefixes_[id] = name.prefix;
    }
  }

  bool declare(const std::string& prefix, const std::string& uri) {
    if (uris_.try_emplace(prefix, uri).first->second != uri) return false;
    first_prefixes_.try_emplace(uri, prefix);
    return true;
  }

  const std::string& some_prefix(const std::string& uri) {
    while (!first_prefixes_.contains(uri)) declare(fmt::format("ns{}", ++invented_), uri);
    return first_prefixes_.at(uri);
  }

  std::vector<std::string> prefixes_;
  std::map<std::string, std::string> uris_;
  std::map<std::string, std::string> first_prefixes_;
  std::size_t invented_ = 0;
};

class XmlWriter {
 public:
  XmlWriter(const Document& document, XmlLayout layout)
      : document_(document), spellings_(document), indented_(layout == XmlLayout::Indented) {}

  std::string write() && {
    for (NodeId node = Document::kRoot; node < document_.size();) {
      node = write_start(node);
      while (!open_.empty() && document_.end(open_.back().node) == node) write_end();
    }
    if (indented_) xml_ += '\n';
    return std::move(xml_);
  }

 private:
  struct Open {
    NodeId node;
    std::string_view default_namespace;
  };

  std::string spelling(NodeId node) const {
    const std::string& prefix = spellings_.prefix(document_.name_id(node));
    return prefix.empty() ? document_.name(node).local : prefix + ':' + document_.name(node).local;
  }

  void new_line() {
    if (indented_ && !xml_.empty()) xml_.append("\n").append(2 * std::min(open_.size(), kDeepestIndent), ' ');
  }

  /// Writes up to the first child element, or all of a leaf. Returns the next element.
  NodeId write_start(NodeId element) {
    new_line();
    xml_.append("<").append(spelling(element));
    std::string_view default_namespace = open_.empty() ? "" : open_.back().default_namespace;
    const std::string& uri = document_.name(element).uri;
    if (spellings_.prefix(document_.name_id(element)).empty() && uri != default_namespace) {
      default_namespace = uri;
      append_attribute(xml_, "xmlns", uri);
    }
    if (element == Document::kRoot) {
      for (const auto& [prefix, meaning] : spellings_.declarations()) {
        append_attribute(xml_, "xmlns:" + prefix, meaning);
      }
    }
    NodeId next = element + 1;
    for (; next < document_.end(element) && document_.is_attribute(next); ++next) {
      append_attribute(xml_, spelling(next), document_.value(next));
    }

    const bool leaf = next == document_.end(element);
    if (leaf && document_.value(element).empty()) {
      xml_ += "/>";
      return next;
    }
    // The value comes before the children, so all indentation follows it and is trimmed away.
    xml_ += '>';
    append_escaped(xml_, document_.value(element), false);
    if (leaf) {
      xml_.append("</").append(spelling(element)).append(">");
    } else {
      open_.push_back({element, default_namespace});
    }
    return next;
  }

  void write_end() {
    const NodeId element = open_.back().node;
    open_.pop_back();
    new_line();
    xml_.append("</").append(spelling(element)).append(">");
  }

  const Document& document_;
  Spellings spellings_;
  bool indented_;
  std::vector<Open> open_;
  std::string xml_;
};

}  // namespace

std::string write_xml(const Document& document, XmlLayout layout) {
  return XmlWriter(document, layout).write();
}

Document round_trip(const Document& document) {
  constexpr std::uint64_t kAny = std::numeric_limits<std::uint64_t>::max();
  const std::string xml = write_xml(document);
  ReadResult result = read_document(xml, {.limits = {kAny, kAny, kAny, kAny}});
  if (!result.document) {
    throw std::runtime_error("the document cannot be read back: " +
                             result.error.value_or(ReadError()).message);
  }
  return std::move(*result.document);
}

}  // namespace xmlspec
