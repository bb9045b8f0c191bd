#include "config/schema_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "config/clause_reader.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kMaxIncludeDepth = 100;

void check_prefix(const YamlNode& prefix, const std::string& uri) {
  if (prefix.text.empty() || prefix.text == "xmlns") {
    throw Mistake(prefix.span, cite(prefix.text) + " cannot be a prefix",
                  "for names without a prefix, use the top-level key 'default-namespace'");
  }
  if (!is_local_name(prefix.text)) {
    throw Mistake(
        prefix.span, cite(prefix.text) + " cannot be a prefix",
        prefix.text.starts_with("xmlns:") ? "leave out 'xmlns:'" : "use an XML name without a colon");
  }
  if (prefix.text == "xml" && uri != kXmlNamespace) {
    throw Mistake(prefix.span, "the prefix 'xml' is always known, and cannot be changed", "remove this line");
  }
}

void read_namespaces(const Fields& fields, ParseOptions& options) {
  if (const YamlNode* uri = fields.text("default-namespace"))
    options.default_namespace = trim_xml_space(uri->text);
  const YamlEntry* namespaces = fields.find("namespaces");
  if (namespaces == nullptr) return;
  if (namespaces->value->kind != YamlNode::Kind::Map) {
    throw Mistake(
        namespaces->key->span, "'namespaces' takes a mapping from prefix to URI",
        "write lines such as 'svg: http://www.w3.org/2000/svg' below it, indented and without dashes");
  }
  for (const YamlEntry& entry : namespaces->value->entries) {
    const std::string uri(trim_xml_space(fields.as_text(entry).text));
    check_prefix(*entry.key, uri);
    options.namespaces[entry.key->text] = uri;
  }
}

class SchemaReader {
 public:
  SchemaReader(FileOpener& opener, SizeBudget& budget) : opener_(&opener), budget_(&budget) {}

  Schema read(const YamlFile& file) {
    const Part& top = merge(file, parts_[canonical_path(file.source.name())]);
    schema_.description = top.description;
    if (schema_.clauses.empty() && !opener_->has_errors()) {
      file.source.report(Severity::Error,
                         Mistake({file.root().span.begin, file.root().span.begin},
                                 "the schema has no clauses, so it would accept every document",
                                 "list some under 'clauses:', as in '- exists: /project'"));
    }
    return std::move(schema_);
  }

 private:
  /// What one file adds to the schema.
  struct Part {
    std::string name;
    std::string description;
    std::vector<Part*> includes;
    ClauseIndex begin = 0;
    ClauseIndex end = 0;
    bool ignorable = false;
  };

  Part& merge(const YamlFile& file, Part& part) {
    const SourceFile& source = file.source;
    part.name = source.name();
    chain_.push_back(&part);
    source.attempt([&] {
      if (const YamlEntry* apply = find_entry(file.root(), "apply")) {
        throw Mistake(apply->key->span, "a schema is needed here, but this file routes documents to schemas",
                      "name one of the schemas under 'apply' instead");
      }
      const Fields fields(source, file.root(), Place::Schema);
      source.attempt([&] {
        for (const YamlNode* name : fields.texts("include"))
          source.attempt([&] { include(source, *name, part); });
      });
      part.begin = schema_.clauses.size();
      source.attempt([&] { add_clauses(source, fields); });
      part.end = schema_.clauses.size();
      source.attempt([&] {
        if (fields.flag("allow-ignore")) allow_ignore(part);
      });
      if (const YamlNode* description = fields.text("description"))
        part.description = trim_xml_space(description->text);
    });
    chain_.pop_back();
    return part;
  }

  void include(const SourceFile& source, const YamlNode& name, Part& includer) {
    if (chain_.size() > kMaxIncludeDepth) {
      throw Mistake(name.span, fmt::format("includes are nested more than {} deep", kMaxIncludeDepth));
    }
    const std::string path = resolve_path(source, name);
    const auto [entry, is_new] = parts_.try_emplace(canonical_path(path));
    Part& part = entry->second;
    if (auto link = std::ranges::find(chain_, &part); link != chain_.end()) {
      std::string cycle;
      for (; link != chain_.end(); ++link) cycle += (*link)->name + " -> ";
      throw Mistake(name.span, "the includes form a cycle: " + cycle + part.name, "remove one of them");
    }
    includer.includes.push_back(&part);
    if (!is_new) return;
    if (const auto file = opener_->open(path, *budget_, source, name.span)) merge(*file, part);
  }

  void add_clauses(const SourceFile& source, const Fields& fields) {
    ParseOptions options{.max_nesting = opener_->options().max_pattern_depth};
    read_namespaces(fields, options);
    ConstraintReader constraints(source, std::move(options));
    for (const YamlNode* node : fields.list("clauses")) {
      schema_.clauses.push_back(read_clause(source, *node, constraints));
      source.attempt([&] { register_id(*node); });
    }
  }

  void register_id(const YamlNode& node) {
    Clause& clause = schema_.clauses.back();
    const bool named = !clause.id.empty();
    if (!named) clause.id = fmt::format("clause-{}", schema_.clauses.size());
    const auto [first, is_new] = ids_.emplace(clause.id, schema_.clauses.size() - 1);
    if (is_new) return;
    const ClauseSource& other = schema_.clauses[first->second].source;
    throw Mistake(
        named ? find_entry(node, "id")->value->span : node.span,
        fmt::format("the id {} is already used at {}:{}", cite(clause.id), other.file, other.begin.line),
        "give this clause an id of its own");
  }

  /// A file that was merged earlier, through another includer, becomes ignorable too.
  void allow_ignore(Part& top) {
    for (std::vector<Part*> pending{&top}; !pending.empty();) {
      Part& part = *pending.back();
      pending.pop_back();
      if (std::exchange(part.ignorable, true)) continue;
      for (ClauseIndex i = part.begin; i < part.end; ++i) schema_.clauses[i].ignorable = true;
      pending.insert(pending.end(), part.includes.begin(), part.includes.end());
    }
  }

  FileOpener* opener_;
  SizeBudget* budget_;
  Schema schema_;
  std::map<std::string, Part> parts_;  ///< By canonical path.
  std::vector<const Part*> chain_;     ///< The files being merged, each included by the one before.
  std::unordered_map<std::string, ClauseIndex> ids_;
};

}  // namespace

std::shared_ptr<const Schema> read_schema(const YamlFile& file, FileOpener& opener, SizeBudget& budget) {
  return std::make_shared<const Schema>(SchemaReader(opener, budget).read(file));
}

}  // namespace xmlspec
