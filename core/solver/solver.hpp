#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"
#include "core/support/deadline.hpp"

namespace xmlspec {

struct SolverOptions {
  Deadline deadline;
  /// Writes a document as XML and reads it back, or throws. Every example document goes through this
  /// and then the validator before it is believed.
  std::function<Document(const Document&)> round_trip;
  /// Called now and then with what is being done, and how far along it is. May be empty.
  std::function<void(std::string_view activity, std::size_t done, std::size_t total)> progress;
};

enum class Verdict : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

struct Finding {
  enum class Kind : std::uint8_t {
    DeadContext,
    DeadOption,
    Redundant,
    NeverFails,
    UnavoidableWarning,
    Undecided
  };

  Kind kind = Kind::Undecided;
  ClauseIndex clause = 0;
  std::vector<ClauseIndex> because;  ///< A minimal set of `error` clauses that causes it.
  std::string option;                ///< DeadOption: the alternative, as text.
  std::string message;               ///< One sentence on what follows from `because`.
};

/// How much of the answer the caller needs.
enum class CheckDepth : std::uint8_t {
  Gate,      ///< The verdict, and the core. The witness is checked but not made minimal.
  Verdict,   ///< Also a minimal witness.
  Findings,  ///< Also the findings.
};

struct CheckResult {
  Verdict verdict = Verdict::Unknown;
  std::optional<Document> witness;  ///< Satisfiable
  std::vector<Finding> findings;    ///< Satisfiable; in clause order
  std::vector<ClauseIndex> core;    ///< Unsatisfiable; in clause order
  bool only_infinite = false;       ///< Unsatisfiable: the core holds only on an endless document.
  bool minimal = true;              ///< False if time ran out while shrinking the witness or core.
  std::string reason;               ///< Unknown
};

/// Decides whether some document satisfies every `error` clause.
CheckResult check(const Schema& schema, CheckDepth depth, const SolverOptions& options);

enum class Relation : std::uint8_t { Equivalent, Stricter, Looser, Incomparable, Unknown };

/// A document that one schema accepts, and the clauses of the other that it breaks.
struct Difference {
  Document document;
  std::vector<ClauseIndex> broken;
};

struct DiffResult {
  Relation relation = Relation::Unknown;
  std::optional<Difference> only_old;
  std::optional<Difference> only_new;
  std::string reason;  ///< Unknown
};

DiffResult diff(const Schema& old_schema, const Schema& new_schema, const SolverOptions& options);

/// The words of the JSON output: "satisfiable", "dead-context", "stricter".
std::string_view spelling(Verdict verdict);
std::string_view spelling(Finding::Kind kind);
std::string_view spelling(Relation relation);

}  // namespace xmlspec
