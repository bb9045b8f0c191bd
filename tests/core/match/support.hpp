#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "adapters/libxml2/reader.hpp"
#include "core/match/validator.hpp"
#include "tests/support/clauses.hpp"

namespace xmlspec::test {

inline Validator validator_of(Schema rules) {
  return Validator(std::make_shared<const Schema>(std::move(rules)));
}

/// Keeps only what the validator asks for, as the commands do.
inline RetentionPolicy retention_of(const Validator& validator) {
  return [&validator](const Name& name) { return validator.retention(name); };
}

inline std::vector<Violation> validate(Schema rules, const std::string& xml) {
  Validator validator = validator_of(std::move(rules));
  const ReadResult result = read_document(xml, {.retention = retention_of(validator)});
  if (!result.document) throw std::invalid_argument("not well-formed: " + xml);
  return validator.validate(*result.document);
}

/// One a line.
inline std::string messages(Schema rules, const std::string& xml) {
  std::string text;
  for (const Violation& violation : validate(std::move(rules), xml))
    text += (text.empty() ? "" : "\n") + violation.message;
  return text;
}

}  // namespace xmlspec::test
