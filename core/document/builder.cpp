#include "core/document/builder.hpp"

namespace xmlspec {

DocumentBuilder::DocumentBuilder(RetentionPolicy policy) : policy_(std::move(policy)) {
  constexpr std::size_t kUsualNames = 16;
  document_.names_.reserve(kUsualNames);
  add_name({}, Retention::Node);
  document_.nodes_.push_back({});
  store_value(Document::kTop, "");
  open_.push_back({Document::kTop, false, 0});
}

void DocumentBuilder::expect(std::size_t xml_bytes) {
  // Room that is never touched costs nothing, but a limit on address space would count it.
  constexpr std::size_t kMostExpected = std::size_t{64} << 20;
  constexpr std::size_t kBytesPerNode = 20;
  xml_bytes = std::min(xml_bytes, kMostExpected);
  document_.nodes_.reserve(xml_bytes / kBytesPerNode);
  document_.values_.reserve(xml_bytes / 2);
}

NameId DocumentBuilder::intern(const Name& name) {
  const std::string key = (name.attribute ? "@" : "") + name.qualified() + ' ' + name.uri;
  const auto [entry, added] = name_ids_.try_emplace(key);
  if (added) entry->second = add_name(name, policy_ ? policy_(name) : Retention::Value);
  return entry->second;
}

NameId DocumentBuilder::add_name(Name name, Retention retention) {
  document_.names_.push_back(std::move(name));
  retention_.push_back(retention);
  return static_cast<NameId>(document_.names_.size() - 1);
}

void DocumentBuilder::comment(std::string_view text) {
  constexpr std::string_view kMarker = "xmlspec-ignore:";
  text = trim_xml_space(text);
  if (!text.starts_with(kMarker)) return;
  text.remove_prefix(kMarker.size());

  // The next node is an element, as attributes come only straight after theirs.
  IgnoreComment ignore{.element = document_.size()};
  while (!text.empty()) {
    const std::string_view item = text.substr(0, text.find(','));
    if (const std::string_view id = trim_xml_space(item); !id.empty()) ignore.clause_ids.emplace_back(id);
    text.remove_prefix(std::min(item.size() + 1, text.size()));
  }
  if (!ignore.clause_ids.empty()) document_.ignore_comments_.push_back(std::move(ignore));
}

Document DocumentBuilder::finish() && {
  const NodeId size = document_.size();
  document_.nodes_[Document::kTop].end = size;
  std::erase_if(document_.ignore_comments_, [&](const IgnoreComment& last) { return last.element == size; });
  document_.nodes_.trim();
  document_.values_.trim();
  return std::move(document_);
}

void DocumentBuilder::store_text(const OpenElement& element) {
  const std::string_view text(open_text_.data(), open_text_.size());
  store_value(element.node, trim_xml_space(text.substr(element.text_begin)));
  open_text_.truncate(element.text_begin);
}

void DocumentBuilder::store_value(NodeId node, std::string_view value) {
  const auto size = static_cast<std::uint32_t>(value.size());
  document_.nodes_[node].value = static_cast<std::uint32_t>(document_.values_.size());
  document_.values_.push_back(static_cast<char>(std::min(size, Document::kLongValue)));
  if (size >= Document::kLongValue)
    document_.values_.append({reinterpret_cast<const char*>(&size), sizeof size});
  document_.values_.append(value);
}

}  // namespace xmlspec
