#include "tests/support/generator.hpp"

#include "tests/support/clauses.hpp"

namespace xmlspec::test {
namespace {

/// A braced list is evaluated from left to right, which the operands of `+` are not.
std::string in_order(std::initializer_list<std::string> pieces) {
  std::string text;
  for (const std::string& piece : pieces) text += piece;
  return text;
}

std::string random_comparison(Random& random) {
  return random.pick({" = ", " != ", " < ", " <= ", " > ", " >= "});
}

}  // namespace

Dialect Dialect::structure() {
  return {.vocabulary = {.elements = {"a", "b", "c"}}};
}

Dialect Dialect::tree_patterns() {
  Dialect dialect = structure();
  dialect.conditions = false;
  return dialect;
}

Dialect Dialect::everything() {
  return {.vocabulary = {.elements = {"a", "a", "b", "b", "c", "p:a", "q:b"},
                         .attributes = {"k", "m", "p:k"},
                         .values = {"", "1", "2", "1.0", "x", " x  y"}},
          .across_values = true,
          .size = 6};
}

Tree Generator::tree(std::size_t max_elements) {
  const Vocabulary& words = dialect_.vocabulary;
  std::vector<Tree> elements(1 + random_.below(max_elements));
  for (Tree& element : elements) {
    element.name = random_.pick(words.elements);
    if (words.element_values) element.value = random_.pick(words.values);
    for (const std::string& attribute : words.attributes) {
      if (random_.chance(35)) element.children.push_back({'@' + attribute, {}, random_.pick(words.values)});
    }
  }
  const std::size_t chain_percent = random_.below(70);
  for (std::size_t last = elements.size() - 1; last > 0; --last) {
    const std::size_t parent = random_.chance(chain_percent) ? last - 1 : random_.below(last);
    elements[parent].children.push_back(std::move(elements[last]));
  }
  return std::move(elements[0]);
}

bool Generator::spend(std::size_t percent) {
  if (budget_ == 0 || !random_.chance(percent)) return false;
  --budget_;
  return true;
}

std::string Generator::name(const std::vector<std::string>& names) {
  if (dialect_.wildcards && random_.chance(15)) return "*";
  if (dialect_.wildcards && dialect_.conditions && random_.chance(8)) {
    return in_order({"(", random_.pick(names), "|", random_.pick(names), ")"});
  }
  const std::string& chosen = random_.pick(names);
  const std::size_t colon = chosen.find(':');
  if (!dialect_.wildcards || colon == std::string::npos || random_.chance(50)) return chosen;
  return random_.chance(50) ? chosen.substr(0, colon) + ":*" : '*' + chosen.substr(colon);
}

std::string Generator::element_step() {
  std::string text = name(dialect_.vocabulary.elements);
  while (spend(40)) text += bracket();
  return text;
}

std::string Generator::attribute_step() {
  std::string text = '@' + name(dialect_.vocabulary.attributes);
  if (has_values() && spend(20)) text += '[' + attribute_condition() + ']';
  return text;
}

std::string Generator::bracket() {
  if (dialect_.conditions && random_.chance(50)) return '[' + write_condition() + ']';
  return '[' + write_path(Start::Relative, End::Element) + ']';
}

std::string Generator::write_path(Start start, End end) {
  const bool attribute = end == End::Anything && has_attributes() && random_.chance(30);
  std::string text =
      start == Start::Absolute ? random_.pick({"/", "//", "//"}) : random_.pick({"", "", ".//"});
  if (attribute && text != "/" && random_.chance(60)) return text + attribute_step();
  if (dialect_.conditions && text.empty() && spend(5)) {
    text += in_order({"self::", name(dialect_.vocabulary.elements), "/"});
  }
  text += element_step();
  while (spend(25)) text += in_order({random_.pick({"/", "/", "//"}), element_step()});
  if (attribute) text += in_order({random_.pick({"/", "/", "//"}), attribute_step()});
  return text;
}

std::string Generator::operand() {
  const auto one = [&] {
    const bool absolute = dialect_.absolute_paths && random_.chance(10);
    return write_path(absolute ? Start::Absolute : Start::Relative, End::Anything);
  };
  std::string text = one();
  while (spend(12)) text += " | " + (random_.chance(10) ? "." : one());
  return text;
}

std::string Generator::value_test(std::string subject) {
  const auto text = [&] { return '\'' + random_.pick(dialect_.vocabulary.values) + '\''; };
  const auto number = [&] { return std::to_string(random_.below(3)); };
  if (dialect_.text_functions && random_.chance(10)) subject = "normalize-space(" + subject + ')';
  if (dialect_.text_functions && random_.chance(25)) {
    if (random_.chance(20)) {
      return in_order({"string-length(", subject, ")", random_comparison(random_), number()});
    }
    if (random_.chance(25)) {
      return "matches(" + subject + ", " + random_.pick({"'^[0-9]+$'", "'X', 'i'", "'^.$'", "'\\s'"}) + ')';
    }
    return in_order({random_.pick({"starts-with(", "ends-with(", "contains("}), subject, ", ", text(), ")"});
  }
  if (dialect_.numbers && random_.chance(30))
    return in_order({subject, random_comparison(random_), number()});
  if (random_.chance(25)) {
    return in_order(
        {subject, " = (", text(), ", ", dialect_.numbers && random_.chance(30) ? number() : text(), ")"});
  }
  return in_order({subject, random_.pick({" = ", " = ", " != "}), text()});
}

std::string Generator::attribute_condition() {
  if (!has_values()) return random_.pick({"true()", "false()"});
  if (spend(15)) return "not(" + attribute_condition() + ')';
  if (spend(20)) {
    return in_order(
        {"(", attribute_condition(), random_.pick({" and ", " or "}), attribute_condition(), ")"});
  }
  return value_test(".");
}

std::string Generator::write_condition() {
  if (spend(25)) {
    return in_order({"(", write_condition(), random_.pick({" and ", " or "}), write_condition(), ")"});
  }
  if (random_.chance(20)) return "not(" + write_condition() + ')';
  if (dialect_.counts && random_.chance(20)) {
    return in_order({"count(", operand(), ")", random_comparison(random_), std::to_string(random_.below(4))});
  }
  if (has_values() && random_.chance(40)) return value_test(random_.chance(30) ? "." : operand());
  if (random_.chance(8)) return "self::" + name(dialect_.vocabulary.elements);
  if (random_.chance(10)) return in_order({random_.pick({"exists(", "empty("}), operand(), ")"});
  if (random_.chance(2)) return random_.pick({"true()", "false()"});
  return operand();
}

std::string Generator::path_text() {
  budget_ = dialect_.size - 1;
  return write_path(Start::Absolute, End::Element);
}

std::string Generator::pattern_text() {
  budget_ = dialect_.size - 1;
  std::string text = write_path(Start::Absolute, End::Anything);
  if (dialect_.conditions && spend(10)) text += " | " + write_path(Start::Absolute, End::Anything);
  return text;
}

std::string Generator::condition_text() {
  budget_ = dialect_.size - 1;
  return write_condition();
}

void Generator::write_forall_step(std::string& small, std::string& large, bool main_path, std::size_t& tags) {
  const auto both = [&](const std::string& text) {
    small += text;
    large += text;
  };
  both(name(dialect_.vocabulary.elements));
  if (random_.chance(25)) both("#t" + std::to_string(++tags));
  while (spend(55)) {
    if (random_.chance(45)) {
      large += bracket();
    } else if (dialect_.conditions && random_.chance(20)) {
      both('[' + write_condition() + ']');
    } else {
      both(random_.pick({"[", "[", "[.//"}));
      write_forall_step(small, large, false, tags);
      both("]");
    }
  }
  if (main_path && spend(25)) {
    both(random_.pick({"/", "//"}));
    write_forall_step(small, large, true, tags);
  }
}

std::pair<std::string, std::string> Generator::forall_text() {
  while (true) {
    budget_ = dialect_.size - 1;
    std::string small = random_.pick({"/", "//", "//"});
    std::string large = small;
    std::size_t tags = 0;
    write_forall_step(small, large, true, tags);
    if (small != large) return {small, large};
  }
}

Constraint Generator::forall_constraint() {
  for (int attempt = 1;; ++attempt) {
    const auto [small, large] = forall_text();
    try {
      return forall(small, large);
    } catch (const PatternError&) {
      // An ambiguous prefix is expected now and then, but never this many times in a row.
      if (attempt == 50) throw;
    }
  }
}

Constraint Generator::across_values_constraint() {
  budget_ = dialect_.size / 2;
  const std::string scope = random_.chance(50) ? write_path(Start::Absolute, End::Element) : "";
  const Start start = scope.empty() ? Start::Absolute : Start::Relative;
  if (random_.chance(40)) {
    const std::string nodes = write_path(start, End::Anything);
    return refer(scope, nodes, write_path(start, End::Anything));
  }
  if (random_.chance(50)) return unique_by(scope, write_path(start, End::Anything));
  const std::string nodes = write_path(start, End::Element);
  std::vector<std::string> by(1 + random_.below(2));
  for (std::string& key : by) key = random_.chance(20) ? "." : write_path(Start::Relative, End::Anything);
  return unique_by(scope, nodes, by);
}

Constraint Generator::single_constraint() {
  if (dialect_.forall && dialect_.size > 1 && random_.chance(25)) return forall_constraint();
  if (!dialect_.conditions || random_.chance(55)) {
    return random_.chance(50) ? exists(pattern_text()) : forbid(pattern_text());
  }
  budget_ = dialect_.size / 2;
  const std::string context = write_path(Start::Absolute, End::Element);
  budget_ += (dialect_.size - 1) / 2;
  if (has_attributes() && random_.chance(15)) {
    const std::string attributes = context + '/' + attribute_step();
    return each(attributes, attribute_condition());
  }
  return each(context, write_condition());
}

Constraint Generator::constraint() {
  if (dialect_.across_values && random_.chance(12)) return across_values_constraint();
  if (!random_.chance(12)) return single_constraint();
  std::vector<Constraint> alternatives(random_.chance(3) ? 0 : 1 + random_.below(3));
  for (Constraint& alternative : alternatives) alternative = single_constraint();
  return any(std::move(alternatives));
}

Schema Generator::schema(std::size_t clauses) {
  std::vector<Constraint> constraints(clauses);
  for (Constraint& one : constraints) one = constraint();
  return test::schema(std::move(constraints));
}

}  // namespace xmlspec::test
