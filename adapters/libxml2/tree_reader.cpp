#include "adapters/libxml2/tree_reader.hpp"

#include <fmt/core.h>
#include <libxml/entities.h>
#include <libxml/valid.h>

#include <algorithm>
#include <climits>
#include <set>

#include "adapters/libxml2/compat.hpp"
#include "adapters/libxml2/entities.hpp"
#include "adapters/libxml2/limits.hpp"
#include "adapters/libxml2/value_meter.hpp"
#include "core/document/builder.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

/// Walks a list of nodes and all below them without recursion. A fault is thrown as a ReadError.
class TreeWalk {
 public:
  TreeWalk(const xmlDoc& tree, const ReadOptions& options, TreeResult& result)
      : tree_(tree), limits_(options.limits), result_(result), builder_(options.retention) {}

  Document walk() {
    std::vector<const xmlNode*> entered;
    for (const xmlNode* node = tree_.children; node != nullptr || !entered.empty();) {
      if (node == nullptr) {
        leave(*entered.back());
        node = entered.back()->next;
        entered.pop_back();
      } else if (node->type == XML_ELEMENT_NODE || node->type == XML_ENTITY_REF_NODE) {
        entered.push_back(node);
        node = node->type == XML_ELEMENT_NODE ? enter_element(*node) : enter_reference(*node);
      } else {
        if (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE) text(as_view(node->content));
        if (node->type == XML_COMMENT_NODE) builder_.comment(as_view(node->content));
        node = node->next;
      }
    }
    if (builder_.so_far().size() == Document::kRoot)
      throw ReadError{.message = "the tree has no root element"};
    return std::move(builder_).finish();
  }

  Position place() const { return origin_ != nullptr ? tree_position(*origin_) : Position(); }

 private:
  const xmlNode* enter_element(const xmlNode& element) {
    if (entity_depth_ == 0) origin_ = &element;
    if (builder_.depth() >= limits_.max_depth) throw too_deep(limits_);
    if (builder_.depth() == 0 && builder_.so_far().size() > Document::kRoot) {
      throw ReadError{.message = "the tree has more than one root element"};
    }
    open_.push_back(&element);
    const Name name = resolve(element.name, element.ns, false);
    count(name.local.size() + 3);
    builder_.open(builder_.intern(name), static_cast<std::uint32_t>(result_.origins.size()));
    result_.origins.push_back(origin_);
    meter_.open();

    std::set<std::string> written;
    for (const xmlAttr* attribute = element.properties; attribute != nullptr; attribute = attribute->next) {
      const Name attribute_name = resolve(attribute->name, attribute->ns, true);
      add_attribute(attribute_name, attribute_value(attribute->children));
      if (tree_.intSubset != nullptr) written.insert(attribute_name.qualified());
    }
    add_defaults(tree_.intSubset, name, written);
    add_defaults(tree_.extSubset, name, written);
    return element.children;
  }

  const xmlNode* enter_reference(const xmlNode& reference) {
    if (entity_depth_ == 0) origin_ = &reference;
    std::string literal;
    const xmlNode* content = expand(reference, literal);
    text(literal);
    return content;
  }

  void leave(const xmlNode& node) {
    if (node.type == XML_ENTITY_REF_NODE) {
      --entity_depth_;
      return;
    }
    builder_.close();
    meter_.close();
    open_.pop_back();
  }

  /// Goes one entity deeper. Returns its nodes, or appends to `literal` what stands for them.
  const xmlNode* expand(const xmlNode& reference, std::string& literal) {
    constexpr std::size_t kDeepestEntity = 1024;
    const std::string_view name = as_view(reference.name);
    count(entity_depth_ == 0 ? name.size() + 2 : 1);
    if (++entity_depth_ > kDeepestEntity) throw ReadError{.message = "an entity refers to itself"};
    const xmlEntity* entity = xmlGetDocEntity(&tree_, reference.name);
    if (entity != nullptr && entity->children != nullptr) return entity->children;
    if (entity != nullptr && entity->content != nullptr &&
        (entity->etype == XML_INTERNAL_PREDEFINED_ENTITY ||
         as_view(entity->content).find_first_of("<&") == std::string_view::npos)) {
      literal += as_view(entity->content);
      return nullptr;
    }
    literal.append("&").append(name).append(";");
    if (unread_.emplace(name).second) {
      result_.warnings.push_back({unread_entity_message(name, "the tree does not hold its text"), place()});
    }
    return nullptr;
  }

  std::string attribute_value(const xmlNode* node) {
    std::string value;
    std::vector<const xmlNode*> entered;
    while (node != nullptr || !entered.empty()) {
      if (node == nullptr) {
        --entity_depth_;
        node = entered.back()->next;
        entered.pop_back();
        continue;
      }
      std::string piece;
      if (node->type == XML_ENTITY_REF_NODE) {
        entered.push_back(node);
        node = expand(*node, piece);
      } else {
        piece = as_view(node->content);
        node = node->next;
      }
      // The parser does this to what an attribute has from an entity.
      if (!entered.empty()) std::ranges::replace_if(piece, is_xml_space, ' ');
      count(piece.size());
      value += piece;
    }
    return value;
  }

  void add_attribute(const Name& name, std::string_view value) {
    if (value.size() > limits_.max_value_size) throw value_too_large(limits_, name);
    count(name.local.size());
    builder_.attribute(builder_.intern(name), value);
  }

