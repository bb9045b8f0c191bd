#include "plugin/draw/document_path.hpp"

#include <utility>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kLongestDrawnValue = 24;
constexpr std::size_t kMostDrawnAttributes = 4;

Step step_of_node(const Document& document, NodeId node) {
  const Name& name = document.name(node);
  Step step{.attribute = name.attribute, .names = {{name.uri, name.local, name.prefix}}};
  if (!document.value(node).empty()) {
    step.conditions.push_back(
        Condition::value({.literals = {clip(document.value(node), kLongestDrawnValue)}}));
  }
  return step;
}

}  // namespace

std::vector<NodeId> first_elements(const Document& document, std::size_t limit) {
  std::vector<NodeId> elements;
  for (NodeId node = Document::kRoot; node < document.size() && elements.size() < limit; ++node) {
    if (!document.is_attribute(node)) elements.push_back(node);
  }
  return elements;
}

Path document_path(const Document& document, std::span<const NodeId> elements) {
  Path path{.absolute = true, .steps = std::vector<Step>(1), .target = 1};
  const auto node_of = [&](StepId step) {
    return step == Path::kOrigin ? Document::kTop : elements[step - 1];
  };
  StepId open = Path::kOrigin;
  for (const NodeId element : elements) {
    while (document.end(node_of(open)) <= element) open = path.steps[open].parent;
    Step step = step_of_node(document, element);
    step.edge = document.parent(element) == node_of(open) ? Edge::Child : Edge::Descendant;
    for (NodeId node = element + 1; node < document.end(element) && document.is_attribute(node); ++node) {
      if (node - element > kMostDrawnAttributes) break;
      Path attribute{.steps = std::vector<Step>(1)};
      attribute.target = attribute.add(Path::kOrigin, step_of_node(document, node));
      step.conditions.push_back(Condition::some({attribute}));
    }
    open = path.add(open, std::move(step));
  }
  return path;
}

}  // namespace xmlspec
