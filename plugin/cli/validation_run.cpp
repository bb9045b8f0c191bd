#include "plugin/cli/validation_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "adapters/libxml2/file.hpp"
#include "adapters/libxml2/gzip.hpp"
#include "adapters/libxml2/limits.hpp"

namespace xmlspec {
namespace {

/// About a millisecond of work: enough to hide the cost of the hand-over, and small enough to stay in cache.
constexpr std::size_t kBatchWeight = std::size_t{128} << 10;

/// Roughly the memory that a report holds.
std::size_t report_weight(const DocumentReport& report) {
  std::size_t bytes =
      sizeof report + report.tallies.size() * sizeof(ClauseTally) + report.names.size() * sizeof(Name);
  for (const ReportedViolation& violation : report.violations) {
    bytes +=
        sizeof violation + violation.message.size() + violation.path.size() + violation.excerpt.text.size();
  }
  return bytes;
}

/// One document gives a second thread nothing to do.
RunSettings with_useful_workers(RunSettings settings, const std::vector<Input>& inputs) {
  if (std::ranges::none_of(inputs, &Input::is_stream)) {
    settings.workers = std::clamp<std::size_t>(inputs.size(), 1, settings.workers);
  }
  return settings;
}

}  // namespace

ValidationRun::ValidationRun(const std::vector<SchemaFile>& schemas, const std::vector<Input>& inputs,
                             RunSettings settings, Collector& collector)
    : inputs_(inputs),
      settings_(with_useful_workers(std::move(settings), inputs)),
      collector_(collector),
      checkers_(settings_.workers),
      work_(settings_.workers, [this] { interrupt_.raise(); }) {
  compiled_.reserve(schemas.size());
  for (const SchemaFile& file : schemas) compiled_.emplace_back(file.schema);
}

void ValidationRun::run() {
  for (const Input& input : inputs_) {
    if (!input.problem.empty()) {
      submit_unreadable(input, input.problem);
    } else if (input.is_stream) {
      submit_stream(input);
    } else if (input.is_standard_input() || collector_.is_filter()) {
      submit_arriving_document(input);
    } else {
      submit_file(input);
    }
  }
  work_.finish();
}

std::string ValidationRun::progress() const {
  const bool total_is_known = std::ranges::none_of(inputs_, &Input::is_stream);
  return fmt::format("validating: {}{} documents, {} MB, {} not valid", documents_done_.load(),
                     total_is_known ? fmt::format(" of {}", inputs_.size()) : "", bytes_done_ / kMegabyte,
                     documents_failed_.load());
}

void ValidationRun::submit_unreadable(const Input& input, const std::string& problem, std::string bytes) {
  const std::size_t weight = bytes.size();
  work_.submit(
      [this, &input, problem, bytes = std::move(bytes)](std::size_t) mutable {
        return document_result(input, unreadable_report(problem), std::move(bytes));
      },
      weight);
}

void ValidationRun::submit_file(const Input& input) {
  const auto job = [this, &input](std::size_t worker) {
    std::string bytes;
    try {
      bytes = read_file_bytes(input.path, settings_.reading.limits.max_document_size);
    } catch (const std::system_error& error) {
      if (error.code() == std::errc::file_too_large) {
        ReadResult refused{.error = document_too_large(settings_.reading.limits)};
        return document_result(input, checker(worker, input).report(refused), {});
      }
      return document_result(input, unreadable_report(error.code().message()), {});
    }
    return check_document(worker, input, std::move(bytes));
  };
  work_.submit(job, 0);
}

void ValidationRun::submit_arriving_document(const Input& input) {
  InputFile file(input, interrupt_, [] {});
  std::string bytes = file.read_up_to(settings_.reading.limits.max_document_size + 1);
  if (!file.problem().empty()) return submit_unreadable(input, file.problem(), std::move(bytes));
  if (bytes.empty() && input.is_standard_input()) {
    standard_input_was_empty_ = true;
    return;
  }
  const std::size_t weight = bytes.size();
  work_.submit([this, &input, bytes = std::move(bytes)](
                   std::size_t worker) mutable { return check_document(worker, input, std::move(bytes)); },
               weight);

  // The rest of a document that is too large still belongs with the rejects.
  while (collector_.is_filter()) {
    const std::string more = file.read_up_to(kBatchWeight);
    if (more.empty()) break;
    const OrderedWork::Result rest = {[this, more] { collector_.add_bytes(more); }, more.size()};
    work_.submit([rest](std::size_t) { return OrderedWork::Result(rest); }, rest.bytes);
  }
  if (!file.problem().empty()) submit_unreadable(input, file.problem());
}

void ValidationRun::submit_stream(const Input& input) {
  std::vector<StreamPiece> batch;
  std::size_t weight = 0;
  const auto send_batch = [&] {
    if (batch.empty()) return;
    const std::size_t pieces = batch.size();
    submit_batch(input, std::exchange(batch, {}), std::exchange(weight, 0));
    batch.reserve(pieces + pieces / 4);
  };

  InputFile file(input, interrupt_, send_batch);
  StreamSplitter splitter([&](char* buffer, std::size_t size) { return file.read(buffer, size); },
                          settings_.reading.limits);
  bool has_document = false;
  while (std::optional<StreamPiece> piece = splitter.next()) {
    has_document = has_document || piece->kind == StreamPiece::Kind::Document;
    weight += sizeof(StreamPiece) + piece->bytes.size();
    batch.push_back(std::move(*piece));
    if (weight >= kBatchWeight) send_batch();
  }
  send_batch();
  if (input.is_standard_input()) standard_input_was_empty_ = !has_document && file.problem().empty();

  const auto end = [this, &input, problem = file.problem()] {
    collector_.end_stream(input, problem);
    delivered(0);
  };
  work_.submit([end](std::size_t) { return OrderedWork::Result{end}; }, 0);
}

void ValidationRun::submit_batch(const Input& input, std::vector<StreamPiece> pieces, std::size_t weight) {
  auto job = [this, &input, weight, pieces = std::move(pieces)](std::size_t worker) mutable {
    DocumentChecker& documents = checker(worker, input);
    std::vector<DocumentReport> reports;
    reports.reserve(static_cast<std::size_t>(
        std::ranges::count(pieces, StreamPiece::Kind::Document, &StreamPiece::kind)));
    std::size_t held = weight;
    for (const StreamPiece& piece : pieces) {
      if (piece.kind != StreamPiece::Kind::Document) continue;
      ReadResult read = documents.reader().read(piece, input.name);
      held += report_weight(reports.emplace_back(documents.report(read)));
    }
    auto deliver = [this, &input, pieces = std::move(pieces), reports = std::move(reports)]() mutable {
      DocumentReport* report = reports.data();
      std::uint64_t bytes = 0;
      for (const StreamPiece& piece : pieces) {
        collector_.add_piece(input, piece, piece.kind == StreamPiece::Kind::Document ? report++ : nullptr);
        bytes += piece.bytes.size();
      }
      delivered(bytes);
    };
    return OrderedWork::Result{std::move(deliver), held};
  };
  work_.submit(std::move(job), weight);
}

DocumentChecker& ValidationRun::checker(std::size_t worker, const Input& input) {
  auto& made = checkers_[worker];
  if (const auto found = made.find(input.schemas); found != made.end()) return found->second;
  std::vector<Validator> validators;
  validators.reserve(input.schemas.size());
  for (const std::size_t schema : input.schemas) validators.push_back(compiled_[schema]);
  return made.try_emplace(input.schemas, std::move(validators), settings_.reading, settings_.reporting)
      .first->second;
}

OrderedWork::Result ValidationRun::check_document(std::size_t worker, const Input& input, std::string bytes) {
  // A filter writes the content of gzip data. If there is none to be had, the reader will say why.
  if (std::string content;
      collector_.is_filter() && is_gzip(bytes) && !gunzip(bytes, settings_.reading.limits, content)) {
    bytes = std::move(content);
  }
  DocumentReport report = checker(worker, input).check(bytes, input.name);
  return document_result(input, std::move(report), std::move(bytes));
}

OrderedWork::Result ValidationRun::document_result(const Input& input, DocumentReport report,
                                                   std::string bytes) {
  const std::size_t size = bytes.size();
  std::string kept = collector_.is_filter() ? std::move(bytes) : std::string();
  const std::size_t held = kept.size() + report_weight(report);
  auto deliver = [this, &input, size, report = std::move(report), kept = std::move(kept)]() mutable {
    collector_.add_document(input, report, kept);
    delivered(size);
  };
  return {std::move(deliver), held};
}

void ValidationRun::delivered(std::uint64_t bytes) {
  collector_.flush();
  const RunSummary& summary = collector_.summary();
  documents_done_ = summary.documents();
  documents_failed_ = summary.documents() - summary.count(DocumentStatus::Valid);
  bytes_done_ += bytes;
}

}  // namespace xmlspec
