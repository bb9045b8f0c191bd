#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/document/document.hpp"

namespace xmlspec {

/// Names nodes as `/project[1]/dependency[2]/@scope`: names as the document wrote them, each with its
/// position among the siblings of that name. A parent's children are numbered once, when first needed.
class NodePaths {
 public:
  /// The document must outlive this.
  explicit NodePaths(const Document& document) : document_(&document) {}

  /// "/" for Document::kTop.
  std::string path(NodeId node);

 private:
  void prepare();
  void number_children(NodeId parent);

  const Document* document_;
  std::vector<std::uint32_t> ordinals_;  ///< By node; 0 until known.
  std::vector<NameId> spellings_;        ///< By name: the first name that is written the same way.
  std::vector<std::uint32_t> counts_;    ///< By spelling; all 0 between calls.
};

}  // namespace xmlspec
