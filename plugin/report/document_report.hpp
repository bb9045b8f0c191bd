#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/libxml2/source_text.hpp"
#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec {

enum class DocumentStatus : std::uint8_t { Valid, Invalid, Malformed, Unreadable };
std::string_view spelling(DocumentStatus status);

/// Where something stands in a document. What is unknown or was not asked for stays empty.
struct DocumentPlace {
  Position begin;
  Position end;  ///< Exclusive.
  Excerpt excerpt;
};

/// A node of a document that is no longer held.
struct ReportedNode : DocumentPlace {
  NodeId node = Document::kRoot;
  std::string path;         ///< `/project[1]/dependency[2]/@scope`
  bool namespaced = false;  ///< Some name on the path has a namespace.
};

struct ReportedViolation : ReportedNode {
  const Clause* clause = nullptr;  ///< In a schema that must outlive the report.
  std::string message;
  std::optional<ReportedNode> first;  ///< For `unique`: the node that this one repeats.
  std::string detail;  ///< For an `any` with a message of its own: why each alternative failed.
};

/// Something that is wrong with a document whatever the clauses say.
struct DocumentProblem : DocumentPlace {
  std::string message;
};

/// How one clause fared on one document.
struct ClauseTally {
  const Clause* clause = nullptr;
  std::uint64_t violations = 0;
  std::uint64_t omitted = 0;   ///< How many of them the report leaves out.
  std::uint64_t shared = 0;    ///< More, which are counted under another schema that includes the clause.
  std::uint64_t contexts = 0;  ///< Only with ReportOptions::coverage.
};

/// All that is known about one document. It holds no pointer into the document or its bytes.
struct DocumentReport {
  DocumentStatus status = DocumentStatus::Valid;
  bool over_limit = false;                    ///< Malformed only in that it passes one of the ReadLimits.
  std::vector<ReportedViolation> violations;  ///< In document order.
  /// The clauses that failed, in schema order. With ReportOptions::coverage, every clause.
  std::vector<ClauseTally> tallies;
  std::optional<DocumentProblem> error;   ///< Why it is malformed or unreadable.
  std::vector<DocumentProblem> warnings;  ///< Entities and files that were not read.
  std::vector<Name> names;                ///< With ReportOptions::coverage: those in use, the root's first.
};

DocumentReport unreadable_report(std::string_view reason);

}  // namespace xmlspec
