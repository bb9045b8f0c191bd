#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec {

/// The names that a set of constraints mentions.
///
/// An element has each attribute once, so every attribute name that the constraints can single out is
/// a *slot*, filled or not. Other attributes exist only if a wildcard can see them. There may be any
/// number of those, so the solver treats them as children.
class Vocabulary {
 public:
  explicit Vocabulary(const std::vector<const Constraint*>& constraints);

  const std::vector<Name>& slots() const { return slots_; }
  const std::set<std::string>& element_locals() const { return element_locals_; }
  /// The slots whose names pass.
  std::vector<std::uint32_t> slots_of(const NameChoice& names) const;
  bool has_other_attributes() const { return !open_locals_.empty() || !open_uris_.empty() || any_attribute_; }

  /// The prefix that the schema uses for a namespace, or nothing.
  std::string prefix(const std::string& uri) const;
  /// Names that nothing mentions, different for each number.
  std::string fresh_local(std::size_t number) const;
  std::string fresh_uri(std::size_t number) const;

  /// False for the namespace of `xmlns` declarations, which no node can have.
  static bool is_usable_uri(const std::string& uri);

 private:
  void scan(const Constraint& constraint);
  void scan(const Pattern& pattern, bool from_attribute);
  void scan(const Path& path, bool from_attribute);
  void scan(const Condition& condition, bool on_attribute);
  void scan(const NameChoice& names, bool attribute);

  std::set<std::string> locals_;
  std::set<std::string> element_locals_;
  std::map<std::string, std::string> prefixes_;  ///< By URI.
  std::set<std::string> open_locals_;            ///< From `@*:local`.
  std::set<std::string> open_uris_;              ///< From `@prefix:*`.
  bool any_attribute_ = false;
  std::map<std::pair<std::string, std::string>, std::uint32_t> slot_ids_;  ///< By URI and local name.
  std::vector<Name> slots_;
};

}  // namespace xmlspec
