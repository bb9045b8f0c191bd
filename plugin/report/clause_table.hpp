#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "plugin/report/document_report.hpp"
#include "plugin/report/near_miss.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {

/// How each clause fared over a whole run: the table of `--clauses`.
class ClauseTable {
 public:
  /// The report must have been made with ReportOptions::coverage.
  void add(const DocumentReport& report);

  /// A row for each clause of the schema, and near misses under one that matched nothing.
  std::string text(const Schema& schema, const Style& style) const;

 private:
  struct Totals {
    std::uint64_t violations = 0;
    std::uint64_t contexts = 0;
  };

  std::unordered_map<const Clause*, Totals> totals_;  ///< A clause that met no document is absent.
  NamesSeen names_;
};

}  // namespace xmlspec
