#include "core/document/node_path.hpp"

#include <algorithm>
#include <unordered_map>

namespace xmlspec {

std::string NodePaths::path(NodeId node) {
  if (node == Document::kTop) return "/";
  if (ordinals_.empty()) prepare();
  std::vector<NodeId> steps;
  for (NodeId step = node; step != Document::kTop; step = document_->parent(step)) steps.push_back(step);
  std::ranges::reverse(steps);

  std::string result;
  for (const NodeId step : steps) {
    const Name& name = document_->name(step);
    result.append(name.attribute ? "/@" : "/").append(name.qualified());
    if (name.attribute) break;
    if (ordinals_[step] == 0) number_children(document_->parent(step));
    result.append("[").append(std::to_string(ordinals_[step])).append("]");
  }
  return result;
}

void NodePaths::prepare() {
  ordinals_.resize(document_->size());
  counts_.resize(document_->names().size());
  std::unordered_map<std::string, NameId> first;
  for (const Name& name : document_->names()) {
    const auto id = static_cast<NameId>(spellings_.size());
    spellings_.push_back(name.attribute ? id : first.try_emplace(name.qualified(), id).first->second);
  }
}

void NodePaths::number_children(NodeId parent) {
  const Document& document = *document_;
  for (NodeId child = parent + 1; child < document.end(parent); child = document.end(child)) {
    ordinals_[child] = ++counts_[spellings_[document.name_id(child)]];
  }
  for (NodeId child = parent + 1; child < document.end(parent); child = document.end(child)) {
    counts_[spellings_[document.name_id(child)]] = 0;
  }
}

}  // namespace xmlspec
