#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/match/program.hpp"

namespace xmlspec {

/// Answers a Program's tests on one document after another. Asking a test at every node costs time
/// linear in the document, because whatever looks far is worked out once for all nodes.
class Matcher {
 public:
  static constexpr std::size_t kAll = std::numeric_limits<std::size_t>::max();

  /// What a tangle selects from one context, in short.
  struct Selection {
    NodeId context = 0;
    std::uint32_t count = 0;
    NodeId first = 0;
  };

  explicit Matcher(Program& program) : program_(program) {}

  /// Forgets the last document.
  void start(const Document& document);

  const Document& document() const { return *document_; }
  const NameIndex::NameClass& class_of_name(NameId name) const { return *classes_[name]; }
  const NameIndex::NameClass& name_class(NodeId node) const {
    return class_of_name(document_->name_id(node));
  }
  bool has_name(NameTestId name, NodeId node) const { return name_class(node).passes[name] != 0; }

  bool holds(TestId test, NodeId node) { return test == Program::kTrue || evaluate(test, node); }
  /// Every node that passes, in document order.
  const std::vector<NodeId>& passing(TestId test);
  /// The first `limit` nodes, in document order.
  std::vector<NodeId> select(SelectorId selector, NodeId context, std::size_t limit = kAll);
  std::uint64_t count(SelectorId selector, NodeId context);

 private:
  /// What is known of one test or tangle in the current document.
  struct Memo {
    std::vector<NodeId> nodes;
    std::vector<std::pair<NodeId, bool>> answers;
    std::vector<Selection> selections;
    std::uint64_t document_number = 0;
  };

  bool evaluate(TestId id, NodeId node);
  bool passes_value(const CompiledValueTest& value, NodeId node) const;
  bool has_children(const Test& test, NodeId node);
  bool parent_passes(TestId id, NodeId node);
  bool ancestor_passes(TestId id, NodeId node);
  bool on_distinct_nodes(const Test& test, NodeId node);
  std::span<const NodeId> passing_below(TestId test, NodeId node);
  std::vector<NodeId> walk(const Selector::Chain& chain, NodeId context, std::size_t limit);
  Selection tangled(std::uint32_t tangle, NodeId context);
  void index_names();
  /// Says whether the memo was stale, and has been emptied.
  bool renew(Memo& memo) const;
  static Memo& memo(std::deque<Memo>& memos, std::size_t index);

  Program& program_;
  const Document* document_ = nullptr;
  std::uint64_t document_number_ = 0;
  std::vector<const NameIndex::NameClass*> classes_;  ///< By NameId.
  std::vector<NodeId> by_name_;                       ///< All nodes, sorted by NameId when first needed.
  std::vector<NodeId> name_end_;
  std::size_t scans_ = 0;
  std::deque<Memo> passing_;
  std::deque<Memo> answers_;
  std::deque<Memo> tangle_counts_;
};

}  // namespace xmlspec
