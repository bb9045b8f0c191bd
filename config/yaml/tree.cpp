#include "config/yaml/tree.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "config/yaml/prepare.hpp"
#include "config/yaml/scalar.hpp"
#include "config/yaml/syntax_error.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

/// Well below the depth at which yaml-cpp says "bad file".
constexpr std::size_t kMaxYamlDepth = 200;

/// yaml-cpp 0.7 decodes the escapes `\N` and `\_` to Latin-1.
std::string repair_latin1_escapes(std::string_view value) {
  std::string text;
  while (const auto bad = find_invalid_utf8(value)) {
    text += value.substr(0, *bad);
    append_code_point(text, static_cast<unsigned char>(value[*bad]));
    value.remove_prefix(*bad + 1);
  }
  return text.append(value);
}

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(const SourceFile& source, SizeBudget& budget, std::deque<YamlNode>& nodes)
      : source_(source), text_(source.text()), budget_(budget), nodes_(nodes) {}

  YamlFailure failure(const YAML::Exception& error) const {
    YamlFailure result{offset(error.mark), last_end_, error.msg};
    for (const Collection& collection : open_) {
      if (is_bracketed(*collection.tree.node)) result.open_bracket = collection.tree.node->span.begin;
    }
    return result;
  }

  std::size_t offset(const YAML::Mark& mark) const {
    return mark.pos < 0 ? last_end_ : std::min(static_cast<std::size_t>(mark.pos), text_.size());
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (nodes_.empty()) return;
    const std::size_t at = offset(mark);
    if (!text_.substr(at).starts_with("---")) {
      throw Mistake({at, source_.line_at(at).end}, "this text is outside the schema",
                    "remove it, or look for a stray ',' or bracket");
    }
    if (skip_blanks(text_, at + 3) < text_.size()) {
      throw Mistake({at, at + 3}, "a second YAML document starts here, but a schema is one document",
                    "put all clauses in one list, or move these to another file and 'include' it");
    }
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    // The mark of an empty value is that of whatever follows it.
    const std::size_t empty = skip_blanks(text_, last_end_);
    YamlNode& node = add(YamlNode::Kind::Null, empty);
    for (const std::string_view word : {"null", "Null", "NULL", "~"}) {
      if (!text_.substr(offset(mark)).starts_with(word)) continue;
      node.text = word;
      node.span = {offset(mark), offset(mark) + word.size()};
      last_end_ = node.span.end;
    }
    finish({&node}, anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    const std::size_t begin = skip_properties(offset(mark));
    YamlNode& node = add(YamlNode::Kind::Text, begin);
    node.text = repair_latin1_escapes(value);
    if (!value.empty() || text_.substr(begin).starts_with("''") || text_.substr(begin).starts_with("\"\"")) {
      node.span.end = scalar_end(node);
    }
    last_end_ = node.span.end;
    finish({&node}, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const Span span{offset(mark), word_end(offset(mark))};
    const auto target = anchors_.find(anchor);
    if (target == anchors_.end()) throw Mistake(span, "this alias is inside the value that it names");
    Subtree copy = target->second;
    check_depth(copy.height, span);
    copy.aliased_bytes += copy.node->span.end - copy.node->span.begin + 1;
    budget_.spend(copy.aliased_bytes, span);
    last_end_ = span.end;
    finish(copy, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(YamlNode::Kind::List, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(YamlNode::Kind::Map, mark, anchor);
  }
  void OnMapEnd() override {
    pair_up(*open_.back().tree.node);
    close();
  }

 private:
  struct Subtree {
    YamlNode* node = nullptr;
    std::size_t aliased_bytes = 0;  ///< What writing out the aliases inside it would add.
    std::size_t height = 0;
  };
  struct Collection {
    Subtree tree;
    YAML::anchor_t anchor = YAML::NullAnchor;
  };

  YamlNode& add(YamlNode::Kind kind, std::size_t begin) {
    return nodes_.emplace_back(YamlNode{.kind = kind, .span = {begin, begin}});
  }

  std::size_t word_end(std::size_t at) const {
    return std::min(text_.find_first_of(" \t\n,[]{}", at), text_.size());
  }

  /// Moves past an anchor and a tag. `!x` and `&amp;` were surely meant as text, and would vanish.
  std::size_t skip_properties(std::size_t at) const {
    while (at < text_.size() && (text_[at] == '&' || text_[at] == '!')) {
      const std::string_view word = source_.text({at, word_end(at)});
      const bool meant = word[0] == '&' ? word.find(';') == std::string_view::npos : word.starts_with("!!");
      if (!meant) throw needs_quotes(source_, at);
      at = skip_blanks(text_, at + word.size());
    }
    return at;
  }

  std::size_t scalar_end(const YamlNode& node) const {
    const std::size_t begin = node.span.begin;
    if (begin == text_.size() || !is_quote(text_[begin])) {
      return locate_in_scalar(text_, begin, node.text, {0, node.text.size()}).end;
    }
    if (const auto mistake = check_quote(source_, begin)) throw Mistake(*mistake);
    return find_closing_quote(text_, begin) + 1;
  }

  void check_depth(std::size_t height, Span span) const {
    if (open_.size() + height > kMaxYamlDepth) {
      throw Mistake(span, fmt::format("lists and mappings are nested more than {} deep", kMaxYamlDepth));
    }
  }

  void open(YamlNode::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    YamlNode& node = add(kind, skip_properties(offset(mark)));
    check_depth(1, node.span);
    last_end_ = node.span.begin + (is_bracketed(node) ? 1 : 0);
    open_.push_back({{&node, 0, 1}, anchor});
  }

  bool is_bracketed(const YamlNode& node) const {
    return text_.substr(node.span.begin).starts_with(node.kind == YamlNode::Kind::List ? '[' : '{');
  }

  void close() {
    const Collection collection = open_.back();
    open_.pop_back();
    YamlNode& node = *collection.tree.node;
    if (is_bracketed(node)) {
      std::size_t at = skip_blanks(text_, last_end_);
      while (at < text_.size() && (text_[at] == ',' || text_[at] == ':')) at = skip_blanks(text_, at + 1);
      last_end_ = std::min(at + 1, text_.size());
    }
    node.span.end = std::max(node.span.begin, last_end_);
    finish(collection.tree, collection.anchor);
  }

  void finish(const Subtree& tree, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = tree;
    if (open_.empty()) return;
    Subtree& parent = open_.back().tree;
    parent.node->items.push_back(tree.node);
    parent.aliased_bytes += tree.aliased_bytes;
    parent.height = std::max(parent.height, tree.height + 1);
  }

  /// Turns the keys and values that a mapping has collected in `items` into its entries.
  void pair_up(YamlNode& map) const {
    std::map<std::string_view, const YamlNode*> keys;
    std::vector<const YamlNode*> merged;
    for (std::size_t i = 0; i + 1 < map.items.size(); i += 2) {
      const YamlNode& key = *map.items[i];
      const YamlNode& value = *map.items[i + 1];
      if (key.kind == YamlNode::Kind::List || key.kind == YamlNode::Kind::Map) {
        throw needs_quotes(source_, is_bracketed(map) ? map.span.begin : key.span.begin);
      }
      if (const auto [first, is_new] = keys.emplace(key.text, &key); !is_new) {
        report_repeat(key, *first->second);
      } else if (key.text != "<<") {
        map.entries.push_back({&key, &value});
      } else {
        merged = value.kind == YamlNode::Kind::List ? value.items : std::vector{&value};
      }
    }
    for (const YamlNode* other : merged) {
      if (other->kind != YamlNode::Kind::Map) throw Mistake(other->span, "'<<' can only merge mappings");
      for (const YamlEntry& entry : other->entries) {
        if (keys.emplace(entry.key->text, entry.key).second) map.entries.push_back(entry);
      }
    }
    map.items = {};
  }

  void report_repeat(const YamlNode& key, const YamlNode& first) const {
    source_.report(Severity::Error,
                   Mistake(key.span,
                           fmt::format("the key {} is repeated; it is already on line {}", cite(key.text),
                                       source_.position(first.span.begin).line),
                           "remove one of them, or start a new list item with '- '"));
  }

  const SourceFile& source_;
  std::string_view text_;
  SizeBudget& budget_;
  std::deque<YamlNode>& nodes_;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, Subtree> anchors_;  ///< Only of finished nodes.
  std::size_t last_end_ = 0;
};

}  // namespace

void SizeBudget::spend(std::size_t bytes, Span cause) {
  if (bytes <= left_) {
    left_ -= bytes;
    return;
  }
  left_ = 0;
  constexpr std::size_t kMegabyte = std::size_t{1} << 20;
  const std::string limit =
      limit_ % kMegabyte == 0 ? fmt::format("{} MB", limit_ / kMegabyte) : fmt::format("{} bytes", limit_);
  throw Mistake(cause,
                fmt::format("the schema is over the limit of {}, counting aliases and includes", limit),
                "raise the limit with --max-schema-size");
}

YamlTree::YamlTree(const SourceFile& source, SizeBudget& budget) {
  std::istringstream input(prepare_for_yaml_cpp(source.text()));
  TreeBuilder builder(source, budget, nodes_);
  try {
    YAML::Parser parser(input);
    // The second call is for the builder to refuse what follows. A loop would never end on a stray ','.
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    throw explain(source, builder.failure(error));
  }
  if (nodes_.empty()) nodes_.emplace_back();
}

}  // namespace xmlspec
