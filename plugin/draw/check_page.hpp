#pragma once

#include <string>

#include "core/calculus/refute.hpp"
#include "core/solver/solver.hpp"

namespace xmlspec {

/// The result of a check as one HTML page. `refutation` is the run of the calculus, if there was one.
std::string check_html(const std::string& file, const Schema& schema, const CheckResult& result,
                       const calculus::Refutation* refutation);

}  // namespace xmlspec
