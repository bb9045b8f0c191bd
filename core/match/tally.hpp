#pragma once

#include <vector>

#include "core/match/matcher.hpp"

namespace xmlspec {

/// The nodes that a tangle's targets reach from one context, in document order.
std::vector<NodeId> select_tangled(Matcher& matcher, Tangle& tangle, NodeId context);

/// One for each context with a match, in document order.
std::vector<Matcher::Selection> count_tangled(Matcher& matcher, Tangle& tangle);

}  // namespace xmlspec
