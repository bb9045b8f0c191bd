// A second edge into a node gives it two ancestors, and in a tree one of these lies above the other. So each
// new edge turns into a choice about an edge higher up, until the two paths are one. With u above v added to
// `/r[.//u][.//w[.//v]]`, the cases are `/r[.//u[.//w[.//v]]]` and `/r[.//w[.//u[.//v]]]`. Two paths of n
// descendant edges interleave in exponentially many ways.

#include "core/calculus/draft.hpp"

#include <utility>

namespace xmlspec::calculus {
namespace {

bool is_above(const Draft& draft, NodeIndex upper, NodeIndex lower) {
  while (lower != kOrigin) {
    lower = draft[lower].parent;
    if (lower == upper) return true;
  }
  return false;
}

}  // namespace

NodeIndex top_node(const Draft& draft) {
  for (NodeIndex node = 1; node < draft.size(); ++node) {
    if (draft[node].parent == kOrigin) return node;
  }
  return kNoNode;
}

bool has_edge(const Draft& draft, NodeIndex upper, Edge edge, NodeIndex lower) {
  if (edge == Edge::Descendant) return is_above(draft, upper, lower);
  return lower != kOrigin && draft[lower].parent == upper && draft[lower].edge == Edge::Child;
}

void add_edge(Draft draft, NodeIndex upper, Edge edge, NodeIndex lower, Budget& budget,
              const std::function<void(Draft&)>& visit) {
  budget.spend(10 + draft.size());
  if (upper == lower || is_above(draft, lower, upper)) return;
  const NodeIndex parent = draft[lower].parent;
  if (edge == Edge::Child && parent == upper) draft[lower].edge = Edge::Child;
  if (has_edge(draft, upper, edge, lower)) return visit(draft);
  if (edge == Edge::Descendant) add_edge(draft, upper, Edge::Descendant, parent, budget, visit);
  if (draft[lower].edge == Edge::Descendant) {  // `upper` lies on that edge
    draft[lower].parent = upper;
    draft[lower].edge = edge;
    add_edge(std::move(draft), parent, Edge::Descendant, upper, budget, visit);
  }
}

std::vector<Draft> rooted(const Draft& draft) {
  const NodeIndex top = top_node(draft);
  if (top == kNoNode || draft[top].edge == Edge::Child) return {draft};
  std::vector<Draft> cases(2, draft);
  cases[0][top].edge = Edge::Child;
  cases[1][top].parent = static_cast<NodeIndex>(draft.size());
  cases[1].emplace_back();
  return cases;
}

}  // namespace xmlspec::calculus
