#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "config/diagnostic.hpp"

namespace xmlspec {

/// An error at a span of the file being read. It ends the work on one key, one clause or the whole file,
/// depending on which SourceFile::attempt catches it.
struct Mistake : std::runtime_error {
  Mistake(Span where, const std::string& message, std::string fix = "")
      : std::runtime_error(message), span(where), hint(std::move(fix)) {}

  Span span;
  std::string hint;
};

/// Collects diagnostics, up to a number that a person can use.
class DiagnosticList {
 public:
  bool has_room_for(Severity severity) const { return count(severity) < kMostOfEachSeverity; }
  bool has_errors() const { return count(Severity::Error) > 0; }
  void add(Diagnostic diagnostic);
  /// In the order of `files`, then by position.
  std::vector<Diagnostic> sorted(const std::vector<std::string>& files) const;

 private:
  static constexpr std::size_t kMostOfEachSeverity = 100;

  std::size_t count(Severity severity) const;

  std::vector<Diagnostic> diagnostics_;
};

/// The decoded text of one file, and the way from an offset in it to a diagnostic.
class SourceFile {
 public:
  SourceFile(std::string name, std::string_view bytes, DiagnosticList& diagnostics);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  std::string_view text(Span span) const { return text().substr(span.begin, span.end - span.begin); }

  Position position(std::size_t offset) const;
  /// The line that holds `offset`, without its line end.
  Span line_at(std::size_t offset) const;

  void report(Severity severity, const Mistake& mistake) const;

  /// Runs `work`, reports the Mistake that it may throw, and says whether it got through.
  template <typename Work>
  bool attempt(Work&& work) const {
    try {
      std::forward<Work>(work)();
      return true;
    } catch (const Mistake& mistake) {
      report(Severity::Error, mistake);
      return false;
    }
  }

 private:
  std::size_t line_index(std::size_t offset) const;
  std::size_t code_points_before(std::size_t offset) const;

  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
  std::vector<std::size_t> code_points_before_block_;  ///< Keeps columns cheap in a one-line JSON file.
  DiagnosticList* diagnostics_;
};

/// A user's text for use inside a message: clipped, and in single quotes.
std::string cite(std::string_view text);

}  // namespace xmlspec
