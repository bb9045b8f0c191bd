#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/pattern.hpp"

namespace xmlspec {

using NameTestId = std::uint32_t;
enum class NodeKind : std::uint8_t { Element, Attribute, Either };

/// Sorts the names of documents into the few classes that a schema can tell apart, so that a name
/// test is a table look-up.
class NameIndex {
 public:
  struct NameClass {
    std::uint32_t id = 0;
    Name example;
    std::vector<std::uint8_t> passes;  ///< By NameTestId.
  };

  /// After the first `classify`, a new test may use only names that earlier tests used.
  NameTestId add(const NameChoice& names, NodeKind kind);
  const NameChoice& names(NameTestId test) const { return tests_[test].names; }
  bool is_attribute(NameTestId test) const { return tests_[test].kind == NodeKind::Attribute; }

  /// The result stays in place, and keeps up with later tests.
  const NameClass& classify(const Name& name);

 private:
  struct Test {
    NameChoice names;
    NodeKind kind = NodeKind::Element;
  };

  static bool passes(const Test& test, const Name& name);

  std::vector<Test> tests_;
  std::map<std::pair<std::string, NodeKind>, NameTestId> test_ids_;
  std::unordered_map<std::string, std::uint32_t> locals_;  ///< Numbered from 1.
  std::unordered_map<std::string, std::uint32_t> uris_;
  std::unordered_map<std::uint64_t, NameClass> classes_;
};

}  // namespace xmlspec
