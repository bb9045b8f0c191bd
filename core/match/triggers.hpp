#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/match/matcher.hpp"

namespace xmlspec {

/// Finds the nodes that pass any of many tests in one pass. A node pays only for the tests that its
/// name, its parent's name and its values can start.
class Triggers {
 public:
  /// The number that a test was added with, and a node that passes it.
  using Hit = std::pair<std::uint32_t, NodeId>;

  explicit Triggers(Program& program) : program_(program) {}

  /// The test comes from Program::selects. All are added before the first `run`.
  void add(std::uint32_t number, TestId test);
  /// Sorted, without repeats.
  std::vector<Hit> run(Matcher& matcher);

 private:
  struct Check {
    std::uint32_t number = 0;
    TestId test = 0;
  };

  struct Trigger {
    Check check;  ///< What is left to test once the rest of this has been looked up.
    NameTestId name = 0;
    bool name_is_parents = false;
    const ValueTest* key = nullptr;        ///< A list of texts that a value must be in.
    std::optional<NameTestId> key_holder;  ///< Whose value: a child or attribute, else the node's own.
  };

  struct KeyedChecks {
    std::optional<NameTestId> holder;
    std::unordered_map<std::string_view, std::vector<Check>> by_text;
  };

  /// The work for one class of names.
  struct Plan {
    std::vector<Check> own;
    std::vector<KeyedChecks> keyed;
    std::vector<Check> for_children;
    bool ready = false;
  };

  bool take_key(TestId test, Trigger& trigger) const;
  const Plan& plan(const NameIndex::NameClass& name_class);
  static void apply(const Plan& plan, Matcher& matcher, NodeId node, std::vector<Hit>& hits);

  Program& program_;
  std::vector<Trigger> triggers_;
  std::deque<Plan> plans_;  ///< By NameClass::id.
  std::vector<const Plan*> plan_of_name_;
};

}  // namespace xmlspec
