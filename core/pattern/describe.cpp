#include "core/pattern/describe.hpp"

#include "core/pattern/printer.hpp"

namespace xmlspec {

std::string describe(const Constraint& constraint) {
  return "the document must satisfy " + to_text(constraint);
}

}  // namespace xmlspec
