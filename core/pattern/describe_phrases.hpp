#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/pattern/describe_shape.hpp"

// Words for the pieces of a rule. A function that returns an optional gives nothing where words would be
// long or ambiguous, and its caller shows the pattern's text.
namespace xmlspec::words {

/// A pattern's text, clipped.
std::string shown(const Pattern& pattern);
std::string shown(const Path& path);

/// Whether the choice is one name without a wildcard.
bool is_one_name(const NameChoice& names);
/// A step's names alone: "<a>", "@k", "<a> or <b>", "element".
std::string label(const Step& step);
/// That a node has the step, whatever its brackets say: "a <b> child".
Claim bare_claim(const Step& step);

Claim claim(Part part);
std::vector<Claim> claims(const std::vector<Part>& parts);
/// That the pattern has a match.
Claim pattern_claim(const Pattern& pattern);
/// That a node has these branches of the path.
std::optional<std::vector<Claim>> branch_claims(const Path& path, const std::vector<Branch>& branches);
/// What a step's conditions and branches say of its node, leaving out the branch `skipped`.
std::optional<std::vector<Claim>> step_claims(const Path& path, StepId step, StepId skipped = Path::kOrigin);
/// " with a <c> child", " that is empty", or "" for no claims.
std::optional<std::string> relative_clause(std::vector<Claim> claims);

/// Where an absolute path puts a step: " in <a>", " inside /a/b", " as the root element", or "" for anywhere.
std::optional<std::string> place(const Path& path, StepId step);

}  // namespace xmlspec::words
