#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "plugin/cli/collector.hpp"
#include "plugin/cli/input_file.hpp"
#include "plugin/cli/ordered_work.hpp"
#include "plugin/report/document_checker.hpp"

namespace xmlspec {

struct RunSettings {
  ReadOptions reading;
  ReportOptions reporting;
  std::size_t workers = 1;
};

/// Validates inputs on several threads, and hands the results to a Collector in the order of the input.
///
/// A file that is one document is one job, and its worker reads it. A stream is read and cut by the
/// calling thread, and its small documents travel in batches so that handing them over costs little.
/// A batch leaves when it is full or when the input has nothing more for now, so no report waits on
/// input that it does not need.
class ValidationRun {
 public:
  /// The inputs and the collector must outlive this.
  ValidationRun(const std::vector<SchemaFile>& schemas, const std::vector<Input>& inputs,
                RunSettings settings, Collector& collector);

  /// Rethrows what the collector throws.
  void run();

  /// Whether standard input was read and had no document.
  bool standard_input_was_empty() const { return standard_input_was_empty_; }

  /// How far the run has come. Any thread may call it.
  std::string progress() const;

 private:
  void submit_unreadable(const Input& input, const std::string& problem, std::string bytes = {});
  void submit_file(const Input& input);
  void submit_arriving_document(const Input& input);
  void submit_stream(const Input& input);
  void submit_batch(const Input& input, std::vector<StreamPiece> pieces, std::size_t weight);

  DocumentChecker& checker(std::size_t worker, const Input& input);
  OrderedWork::Result check_document(std::size_t worker, const Input& input, std::string bytes);
  OrderedWork::Result document_result(const Input& input, DocumentReport report, std::string bytes);
  /// Ends a delivery that covered this many bytes of input.
  void delivered(std::uint64_t bytes);

  const std::vector<Input>& inputs_;
  RunSettings settings_;
  Collector& collector_;
  std::vector<Validator> compiled_;  ///< One for each schema, for the workers to copy.
  /// For each worker, by the schemas that they check against.
  std::vector<std::map<std::vector<std::size_t>, DocumentChecker>> checkers_;
  bool standard_input_was_empty_ = false;

  std::atomic<std::uint64_t> documents_done_ = 0;
  std::atomic<std::uint64_t> documents_failed_ = 0;
  std::atomic<std::uint64_t> bytes_done_ = 0;

  Interrupt interrupt_;
  OrderedWork work_;  ///< Last, so that its threads end before what they use.
};

}  // namespace xmlspec
