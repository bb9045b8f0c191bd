// Runs the automaton of placements.hpp over a subtree, children before parents, and finds what the
// targets select without listing matches. Each node that could be the target gets a state of its own:
// the forest so far, with the target pinned on that node. Nodes whose states become equal have the
// same future, so they travel on as one group. Under `/a[b]/b`, 100,000 `b` children are one group.
// A node costs one transition for each live group, and the pattern bounds the number of groups.
#include "core/match/tally.hpp"

#include <algorithm>

namespace xmlspec {
namespace {

using State = Placements::State;

class Tally {
 public:
  Tally(Matcher& matcher, Tangle& tangle, NodeId context, bool listing)
      : matcher_(matcher),
        tangle_(tangle),
        automaton_(tangle.placements),
        context_(context),
        listing_(listing) {
    constexpr std::size_t kMostStatesKept = 20'000;  // keeps memory flat over an endless stream
    if (automaton_.state_count() > kMostStatesKept) automaton_ = Placements(tangle.shapes);
    const Document& document = matcher.document();
    if (listing) next_member_.resize(document.end(context) - context);
    for (NodeId node = context; node < document.end(context); ++node) {
      while (!open_.empty() && node >= document.end(open_.back().node)) close();
      open_.push_back({node, Placements::kEmpty, groups_.size()});
    }
    while (!open_.empty()) close();
  }

  std::vector<NodeId> selected;
  std::vector<Matcher::Selection> counts;

 private:
  /// A node whose children are being read.
  struct Frame {
    NodeId node;
    State unpinned;  ///< The children so far, with no target placed.
    std::size_t first_group;
  };

  /// Pinned nodes with the same state, as a linked list.
  struct Group {
    State state;
    std::uint32_t size;
    NodeId first;
    NodeId last;
    NodeId earliest;
  };

  bool is_match(NodeId origin, State forest) {
    if (forest == Placements::kEmpty) return false;
    for (std::size_t shape = 0; shape < tangle_.shapes.size(); ++shape) {
      if (automaton_.accepts(shape, forest) && origin_passes(shape, origin)) return true;
    }
    return false;
  }

  bool origin_passes(std::size_t shape, NodeId origin) {
    return matcher_.holds(tangle_.tests[shape][0].lands, origin);
  }

  void record(const Frame& frame) {
    std::uint32_t count =
        tangle_.shapes[0].target == Path::kOrigin && is_match(frame.node, frame.unpinned) ? 1 : 0;
    NodeId earliest = matcher_.document().size();
    for (const Group& group : std::span(groups_).subspan(frame.first_group)) {
      if (!is_match(frame.node, group.state)) continue;
      count += group.size;
      earliest = std::min(earliest, group.earliest);
      NodeId member = group.first;
      for (std::uint32_t i = 0; listing_ && i < group.size; ++i, member = next_member_[member - context_]) {
        selected.push_back(member);
      }
    }
    if (count > 0) counts.push_back({frame.node, count, earliest});
  }

  /// The node's label for the parts other than targets, and for a target pinned on it.
  std::pair<Placements::Label, Placements::Label> labels(NodeId node) {
    free_.assign(tangle_.shapes.size(), {});
    pinned_.assign(tangle_.shapes.size(), {.must = true});
    bool any_free = false;
    bool any_pinned = false;
    for (std::size_t shape = 0; shape < tangle_.shapes.size(); ++shape) {
      for (StepId part = 1; part < tangle_.tests[shape].size(); ++part) {
        const auto [lands, extends] = tangle_.tests[shape][part];
        if (!matcher_.holds(lands, node)) continue;
        const bool target = part == tangle_.shapes[shape].target;
        (target ? any_pinned : any_free) = true;
        Placements::Offer& offer = (target ? pinned_ : free_)[shape];
        offer.fits |= automaton_.bit(shape, part);
        if (!matcher_.holds(extends, node)) offer.spoils |= automaton_.bit(shape, part);
      }
    }
    return {any_free ? automaton_.label(free_) : Placements::kBlank,
            any_pinned ? automaton_.label(pinned_) : Placements::kBlank};
  }

  void close() {
    const Frame frame = open_.back();
    open_.pop_back();
    if (!listing_ || open_.empty()) record(frame);
    if (open_.empty()) return;

    const auto [free, pinned] = labels(frame.node);
    for (Group& group : std::span(groups_).subspan(frame.first_group))
      group.state = automaton_.under(free, group.state);
    if (pinned != Placements::kBlank) {
      groups_.push_back({automaton_.under(pinned, frame.unpinned), 1, frame.node, frame.node, frame.node});
    }
    const State tree = automaton_.under(free, frame.unpinned);
    if (tree == Placements::kEmpty && groups_.size() == frame.first_group) return;

    Frame& parent = open_.back();
    for (std::size_t i = parent.first_group; i < groups_.size(); ++i) {
      groups_[i].state = automaton_.beside(groups_[i].state, i < frame.first_group ? tree : parent.unpinned);
    }
    parent.unpinned = automaton_.beside(parent.unpinned, tree);
    merge_groups(parent.first_group);
  }

  void merge_groups(std::size_t first) {
    std::ranges::sort(std::span(groups_).subspan(first), {}, &Group::state);
    std::size_t kept = first;
    for (std::size_t i = first; i < groups_.size(); ++i) {
      const Group group = groups_[i];
      if (group.state == Placements::kDead) continue;
      if (kept == first || groups_[kept - 1].state != group.state) {
        groups_[kept++] = group;
        continue;
      }
      Group& same = groups_[kept - 1];
      if (listing_) next_member_[same.last - context_] = group.first;
      same.last = group.last;
      same.earliest = std::min(same.earliest, group.earliest);
      same.size += group.size;
    }
    groups_.resize(kept);
  }

  Matcher& matcher_;
  Tangle& tangle_;
  Placements& automaton_;
  NodeId context_;
  bool listing_;
  std::vector<Frame> open_;
  std::vector<Group> groups_;  ///< Those of each open node, outermost first.
  std::vector<NodeId> next_member_;
  std::vector<Placements::Offer> free_;
  std::vector<Placements::Offer> pinned_;
};

}  // namespace

std::vector<NodeId> select_tangled(Matcher& matcher, Tangle& tangle, NodeId context) {
  std::vector<NodeId> nodes = Tally(matcher, tangle, context, true).selected;
  std::ranges::sort(nodes);
  return nodes;
}

std::vector<Matcher::Selection> count_tangled(Matcher& matcher, Tangle& tangle) {
  auto counts = Tally(matcher, tangle, Document::kTop, false).counts;
  std::ranges::sort(counts, {}, &Matcher::Selection::context);
  return counts;
}

}  // namespace xmlspec
