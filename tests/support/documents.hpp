#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/document/document.hpp"

namespace xmlspec::test {

/// An element, or an attribute if its name starts with `@`. The prefix `p` stands for `urn:p`.
struct Tree {
  std::string name;
  std::vector<Tree> children;
  std::string value;
};

/// Without a policy, everything is kept.
Document to_document(const Tree& root, RetentionPolicy policy = {});
Tree to_tree(const Document& document, NodeId node = Document::kRoot);
/// One line for a failure message. It parses as XML unless a value needs escaping.
std::string show(const Document& document);

/// What documents and patterns are made of.
struct Vocabulary {
  std::vector<std::string> elements = {"a", "b"};
  std::vector<std::string> attributes;     ///< Without `@`.
  std::vector<std::string> values = {""};  ///< Of attributes and elements alike.
  bool element_values = true;              ///< If false, only attributes take `values`.
};

/// Every document of up to `max_elements` elements, once up to the order of siblings, smallest first.
/// Two names give 286 documents of up to 5 elements and 1,202 of up to 6; three give 303 of up to 4.
std::vector<Document> all_documents(const Vocabulary& vocabulary, std::size_t max_elements);

}  // namespace xmlspec::test
