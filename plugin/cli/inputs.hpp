#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "config/project.hpp"
#include "plugin/cli/arguments.hpp"

namespace xmlspec {

/// A file, or standard input.
struct Input {
  static constexpr std::string_view kStandardInput = "-";

  std::string path;
  std::string name;                  ///< For reports and routing, and where `--load-dtd` looks.
  std::vector<std::size_t> schemas;  ///< Indices into Project::schemas.
  bool is_stream = false;
  std::string problem;  ///< If not empty, why it is already known to be unreadable.

  bool is_standard_input() const { return path == kStandardInput; }
};

struct InputList {
  std::vector<Input> inputs;
  std::vector<std::string> skipped;  ///< The paths that no route matches.
};

/// What the operands of `validate` stand for, with folders walked and files routed. Throws a CommandError
/// if that is nothing at all.
InputList list_inputs(const Arguments& arguments, const Project& project);

}  // namespace xmlspec
