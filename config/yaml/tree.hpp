#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "config/yaml/source.hpp"

namespace xmlspec {

struct YamlNode;

struct YamlEntry {
  const YamlNode* key = nullptr;  ///< Text
  const YamlNode* value = nullptr;
};

struct YamlNode {
  enum class Kind : std::uint8_t { Null, Text, List, Map };

  Kind kind = Kind::Null;
  Span span;                           ///< With its quotes or brackets, without its anchor.
  std::string text;                    ///< Text. For Null, how it was spelled.
  std::vector<const YamlNode*> items;  ///< List. An alias is the node that it names.
  std::vector<YamlEntry> entries;      ///< Map: no key twice, and `<<` is merged.
};

/// How many more bytes a schema may have.
class SizeBudget {
 public:
  explicit SizeBudget(std::size_t limit) : limit_(limit), left_(limit) {}

  std::size_t left() const { return left_; }
  /// Throws a Mistake at `cause` if there are not that many left.
  void spend(std::size_t bytes, Span cause);

 private:
  std::size_t limit_;
  std::size_t left_;
};

/// One YAML document. It is built from yaml-cpp's events, because yaml-cpp's own tree keeps repeated keys,
/// accepts an unclosed quote, drops later documents and lets an alias contain itself.
class YamlTree {
 public:
  /// Throws a Mistake if the file is not YAML. Aliases are paid for from `budget`.
  YamlTree(const SourceFile& source, SizeBudget& budget);
  YamlTree(const YamlTree&) = delete;
  YamlTree& operator=(const YamlTree&) = delete;

  /// Null for an empty file.
  const YamlNode& root() const { return nodes_.front(); }

 private:
  std::deque<YamlNode> nodes_;
};

}  // namespace xmlspec
