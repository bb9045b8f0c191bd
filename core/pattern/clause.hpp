#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/pattern/pattern.hpp"
#include "core/support/position.hpp"

namespace xmlspec {

struct Constraint {
  enum class Kind : std::uint8_t { Exists, Forbid, Each, Forall, Any, Unique, Refer };

  Kind kind = Kind::Any;
  /// Absolute: the value of `exists`, `forbid`, `each` or `forall`. Empty for Any, and for a Unique or
  /// Refer without a scope.
  Pattern pattern;

  Condition require;  ///< Each

  Path then;                   ///< Forall. Neither it nor `pattern[0]` has an attribute step.
  std::vector<StepId> prefix;  ///< Forall: the step of `then` for each step of `pattern[0]`.

  std::vector<Constraint> alternatives;  ///< Any

  Pattern nodes;              ///< The value of `unique` or `refer`.
  std::vector<Pattern> keys;  ///< Unique: `by`, never empty.
  Pattern targets;            ///< Refer: `to`.
};

enum class Severity : std::uint8_t { Info, Warning, Error };
std::string_view spelling(Severity severity);

/// A piece of a `message`: its text, then the value that `path` selects, if there is a path.
struct MessagePart {
  std::string text;
  Pattern path;
};

/// Where a clause was written, and its lines there.
struct ClauseSource {
  std::string file;
  Position begin;
  Position end;
  std::string lines;  ///< Whole lines from `begin.line` on, joined by '\n', without `examples`.
};

struct Example {
  std::string xml;
  bool valid = true;
  Position position;  ///< In the clause's file.
};

struct Clause {
  std::string id;
  Constraint constraint;
  Severity severity = Severity::Error;
  std::vector<MessagePart> message;  ///< Empty: say it in words.
  std::string description;
  std::string url;
  bool ignorable = false;  ///< An ignore comment in a document can silence it.
  std::vector<Example> examples;
  ClauseSource source;
};

/// An index into Schema::clauses.
using ClauseIndex = std::size_t;

struct Schema {
  std::string description;
  std::vector<Clause> clauses;
};

}  // namespace xmlspec
