#pragma once

#include <cstddef>

#include "core/solver/values/text_query.hpp"

namespace xmlspec::values {

/// Finds a value that meets the query, or proves that there is none. It gives no conflict. The answer is
/// Unknown if the search needs more than `bytes`, or the value is too long to build. Throws OutOfTime.
ValueAnswer find_text(const TextQuery& query, const Deadline& deadline, std::size_t bytes);

}  // namespace xmlspec::values
