#include "tests/support/documents.hpp"

#include <set>

#include "core/document/builder.hpp"
#include "core/support/text.hpp"

namespace xmlspec::test {
namespace {

Name name_of(const Tree& tree) {
  Name name{.attribute = tree.name.starts_with('@')};
  name.local = tree.name.substr(name.attribute ? 1 : 0);
  if (const std::size_t colon = name.local.find(':'); colon != std::string::npos) {
    name.prefix = name.local.substr(0, colon);
    name.uri = name.prefix == "xml" ? std::string(kXmlNamespace) : "urn:" + name.prefix;
    name.local.erase(0, colon + 1);
  }
  return name;
}

void build(const Tree& tree, DocumentBuilder& builder) {
  builder.open(builder.intern(name_of(tree)));
  for (const Tree& child : tree.children) {
    if (child.name.starts_with('@')) builder.attribute(builder.intern(name_of(child)), child.value);
  }
  builder.text(tree.value);
  for (const Tree& child : tree.children) {
    if (!child.name.starts_with('@')) build(child, builder);
  }
  builder.close();
}

std::string markup(const Tree& tree, const std::string& declarations) {
  std::string tag = '<' + tree.name + declarations;
  std::string content = tree.value;
  for (const Tree& child : tree.children) {
    if (child.name.starts_with('@')) {
      tag += ' ' + child.name.substr(1) + "='" + child.value + "'";
    } else {
      content += markup(child, "");
    }
  }
  return content.empty() ? tag + "/>" : tag + '>' + content + "</" + tree.name + '>';
}

/// Every element without element children.
std::vector<Tree> all_leaves(const Vocabulary& vocabulary) {
  std::vector<Tree> leaves;
  for (const std::string& name : vocabulary.elements) {
    if (!vocabulary.element_values) {
      leaves.push_back({name});
      continue;
    }
    for (const std::string& value : vocabulary.values) leaves.push_back({name, {}, value});
  }
  for (const std::string& attribute : vocabulary.attributes) {
    for (const Tree& leaf : std::vector(leaves)) {
      for (const std::string& value : vocabulary.values) {
        leaves.push_back(leaf);
        leaves.back().children.push_back({'@' + attribute, {}, value});
      }
    }
  }
  return leaves;
}

struct SizedTree {
  Tree tree;
  std::size_t elements;
};

/// Gives `parent` each multiset of children from `smaller[from...]` that has `missing` elements in all.
void add_children(Tree& parent, std::size_t missing, const std::vector<SizedTree>& smaller, std::size_t from,
                  std::vector<Tree>& found) {
  if (missing == 0) found.push_back(parent);
  for (std::size_t i = from; i < smaller.size() && smaller[i].elements <= missing; ++i) {
    parent.children.push_back(smaller[i].tree);
    add_children(parent, missing - smaller[i].elements, smaller, i, found);
    parent.children.pop_back();
  }
}

}  // namespace

Document to_document(const Tree& root, RetentionPolicy policy) {
  DocumentBuilder builder(std::move(policy));
  build(root, builder);
  return std::move(builder).finish();
}

Tree to_tree(const Document& document, NodeId node) {
  Tree tree{(document.is_attribute(node) ? "@" : "") + document.name(node).qualified()};
  tree.value = document.value(node);
  for (NodeId child = node + 1; child < document.end(node); child = document.end(child)) {
    tree.children.push_back(to_tree(document, child));
  }
  return tree;
}

std::string show(const Document& document) {
  std::set<std::string> bindings;
  for (const Name& name : document.names()) {
    if (!name.prefix.empty()) bindings.insert(" xmlns:" + name.prefix + "='" + name.uri + "'");
  }
  std::string declarations;
  for (const std::string& binding : bindings) declarations += binding;
  return markup(to_tree(document), declarations);
}

std::vector<Document> all_documents(const Vocabulary& vocabulary, std::size_t max_elements) {
  std::vector<SizedTree> trees;
  std::vector<Document> documents;
  for (std::size_t size = 1; size <= max_elements; ++size) {
    std::vector<Tree> found;
    for (Tree& root : all_leaves(vocabulary)) add_children(root, size - 1, trees, 0, found);
    for (Tree& tree : found) {
      documents.push_back(to_document(tree));
      trees.push_back({std::move(tree), size});
    }
  }
  return documents;
}

}  // namespace xmlspec::test
