#include "plugin/report/document_checker.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "core/document/node_path.hpp"

namespace xmlspec {
namespace {

ReadOptions with_retention(ReadOptions reading, std::shared_ptr<const std::vector<Validator>> validators,
                           const ReportOptions& options) {
  const Retention least = options.coverage ? Retention::Node : Retention::Nothing;
  reading.retention = [least, all = std::move(validators)](const Name& name) {
    Retention most = least;
    for (const Validator& validator : *all) most = std::max(most, validator.retention(name));
    return most;
  };
  return reading;
}

DocumentPlace place_at(SourceText& source, TextRange range, const ReportOptions& options) {
  return {.begin = source.position(range.begin),
          .end = source.position(range.end),
          .excerpt = options.excerpts ? source.excerpt(range) : Excerpt()};
}

/// From a ReadError or a ReadWarning.
template <typename Fault>
DocumentProblem problem_of(const Fault& fault, SourceText& source, const ReportOptions& options) {
  DocumentProblem problem;
  problem.message = fault.message;
  problem.begin = fault.position;
  problem.end = {fault.position.line, fault.position.column + 1};
  if (options.excerpts && fault.position.line > 0) {
    problem.excerpt = source.excerpt({fault.offset, fault.offset});
  }
  return problem;
}

class NodeLocator {
 public:
  NodeLocator(const Document& document, SourceText* source, const ReportOptions& options)
      : document_(document), source_(source), options_(options), paths_(document) {}

  ReportedNode locate(NodeId node) {
    ReportedNode found{
        source_ != nullptr ? place_at(*source_, source_->range(document_, node), options_) : DocumentPlace(),
        node};
    if (!options_.paths) return found;
    found.path = paths_.path(node);
    for (NodeId above = node; above != Document::kTop && !found.namespaced; above = document_.parent(above)) {
      found.namespaced = !document_.name(above).uri.empty();
    }
    return found;
  }

 private:
  const Document& document_;
  SourceText* source_;
  const ReportOptions& options_;
  NodePaths paths_;
};

/// A violation, and which of several validators found it.
struct SourcedViolation : Violation {
  std::size_t validator = 0;
  bool repeated = false;  ///< An earlier validator includes the same clause, and found it too.
};

bool same_origin(const Clause& a, const Clause& b) {
  return a.id == b.id && a.source.file == b.source.file && a.source.begin == b.source.begin;
}

/// In document order.
std::vector<SourcedViolation> find_violations(std::span<Validator> validators, const Document& document) {
  std::vector<SourcedViolation> all;
  for (std::size_t i = 0; i < validators.size(); ++i) {
    const auto earlier = static_cast<std::ptrdiff_t>(all.size());
    std::vector<Violation> found = validators[i].validate(document);
    all.reserve(all.size() + found.size());
    for (Violation& violation : found) {
      const Clause& clause = validators[i].schema().clauses[violation.clause];
      const auto last = all.begin() + earlier;
      bool repeated = false;
      for (auto other = std::ranges::lower_bound(all.begin(), last, violation.node, {}, &Violation::node);
           other != last && other->node == violation.node; ++other) {
        repeated =
            repeated || same_origin(clause, validators[other->validator].schema().clauses[other->clause]);
      }
      all.push_back({std::move(violation), i, repeated});
    }
    std::ranges::inplace_merge(all, all.begin() + earlier, {}, &Violation::node);
  }
  return all;
}

std::vector<Name> names_in_use(const Document& document) {
  std::vector<Name> names;
  std::vector<bool> seen(document.names().size());
  for (NodeId node = Document::kRoot; node < document.size(); ++node) {
    if (seen[document.name_id(node)]) continue;
    seen[document.name_id(node)] = true;
    names.push_back(document.name(node));
  }
  return names;
}

}  // namespace

DocumentChecker::DocumentChecker(std::vector<Validator> validators, ReadOptions reading,
                                 ReportOptions options)
    : validators_(std::make_shared<std::vector<Validator>>(std::move(validators))),
      options_(options),
      reader_(with_retention(std::move(reading), validators_, options_)) {}

DocumentReport DocumentChecker::check(std::string_view bytes, const std::string& path) {
  ReadResult read = reader_.read(bytes, path);
  return report(read);
}

DocumentReport DocumentChecker::report(ReadResult& read) {
  DocumentReport result = read.document ? report(*read.document, &read.source) : DocumentReport();
  if (read.error) {
    result.status = DocumentStatus::Malformed;
    result.over_limit = read.error->kind == ReadError::Kind::OverLimit;
    result.error = problem_of(*read.error, read.source, options_);
  }
  for (const ReadWarning& warning : read.warnings) {
    result.warnings.push_back(problem_of(warning, read.source, options_));
  }
  return result;
}

DocumentReport DocumentChecker::report(const Document& document, SourceText* source) {
  std::vector<Validator>& validators = *validators_;
  DocumentReport result;
  NodeLocator locator(document, source, options_);
  std::map<std::pair<std::size_t, ClauseIndex>, ClauseTally> tallies;

  std::vector<SourcedViolation> found = find_violations(validators, document);
  result.violations.reserve(std::min<std::uint64_t>(found.size(), options_.max_per_clause));
  for (SourcedViolation& violation : found) {
    const Clause& clause = validators[violation.validator].schema().clauses[violation.clause];
    if (clause.severity >= options_.fail_on) result.status = DocumentStatus::Invalid;
    ClauseTally& tally = tallies[{violation.validator, violation.clause}];
    if (violation.repeated) {
      ++tally.shared;
      continue;
    }
    if (++tally.violations > options_.max_per_clause) {
      ++tally.omitted;
      continue;
    }
    result.violations.push_back({locator.locate(violation.node), &clause, std::move(violation.message)});
    result.violations.back().detail = std::move(violation.detail);
    if (violation.first) result.violations.back().first = locator.locate(*violation.first);
  }

  if (options_.coverage) {
    for (std::size_t i = 0; i < validators.size(); ++i) {
      const std::vector<std::uint64_t> contexts = validators[i].count_contexts(document);
      for (ClauseIndex clause = 0; clause < contexts.size(); ++clause) {
        tallies[{i, clause}].contexts = contexts[clause];
      }
    }
    result.names = names_in_use(document);
  }
  for (auto& [key, tally] : tallies) {
    tally.clause = &validators[key.first].schema().clauses[key.second];
    result.tallies.push_back(tally);
  }
  return result;
}

}  // namespace xmlspec
