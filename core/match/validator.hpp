#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec {

struct Violation {
  ClauseIndex clause = 0;
  NodeId node = Document::kRoot;
  std::string message;
  std::optional<NodeId> first;  ///< For `unique`: the node that this one repeats.
  std::string detail;           ///< For an `any` with a message of its own: why each alternative failed.
};

/// Checks documents against a schema, in time linear in the document.
/// One thread at a time may use a Validator. A copy is cheap, and compiles the clauses when first used.
class Validator {
 public:
  explicit Validator(std::shared_ptr<const Schema> schema);
  Validator(const Validator& other);
  Validator(Validator&& other) noexcept;
  Validator& operator=(const Validator& other) = delete;
  Validator& operator=(Validator&& other) noexcept;
  ~Validator();

  const Schema& schema() const;

  /// What a reader must keep of the nodes with this name. Any thread may call it.
  Retention retention(const Name& name) const;

  /// The violations of every severity in document order, then clause order, less those that an
  /// ignore comment silences.
  std::vector<Violation> validate(const Document& document);

  /// For each clause, how many nodes its `each`, `forall`, `exists`, `unique` or `refer` pattern selects.
  /// For `forbid`, the nodes that its main path reaches without its last brackets.
  std::vector<std::uint64_t> count_contexts(const Document& document);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace xmlspec
