#include "plugin/cli/collector.hpp"

#include <fmt/core.h>

namespace xmlspec {

void Collector::add_document(const Input& input, DocumentReport& report, std::string_view bytes) {
  decide(report);
  add_bytes(bytes);
  record(input, 1, report);
}

void Collector::add_bytes(std::string_view bytes) {
  Output* const output = last_passed_ ? to_.passed : to_.rejected;
  if (output == nullptr) return;
  if (output->is_terminal()) {
    output->write(printable_lines(bytes));
  } else {
    output->write(bytes);
  }
}

void Collector::add_piece(const Input& input, const StreamPiece& piece, DocumentReport* report) {
  if (!in_stream_) last_passed_ = false;  // what comes before any document is not part of a valid one
  in_stream_ = true;
  if (recovery_.skips(piece)) {
    last_passed_ = false;
    return add_bytes(piece.bytes);
  }
  record_failed_document(input, false);
  if (report == nullptr) return add_bytes(piece.bytes);

  ++documents_in_stream_;
  decide(*report);
  add_bytes(piece.bytes);
  if (report->status != DocumentStatus::Malformed) return record(input, documents_in_stream_, *report);
  recovery_.failed(piece,
                   {.kind = report->over_limit ? ReadError::Kind::OverLimit : ReadError::Kind::Malformed});
  failed_ = std::move(*report);
}

void Collector::end_stream(const Input& input, std::string_view problem) {
  record_failed_document(input, true);
  if (!problem.empty()) record(input, documents_in_stream_ + 1, unreadable_report(problem));
  in_stream_ = false;
  documents_in_stream_ = 0;
  recovery_ = {};
}

void Collector::flush() {
  // Rejects first: they are the only copy, and the other two may end in a closed pipe.
  for (Output* output : {to_.rejected, to_.passed, to_.report}) {
    if (output != nullptr) output->flush();
  }
}

ExitCode Collector::exit_code() const {
  if (summary_.count(DocumentStatus::Unreadable) > 0) return ExitCode::Error;
  return summary_.count(DocumentStatus::Valid) == summary_.documents() ? ExitCode::Ok : ExitCode::Failed;
}

void Collector::decide(DocumentReport& report) {
  if (is_filter() && report.status == DocumentStatus::Valid && !report.warnings.empty()) {
    report.status = DocumentStatus::Invalid;
    report.error = {{.begin = report.warnings.front().begin, .end = report.warnings.front().end},
                    "the document is rejected, since part of its content is unknown"};
  }
  last_passed_ = report.status == DocumentStatus::Valid;
}

void Collector::record(const Input& input, std::uint64_t index, const DocumentReport& report) {
  summary_.add(report);
  if (to_.clauses != nullptr) to_.clauses->add(report);
  to_.format->document({input.name, index}, report);
}

void Collector::record_failed_document(const Input& input, bool at_end) {
  if (!failed_) return;
  if (failed_->error) {
    failed_->error->message += fmt::format(" (skipped {}{})", counted(recovery_.skipped_bytes(), "byte"),
                                           at_end ? ", to the end of the stream" : "");
  }
  record(input, documents_in_stream_, *failed_);
  failed_.reset();
}

}  // namespace xmlspec
