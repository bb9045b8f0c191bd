#include "tests/core/calculus/universe.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "tests/support/reference.hpp"

namespace xmlspec::calculus {

Meaning both(Meaning a, const Meaning& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = a[i] && b[i];
  return a;
}

Meaning either(Meaning a, const Meaning& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = a[i] || b[i];
  return a;
}

Universe::Universe(test::Dialect dialect, std::size_t all_up_to, std::size_t some_up_to)
    : dialect_(std::move(dialect)), documents_(test::all_documents(dialect_.vocabulary, all_up_to)) {
  for (std::uint32_t seed = 0; seed < 150; ++seed) documents_.push_back(generator(seed).document(some_up_to));
}

const Universe& Universe::structure() {
  static const Universe universe = [] {
    test::Dialect dialect = test::Dialect::tree_patterns();
    dialect.vocabulary = {.elements = {"a", "b"}};
    return Universe(dialect, 5, 9);
  }();
  return universe;
}

const Universe& Universe::labels() {
  static const Universe universe(
      {.vocabulary = {.elements = {"a", "p:a", "b"}, .attributes = {"k", "p:k"}, .values = {"", "1", "2"}}},
      1, 7);
  return universe;
}

test::Generator Universe::generator(std::uint32_t seed) const {
  return {seed + 100'000 * static_cast<std::uint32_t>(GTEST_FLAG_GET(random_seed)), dialect_};
}

Meaning Universe::where(const std::function<bool(const Document&)>& holds) const {
  Meaning meaning;
  for (const Document& document : documents_) meaning.push_back(holds(document));
  return meaning;
}

Meaning Universe::of(const std::vector<Path>& paths) const {
  return where([&](const Document& document) { return !reference::select(paths, document).empty(); });
}

Meaning Universe::of(const TreeLiteral& literal, const Labels& labels) const {
  const Path pattern = to_path(literal.pattern, labels);
  if (literal.kind == TreeLiteral::Kind::Exists) return of({pattern});
  std::vector<Path> conclusions;
  for (const Extension& extension : literal.then) conclusions.push_back(to_path(extension.tree, labels));
  return where([&](const Document& document) {
    const std::vector<reference::Match> matches = reference::matches(pattern, document);
    std::set<reference::Match> unextended(matches.begin(), matches.end());
    for (std::size_t i = 0; i < conclusions.size() && !unextended.empty(); ++i) {
      for (const reference::Match& large : reference::matches(conclusions[i], document)) {
        reference::Match small;
        for (const NodeIndex node : literal.then[i].map) small.push_back(large[node]);
        unextended.erase(small);
      }
    }
    return unextended.empty();
  });
}

testing::AssertionResult Universe::implies(const Meaning& strong, const Meaning& weak) const {
  for (std::size_t i = 0; i < documents_.size(); ++i) {
    if (strong[i] && !weak[i]) return testing::AssertionFailure() << "not on " << test::show(documents_[i]);
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult Universe::same(const Meaning& a, const Meaning& b) const {
  if (auto forward = implies(a, b); !forward) return forward << ", where only the first holds";
  return implies(b, a) << ", where only the second holds";
}

}  // namespace xmlspec::calculus
