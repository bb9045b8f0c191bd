#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/calculus/history.hpp"
#include "core/calculus/operations.hpp"

namespace xmlspec::calculus {

/// What one use of a rule puts in place of the literals that it works on.
struct Consequence {
  Rule rule = Rule::R1;
  NodeMap map;                   ///< As in Inference.
  NodeIndex unfolded = kNoNode;  ///< As in Inference.
  std::vector<LiteralId> cases;  ///< A disjunction of `exists` literals.
};

/// Every literal of a run, each stored once, and the rules as they apply to literals.
class LiteralPool {
 public:
  explicit LiteralPool(Workspace& workspace);

  LiteralId intern(TreeLiteral literal);
  const TreeLiteral& operator[](LiteralId id) const { return literals_[id]; }
  TreeLiteral::Kind kind(LiteralId id) const { return outlines_[id].kind; }
  /// The number of elements in its pattern.
  std::uint32_t size(LiteralId id) const { return outlines_[id].size; }

  /// A quick test: false only if the pattern of `small` has no monomorphism into that of `large`.
  bool may_embed(LiteralId small, LiteralId large) const {
    return size(small) <= size(large) && (outlines_[small].names & ~outlines_[large].names) == 0;
  }
  bool embeds(LiteralId small, LiteralId large);
  /// True only if every document that satisfies `strong` satisfies `weak`.
  bool implies(LiteralId strong, LiteralId weak);

  // The next three give complete answers, which stay in place, or throw. Half a join is never kept.

  /// R1, R2 or R3, by the kind of `other`.
  const std::vector<Consequence>& combine(LiteralId exists, LiteralId other);
  /// For a pattern that starts with `//`: its top node is the root element, or lies below that.
  const std::vector<Consequence>& split_at_root(LiteralId exists);
  /// Each descendant edge, unfolded at each end.
  const std::vector<Consequence>& unfold(LiteralId exists);

 private:
  struct Outline {
    TreeLiteral::Kind kind;
    std::uint32_t size;
    std::uint64_t names;  ///< A bit for each name in the pattern. Names may share one.
  };

  struct EmbeddingAnswer {
    std::uint64_t key = 0;  ///< No question has this key, since a literal is never compared with itself.
    bool embeds = false;
  };

  std::vector<Consequence> apply_forall(const Tree& tree, const TreeLiteral& forall);
  std::vector<LiteralId> intern_cases(Cases cases);
  const std::vector<Consequence>& remember(std::uint64_t key, std::vector<Consequence> found);

  Workspace& workspace_;
  std::deque<TreeLiteral> literals_;
  std::vector<Outline> outlines_;
  std::unordered_map<std::u32string, LiteralId> ids_;
  std::vector<EmbeddingAnswer> recent_embeddings_;
  std::unordered_map<std::uint64_t, std::vector<Consequence>> consequences_;
};

}  // namespace xmlspec::calculus
