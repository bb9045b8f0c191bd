#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/pattern/grammar.hpp"
#include "core/pattern/xpath_habits.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

/// A long `a/b/c/...` nests nothing in the text, but it does in the tree.
constexpr std::size_t kStepsPerNestingLevel = 10;

/// Hangs the steps of a relative path under the target of `path`.
void graft(Path& path, Path branch) {
  branch = without_attribute_target(std::move(branch));
  std::ranges::move(branch.steps[Path::kOrigin].conditions,
                    std::back_inserter(path.steps[path.target].conditions));
  const auto shift = static_cast<StepId>(path.steps.size() - 1);
  for (Step& step : std::span(branch.steps).subspan(1)) {
    const StepId parent = step.parent == Path::kOrigin ? path.target : step.parent + shift;
    path.add(parent, std::move(step));
  }
}

}  // namespace

Grammar::Nesting::Nesting(Grammar& grammar, const Token& opening) : depth_(grammar.nesting_) {
  if (depth_ >= grammar.options_.max_nesting) {
    refuse(opening.span,
           fmt::format("the pattern is past the nesting limit of {}", grammar.options_.max_nesting),
           "raise the limit with --max-pattern-depth");
  }
  ++depth_;
}

Pattern Grammar::whole_pattern() {
  const Token& first = tokens_.peek();
  Pattern result = pattern(TextStep::NotEmpty);
  if (tokens_.peek().kind == Token::Kind::End) return result;
  const Token& next = tokens_.peek();
  if (comparison_operator()) {
    refuse(next.span, "a comparison must stand in brackets",
           fmt::format("write {}[. {} ...]",
                       trim_xml_space(tokens_.text({first.span.begin, next.span.begin})), next.text));
  }
  if (tokens_.take_word("or")) refuse(next.span, "'or' joins conditions, not paths", "write | between paths");
  if (tokens_.take_word("and")) {
    refuse(next.span, "'and' joins conditions, not paths",
           "write two clauses, or one path such as /a[b and c]");
  }
  tokens_.unexpected("'/', '[', '|' or the end of the pattern");
}

Pattern Grammar::pattern(TextStep text_step) {
  Pattern result;
  do {
    result.push_back(path(text_step));
  } while (tokens_.take("|"));
  return result;
}

Path Grammar::path(TextStep text_step) {
  const Token& first = tokens_.peek();
  const std::size_t depth_outside = step_depth_;
  Path result{.absolute = tokens_.at("/") || tokens_.at("//"), .steps = std::vector<Step>(1)};
  std::vector<WrittenBranch> siblings;
  std::vector<std::pair<StepId, std::vector<WrittenBranch>>> branches_beside_main;
  bool is_text = false;
  for (bool leading = true; leading || tokens_.at("/") || tokens_.at("//"); leading = false) {
    const Token& separator = leading && !result.absolute ? first : tokens_.next();
    const Edge edge =
        separator.kind == Token::Kind::Symbol && separator.text == "//" ? Edge::Descendant : Edge::Child;
    if (is_text) refuse(separator.span, "nothing can follow text()");
    const Token& start = tokens_.peek();
    const StepId before = result.target;
    is_text = step(result, edge, separator);
    if (is_text && text_step == TextStep::Refused) {
      refuse(tokens_.since(start), "text() cannot be counted: an element has one value", "test text() != ''");
    }
    if (result.target != before && !siblings.empty()) {
      branches_beside_main.emplace_back(result.target, std::exchange(siblings, {}));
    }
    const std::string_view step_text = tokens_.text(tokens_.since(start));
    while (tokens_.at("[")) bracket(result, step_text, siblings);
  }
  step_depth_ = depth_outside;
  result.steps[Path::kOrigin].span = tokens_.since(first);

  warn_about(siblings);
  for (auto& [main, branches] : branches_beside_main) {
    if (result.steps[main].attribute) continue;
    branches.push_back(
        written_branch(result, main, {result.steps[main].span.begin, tokens_.since(first).end}));
    branches.back().is_main = true;
  }
  for (const auto& entry : branches_beside_main) warn_about(entry.second);

  const Token& after = tokens_.peek();
  const bool compared =
      after.kind == Token::Kind::Symbol && after.text.find_first_of("=<>") != std::string::npos;
  if (is_text && text_step == TextStep::NotEmpty && !compared) {
    result.steps[result.target].conditions.push_back(
        Condition::value({.op = Comparison::NotEqual, .literals = {std::string()}}));
  }
  return result;
}

