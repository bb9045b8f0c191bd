#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/document/growing_array.hpp"

namespace xmlspec {

using NodeId = std::uint32_t;
using NameId = std::uint32_t;

/// The name of an element or attribute. Two prefixes for one namespace give two names.
struct Name {
  std::string uri;
  std::string local;
  std::string prefix;
  bool attribute = false;

  /// As the document wrote it: `prefix:local` or `local`.
  std::string qualified() const { return prefix.empty() ? local : prefix + ':' + local; }
};

/// How much of the nodes of one name a reader must keep. Elements are never dropped.
enum class Retention : std::uint8_t { Nothing, Node, Value };
using RetentionPolicy = std::function<Retention(const Name&)>;

/// An `xmlspec-ignore` comment, and the element that follows it.
struct IgnoreComment {
  NodeId element = 0;
  std::vector<std::string> clause_ids;
};

/// A labelled tree as one array in preorder. Node 0 stands above the root element. An element's
/// attributes are leaves that come first among its children, so the subtree of `n` is `[n, end(n))`
/// and its children are `for (c = n + 1; c < end(n); c = end(c))`.
class Document {
 public:
  static constexpr NodeId kTop = 0;
  static constexpr NodeId kRoot = 1;

  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  NodeId end(NodeId node) const { return nodes_[node].end; }
  NodeId parent(NodeId node) const { return nodes_[node].parent; }
  NameId name_id(NodeId node) const { return nodes_[node].name; }
  const Name& name(NodeId node) const { return names_[name_id(node)]; }
  bool is_attribute(NodeId node) const { return name(node).attribute; }

  /// Empty when the retention policy did not ask for it.
  std::string_view value(NodeId node) const {
    const char* const stored = values_.data() + nodes_[node].value;
    std::uint32_t size = static_cast<unsigned char>(*stored);
    if (size != kLongValue) return {stored + 1, size};
    std::memcpy(&size, stored + 1, sizeof size);
    return {stored + 1 + sizeof size, size};
  }

  /// Where the reader saw the start tag, in the reader's own terms. An attribute has its element's.
  std::uint32_t source_offset(NodeId node) const { return nodes_[node].source_offset; }

  /// Indexed by NameId. Name 0 is empty, and belongs to node 0 alone.
  std::span<const Name> names() const { return names_; }
  /// In document order.
  std::span<const IgnoreComment> ignore_comments() const { return ignore_comments_; }

 private:
  friend class DocumentBuilder;

  struct Node {
    NameId name = 0;
    NodeId end = 0;
    NodeId parent = 0;
    std::uint32_t source_offset = 0;
    std::uint32_t value = 0;  ///< An offset in `values_`, which begins with the empty value.
  };

  /// Each value follows its size: one byte, or this byte and then four more.
  static constexpr std::uint32_t kLongValue = 255;

  GrowingArray<Node> nodes_;
  std::vector<Name> names_;
  GrowingArray<char> values_;
  std::vector<IgnoreComment> ignore_comments_;
};

}  // namespace xmlspec
