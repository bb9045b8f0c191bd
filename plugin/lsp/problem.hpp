#pragma once

#include <string>
#include <vector>

#include "core/pattern/clause.hpp"
#include "plugin/lsp/text_buffer.hpp"

namespace xmlspec::lsp {

struct Location {
  std::string uri;
  Range range;

  bool operator==(const Location&) const = default;
};

/// Another place that helps to explain a problem.
struct Note {
  Location location;
  std::string message;

  bool operator==(const Note&) const = default;
};

/// What the protocol calls a diagnostic.
struct Problem {
  Range range;
  Severity severity = Severity::Error;
  std::string message;
  std::string code;  ///< A clause's id in a document; the kind of problem in a schema.
  std::string url;
  std::vector<Note> notes;
  bool ignorable = false;  ///< An ignore comment that names `code` would silence it.

  bool operator==(const Problem&) const = default;
};

}  // namespace xmlspec::lsp
