// Bipartite matching by augmenting paths: a claim takes a free node, or one whose holder can move on
// to another. For `[b][*]` on `<b/><c/>`, `*` gives up `<b/>` and takes `<c/>`. Each copy costs one
// walk over the candidates, which recurses at most once for each claim.
#include "core/match/assignment.hpp"

#include <algorithm>
#include <unordered_map>

namespace xmlspec {
namespace {

class Assignment {
 public:
  explicit Assignment(const std::vector<Claim>& claims) : claims_(claims) {}

  bool add_copy(std::size_t claim) {
    asked_.assign(claims_.size(), false);
    return take_a_node(claim);
  }

 private:
  bool take_a_node(std::size_t claim) {
    asked_[claim] = true;
    const std::vector<NodeId>& candidates = claims_[claim].candidates;
    const auto take_if_free = [&](NodeId node) { return holder_.try_emplace(node, claim).second; };
    const auto take_from_holder = [&](NodeId node) {
      if (asked_[holder_[node]] || !take_a_node(holder_[node])) return false;
      holder_[node] = claim;
      return true;
    };
    return std::ranges::any_of(candidates, take_if_free) || std::ranges::any_of(candidates, take_from_holder);
  }

  const std::vector<Claim>& claims_;
  std::unordered_map<NodeId, std::size_t> holder_;
  std::vector<bool> asked_;
};

}  // namespace

bool can_assign(const std::vector<Claim>& claims) {
  if (claims.size() == 1) return claims[0].candidates.size() >= claims[0].copies;
  Assignment assignment(claims);
  for (std::size_t claim = 0; claim < claims.size(); ++claim) {
    for (std::uint64_t copy = 0; copy < claims[claim].copies; ++copy) {
      if (!assignment.add_copy(claim)) return false;
    }
  }
  return true;
}

}  // namespace xmlspec
