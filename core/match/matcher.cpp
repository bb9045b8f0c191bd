#include "core/match/matcher.hpp"

#include <algorithm>
#include <numeric>

#include "core/match/assignment.hpp"
#include "core/match/tally.hpp"

namespace xmlspec {

void Matcher::start(const Document& document) {
  document_ = &document;
  ++document_number_;
  classes_.clear();
  for (const Name& name : document.names()) classes_.push_back(&program_.names.classify(name));
  by_name_.clear();
  scans_ = 0;
}

Matcher::Memo& Matcher::memo(std::deque<Memo>& memos, std::size_t index) {
  if (index >= memos.size()) memos.resize(index + 1);
  return memos[index];
}

bool Matcher::renew(Memo& memo) const {
  if (memo.document_number == document_number_) return false;
  memo.document_number = document_number_;
  memo.nodes.clear();
  memo.answers.clear();
  return true;
}

bool Matcher::evaluate(TestId id, NodeId node) {
  const Test& test = program_[id];
  switch (test.kind) {
    case Test::Kind::All:
    case Test::Kind::Any: {
      const bool deciding = test.kind == Test::Kind::Any;
      for (const TestId part : test.parts) {
        if (evaluate(part, node) == deciding) return deciding;
      }
      return !deciding;
    }
    case Test::Kind::Not:
      return !evaluate(test.inner, node);
    case Test::Kind::Name:
      return has_name(test.name, node);
    case Test::Kind::Value:
      return passes_value(program_.values[test.index], node);
    case Test::Kind::IsTop:
      return node == Document::kTop;
    case Test::Kind::Child:
    case Test::Kind::Attribute:
      return has_children(test, node);
    case Test::Kind::Descendant:
      return document_->end(node) - node > test.bound && passing_below(test.inner, node).size() >= test.bound;
    case Test::Kind::Parent:
      return node != Document::kTop && parent_passes(id, document_->parent(node));
    case Test::Kind::Ancestor:
      return ancestor_passes(id, node);
    case Test::Kind::Anywhere:
      return parent_passes(id, Document::kTop);
    case Test::Kind::Distinct:
      return on_distinct_nodes(test, node);
    case Test::Kind::Tangled:
      return tangled(test.index, node).count > 0;
    case Test::Kind::Picked: {
      Memo& picked = memo(answers_, id);
      if (renew(picked)) picked.nodes = select_tangled(*this, program_.tangles[test.index], Document::kTop);
      return std::ranges::binary_search(picked.nodes, node);
    }
    case Test::Kind::Count:
      break;
  }
  return count(test.index, node) >= test.bound;
}

bool Matcher::passes_value(const CompiledValueTest& value, NodeId node) const {
  const std::string_view text = document_->value(node);
  return value.texts.empty() ? value.test->passes(text) : value.texts.contains(text);
}

bool Matcher::has_children(const Test& test, NodeId node) {
  std::uint64_t missing = test.bound;
  for (NodeId child = node + 1, end = document_->end(node); child < end; child = document_->end(child)) {
    if (has_name(test.name, child)) {
      if (holds(test.inner, child) && --missing == 0) return true;
    } else if (test.kind == Test::Kind::Attribute && !name_class(child).example.attribute) {
      break;
    }
  }
  return false;
}

/// Children ask in document order, so the answers for the open ancestors are all that is worth keeping.
bool Matcher::parent_passes(TestId id, NodeId node) {
  const TestId inner = program_[id].inner;
  if (const auto name = program_.demanded_name(inner); name && !has_name(*name, node)) return false;
  if (program_[inner].kind == Test::Kind::Name) return true;
  Memo& known = memo(answers_, id);
  renew(known);
  auto& open = known.answers;
  while (!open.empty() && (node < open.back().first || node >= document_->end(open.back().first)))
    open.pop_back();
  if (open.empty() || open.back().first != node) {
    const bool answer = holds(inner, node);
    open.emplace_back(node, answer);
  }
  return open.back().second;
}

bool Matcher::ancestor_passes(TestId id, NodeId node) {
  Memo& outermost = memo(answers_, id);
  if (renew(outermost)) {
    for (const NodeId candidate : passing(program_[id].inner)) {
      if (outermost.nodes.empty() || candidate >= document_->end(outermost.nodes.back())) {
        outermost.nodes.push_back(candidate);
      }
    }
  }
  const auto after = std::ranges::lower_bound(outermost.nodes, node);
  return after != outermost.nodes.begin() && node < document_->end(*(after - 1));
}

/// A step with as many candidates as there are steps always finds a free one, so longer lists are cut.
bool Matcher::on_distinct_nodes(const Test& test, NodeId node) {
  std::size_t enough = 0;
  for (const TestId part : test.parts) enough += program_[part].bound;
  if (document_->end(node) - node <= enough) return false;
  std::vector<Claim> claims;
  for (const TestId part : test.parts) {
    const Test& step = program_[part];
    Claim claim{step.bound};
    if (step.kind == Test::Kind::Descendant) {
      const std::span<const NodeId> found = passing_below(step.inner, node);
      if (found.size() >= enough) continue;
      claim.candidates.assign(found.begin(), found.end());
    } else {
      for (NodeId child = node + 1; child < document_->end(node) && claim.candidates.size() < enough;
           child = document_->end(child)) {
        if (has_name(step.name, child) && holds(step.inner, child)) claim.candidates.push_back(child);
      }
    }
    if (claim.candidates.size() < claim.copies) return false;
    if (claim.candidates.size() < enough) claims.push_back(std::move(claim));
  }
  return can_assign(claims);
}

void Matcher::index_names() {
  name_end_.assign(classes_.size() + 1, 0);
  for (NodeId node = 0; node < document_->size(); ++node) ++name_end_[document_->name_id(node) + 1];
  std::partial_sum(name_end_.begin(), name_end_.end(), name_end_.begin());
  by_name_.resize(document_->size());
  for (NodeId node = 0; node < document_->size(); ++node)
    by_name_[name_end_[document_->name_id(node)]++] = node;
}

const std::vector<NodeId>& Matcher::passing(TestId test) {
  Memo& known = memo(passing_, test);
  std::vector<NodeId>& nodes = known.nodes;
  if (!renew(known) || test == Program::kFalse) return nodes;
  const std::optional<NameTestId> name = program_.demanded_name(test);
  // Sorting the nodes by name costs about as much as reading them all three times.
  constexpr std::size_t kScansBeforeIndexing = 3;
  if (!name || ++scans_ <= kScansBeforeIndexing) {
    for (NodeId node = 0, size = document_->size(); node < size; ++node) {
      if ((!name || has_name(*name, node)) && holds(test, node)) nodes.push_back(node);
    }
    return nodes;
  }
  if (by_name_.empty()) index_names();
  for (NameId id = 1; id < classes_.size(); ++id) {
    if (classes_[id]->passes[*name] == 0) continue;
    nodes.insert(nodes.end(), by_name_.begin() + name_end_[id - 1], by_name_.begin() + name_end_[id]);
  }
  if (!std::ranges::is_sorted(nodes)) std::ranges::stable_sort(nodes);
  std::erase_if(nodes, [&](NodeId node) { return !holds(test, node); });
  return nodes;
}

std::span<const NodeId> Matcher::passing_below(TestId test, NodeId node) {
  const std::vector<NodeId>& nodes = passing(test);
  const auto first = std::ranges::upper_bound(nodes, node);
  return {first, std::lower_bound(first, nodes.end(), document_->end(node))};
}

Matcher::Selection Matcher::tangled(std::uint32_t tangle, NodeId context) {
  Memo& known = memo(tangle_counts_, tangle);
  if (renew(known)) known.selections = count_tangled(*this, program_.tangles[tangle]);
  const auto found = std::ranges::lower_bound(known.selections, context, {}, &Selection::context);
  return found != known.selections.end() && found->context == context ? *found : Selection{context};
}

std::vector<NodeId> Matcher::walk(const Selector::Chain& chain, NodeId context, std::size_t limit) {
  std::vector<NodeId> reached;
  if (holds(chain.origin, context)) reached.push_back(context);
  for (const auto& step : chain.steps) {
    const auto [edge, test] = step;
    const std::size_t wanted = &step == &chain.steps.back() ? limit : kAll;
    std::vector<NodeId> next;
    NodeId covered = 0;
    for (const NodeId from : reached) {
      if (edge == Edge::Child) {
        for (NodeId child = from + 1; child < document_->end(from); child = document_->end(child)) {
          if (holds(test, child)) next.push_back(child);
        }
      } else if (from >= covered) {
        const std::span<const NodeId> found = passing_below(test, from);
        std::ranges::copy(found.first(std::min(found.size(), wanted)), std::back_inserter(next));
        covered = document_->end(from);
      }
    }
    std::ranges::sort(next);
    reached = std::move(next);
  }
  return reached;
}

std::vector<NodeId> Matcher::select(SelectorId selector, NodeId context, std::size_t limit) {
  const Selector& parts = program_.selectors[selector];
  const std::vector<NodeId>& absolute = passing(parts.absolute);
  std::vector<NodeId> nodes(absolute.begin(),
                            absolute.begin() + static_cast<std::ptrdiff_t>(std::min(absolute.size(), limit)));
  if (holds(parts.self, context)) nodes.push_back(context);
  const Selection below = parts.tangle ? tangled(*parts.tangle, context) : Selection();
  if (below.count == 1 || (below.count > 0 && limit == 1)) {
    nodes.push_back(below.first);
  } else if (!parts.tangle || below.count > 0) {
    for (const Selector::Chain& chain : parts.chains)
      std::ranges::copy(walk(chain, context, limit), std::back_inserter(nodes));
    if (parts.tangle && parts.chains.empty()) {
      std::ranges::copy(select_tangled(*this, program_.tangles[*parts.tangle], context),
                        std::back_inserter(nodes));
    }
  }
  sort_unique(nodes);
  nodes.resize(std::min(nodes.size(), limit));
  return nodes;
}

std::uint64_t Matcher::count(SelectorId selector, NodeId context) {
  const Selector& parts = program_.selectors[selector];
  const std::uint64_t elsewhere = passing(parts.absolute).size() + (holds(parts.self, context) ? 1 : 0);
  if (parts.tangle) return elsewhere + tangled(*parts.tangle, context).count;
  std::vector<NodeId> nodes;
  for (const Selector::Chain& chain : parts.chains) {
    const auto [edge, test] = chain.steps[0];
    if (edge == Edge::Descendant && parts.chains.size() == 1 && chain.steps.size() == 1) {
      return elsewhere + (holds(chain.origin, context) ? passing_below(test, context).size() : 0);
    }
    std::ranges::copy(walk(chain, context, kAll), std::back_inserter(nodes));
  }
  sort_unique(nodes);
  return elsewhere + nodes.size();
}

}  // namespace xmlspec
