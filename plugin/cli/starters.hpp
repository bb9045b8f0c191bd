#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace xmlspec {

/// A schema that `xmlspec init` can write, and the files that it is for.
struct Starter {
  std::string name;
  std::string_view text;  ///< samples/NAME/rules.yaml, as it was at build time.
  std::vector<std::string> files;
  std::vector<std::string> exclude;
};

const std::vector<Starter>& starters();

}  // namespace xmlspec
