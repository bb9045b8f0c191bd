#pragma once

#include <string>
#include <vector>

#include "core/calculus/refute.hpp"

namespace xmlspec {

/// A history in words, for every format. None of the text is escaped or printable yet.
class HistoryWords {
 public:
  /// Both must outlive this.
  HistoryWords(const calculus::History& history, const Schema& schema)
      : history_(history), schema_(schema), literals_(history.literals.size()) {}

  const calculus::History& history() const { return history_; }

  const std::string& literal(calculus::LiteralId id);
  /// "exists /a[b] or forbid //c", or "FALSE".
  std::string clause(calculus::ClauseId id);
  /// "from has-licence", or "R1: c4 has what c3 forbids".
  std::string reason(calculus::ClauseId id) const;
  /// The id in the schema of an input clause.
  const std::string& source(calculus::ClauseId id) const;

  Path pattern(calculus::LiteralId id) const;

 private:
  const calculus::History& history_;
  const Schema& schema_;
  std::vector<std::string> literals_;  ///< Empty until first needed.
};

/// Why a run that found no refutation stopped, as a sentence without a capital or a full stop.
std::string ending_text(calculus::Ending ending);

}  // namespace xmlspec
