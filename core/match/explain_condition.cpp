#include "core/match/explain_condition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"

namespace xmlspec::words {
namespace {

constexpr std::size_t kMostClauses = 4;
constexpr std::size_t kMostOperands = 4;
constexpr std::size_t kLongestListToSpell = 50;

/// The path of a comparison such as `b/@k = 1`: named children all the way, and only value tests at the end.
const Path* compared_path(const Condition& condition) {
  if (condition.kind != Condition::Kind::Some || condition.pattern.size() != 1) return nullptr;
  const Path& path = condition.pattern[0];
  if (path.absolute || path.steps.size() < 2) return nullptr;
  for (StepId id = 1; id < path.steps.size(); ++id) {
    const Step& step = path.steps[id];
    if (step.parent != id - 1 || step.edge != Edge::Child || !is_one_name(step.names) ||
        !path.steps[id - 1].conditions.empty()) {
      return nullptr;
    }
  }
  const std::vector<Condition>& tests = path.steps.back().conditions;
  const bool compared =
      path.target + 1 == path.steps.size() && !tests.empty() && std::ranges::all_of(tests, is_about_value);
  return compared ? &path : nullptr;
}

std::string operand_label(const Path& path) {
  if (path.steps.size() == 2) return label(path.steps[1]);
  std::string text;
  for (const Step& step : std::span(path.steps).subspan(1)) {
    text.append(text.empty() ? "" : "/").append(step.attribute ? "@" : "").append(to_text(step.names));
  }
  return text;
}

std::string value_words(std::string_view value) {
  return value.empty() ? "empty" : quoted(value);
}

std::string spelling_hint(std::string_view word, const std::vector<std::string>& allowed) {
  // Of '1.7' and '1.8', neither misspells the other.
  const bool wordlike = word.size() > 2 && word.find_first_of("0123456789") == std::string_view::npos;
  if (!wordlike || allowed.size() < 2 || allowed.size() > kLongestListToSpell) return "";
  const std::optional<std::string> nearest = nearest_word(word, allowed);
  return nearest ? " (did you mean " + quoted(*nearest) + "?)" : "";
}

std::string spelling_hint(std::string_view value, const ValueTest& test) {
  if (test.literals.size() > kLongestListToSpell) return "";
  std::vector<std::string> texts;
  for (const Literal& literal : test.literals) {
    if (const auto* text = std::get_if<std::string>(&literal)) texts.push_back(*text);
  }
  return spelling_hint(value, texts);
}

std::string value_instead(const ValueTest& test, bool wanted, std::string_view value) {
  std::string text = "is " + value_words(value);
  if (test.kind == ValueTest::Kind::Length && !value.empty()) {
    const std::size_t length = count_code_points(test.normalize ? normalize_space(value) : value);
    return fmt::format("{} ({} character{})", text, length, length == 1 ? "" : "s");
  }
  if (test.kind != ValueTest::Kind::Compare) return text;
  const auto* only_text =
      test.literals.size() == 1 ? std::get_if<std::string>(test.literals.data()) : nullptr;
  if (only_text != nullptr && *only_text == value) return "";
  const bool numeric =
      std::ranges::all_of(test.literals, [](const Literal& one) { return one.index() == 1; });
  if (numeric && !value.empty() && !Decimal::parse(trim_xml_space(value)))
    return text + ", which is not a number";
  return wanted && test.op == Comparison::Equal ? text + spelling_hint(value, test) : text;
}

}  // namespace

std::string node_label(const Document& document, NodeId node) {
  const std::string name = clip(document.name(node).qualified(), 80);
  return document.is_attribute(node) ? '@' + name : '<' + name + '>';
}

bool fits_name(const Step& step, const Document& document, NodeId node) {
  const Name& name = document.name(node);
  return step.attribute == name.attribute && accepts(step.names, name.uri, name.local);
}

std::optional<std::string> namespace_mismatch(const NameChoice& names, const Document& document,
                                              NodeId node) {
  const Name& name = document.name(node);
  const auto near = std::ranges::find_if(
      names, [&](const NameTest& test) { return test.local.value_or(name.local) == name.local; });
  if (near == names.end() || accepts(names, name.uri, name.local)) return std::nullopt;
  const auto words = [](const std::string& uri) {
    return uri.empty() ? "no namespace" : "the namespace " + quoted(uri);
  };
  return fmt::format("is in {} instead of {}", words(name.uri), words(near->uri.value_or("")));
}

void Complaint::add_reasons(const std::vector<Claim>& reasons) {
  reasons_.insert(reasons_.end(), reasons.begin(), reasons.end());
}

std::vector<Part> Complaint::unmet(const std::vector<Part>& parts) const {
  std::vector<Part> failing = flattened(parts, Junction::And);
  std::erase_if(failing, [&](Part part) { return evaluator_.holds(*part.condition, node_) == part.wanted; });
  return failing;
}

std::string Complaint::about(std::vector<Part> parts, std::vector<Claim> demands) {
  std::erase_if(parts, [&](Part part) {
    const bool plain = is_plain(part);
    if (plain) demands.push_back(claim(part));
    return plain;
  });
  if (!demands.empty()) say(sentence(next_subject(), std::move(demands), Junction::And, Mood::Demand));
  for (const Part part : std::span(parts).first(std::min(parts.size(), kMostClauses))) say_one(part);
  if (parts.size() > kMostClauses) say(fmt::format("and {} more", parts.size() - kMostClauses));
  return text_;
}

std::string Complaint::next_subject() {
  if (!text_.empty() && !text_.ends_with(' ')) text_ += "; ";
  if (!reasons_.empty()) {
    const bool names_node = !std::ranges::all_of(reasons_, &Claim::about_document);
    text_ += sentence(names_node ? subject_ : kIt, std::exchange(reasons_, {}), Junction::And, Mood::Fact) +
             ", so ";
    if (names_node) subject_ = kIt;
  }
  return std::exchange(subject_, kIt);
}

void Complaint::say(const std::string& clause) {
  if (!text_.empty() && !text_.ends_with(' ')) text_ += "; ";
  text_ += clause;
}

bool Complaint::is_plain(Part part) const {
  if (is(Junction::Or, part) || part.condition->kind == Condition::Kind::Name ||
      part.condition->kind == Condition::Kind::Value)
    return false;
  return (part.wanted || compared_path(*part.condition) == nullptr) && instead(part).empty();
}

void Complaint::say_one(Part part) {
  if (say_wrong_name(part) || say_of_mixed_content(part)) return;
  if (is(Junction::Or, part)) {
    say_alternatives(part);
  } else if (!say_of_operand(part)) {
    const std::string actual = instead(part);
    say(sentence(next_subject(), {claim(part)}, Junction::And, Mood::Demand) +
        (actual.empty() ? "" : ", but " + actual));
  }
}

void Complaint::say_alternatives(Part disjunction) {
  const auto [premises, options] = as_implication(disjunction);
  add_reasons(claims(premises));
  if (options.empty()) {
    say(next_subject() + " is not allowed");
  } else if (options.size() == 1) {
    about(unmet(options));
  } else if (!say_alternatives_of_operand(options)) {
    std::vector<std::string> seen;
    for (const Part option : std::span(options).first(std::min(options.size(), kMostClauses))) {
      std::string actual = observation(option);
      if (!actual.empty() && std::ranges::count(seen, actual) == 0) seen.push_back(std::move(actual));
    }
    say(sentence(next_subject(), claims(options), Junction::Or, Mood::Demand) +
        (seen.empty() ? "" : ", but " + join_words(seen, "and")));
  }
}

bool Complaint::say_wrong_name(Part part) {
  Step expected{.attribute = document_.is_attribute(node_)};
  std::vector<std::string> locals;
  for (const Part option : flattened({part}, Junction::Or)) {
    if (!option.wanted || option.condition->kind != Condition::Kind::Name) return false;
    for (const NameTest& name : option.condition->names) {
      expected.names.push_back(name);
      if (name.local) locals.push_back(*name.local);
    }
  }
  if (expected.names.empty() || namespace_mismatch(expected.names, document_, node_)) return false;
  say(next_subject() + " is not allowed: expected " + label(expected) +
      spelling_hint(document_.name(node_).local, locals));
  return true;
}

/// Of an element with children, "must be empty" would seem to be about them.
bool Complaint::say_of_mixed_content(Part part) {
  const bool has_children =
      document_.end(node_) > node_ + 1 && (!document_.is_attribute(document_.end(node_) - 1) ||
                                           document_.parent(document_.end(node_) - 1) != node_);
  if (part.condition->kind != Condition::Kind::Value || !has_children) return false;
  const Claim demand = claim(part);
  if (demand.object != kEmpty && demand.object != kBlank) return false;
  say(next_subject() + (demand.negated
                            ? " needs text of its own"
                            : " must not have text of its own, but has " + quoted(document_.value(node_))));
  return true;
}

/// With one node to blame, that node makes the better subject: "@type of <month> must be at most 13".
bool Complaint::say_of_operand(Part part) {
  const Path* path = compared_path(*part.condition);
  if (path == nullptr) return false;
  std::vector<Part> tests = parts_of(path->steps.back().conditions);
  const std::vector<NodeId> nodes =
      part.wanted ? operands(*path) : evaluator_.select(part.condition->pattern, node_, 1);
  if (nodes.size() != 1 || (!part.wanted && tests.size() != 1)) return false;
  if (!part.wanted) tests[0] = !tests[0];

  Complaint inner(document_, evaluator_, nodes[0], next_operand_subject(*path));
  say(inner.about(inner.unmet(tests)));
  return true;
}

/// The same for `@n < 1 or @n > 5`.
bool Complaint::say_alternatives_of_operand(const std::vector<Part>& options) {
  std::vector<NodeId> nodes;
  std::vector<Part> tests;
  const Path* path = nullptr;
  for (const Part option : options) {
    path = compared_path(*option.condition);
    if (path == nullptr || path->steps.back().conditions.size() != 1) return false;
    if (tests.empty()) nodes = operands(*path);
    if (nodes.size() != 1 || operands(*path) != nodes) return false;
    tests.push_back({path->steps.back().conditions.data()});
  }
  if (path == nullptr) return false;
  say(sentence(next_operand_subject(*path), claims(tests), Junction::Or, Mood::Demand) + ", but is " +
      value_words(document_.value(nodes[0])));
  return true;
}

std::string Complaint::next_operand_subject(const Path& path) {
  const std::string being_there = bare_claim(path.steps[1]).object;
  std::erase_if(reasons_,
                [&](const Claim& reason) { return !reason.negated && reason.object == being_there; });
  const std::string owner = next_subject();
  return owner == kIt ? "its " + operand_label(path) : operand_label(path) + " of " + owner;
}

std::vector<NodeId> Complaint::operands(const Path& path) const {
  std::vector<NodeId> nodes = {node_};
  for (const Step& step : std::span(path.steps).subspan(1)) {
    for (const NodeId parent : std::exchange(nodes, {})) {
      for (NodeId child = parent + 1; child < document_.end(parent); child = document_.end(child)) {
        if (step.attribute && !document_.is_attribute(child)) break;
        if (fits_name(step, document_, child)) nodes.push_back(child);
        if (step.children.empty() && nodes.size() > kMostOperands) return nodes;
      }
    }
  }
  return nodes;
}

std::string Complaint::instead(Part part) const {
  const Condition& condition = *part.condition;
  if (condition.kind == Condition::Kind::Value)
    return value_instead(condition.test, part.wanted, document_.value(node_));
  if (condition.kind == Condition::Kind::Name)
    return namespace_mismatch(condition.names, document_, node_).value_or("");
  if (condition.kind == Condition::Kind::Count) {
    const std::uint64_t count = evaluator_.count(condition, node_);
    return count == 0 ? "has none" : "has " + amount(static_cast<std::int64_t>(count));
  }
  if (condition.kind != Condition::Kind::Some) return "";
  if (!part.wanted) {
    const Path& path = condition.pattern[0];
    if (condition.pattern.size() == 1 && is_one_name(path.steps[path.target].names)) return "";
    const std::vector<NodeId> found = evaluator_.select(condition.pattern, node_, 1);
    return found.empty() || found[0] == node_ ? "" : "there is " + node_label(document_, found[0]);
  }
  const Path* path = compared_path(condition);
  std::vector<std::string> values;
  for (const NodeId node : path != nullptr ? operands(*path) : std::vector<NodeId>()) {
    values.push_back(values.size() < kMostOperands ? quoted(document_.value(node)) : "more");
  }
  return values.empty() ? near_miss(condition.pattern[0]) : "has " + join_words(values, "and");
}

std::string Complaint::near_miss(const Path& path) const {
  if (path.absolute || path.steps.size() < 2) return "";
  const Step& step = path.steps[1];
  if (step.attribute || step.edge != Edge::Child || !is_one_name(step.names) || !step.names[0].uri) return "";
  std::optional<NodeId> near;
  for (NodeId child = node_ + 1; child < document_.end(node_); child = document_.end(child)) {
    if (fits_name(step, document_, child)) return "";
    if (!near && !document_.is_attribute(child) && document_.name(child).local == step.names[0].local)
      near = child;
  }
  if (!near) return "";
  return "its " + node_label(document_, *near) + ' ' +
         namespace_mismatch(step.names, document_, *near).value_or("");
}

std::string Complaint::observation(Part part) const {
  const Condition& condition = *part.condition;
  if (is_about_value(condition)) return "it is " + value_words(document_.value(node_));
  if (condition.kind == Condition::Kind::Count) {
    return fmt::format("count({}) is {}", shown(condition.pattern), evaluator_.count(condition, node_));
  }
  const Path* path = compared_path(condition);
  const std::vector<NodeId> nodes = path != nullptr ? operands(*path) : std::vector<NodeId>();
  return nodes.size() == 1 ? operand_label(*path) + " is " + value_words(document_.value(nodes[0])) : "";
}

}  // namespace xmlspec::words
