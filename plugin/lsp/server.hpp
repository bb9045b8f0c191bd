#pragma once

#include <cstdio>

#include "plugin/lsp/options.hpp"

namespace xmlspec::lsp {

/// Speaks the Language Server Protocol until `exit` or the end of the input. Returns whether the editor
/// asked for `shutdown` first.
bool serve(std::FILE* input, std::FILE* output, const ServerOptions& options);

}  // namespace xmlspec::lsp
