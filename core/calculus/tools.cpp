#include "core/calculus/tools.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "core/calculus/monomorphism.hpp"
#include "core/calculus/operations.hpp"
#include "core/match/validator.hpp"

namespace xmlspec::calculus {
namespace {

/// Runs a search, and says what cut it short, if anything did.
template <class Search>
Cut run_search(const Search& search) {
  try {
    search();
  } catch (const OutOfWork&) {
    return Cut::AtLimit;
  } catch (const OutOfTime&) {
    return Cut::OutOfTime;
  }
  return Cut::No;
}

/// `search` gets a visitor for its maps.
template <class Search>
Listing<NodeMap> list_maps(std::size_t limit, const Search& search) {
  Listing<NodeMap> listing;
  listing.cut = run_search([&] {
    search([&](const NodeMap& map) {
      if (listing.items.size() == limit) throw OutOfWork();
      listing.items.push_back(map);
      return true;
    });
  });
  return listing;
}

/// `search` gets the Cases to fill.
template <class Search>
Listing<Path> list_cases(std::size_t limit, Workspace& workspace, const Search& search) {
  Cases cases(workspace, limit);
  Listing<Path> listing{.cut = run_search([&] { search(cases); })};
  for (const Extension& found : std::move(cases).take()) {
    if (listing.items.size() == limit) return {std::move(listing.items), Cut::AtLimit};
    listing.items.push_back(to_path(found.tree, workspace.labels));
  }
  return listing;
}

/// For each step, the elements that pass its conditions: those that `forbid: //step` reports. Empty for a
/// step without conditions.
std::vector<std::vector<bool>> passing_elements(const Path& path, const Document& document) {
  std::vector<std::vector<bool>> passing(path.steps.size());
  for (StepId id = 1; id < path.steps.size(); ++id) {
    if (path.steps[id].conditions.empty()) continue;
    Path anywhere{.absolute = true, .steps = std::vector<Step>(1)};
    Step step = path.steps[id];
    step.edge = Edge::Descendant;
    anywhere.target = anywhere.add(Path::kOrigin, std::move(step));
    auto schema = std::make_shared<Schema>();
    schema->clauses.push_back(
        {.constraint = {.kind = Constraint::Kind::Forbid, .pattern = {anywhere}}, .message = {{"passes"}}});
    passing[id].resize(document.size());
    for (const Violation& found : Validator(schema).validate(document)) passing[id][found.node] = true;
  }
  return passing;
}

}  // namespace

Listing<StepMap> list_monomorphisms(const Path& small, const Path& large, const ListOptions& options) {
  Workspace workspace{Budget(options.deadline)};
  const Tree from = to_tree(small, workspace.labels);
  const Tree into = to_tree(large, workspace.labels);
  return list_maps(options.limit,
                   [&](const MapVisitor& visit) { for_each_monomorphism(from, into, workspace, visit); });
}

Listing<StepMap> list_prefix_functions(const Path& small, const Path& large, const ListOptions& options) {
  return list_maps(options.limit, [&](const MapVisitor& visit) {
    for (const StepMap& map : prefix_functions(small, large, options.limit + 1, options.deadline)) visit(map);
    options.deadline.check();
  });
}

Listing<std::vector<NodeId>> list_matches(const Path& path, const Document& document,
                                          const ListOptions& options) {
  // Attributes stay in as nodes that nothing fits, so that the tree has the document's numbers.
  Draft nodes(document.size());
  for (NodeId node = Document::kRoot; node < document.size(); ++node)
    nodes[node].parent = document.parent(node);
  const auto passing = passing_elements(path, document);
  const auto fits = [&](StepId step, NodeId node) {
    const Name& name = document.name(node);
    return !name.attribute && accepts(path.steps[step].names, name.uri, name.local) &&
           (passing[step].empty() || passing[step][node]);
  };
  Workspace workspace{Budget(options.deadline)};
  return list_maps(options.limit, [&](const MapVisitor& visit) {
    for_each_monomorphism(to_tree(path, workspace.labels), Tree(nodes), fits, workspace.budget, visit);
  });
}

Listing<Path> list_join(const Path& first, const Path& second, const ListOptions& options) {
  Workspace workspace{Budget(options.deadline)};
  const Tree one = to_tree(first, workspace.labels);
  const Tree other = to_tree(second, workspace.labels);
  return list_cases(options.limit, workspace, [&](Cases& cases) { add_join(one, other, cases); });
}

Listing<SharedJoin> list_shared_joins(const Path& path, const Constraint& forall,
                                      const ListOptions& options) {
  Workspace workspace{Budget(options.deadline)};
  const Tree tree = to_tree(path, workspace.labels);
  const Tree premise = to_tree(forall.pattern[0], workspace.labels);
  const Extension conclusion{to_tree(forall.then, workspace.labels), forall.prefix};

  Listing<SharedJoin> listing;
  std::size_t room = options.limit;
  const auto add_join_at = [&](const NodeMap& match) {
    if (extends(tree, match, conclusion, workspace)) return true;
    if (room == 0) throw OutOfWork();
    Listing<Path> join =
        list_cases(room, workspace, [&](Cases& cases) { add_shared_join(tree, match, conclusion, cases); });
    room -= std::max<std::size_t>(join.items.size(), 1);
    listing.items.push_back({match, std::move(join.items)});
    listing.cut = join.cut;
    return join.cut == Cut::No;
  };
  const Cut cut = run_search([&] { for_each_monomorphism(premise, tree, workspace, add_join_at); });
  listing.cut = std::max(listing.cut, cut);
  return listing;
}

Listing<Path> list_unfolding(const Path& path, StepId step, const ListOptions& options) {
  Workspace workspace{Budget(options.deadline)};
  const Tree tree = to_tree(path, workspace.labels);
  return list_cases(options.limit, workspace,
                    [&](Cases& cases) { add_unfolding(tree, step, EdgeEnd::Upper, cases); });
}

}  // namespace xmlspec::calculus
