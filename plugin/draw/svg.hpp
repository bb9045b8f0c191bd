#pragma once

#include <string>

#include "core/pattern/prefix.hpp"

namespace xmlspec {

// Figures for the HTML page, whose style sheet colours them. A child edge is a single line and a
// descendant edge a double one. The paths are absolute.

struct CaptionedPath {
  std::string caption;  ///< May be empty.
  const Path& path;
};

std::string tree_svg(const CaptionedPath& tree);

/// Two trees side by side, with a dotted arrow from each step of the first to its image in the second.
/// The two ends of an arrow also carry the step's number.
std::string mapping_svg(const CaptionedPath& from, const CaptionedPath& into, const StepMap& map);

}  // namespace xmlspec
