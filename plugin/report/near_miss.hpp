#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec {

/// The names that a run's documents use, to guess why a pattern matched nothing in them.
class NamesSeen {
 public:
  /// The names of one document, its root's first.
  void add(std::span<const Name> names);

  /// Sentences on the names in the constraint's context that the documents have only in another case,
  /// spelling, namespace or place.
  std::vector<std::string> near_misses(const Constraint& constraint) const;

 private:
  struct Seen {
    bool attribute = false;
    std::string local;
    std::string uri;

    auto operator<=>(const Seen&) const = default;
  };

  static bool has(const std::set<Seen>& among, const NameChoice& names, bool attribute);
  void examine(const Pattern& pattern, std::vector<std::string>& misses) const;
  void examine(const Condition& condition, std::vector<std::string>& misses) const;
  std::string missing_name(const NameTest& test, bool attribute) const;
  std::string misplaced_root(const NameChoice& names) const;

  std::set<Seen> names_;
  std::set<Seen> roots_;
};

}  // namespace xmlspec
