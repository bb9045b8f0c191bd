#pragma once

#include <span>
#include <string>

#include "core/pattern/pattern.hpp"

namespace xmlspec {

/// A path as a tree of plain text that is safe on a terminal, one step a line, each line ended. A child
/// edge is single and a descendant edge double, and a step's conditions are part of its label:
///
///     /a[@k = '1']
///     ├─ /b
///     ╘═ //*
///        └─ /e
///
/// A relative path starts at `.`. `notes`, by StepId, are set in a column to the right.
std::string draw_tree(const Path& path, std::span<const std::string> notes = {});

}  // namespace xmlspec
