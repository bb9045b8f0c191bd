#include "plugin/cli/clause_selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "plugin/cli/exit_code.hpp"

namespace xmlspec {
namespace {

std::set<std::string> named_ids(const Arguments& arguments, std::string_view option,
                                const std::vector<std::string>& known) {
  std::set<std::string> ids;
  for (const std::string& id : arguments.list(option)) {
    if (std::ranges::find(known, id) == known.end()) {
      const std::string hint = spelling_hint(id, known);
      throw CommandError(fmt::format("--{}: no clause has the id '{}'", option, id),
                         hint.empty() ? "--clauses lists the ids" : hint);
    }
    ids.insert(id);
  }
  return ids;
}

}  // namespace

void select_clauses(std::vector<SchemaFile>& schemas, const Arguments& arguments) {
  if (!arguments.has("only") && !arguments.has("skip")) return;
  std::vector<std::string> known;
  for (const SchemaFile& file : schemas) {
    for (const Clause& clause : file.schema->clauses) known.push_back(clause.id);
  }
  const std::set<std::string> only = named_ids(arguments, "only", known);
  const std::set<std::string> skip = named_ids(arguments, "skip", known);

  std::size_t left = 0;
  for (SchemaFile& file : schemas) {
    auto smaller = std::make_shared<Schema>(*file.schema);
    std::erase_if(smaller->clauses, [&](const Clause& clause) {
      return skip.contains(clause.id) || (!only.empty() && !only.contains(clause.id));
    });
    left += smaller->clauses.size();
    file.schema = std::move(smaller);
  }
  if (left == 0) throw CommandError("--skip leaves no clause, so nothing would be checked");
}

}  // namespace xmlspec
