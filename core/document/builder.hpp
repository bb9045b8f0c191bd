#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/document/document.hpp"

namespace xmlspec {

/// Builds a Document from events in document order.
class DocumentBuilder {
 public:
  /// Without a policy, everything is kept.
  explicit DocumentBuilder(RetentionPolicy policy = {});

  NameId intern(const Name& name);

  void open(NameId element, std::uint32_t source_offset = 0);
  /// Only straight after `open` or another attribute.
  void attribute(NameId name, std::string_view value);
  /// A piece of the open element's own text.
  void text(std::string_view piece);
  void close();

  /// Once the root is closed.
  Document finish() &&;

 private:
  struct OpenElement {
    NodeId node;
    std::size_t text_begin;
  };

  void store_value(NodeId node, std::string_view value);

  RetentionPolicy policy_;
  Document document_;
  std::unordered_map<std::string, NameId> name_ids_;
  std::vector<Retention> retention_;
  std::vector<OpenElement> open_;
  std::string open_text_;  ///< The text so far of every open element, outermost first.
};

}  // namespace xmlspec
