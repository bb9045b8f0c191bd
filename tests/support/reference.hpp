#pragma once

#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"

/// The meaning of the language, by trying every assignment. Slow, and short enough to check by eye.
namespace xmlspec::reference {

/// The node of each step of a path.
using Match = std::vector<NodeId>;

/// Every one-to-one match. An absolute path ignores `context`.
std::vector<Match> matches(const Path& path, const Document& document, NodeId context = Document::kTop);
/// In document order.
std::vector<NodeId> select(const Pattern& pattern, const Document& document, NodeId context = Document::kTop);
bool holds(const Condition& condition, const Document& document, NodeId node);

/// The nodes at which a constraint is reported, each once, in document order.
std::vector<NodeId> violations(const Constraint& constraint, const Document& document);
bool satisfies(const Constraint& constraint, const Document& document);
/// Whether every `error` clause holds.
bool is_valid(const Schema& schema, const Document& document);

}  // namespace xmlspec::reference
