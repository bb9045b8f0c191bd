#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/pattern/clause.hpp"
#include "core/pattern/parser.hpp"

/// Clauses without YAML: `schema({exists("/a"), each("//a", "b or c")})`. A mistake throws PatternError.
namespace xmlspec::test {

/// Binds `p` to `urn:p` and `q` to `urn:q`, as Tree does.
const ParseOptions& parse_options();

Pattern pattern(std::string_view text);
/// A pattern without `|`.
Path path(std::string_view text);
Condition condition(std::string_view text);

Constraint exists(std::string_view text);
Constraint forbid(std::string_view text);
Constraint each(std::string_view text, std::string_view require);
Constraint forall(std::string_view text, std::string_view then);
Constraint any(std::vector<Constraint> alternatives);
/// An empty `scope` is none.
Constraint unique_by(std::string_view scope, std::string_view nodes,
                     const std::vector<std::string>& by = {"."});
Constraint refer(std::string_view scope, std::string_view nodes, std::string_view to);

/// `error` clauses with the ids c1, c2 and so on.
Schema schema(std::vector<Constraint> constraints);

/// One clause a line, for a failure message.
std::string show(const Schema& schema);

}  // namespace xmlspec::test
