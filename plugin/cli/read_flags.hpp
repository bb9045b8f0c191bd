#pragma once

#include <vector>

#include "adapters/libxml2/read_options.hpp"
#include "plugin/cli/arguments.hpp"

namespace xmlspec {

/// A command's options, and after them `--load-dtd` and the limits on a document.
std::vector<Option> with_read_flags(std::vector<Option> options);
ReadOptions read_options(const Arguments& arguments);

}  // namespace xmlspec
