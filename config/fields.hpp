#pragma once

#include <string_view>
#include <vector>

#include "config/keys.hpp"
#include "config/yaml/tree.hpp"

namespace xmlspec {

/// The entry of a mapping with this key, or null.
const YamlEntry* find_entry(const YamlNode& map, std::string_view key);

/// One mapping of a schema file, with its values by type. A wrong type throws a Mistake. A key that is
/// absent gives null, nothing or false.
class Fields {
 public:
  /// Throws a Mistake unless `node` is a mapping. Reports the keys that `place` does not have.
  Fields(const SourceFile& source, const YamlNode& node, Place place);

  /// If false, a missing key is probably a misspelled one, and needs no error of its own.
  bool all_known() const { return all_known_; }
  const YamlEntry* find(std::string_view key) const { return find_entry(*node_, key); }
  /// Where to report what is wrong with the mapping as a whole.
  Span head() const;

  const YamlNode* text(std::string_view key) const;
  /// A list of texts, or one text by itself.
  std::vector<const YamlNode*> texts(std::string_view key) const;
  std::vector<const YamlNode*> list(std::string_view key) const;
  bool flag(std::string_view key) const;

  /// The value of any entry as text.
  const YamlNode& as_text(const YamlEntry& entry) const;

 private:
  const SourceFile* source_;
  const YamlNode* node_;
  bool all_known_ = true;
};

}  // namespace xmlspec
