#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/match/matcher.hpp"

namespace xmlspec {

/// A node that breaks a constraint.
struct Fault {
  NodeId node = Document::kRoot;
  std::optional<NodeId> first;  ///< For `unique`: the node that it repeats.
  NodeId scope = Document::kTop;
};

/// A compiled `unique` or `refer`. It hashes values, so each scope costs time linear in what it selects.
class KeyCheck {
 public:
  KeyCheck(const Constraint& constraint, Program& program);

  /// In document order, each node once.
  std::vector<Fault> faults(Matcher& matcher) const;
  /// The nodes that `unique` or `refer` selects, over all scopes.
  std::uint64_t count_nodes(Matcher& matcher) const;
  /// For `unique`, the nodes whose values make up the fault's key. For `refer`, the `to` nodes in its scope.
  std::vector<NodeId> related_nodes(Matcher& matcher, const Fault& fault) const;
  std::string explain(Matcher& matcher, const Fault& fault) const;

 private:
  std::vector<NodeId> scopes(Matcher& matcher) const;
  void find_repeats(Matcher& matcher, std::vector<Fault>& faults) const;
  void find_dangling(Matcher& matcher, std::vector<Fault>& faults) const;

  const Constraint& constraint_;
  std::vector<TestId> scopes_;
  SelectorId nodes_ = 0;
  SelectorId targets_ = 0;
  std::vector<SelectorId> keys_;
};

}  // namespace xmlspec
