#pragma once

#include <string>
#include <string_view>

namespace xmlspec {

/// The text to give yaml-cpp: the same meaning at the same offsets, without the valid YAML and JSON that
/// yaml-cpp refuses. Throws a Mistake for a character that YAML forbids, which yaml-cpp would let through.
std::string prepare_for_yaml_cpp(std::string_view text);

}  // namespace xmlspec
