#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/match/rules.hpp"

namespace xmlspec {

/// Places in a list of constraints, in order.
using Indices = std::vector<std::size_t>;

/// Is there a document that satisfies some constraints of a list, and meets a goal?
struct Question {
  Indices hold;
  const Constraint* goal = nullptr;  ///< Any constraint that uses only the names of the list.
  bool goal_holds = true;            ///< Else the document must break it.
};

/// Checks documents against a Question with the validator's own matcher.
class Judge {
 public:
  /// `rules` is the compiled list. It and the question must outlive this.
  Judge(Rules& rules, const Question& question) : rules_(rules), question_(question) {
    if (question.goal != nullptr) goal_.emplace(std::vector{question.goal});
  }

  /// Those of `hold` that the document breaks.
  Indices broken(const Document& document) {
    rules_.start(document);
    Indices indices = rules_.broken();
    std::erase_if(indices,
                  [&](std::size_t index) { return !std::ranges::binary_search(question_.hold, index); });
    return indices;
  }

  bool meets_goal(const Document& document) {
    if (!goal_) return true;
    goal_->start(document);
    return goal_->broken().empty() == question_.goal_holds;
  }

  bool accepts(const Document& document) { return meets_goal(document) && broken(document).empty(); }

  /// As `broken` left them.
  Rules& rules() { return rules_; }

 private:
  Rules& rules_;
  const Question& question_;
  std::optional<Rules> goal_;
};

}  // namespace xmlspec
