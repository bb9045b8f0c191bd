#include "core/solver/values/demands.hpp"

#include "core/support/text.hpp"

namespace xmlspec::values {

bool can_carry(ValueOwner owner, std::string_view value) {
  if (owner == ValueOwner::Element && trim_xml_space(value).size() != value.size()) return false;
  for (std::size_t at = 0; at < value.size();) {
    if (!is_xml_char(next_code_point(value, at))) return false;
  }
  return true;
}

}  // namespace xmlspec::values
