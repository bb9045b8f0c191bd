#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/libxml2/reader.hpp"
#include "core/match/validator.hpp"
#include "plugin/report/document_report.hpp"

namespace xmlspec {

/// What a report holds. Each part costs time for every violation, so a caller asks for what it shows.
struct ReportOptions {
  Severity fail_on = Severity::Error;  ///< The lowest severity that makes a document invalid.
  std::uint64_t max_per_clause = std::numeric_limits<std::uint64_t>::max();
  bool paths = true;
  bool excerpts = false;
  bool coverage = false;  ///< Count what each clause's context matches, and list the names in use.
};

/// Turns a document's bytes into its report, under one or more schemas. It does no I/O of its own.
/// One thread at a time may use it; keeping it for many documents saves setting it up for each.
class DocumentChecker {
 public:
  /// It sets `reading.retention` to what the validators need.
  explicit DocumentChecker(std::vector<Validator> validators, ReadOptions reading = {},
                           ReportOptions options = {});

  /// `path` is the document's file, beside which `load_dtd` looks.
  DocumentReport check(std::string_view bytes, const std::string& path = {});

  /// The two halves of `check`, for a caller who reads a stream or wants more of the source.
  DocumentReader& reader() { return reader_; }
  DocumentReport report(ReadResult& read);

  /// For a document that came from elsewhere. Without its source, positions stay unknown.
  DocumentReport report(const Document& document, SourceText* source = nullptr);

 private:
  /// Shared with the reader's retention policy, so that moving this object does not move them.
  std::shared_ptr<std::vector<Validator>> validators_;
  ReportOptions options_;
  DocumentReader reader_;
};

}  // namespace xmlspec
