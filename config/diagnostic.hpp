#pragma once

#include <string>

#include "core/pattern/clause.hpp"
#include "core/support/position.hpp"

namespace xmlspec {

/// Something wrong or doubtful in a schema file. Its texts are raw: whoever prints them escapes them.
struct Diagnostic {
  Severity severity = Severity::Error;
  std::string file;
  Position begin;           ///< Unknown (line 0) when it is about the file as a whole.
  Position end;             ///< Exclusive, and not before `begin`.
  std::string source_line;  ///< The whole line of `begin`, in UTF-8, without its line end.
  std::string message;      ///< Starts in lower case, and has no full stop.
  std::string hint;         ///< The fix, where there is an obvious one.
};

}  // namespace xmlspec
