#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/document/document.hpp"
#include "core/solver/logic/vocabulary.hpp"
#include "core/solver/search/trees.hpp"

namespace xmlspec {

/// An example document that can still be edited. It points into the Trees that it came from.
class Sketch {
 public:
  struct Node {
    Name name;
    std::string value;
    std::size_t depth = 0;
    const std::vector<ValueDemand>* demands = nullptr;  ///< What the search needed of the value.
    const Tree* origin = nullptr;                       ///< Null for an attribute.
  };

  Sketch() = default;
  /// Throws Undecidable if the tree is too large to write out.
  Sketch(const Trees& trees, TreeId root, const Vocabulary& vocabulary, const Deadline& deadline);

  /// In preorder. Node `i` is node `i + 1` of the document.
  std::vector<Node> nodes;

  Document document() const;
  /// One past the subtree of a node.
  std::size_t end(std::size_t node) const;
  /// With the subtree of a node replaced by these nodes, which are moved to its depth.
  Sketch replacing(std::size_t node, std::vector<Node> others) const;
  Sketch without(std::size_t node) const { return replacing(node, {}); }
  std::vector<Node> subtree(std::size_t node) const;
};

}  // namespace xmlspec
