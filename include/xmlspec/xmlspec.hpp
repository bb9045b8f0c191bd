#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

struct _xmlDoc;  // libxml2's xmlDoc

#pragma GCC visibility push(default)

/// The xmlspec library: load a schema, check it, and validate documents. All text is UTF-8.
namespace xmlspec::api {

enum class Severity { Info, Warning, Error };

/// Something wrong or doubtful in a schema or a document, other than a broken clause.
struct Problem {
  std::string message;
  std::string file;
  std::uint64_t line = 0;    ///< From 1; 0 if unknown.
  std::uint64_t column = 0;  ///< From 1, in code points; 0 if unknown.
};

/// A schema that cannot be loaded. `what()` has one `file:line:column: message` for each error.
class SchemaError : public std::runtime_error {
 public:
  explicit SchemaError(std::vector<Problem> errors);
  const std::vector<Problem>& errors() const noexcept { return *errors_; }

 private:
  std::shared_ptr<const std::vector<Problem>> errors_;
};

struct Violation {
  std::string clause;  ///< Its id.
  Severity severity = Severity::Error;
  std::string message;
  std::string path;          ///< `/project[1]/dependency[2]/@scope`
  std::uint64_t line = 0;    ///< From 1; 0 if unknown.
  std::uint64_t column = 0;  ///< From 1, in code points; 0 if unknown.
};

enum class Status { Valid, Invalid, Malformed };

struct Report {
  Status status = Status::Malformed;
  std::vector<Violation> violations;  ///< Of every severity, in document order.
  std::optional<Problem> error;       ///< Why the document is malformed, or which limit it passes.
  std::vector<Problem> warnings;      ///< What was not read, so that part of the content is unknown.
};

/// Each field is the flag of the same name in `xmlspec validate`. A limit of 0 means its default.
struct ValidateOptions {
  std::string file;  ///< The document's path: for Problem::file, and for `load_dtd` to look beside.
  bool load_dtd = false;
  Severity fail_on = Severity::Error;
  std::uint64_t max_depth = 0;
  std::uint64_t max_value_size = 0;
  std::uint64_t max_document_size = 0;
  std::uint64_t max_entity_expansion = 0;
};

enum class Verdict { Satisfiable, Unsatisfiable, Unknown };

/// A defect of a satisfiable schema, such as a clause that can never apply.
struct Finding {
  std::string kind;                  ///< As in the JSON of `xmlspec check`, such as "dead-context".
  std::string clause;                ///< Its id.
  std::vector<std::string> because;  ///< The ids of the clauses that cause it.
  std::string message;
};

struct CheckOptions {
  double timeout_seconds = 60;
  bool verdict_only = false;  ///< Do not look for findings.
};

struct CheckResult {
  Verdict verdict = Verdict::Unknown;
  std::string witness;            ///< Satisfiable: a small valid document.
  std::vector<Finding> findings;  ///< Satisfiable
  std::vector<std::string> core;  ///< Unsatisfiable: the ids of clauses that clash.
  std::string reason;             ///< Unknown
};

/// A loaded schema. It never changes, any number of threads may use it at once, and a copy is cheap.
class Schema {
 public:
  /// Reads a schema file and its includes. Throws SchemaError.
  static Schema load(const std::string& path);
  /// The same, as if the file `path` held `yaml`.
  static Schema parse(std::string_view yaml, const std::string& path = "<schema>");

  /// What was doubtful in the schema's text.
  const std::vector<Problem>& warnings() const;

  /// Decides whether any document can be valid.
  CheckResult check(const CheckOptions& options = {}) const;

  /// Validates one document in any encoding, gzipped or not. It does not call `check`.
  Report validate(std::string_view bytes, const ValidateOptions& options = {}) const;
  /// Validates an xmlDoc, which it neither changes nor keeps. Throws std::invalid_argument for null.
  Report validate(const _xmlDoc* tree, const ValidateOptions& options = {}) const;

 private:
  struct State;
  explicit Schema(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace xmlspec::api

#pragma GCC visibility pop
