#include <map>
#include <mutex>
#include <tuple>
#include <xmlspec/xmlspec.hpp>

#include "adapters/libxml2/tree_reader.hpp"
#include "adapters/libxml2/writer.hpp"
#include "config/loader.hpp"
#include "core/solver/solver.hpp"
#include "plugin/report/document_checker.hpp"

// A name that both namespaces have means the public one here, and is the internal one after `xmlspec::`.
namespace xmlspec::api {
namespace {

/// Between two enums with the same three levels.
template <typename To, typename From>
To severity_as(From severity) {
  return severity == From::Error ? To::Error : severity == From::Warning ? To::Warning : To::Info;
}

std::string problem_lines(const std::vector<Problem>& problems) {
  std::string text;
  for (const Problem& problem : problems) {
    text.append(text.empty() ? "" : "\n").append(problem.file);
    if (problem.line > 0) text += ':' + std::to_string(problem.line) + ':' + std::to_string(problem.column);
    text.append(": ").append(problem.message);
  }
  return text;
}

std::vector<Problem> problems_of(const LoadedSchema& loaded, xmlspec::Severity severity) {
  std::vector<Problem> problems;
  for (const Diagnostic& diagnostic : loaded.diagnostics) {
    if (diagnostic.severity != severity) continue;
    problems.push_back({diagnostic.message + (diagnostic.hint.empty() ? "" : "; " + diagnostic.hint),
                        diagnostic.file, diagnostic.begin.line, diagnostic.begin.column});
  }
  return problems;
}

const std::shared_ptr<const xmlspec::Schema>& schema_of(const LoadedSchema& loaded) {
  if (!loaded.schema) throw SchemaError(problems_of(loaded, xmlspec::Severity::Error));
  return loaded.schema;
}

ReadOptions read_options(const ValidateOptions& options) {
  ReadOptions reading{.load_dtd = options.load_dtd};
  if (options.max_depth > 0) reading.limits.max_depth = options.max_depth;
  if (options.max_value_size > 0) reading.limits.max_value_size = options.max_value_size;
  if (options.max_document_size > 0) reading.limits.max_document_size = options.max_document_size;
  if (options.max_entity_expansion > 0) reading.limits.max_entity_expansion = options.max_entity_expansion;
  return reading;
}

/// `read` is a ReadResult or a TreeResult, and `checked` is empty unless it has a document.
template <typename Read>
Report public_report(const Read& read, DocumentReport checked, const ValidateOptions& options) {
  const auto problem = [&](const auto& fault) {
    return Problem{fault.message, options.file, fault.position.line, fault.position.column};
  };
  Report report;
  if (read.error) {
    report.error = problem(*read.error);
  } else {
    report.status = checked.status == DocumentStatus::Valid ? Status::Valid : Status::Invalid;
  }
  for (const ReadWarning& warning : read.warnings) report.warnings.push_back(problem(warning));
  for (ReportedViolation& found : checked.violations) {
    report.violations.push_back({found.clause->id, severity_as<Severity>(found.clause->severity),
                                 std::move(found.message), std::move(found.path), found.begin.line,
                                 found.begin.column});
  }
  return report;
}

}  // namespace

/// Lends each call a checker of its own. They are kept, as a new one compiles the clauses again.
class CheckerPool {
 public:
  explicit CheckerPool(std::shared_ptr<const xmlspec::Schema> schema) : prototype_(std::move(schema)) {}

  const Validator& prototype() const { return prototype_; }

  /// A checker is dropped if `action` throws.
  template <typename Action>
  auto with_checker(const ValidateOptions& options, const Action& action) {
    const Settings settings{options.load_dtd,       options.fail_on,           options.max_depth,
                            options.max_value_size, options.max_document_size, options.max_entity_expansion};
    std::unique_ptr<DocumentChecker> checker = take(settings);
    if (!checker) {
      checker = std::make_unique<DocumentChecker>(
          std::vector{prototype_}, read_options(options),
          ReportOptions{.fail_on = severity_as<xmlspec::Severity>(options.fail_on)});
    }
    auto result = action(*checker);
    const std::lock_guard lock(mutex_);
    if (idle_.size() >= kMostIdle) idle_.erase(idle_.begin());
    idle_.emplace(settings, std::move(checker));
    return result;
  }

