#pragma once

#include <string>

#include "core/pattern/clause.hpp"

namespace xmlspec {

// Text that parses back to the same thing, under the prefixes that it was parsed with.

std::string to_text(const NameChoice& names);
std::string to_text(const Literal& literal);
/// The test applied to `subject`, as in `contains(subject, 'x')`.
std::string to_text(const ValueTest& test, std::string_view subject = ".");
std::string to_text(const Condition& condition);
std::string to_text(const Path& path);
std::string to_text(const Pattern& pattern);
/// One step's name, tag and conditions, without its edge and children.
std::string label_text(const Step& step);
/// One line of flow-style keys, as in `each: //a, require: b`. For people, not for parsing.
std::string to_text(const Constraint& constraint);

// Keys that are equal when two things are the same apart from prefixes and the order of siblings.

std::string identity(const NameChoice& names);
std::string identity(const ValueTest& test);
std::string identity(const Condition& condition);
std::string identity(const Constraint& constraint);
/// The subtree at `step`, its edge and tags included. Which step is the target does not count.
std::string identity(const Path& path, StepId step = Path::kOrigin);

}  // namespace xmlspec
