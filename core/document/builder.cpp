#include "core/document/builder.hpp"

#include "core/support/text.hpp"

namespace xmlspec {

DocumentBuilder::DocumentBuilder(RetentionPolicy policy) : policy_(std::move(policy)) {
  document_.names_.emplace_back();
  document_.nodes_.emplace_back();
  retention_.push_back(Retention::Node);
  open_.push_back({Document::kTop, 0});
}

NameId DocumentBuilder::intern(const Name& name) {
  const std::string key = (name.attribute ? "@" : "") + name.qualified() + ' ' + name.uri;
  const auto [entry, added] = name_ids_.try_emplace(key, static_cast<NameId>(document_.names_.size()));
  if (added) {
    document_.names_.push_back(name);
    retention_.push_back(policy_ ? policy_(name) : Retention::Value);
  }
  return entry->second;
}

void DocumentBuilder::open(NameId element, std::uint32_t source_offset) {
  const NodeId node = document_.size();
  document_.nodes_.push_back({.name = element, .parent = open_.back().node, .source_offset = source_offset});
  open_.push_back({node, open_text_.size()});
}

void DocumentBuilder::attribute(NameId name, std::string_view value) {
  if (retention_[name] == Retention::Nothing) return;
  const NodeId owner = open_.back().node;
  const NodeId node = document_.size();
  document_.nodes_.push_back({name, node + 1, owner, document_.source_offset(owner)});
  if (retention_[name] == Retention::Value) store_value(node, value);
}

void DocumentBuilder::text(std::string_view piece) {
  if (retention_[document_.name_id(open_.back().node)] == Retention::Value) open_text_ += piece;
}

void DocumentBuilder::close() {
  const auto [node, text_begin] = open_.back();
  open_.pop_back();
  document_.nodes_[node].end = document_.size();
  if (open_text_.size() > text_begin) {
    store_value(node, trim_xml_space(std::string_view(open_text_).substr(text_begin)));
    open_text_.resize(text_begin);
  }
}

Document DocumentBuilder::finish() && {
  document_.nodes_[Document::kTop].end = document_.size();
  return std::move(document_);
}

void DocumentBuilder::store_value(NodeId node, std::string_view value) {
  document_.nodes_[node].value_begin = static_cast<std::uint32_t>(document_.values_.size());
  document_.nodes_[node].value_size = static_cast<std::uint32_t>(value.size());
  document_.values_ += value;
}

}  // namespace xmlspec
