#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/pattern.hpp"

namespace xmlspec {

/// The first `limit` elements in document order.
std::vector<NodeId> first_elements(const Document& document, std::size_t limit);

/// Some elements of a document, the root first and in document order, as a path to draw. Step `i + 1` is
/// `elements[i]`, a descendant edge passes over elements that are left out, and attributes and values
/// are conditions.
Path document_path(const Document& document, std::span<const NodeId> elements);

}  // namespace xmlspec
