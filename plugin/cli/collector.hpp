#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "adapters/libxml2/stream.hpp"
#include "plugin/cli/exit_code.hpp"
#include "plugin/cli/inputs.hpp"
#include "plugin/cli/output.hpp"
#include "plugin/report/clause_table.hpp"
#include "plugin/report/report_format.hpp"

namespace xmlspec {

/// Where a run's results go. Those that are null were not asked for.
struct Destinations {
  ReportFormat* format = nullptr;  ///< Never null.
  Output* report = nullptr;        ///< What the format writes to. Never null.
  Output* passed = nullptr;
  Output* rejected = nullptr;
  ClauseTable* clauses = nullptr;
};

/// Takes results in the order of the input: reports them, counts them, and sends each byte to the passed
/// or the rejected documents. One thread at a time may use it.
class Collector {
 public:
  explicit Collector(Destinations destinations) : to_(destinations) {}

  /// Whether the documents' bytes are needed.
  bool is_filter() const { return to_.passed != nullptr || to_.rejected != nullptr; }

  /// An input that is one document.
  void add_document(const Input& input, DocumentReport& report, std::string_view bytes);
  /// Bytes that go where the last document went.
  void add_bytes(std::string_view bytes);

  /// The next piece of a stream. A piece that is a document comes with its report.
  void add_piece(const Input& input, const StreamPiece& piece, DocumentReport* report);
  /// `problem` is why the stream could not be read to its end, or empty.
  void end_stream(const Input& input, std::string_view problem);

  void flush();

  const RunSummary& summary() const { return summary_; }
  ExitCode exit_code() const;

 private:
  void decide(DocumentReport& report);
  void record(const Input& input, std::uint64_t index, const DocumentReport& report);
  void record_failed_document(const Input& input, bool at_end);

  Destinations to_;
  RunSummary summary_;
  bool last_passed_ = false;

  // The stream that is being read.
  bool in_stream_ = false;
  std::uint64_t documents_in_stream_ = 0;
  StreamRecovery recovery_;
  std::optional<DocumentReport> failed_;  ///< Waits until it is known how many bytes were skipped.
};

}  // namespace xmlspec
