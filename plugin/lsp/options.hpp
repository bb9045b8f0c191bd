#pragma once

#include <optional>
#include <string>

#include "adapters/libxml2/read_options.hpp"
#include "config/loader.hpp"

namespace xmlspec::lsp {

struct ServerOptions {
  std::optional<std::string> schema;  ///< Absent: the .xmlspec.yaml in each file's folder or above it.
  LoadOptions loading;
  ReadOptions reading;
  double timeout_seconds = 0;  ///< For one run of the solver.
};

}  // namespace xmlspec::lsp
