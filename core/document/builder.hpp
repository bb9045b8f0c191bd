#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/document/document.hpp"
#include "core/support/text.hpp"

namespace xmlspec {

/// Builds a Document from events in document order. The events of every node are inline, as a parser
/// sends millions of them.
class DocumentBuilder {
 public:
  /// Without a policy, everything is kept.
  explicit DocumentBuilder(RetentionPolicy policy = {});

  /// Makes room for what this much XML usually holds.
  void expect(std::size_t xml_bytes);

  NameId intern(const Name& name);
  /// In place of `intern`, for a caller that knows by itself which names are new and what to keep of them.
  NameId add_name(Name name, Retention retention);

  void open(NameId element, std::uint32_t source_offset = 0) {
    const NodeId node = document_.size();
    document_.nodes_.push_back({.name = element, .parent = current(), .source_offset = source_offset});
    open_.push_back({node, retention_[element] == Retention::Value, open_text_.size()});
  }

  /// Only straight after `open` or another attribute.
  void attribute(NameId name, std::string_view value) {
    if (retention_[name] == Retention::Nothing) return;
    const NodeId node = document_.size();
    document_.nodes_.push_back({name, node + 1, current(), document_.source_offset(current())});
    if (retention_[name] == Retention::Value) store_value(node, value);
  }

  /// A piece of the open element's own text.
  void text(std::string_view piece) {
    const OpenElement& element = innermost();
    if (!element.keeps_text) return;
    if (open_text_.size() == element.text_begin) {
      while (!piece.empty() && is_xml_space(static_cast<unsigned char>(piece.front())))
        piece.remove_prefix(1);
    }
    open_text_.append(piece);
  }

  void close() {
    const OpenElement element = innermost();
    open_.truncate(open_.size() - 1);
    document_.nodes_[element.node].end = document_.size();
    if (open_text_.size() > element.text_begin) store_text(element);
  }

  /// The text of a comment. One that says `xmlspec-ignore: id, id` is kept for the next element.
  void comment(std::string_view text);

  /// The innermost open element, or Document::kTop.
  NodeId current() const { return innermost().node; }
  /// How many elements are open.
  std::size_t depth() const { return open_.size() - 1; }
  /// What has been built. An open element has no `end` or value yet.
  const Document& so_far() const { return document_; }

  /// Once the root is closed.
  Document finish() &&;

 private:
  struct OpenElement {
    NodeId node;
    bool keeps_text;
    std::size_t text_begin;
  };

  const OpenElement& innermost() const { return open_[open_.size() - 1]; }
  void store_text(const OpenElement& element);
  void store_value(NodeId node, std::string_view value);

  RetentionPolicy policy_;
  Document document_;
  std::unordered_map<std::string, NameId> name_ids_;
  GrowingArray<Retention> retention_;
  GrowingArray<OpenElement> open_;
  GrowingArray<char> open_text_;  ///< The text so far of every open element, outermost first.
};

}  // namespace xmlspec
