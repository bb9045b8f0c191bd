#pragma once

#include <string_view>
#include <vector>

#include "config/fields.hpp"
#include "core/pattern/parser.hpp"

namespace xmlspec {

/// Reads the keys of one file that hold patterns. It reports each error at its place inside the pattern
/// and goes on, so what it returns means something only if nothing was reported.
class ConstraintReader {
 public:
  ConstraintReader(const SourceFile& source, ParseOptions options)
      : source_(&source), options_(std::move(options)) {}

  Constraint constraint(const Fields& fields);
  std::vector<MessagePart> message(const Fields& fields);

 private:
  /// Runs one of the pattern parsers on a scalar. Throws a Mistake.
  template <typename Result>
  Result parse(Result (*parser)(std::string_view, const ParseOptions&), const YamlNode& scalar);
  /// The same for a key that may be absent, but reports the Mistake.
  template <typename Result>
  Result read(Result (*parser)(std::string_view, const ParseOptions&), const Fields& fields,
              std::string_view key);

  Constraint read_any_kind(const Fields& fields);
  Constraint read_forall(const Fields& fields);
  Constraint read_across_values(const Fields& fields, Constraint::Kind kind);
  Path read_single_path(const Fields& fields, std::string_view key);
  void check_cost(const Constraint& constraint, Span span) const;
  bool is_cut_by_comment(const YamlNode& scalar) const;
  Mistake locate(const PatternProblem& problem, const YamlNode& scalar) const;

  const SourceFile* source_;
  ParseOptions options_;
  bool sound_ = true;  ///< Nothing has been wrong in the constraint being read.
};

}  // namespace xmlspec