/// Reads a step without its brackets, and says whether it was `text()`.
bool Grammar::step(Path& path, Edge edge, const Token& separator) {
  const Token& start = tokens_.peek();
  const bool at_top = path.absolute && path.target == Path::kOrigin;
  const bool is_text = tokens_.at(Token::Kind::Function, "text");
  if (is_text || tokens_.at(".") || tokens_.at(Token::Kind::Axis, "self")) {
    if (edge == Edge::Descendant || at_top) {
      refuse(start.span,
             fmt::format("'{}' takes no element, so it cannot follow this '{}'",
                         is_text ? "text()" : tokens_.text(start.span), separator.text),
             is_text ? fmt::format("name the elements whose text you mean, as in {}//*[text()]",
                                   at_top ? "" : ".")
                     : "name an element, or write * for any");
    }
    tokens_.next();
    if (is_text) tokens_.close(tokens_.next(), ")");
    if (start.kind == Token::Kind::Axis) {
      path.steps[path.target].conditions.push_back({.kind = Condition::Kind::Name, .names = names(false)});
    }
    return is_text;
  }

  Step result{.edge = edge, .attribute = tokens_.take("@")};
  if (!result.attribute && start.kind == Token::Kind::Axis) {
    if (start.text != "child" && start.text != "descendant" && start.text != "attribute") refuse_axis(start);
    tokens_.next();
    if (start.text == "child" && tokens_.at(Token::Kind::Function, "text"))
      return step(path, edge, separator);
    result.attribute = start.text == "attribute";
    if (start.text == "descendant") result.edge = Edge::Descendant;
  }
  result.names = names(result.attribute);
  if (!result.attribute && tokens_.peek().kind == Token::Kind::Tag) result.tag = tokens_.next().text;
  result.span = tokens_.since(start);
  if (path.steps[path.target].attribute) {
    refuse(result.span, "an attribute has nothing below it", "test the attribute in brackets, as in a[@k]/b");
  }
  if (result.attribute && at_top && edge == Edge::Child) {
    refuse(result.span, "only elements have attributes",
           fmt::format("write /*/{0} for the root's, or //{0} for any", tokens_.text(result.span)));
  }
  if (++step_depth_ / kStepsPerNestingLevel > options_.max_nesting) {
    refuse(
        result.span,
        fmt::format("the path is past the limit of {} steps", options_.max_nesting * kStepsPerNestingLevel),
        "raise the limit with --max-pattern-depth");
  }
  path.target = path.add(path.target, std::move(result));
  return false;
}

void Grammar::bracket(Path& path, std::string_view step_text, std::vector<WrittenBranch>& siblings) {
  const Token& opening = tokens_.next();
  const Nesting nesting(*this, opening);
  const Token& first = tokens_.peek();
  if (first.kind == Token::Kind::Number && tokens_.at("]", 1)) refuse_position(first, step_text);
  const std::size_t choice_length = name_choice_length();
  const bool bare_choice = choice_length > 0 && tokens_.at("]", choice_length);
  Condition inside = condition();
  const Span span = tokens_.since(first);
  tokens_.close(opening, "]");

  const bool one_relative_path =
      inside.kind == Condition::Kind::Some && inside.pattern.size() == 1 && !inside.pattern[0].absolute;
  if (one_relative_path && !path.steps[path.target].attribute) {
    const Path& branch = inside.pattern[0];
    if (branch.steps.size() > 1 && !branch.steps[1].attribute)
      siblings.push_back(written_branch(branch, 1, span));
    graft(path, std::move(inside.pattern[0]));
    return;
  }
  if (bare_choice && inside.pattern.size() > 1) {
    WrittenBranch choice{
        .form = WrittenBranch::Form::Choice, .text = std::string(tokens_.text(span)), .span = span};
    for (const Path& option : inside.pattern) choice.names.push_back(option.steps[1].names[0]);
    siblings.push_back(std::move(choice));
  }
  path.steps[path.target].conditions.push_back(std::move(inside));
}