 private:
  using Settings = std::tuple<bool, Severity, std::uint64_t, std::uint64_t, std::uint64_t, std::uint64_t>;
  static constexpr std::size_t kMostIdle = 64;

  std::unique_ptr<DocumentChecker> take(const Settings& settings) {
    const std::lock_guard lock(mutex_);
    auto found = idle_.extract(settings);
    return found ? std::move(found.mapped()) : nullptr;
  }

  const Validator prototype_;
  std::mutex mutex_;
  std::multimap<Settings, std::unique_ptr<DocumentChecker>> idle_;
};

SchemaError::SchemaError(std::vector<Problem> errors)
    : std::runtime_error(problem_lines(errors)),
      errors_(std::make_shared<const std::vector<Problem>>(std::move(errors))) {}

struct Schema::State {
  explicit State(const LoadedSchema& loaded)
      : pool(schema_of(loaded)), warnings(problems_of(loaded, xmlspec::Severity::Warning)) {}

  mutable CheckerPool pool;
  std::vector<Problem> warnings;
};

Schema::Schema(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Schema Schema::load(const std::string& path) {
  return Schema(std::make_shared<const State>(load_schema(path)));
}

Schema Schema::parse(std::string_view yaml, const std::string& path) {
  return Schema(std::make_shared<const State>(load_schema_text(yaml, path)));
}

const std::vector<Problem>& Schema::warnings() const {
  return state_->warnings;
}

CheckResult Schema::check(const CheckOptions& options) const {
  const xmlspec::Schema& schema = state_->pool.prototype().schema();
  const auto ids = [&](const std::vector<ClauseIndex>& clauses) {
    std::vector<std::string> result;
    for (const ClauseIndex clause : clauses) result.push_back(schema.clauses[clause].id);
    return result;
  };
  const xmlspec::CheckResult checked =
      xmlspec::check(schema, options.verdict_only ? CheckDepth::Verdict : CheckDepth::Findings,
                     {.deadline = Deadline::after(options.timeout_seconds), .round_trip = round_trip});

  CheckResult result{.core = ids(checked.core), .reason = checked.reason};
  if (checked.verdict == xmlspec::Verdict::Satisfiable) result.verdict = Verdict::Satisfiable;
  if (checked.verdict == xmlspec::Verdict::Unsatisfiable) result.verdict = Verdict::Unsatisfiable;
  if (checked.witness) result.witness = write_xml(*checked.witness, XmlLayout::Indented);
  for (const xmlspec::Finding& finding : checked.findings) {
    result.findings.push_back({std::string(spelling(finding.kind)), schema.clauses[finding.clause].id,
                               ids(finding.because), finding.message});
  }
  return result;
}

Report Schema::validate(std::string_view bytes, const ValidateOptions& options) const {
  return state_->pool.with_checker(options, [&](DocumentChecker& checker) {
    ReadResult read = checker.reader().read(bytes, options.file);
    return public_report(read, checker.report(read), options);
  });
}

Report Schema::validate(const xmlDoc* tree, const ValidateOptions& options) const {
  if (tree == nullptr) throw std::invalid_argument("xmlspec cannot validate a null xmlDoc");
  ReadOptions reading = read_options(options);
  reading.retention = [this](const Name& name) { return state_->pool.prototype().retention(name); };
  const TreeResult read = read_tree(*tree, reading);
  DocumentReport checked;
  if (read.document) {
    checked = state_->pool.with_checker(
        options, [&](DocumentChecker& checker) { return checker.report(*read.document); });
    for (ReportedViolation& found : checked.violations) {
      found.begin = tree_position(*read.origins[read.document->source_offset(found.node)]);
    }
  }
  return public_report(read, std::move(checked), options);
}

}  // namespace xmlspec::api
