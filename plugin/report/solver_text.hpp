#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/solver/solver.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {

// What the solver found, for people. Each text is printable and ends in a line end.

/// For each clause, "file:line:column: note: LEAD 'id'" and the clause's own source lines.
std::string clause_notes(const Style& style, const Schema& schema, std::span<const ClauseIndex> clauses,
                         std::string_view lead);

/// One raw sentence, without a full stop, on why the clauses of the core cannot all hold.
std::string contradiction_sentence(const Schema& schema, const CheckResult& result);

/// That `file` is unsatisfiable, the clauses that clash, and what follows from them.
std::string contradiction_text(const Style& style, const std::string& file, const Schema& schema,
                               const CheckResult& result);

/// Each finding at its clause, with the clauses that cause it. Undecided clauses, which a time limit can
/// leave by the hundred, are shown once for each reason.
std::string findings_text(const Style& style, const std::string& file, const Schema& schema,
                          std::span<const Finding> findings);

/// The document as indented XML in a margin, cut short if it is long.
std::string example_text(const Document& document, std::string_view how_to_see_all);

}  // namespace xmlspec