WrittenBranch Grammar::written_branch(const Path& path, StepId first, Span span) const {
  using Form = WrittenBranch::Form;
  const Step& step = path.steps[first];
  const Step& target = path.steps[path.target];
  const Span path_span = path.steps[Path::kOrigin].span;
  WrittenBranch branch{
      .edge = step.edge, .names = step.names, .text = std::string(tokens_.text(span)), .span = span};
  const bool has_test = (span.begin < path_span.begin || span.end > path_span.end) &&
                        !target.conditions.empty() && target.conditions.back().kind == Condition::Kind::Value;
  const bool own_value = path.target == first || (target.attribute && target.parent == first);
  if (!step.tag.empty()) {
    branch.form = Form::Tagged;
  } else if (trim_xml_space(tokens_.text({step.span.end, span.end})).starts_with('[')) {
    branch.form = Form::Bracketed;
  } else if (has_test && own_value) {
    const ValueTest& test = target.conditions.back().test;
    const bool equality = test.kind == ValueTest::Kind::Compare && test.op == Comparison::Equal;
    branch.form = equality ? Form::Equality : Form::Tested;
    branch.subject = tokens_.text(path_span);
  } else if (path.target != first) {
    branch.form = Form::Continued;
  }
  return branch;
}

void Grammar::warn_about(const std::vector<WrittenBranch>& siblings) const {
  if (options_.warnings == nullptr) return;
  if (auto warning = sibling_warning(siblings)) options_.warnings->push_back(std::move(*warning));
}

NameChoice Grammar::names(bool attribute) {
  if (!tokens_.at("(")) return {name(attribute)};
  const Token& opening = tokens_.next();
  const Nesting nesting(*this, opening);
  NameChoice result;
  do {
    if (tokens_.at("/") || tokens_.at("//") || tokens_.at("@") || tokens_.at("/", 1) || tokens_.at("[", 1)) {
      refuse(opening.span, "parentheses in a path hold only names, as in (a|b)",
             "write each path in full, as in //a/c | //b/c");
    }
    std::ranges::move(names(attribute), std::back_inserter(result));
  } while (tokens_.take("|"));
  tokens_.close(opening, ")");
  return result;
}

NameTest Grammar::name(bool attribute) {
  if (tokens_.peek().kind == Token::Kind::Function) refuse_function(tokens_.peek());
  if (tokens_.peek().kind != Token::Kind::Name)
    tokens_.unexpected(attribute ? "an attribute name" : "a name");
  const Token& token = tokens_.next();
  const std::size_t colon = token.text.find(':');
  NameTest result;
  if (const std::string local = token.text.substr(colon + 1); local != "*") result.local = local;
  if (colon == std::string::npos) {
    if (result.local) result.uri = attribute ? std::string() : options_.default_namespace;
    if (attribute && result.local == "xmlns" && options_.warnings != nullptr) {
      options_.warnings->push_back({"@xmlns never matches: a namespace declaration is not an attribute",
                                    "declare a prefix under 'namespaces', and test self::prefix:*",
                                    token.span});
    }
    return result;
  }
  result.prefix = token.text.substr(0, colon);
  if (const auto declared = options_.namespaces.find(result.prefix); declared != options_.namespaces.end()) {
    result.uri = declared->second;
  } else if (result.prefix == "xml") {
    result.uri = std::string(kXmlNamespace);
  } else if (result.prefix != "*") {
    std::vector<std::string> known;
    known.reserve(options_.namespaces.size());
    for (const auto& entry : options_.namespaces) known.push_back(entry.first);
    const auto nearest = nearest_word(result.prefix, known);
    refuse({token.span.begin, token.span.begin + colon},
           fmt::format("the prefix '{}' is not declared", result.prefix),
           nearest ? fmt::format("did you mean '{}'?", *nearest)
                   : fmt::format(
                         "add '{}: URI' under 'namespaces'; prefixes come from the schema, not the document",
                         result.prefix));
  }
  return result;
}

/// The number of tokens in a `(a|b)` that starts here, or 0.
std::size_t Grammar::name_choice_length() const {
  std::size_t depth = 0;
  for (std::size_t ahead = 0;; ++ahead) {
    for (; tokens_.at("(", ahead); ++ahead) ++depth;
    if (depth == 0 || tokens_.peek(ahead++).kind != Token::Kind::Name) return 0;
    while (tokens_.at(")", ahead)) {
      ++ahead;
      if (--depth == 0) return ahead;
    }
    if (!tokens_.at("|", ahead)) return 0;
  }
}

}  // namespace xmlspec
