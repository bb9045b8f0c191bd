#pragma once

#include <memory>

#include "config/files.hpp"

namespace xmlspec {

/// The clauses of the files that `file` includes, then its own. Reports what is wrong to `opener`, and
/// means something only if that has no errors.
std::shared_ptr<const Schema> read_schema(const YamlFile& file, FileOpener& opener, SizeBudget& budget);

}  // namespace xmlspec
