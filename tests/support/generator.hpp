#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "core/pattern/clause.hpp"
#include "tests/support/documents.hpp"
#include "tests/support/random.hpp"

namespace xmlspec::test {

/// Which parts of the language a Generator uses. Attributes appear if the vocabulary has some, value
/// tests if it has several values, and namespaces if its names have prefixes.
struct Dialect {
  Vocabulary vocabulary;
  bool wildcards = true;       ///< `*`, `@*` and name choices
  bool conditions = true;      ///< Brackets other than branches, unions, and `each`
  bool counts = true;          ///< `count`, with bounds up to 3
  bool absolute_paths = true;  ///< Inside conditions
  bool numbers = true;         ///< Comparisons with the numbers 0 to 2
  bool text_functions = true;  ///< `contains`, `matches`, `normalize-space` and the like
  bool forall = true;
  bool across_values = false;  ///< `unique` and `refer`
  std::size_t size = 5;        ///< Roughly the most steps and tests in one constraint

  /// The names a, b and c, with no attributes or values.
  static Dialect structure();
  /// Only names, `*`, branches and both edges.
  static Dialect tree_patterns();
  /// The whole language.
  static Dialect everything();
};

/// Seeded random documents and rules. Rules are written as text and go through the parser.
///
///     for (std::uint32_t seed = 0; seed < 500; ++seed) {
///       Generator generate(seed, Dialect::structure());
///       const Schema rules = generate.schema(3);
///       const Document document = generate.document(8);
///       ASSERT_EQ(...) << show(rules) << show(document);
///     }
class Generator {
 public:
  Generator(std::uint32_t seed, Dialect dialect) : random_(seed), dialect_(std::move(dialect)) {}

  Random& random() { return random_; }

  Tree tree(std::size_t max_elements);
  Document document(std::size_t max_elements) { return to_document(tree(max_elements)); }

  /// One absolute path that ends in an element.
  std::string path_text();
  /// Absolute. It may be a union, and may select attributes.
  std::string pattern_text();
  /// About an element.
  std::string condition_text();
  /// A path and an extension of it. The prefix function may be ambiguous.
  std::pair<std::string, std::string> forall_text();

  Constraint constraint();
  Schema schema(std::size_t clauses);

 private:
  enum class Start : std::uint8_t { Absolute, Relative };
  enum class End : std::uint8_t { Element, Anything };

  bool spend(std::size_t percent);
  bool has_values() const { return dialect_.vocabulary.values.size() > 1; }
  bool has_attributes() const { return !dialect_.vocabulary.attributes.empty(); }

  std::string name(const std::vector<std::string>& names);
  std::string element_step();
  std::string attribute_step();
  std::string bracket();
  std::string write_path(Start start, End end);
  std::string operand();
  std::string value_test(std::string subject);
  std::string write_condition();
  std::string attribute_condition();
  void write_forall_step(std::string& small, std::string& large, bool main_path, std::size_t& tags);
  Constraint forall_constraint();
  Constraint across_values_constraint();
  Constraint single_constraint();

  Random random_;
  Dialect dialect_;
  std::size_t budget_ = 0;  ///< How many more optional parts the current text may take.
};

}  // namespace xmlspec::test
