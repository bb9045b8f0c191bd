#pragma once

#include <optional>
#include <vector>

#include "core/match/keys.hpp"
#include "core/match/triggers.hpp"

namespace xmlspec {

/// A constraint, compiled.
struct Rule {
  const Constraint* constraint = nullptr;
  std::uint32_t number = 0;        ///< Forbid, Each and Forall: their triggers'.
  TestId exists = 0;               ///< Exists
  std::optional<KeyCheck> keys;    ///< Unique and Refer
  std::vector<Rule> alternatives;  ///< Any
};

/// Finds where documents break constraints, without putting it into words.
class Rules {
 public:
  /// The constraints must outlive this.
  explicit Rules(const std::vector<const Constraint*>& constraints);
  Rules(const Rules&) = delete;
  Rules& operator=(const Rules&) = delete;
  ~Rules() = default;

  /// Reads the document, which must live while it is asked about.
  void start(const Document& document);
  /// The constraints that it breaks, by their place in the list, in order.
  std::vector<std::size_t> broken();
  /// In document order.
  std::vector<Fault> faults(const Rule& rule);

  const Rule& operator[](std::size_t index) const { return rules_[index]; }
  Program& program() { return program_; }
  Matcher& matcher() { return matcher_; }

 private:
  Rule compile(const Constraint& constraint);
  bool fails(const Rule& rule);

  Program program_;
  Matcher matcher_{program_};
  Triggers triggers_{program_};
  std::vector<Rule> rules_;
  std::uint32_t next_number_ = 0;
  std::vector<std::size_t> untriggered_;  ///< The rules that must be asked even when nothing hit.
  std::vector<Triggers::Hit> hits_;
};

}  // namespace xmlspec
