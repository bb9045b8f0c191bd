#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec {

/// Which attributes a schema can see, and which values it reads.
class RetentionTable {
 public:
  explicit RetentionTable(const Schema& schema);

  Retention lookup(const Name& name) const;

 private:
  /// The steps whose nodes a condition or path may start from.
  using Context = std::vector<const Step*>;

  struct Entry {
    std::optional<std::string> uri;
    bool attribute = false;
    Retention retention = Retention::Node;

    bool operator==(const Entry&) const = default;
  };

  void keep(const Context& context, Retention retention);
  void visit(const Condition& condition, const Context& context);
  // These return the context of what is selected, or reported.
  Context visit(const Path& path, const Context& context);
  Context visit(const Pattern& pattern, const Context& context);
  Context visit(const Constraint& constraint);

  Step any_element_{.names = {NameTest{}}};
  std::unordered_map<std::string, std::vector<Entry>> by_local_;  ///< "" stands for any local name.
};

}  // namespace xmlspec
