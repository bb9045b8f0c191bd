#include "config/fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/yaml/syntax_error.hpp"

namespace xmlspec {
namespace {

Mistake not_a_mapping(const YamlNode& node, Place place) {
  const auto wanted = [&](const std::string& message, std::string hint) {
    const std::size_t colon = node.text.find(':');
    if (colon != std::string::npos && std::ranges::count(keys_of(place), node.text.substr(0, colon)) > 0) {
      hint = "put a space after the colon";
    }
    return Mistake(node.span, message, std::move(hint));
  };
  switch (place) {
    case Place::Clause:
    case Place::Alternative:
      return wanted(
          "expected a constraint here",
          "write 'exists: PATTERN', 'forbid: PATTERN', or 'each: PATTERN' and 'require: CONDITION'");
    case Place::Examples:
      return wanted("'examples' needs the keys 'valid' or 'invalid'", "write 'valid: [\"<a/>\"]' below it");
    case Place::Route:
      return wanted("an item of 'apply' needs the keys 'files' and 'schema'", "");
    default:
      return wanted(
          node.kind == YamlNode::Kind::Null ? "the schema is empty, so it has no clauses"
                                            : "a schema is a YAML mapping with the key 'clauses'",
          "start with the line 'clauses:', and list the clauses below it, as in '- exists: /project'");
  }
}

Mistake no_value(const SourceFile& source, const YamlEntry& entry) {
  const std::string& spelled = entry.value->text;
  if (spelled.empty()) {
    const bool commented = source.text().substr(entry.key->span.end).starts_with(": #");
    return {entry.key->span, cite(entry.key->text) + " has no value",
            commented ? "'#' starts a comment; add quotes if it is meant as text"
                      : "give it one, or remove the key"};
  }
  return {entry.value->span,
          fmt::format("{} has no value, since YAML reads {} as nothing", cite(entry.key->text), spelled),
          "add quotes if it is meant as text"};
}

}  // namespace

const YamlEntry* find_entry(const YamlNode& map, std::string_view key) {
  const auto entry =
      std::ranges::find_if(map.entries, [&](const YamlEntry& e) { return e.key->text == key; });
  return entry == map.entries.end() ? nullptr : &*entry;
}

Fields::Fields(const SourceFile& source, const YamlNode& node, Place place) : source_(&source), node_(&node) {
  if (node.kind != YamlNode::Kind::Map) throw not_a_mapping(node, place);
  for (const auto& [key, value] : node.entries) {
    if (std::ranges::count(keys_of(place), key->text) > 0) continue;
    all_known_ = false;
    if (key->text.starts_with("\u00A0")) {
      if (const auto mistake = check_indentation(source, key->span.begin)) throw Mistake(*mistake);
    }
    source.report(Severity::Error,
                  Mistake(key->span, "unknown key " + cite(key->text), unknown_key_hint(key->text, place)));
  }
}

Span Fields::head() const {
  return {node_->span.begin, std::min(node_->span.end, source_->line_at(node_->span.begin).end)};
}

const YamlNode& Fields::as_text(const YamlEntry& entry) const {
  const YamlNode& value = *entry.value;
  if (value.kind == YamlNode::Kind::Text) return value;
  if (value.kind == YamlNode::Kind::Null) throw no_value(*source_, entry);
  const std::string_view written = source_->text(value.span);
  const bool list_of_values =
      written.starts_with("[\"") || written.starts_with("[/") || value.items.size() > 1;
  if (!list_of_values && (written.starts_with('[') || written.starts_with('{'))) {
    throw needs_quotes(*source_, value.span.begin);
  }
  const bool is_list = value.kind == YamlNode::Kind::List;
  throw Mistake(value.span,
                fmt::format("{} takes one piece of text, not a {}", cite(entry.key->text),
                            is_list ? "list" : "mapping"),
                is_list ? "join patterns with '|' and conditions with 'and', or write one clause for each"
                        : "if the text has ': ' in it, add quotes");
}

const YamlNode* Fields::text(std::string_view key) const {
  const YamlEntry* entry = find(key);
  return entry == nullptr ? nullptr : &as_text(*entry);
}

std::vector<const YamlNode*> Fields::texts(std::string_view key) const {
  const YamlEntry* entry = find(key);
  if (entry == nullptr) return {};
  if (entry->value->kind != YamlNode::Kind::List) return {&as_text(*entry)};
  for (const YamlNode* item : entry->value->items) {
    if (item->kind != YamlNode::Kind::Text) {
      throw Mistake(item->span, fmt::format("each item of '{}' must be text", key),
                    item->span.begin == item->span.end ? "remove the empty item" : "add quotes around it");
    }
  }
  return entry->value->items;
}

std::vector<const YamlNode*> Fields::list(std::string_view key) const {
  const YamlEntry* entry = find(key);
  if (entry == nullptr) return {};
  if (entry->value->kind == YamlNode::Kind::Null) throw no_value(*source_, *entry);
  if (entry->value->kind != YamlNode::Kind::List) {
    throw Mistake(entry->value->span, fmt::format("'{}' takes a list", key),
                  "start each item on its own line, with '- '");
  }
  return entry->value->items;
}

bool Fields::flag(std::string_view key) const {
  const YamlNode* value = text(key);
  if (value == nullptr || value->text == "false" || value->text == "False" || value->text == "FALSE")
    return false;
  if (value->text == "true" || value->text == "True" || value->text == "TRUE") return true;
  throw Mistake(value->span, fmt::format("'{}' is true or false, not {}", key, cite(value->text)));
}

}  // namespace xmlspec
