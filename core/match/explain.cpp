#include "core/match/explain.hpp"

#include "core/pattern/describe.hpp"

namespace xmlspec {

std::string explain(const Constraint& constraint, const Document& /*document*/, NodeId /*node*/,
                    Evaluator& /*evaluator*/) {
  return describe(constraint);
}

}  // namespace xmlspec
