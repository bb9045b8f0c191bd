#pragma once

#include <libxml/tree.h>

#include <optional>
#include <vector>

#include "adapters/libxml2/read_options.hpp"
#include "core/document/document.hpp"

namespace xmlspec {

struct TreeResult {
  std::optional<Document> document;  ///< Exactly one of this and `error` is set.
  std::optional<ReadError> error;
  std::vector<ReadWarning> warnings;
  /// By Document::source_offset: each element, or the reference to the entity that it came from.
  std::vector<const xmlNode*> origins;
};

/// The Document of a tree that libxml2 has built, which is not changed. Entity references are followed and
/// the DTD's attribute defaults applied, if the parser left that undone. Of the options, `retention` and
/// `limits` count.
TreeResult read_tree(const xmlDoc& tree, const ReadOptions& options = {});

/// The line on which the node's start tag ends, and no column. Unknown past line 65,534, as the tree has no
/// more.
Position tree_position(const xmlNode& node);

}  // namespace xmlspec
