#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/pattern/prefix.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {

struct NamedPath {
  std::string name;
  Path path;
};

/// A map from one of the given patterns into a solution's tree.
struct Mapping {
  std::size_t given = 0;
  StepMap map;
};

struct Solution {
  std::string heading;
  std::string pattern;  ///< As text, if the tree is a new pattern.
  NamedPath tree;
  std::vector<Mapping> mappings;   ///< The page draws them as arrows.
  std::vector<std::string> notes;  ///< By step. The terminal shows them beside the tree.
};

/// What a pattern tool found.
struct Solutions {
  std::string command;
  std::vector<NamedPath> given;
  std::vector<Solution> found;
  std::string summary;
};

/// By step of `into`, "← 2" on the image of step 2.
std::vector<std::string> image_notes(const StepMap& map, const Path& into);

std::string solutions_text(const Solutions& solutions, const Style& style);
std::string solutions_html(const Solutions& solutions);

}  // namespace xmlspec
