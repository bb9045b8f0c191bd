#pragma once

#include <string>

#include "core/pattern/clause.hpp"

namespace xmlspec {

/// What a constraint demands of any document, as a sentence without a full stop:
/// "every <dependency> needs a <version> child".
std::string describe(const Constraint& constraint);

}  // namespace xmlspec