  void add_defaults(xmlDtd* dtd, const Name& element, std::set<std::string>& written) {
    if (dtd == nullptr) return;
    const xmlElement* declared =
        xmlGetDtdQElementDesc(dtd, as_xml(element.local.c_str()),
                              element.prefix.empty() ? nullptr : as_xml(element.prefix.c_str()));
    if (declared == nullptr) return;
    for (const xmlAttribute* known = declared->attributes; known != nullptr; known = known->nexth) {
      Name name{.local = std::string(as_view(known->name)),
                .prefix = std::string(as_view(known->prefix)),
                .attribute = true};
      if (name.prefix == "xmlns" || name.qualified() == "xmlns") continue;
      if (!written.insert(name.qualified()).second || known->defaultValue == nullptr) continue;
      if (!name.prefix.empty()) name.uri = namespace_of(name.prefix);
      ++entity_depth_;  // it is not part of the input
      const std::string value = default_value(as_view(known->defaultValue));
      add_attribute(name, value);
      --entity_depth_;
    }
  }

  /// A parser that substitutes no entities leaves them in a default, with `&#38;` for an ampersand.
  std::string default_value(std::string_view written) {
    std::string value;
    for (std::size_t at = 0; at < written.size(); ++at) {
      const std::size_t end = written[at] == '&' ? written.find(';', at) : std::string_view::npos;
      const bool substituted = (tree_.parseFlags & XML_PARSE_NOENT) != 0;
      if (substituted || end == std::string_view::npos) {
        value += written[at];
        continue;
      }
      const std::string name(written.substr(at + 1, end - at - 1));
      const xmlNode reference{.type = XML_ENTITY_REF_NODE, .name = as_xml(name.c_str())};
      value += name == "#38" ? "&" : attribute_value(&reference);
      at = end;
    }
    count(value.size());
    return value;
  }

  void text(std::string_view piece) {
    count(piece.size());
    if (meter_.add(piece) > limits_.max_value_size) {
      throw value_too_large(limits_, builder_.so_far().name(builder_.current()));
    }
    builder_.text(piece);
  }

  /// An entity's nodes are shared by all its references, so their namespaces are those of the place of use.
  /// A name still has its colon if the parser found no declaration, or if a program wrote it so.
  Name resolve(const xmlChar* written, const xmlNs* space, bool attribute) const {
    Name name{.local = std::string(as_view(written)), .attribute = attribute};
    if (space != nullptr) {
      name.prefix = as_view(space->prefix);
      name.uri = as_view(space->href);
      if (entity_depth_ == 0) return name;
    } else if (const std::size_t colon = name.local.find(':'); colon != std::string::npos) {
      name.prefix = name.local.substr(0, colon);
      name.local.erase(0, colon + 1);
    } else if (attribute || entity_depth_ == 0) {
      return name;
    } else if (const xmlNs* stub = open_.back()->nsDef; stub != nullptr) {
      // The parser leaves a declaration without a URI for a prefix that is declared outside the entity.
      while (stub->next != nullptr) stub = stub->next;
      if (stub->href == nullptr) name.prefix = as_view(stub->prefix);
    }
    name.uri = namespace_of(name.prefix);
    return name;
  }

  std::string namespace_of(const std::string& prefix) const {
    if (prefix == "xml") return std::string(kXmlNamespace);
    for (auto element = open_.rbegin(); element != open_.rend(); ++element) {
      for (const xmlNs* space = (*element)->nsDef; space != nullptr; space = space->next) {
        if (space->href != nullptr && as_view(space->prefix) == prefix)
          return std::string(as_view(space->href));
      }
    }
    if (prefix.empty()) return {};
    throw ReadError{.message = fmt::format("the prefix {} is not declared", prefix)};
  }

  /// The input's size is not known, so the text outside entities that has been met so far stands for it.
  void count(std::size_t bytes) {
    (entity_depth_ == 0 ? input_size_ : expansion_) += bytes;
    if (input_size_ > document_size_limit(limits_)) throw document_too_large(limits_);
    if (expansion_ > expansion_limit(limits_, input_size_)) throw expansion_too_large(limits_);
  }

  const xmlDoc& tree_;
  const ReadLimits& limits_;
  TreeResult& result_;
  DocumentBuilder builder_;
  ValueMeter meter_;
  std::vector<const xmlNode*> open_;
  const xmlNode* origin_ = nullptr;
  std::size_t entity_depth_ = 0;
  std::set<std::string, std::less<>> unread_;
  std::uint64_t input_size_ = 0;
  std::uint64_t expansion_ = 0;
};

}  // namespace

TreeResult read_tree(const xmlDoc& tree, const ReadOptions& options) {
  TreeResult result;
  TreeWalk walk(tree, options, result);
  try {
    result.document = walk.walk();
  } catch (ReadError& error) {
    error.position = walk.place();
    result.error = std::move(error);
  }
  return result;
}

Position tree_position(const xmlNode& node) {
  const long line = node.type == XML_ELEMENT_NODE ? node.line : xmlGetLineNo(&node);
  return {.line = line > 0 && line < USHRT_MAX ? static_cast<std::uint64_t>(line) : 0};
}

}  // namespace xmlspec
