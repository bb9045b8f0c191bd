#include "config/constraint_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <type_traits>

#include "config/yaml/scalar.hpp"
#include "core/match/cost.hpp"
#include "core/pattern/prefix.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kMostWarningsInAPattern = 10;

/// One way to write a constraint: the key that names it, the key it needs, and those it may have.
struct Form {
  Constraint::Kind kind;
  std::string_view key;
  std::string_view needs;
  std::array<std::string_view, 2> may_have;

  bool has(std::string_view other) const {
    return other == key || other == needs || other == may_have[0] || other == may_have[1];
  }
};

constexpr std::array<Form, 7> kForms{{
    {Constraint::Kind::Unique, "unique", "", {"each", "by"}},
    {Constraint::Kind::Refer, "refer", "to", {"each"}},
    {Constraint::Kind::Each, "each", "require"},
    {Constraint::Kind::Forall, "forall", "then"},
    {Constraint::Kind::Exists, "exists"},
    {Constraint::Kind::Forbid, "forbid"},
    {Constraint::Kind::Any, "any"},
}};

/// The key that `key` completes, if it cannot stand alone.
std::string_view leader_of(std::string_view key) {
  if (key == "by") return "unique";
  const auto* form = std::ranges::find(kForms, key, &Form::needs);
  return form == kForms.end() ? "" : form->key;
}

std::string misplaced_key_hint(std::string_view key, const Form& form) {
  if (const std::string_view leader = leader_of(key); !leader.empty()) {
    return fmt::format("'{}' goes with '{}'", key, leader) +
           (form.needs.empty() ? "" : fmt::format(", and '{}' goes with '{}'", form.needs, form.key));
  }
  if (form.key == "each" && key == "forbid") return "write 'require: not(...)'";
  if (form.key == "each" && key == "exists") return "write 'require' in place of 'exists'";
  return "a clause has one constraint; start another clause with '- '";
}

const Form& form_of(const Fields& fields) {
  const auto* form =
      std::ranges::find_if(kForms, [&](const Form& f) { return fields.find(f.key) != nullptr; });
  for (const std::string& key : keys_of(Place::Alternative)) {
    const YamlEntry* entry = fields.find(key);
    if (entry == nullptr) continue;
    if (form == kForms.end()) {
      throw Mistake(entry->key->span, fmt::format("'{}' needs '{}' beside it", key, leader_of(key)));
    }
    if (!form->has(key)) {
      throw Mistake(entry->key->span, fmt::format("'{}' cannot be used with '{}'", key, form->key),
                    misplaced_key_hint(key, *form));
    }
  }
  if (form == kForms.end()) {
    throw Mistake(fields.head(), "this clause has no constraint",
                  "add one of 'exists', 'forbid', 'each', 'forall', 'any', 'unique' or 'refer'");
  }
  if (!form->needs.empty() && fields.find(form->needs) == nullptr) {
    throw Mistake(fields.find(form->key)->key->span,
                  fmt::format("'{}' needs '{}' beside it", form->key, form->needs),
                  fmt::format("add '{}:' on the next line, without a dash before it", form->needs));
  }
  return *form;
}

/// A regex's `\b` inside double quotes becomes a backspace, and would quietly never match.
void warn_of_control_character(std::string_view pattern, std::vector<PatternProblem>& warnings) {
  const auto* control = std::ranges::find_if(pattern, [](unsigned char c) { return !is_xml_char(c); });
  if (control == pattern.end()) return;
  const auto at = static_cast<std::size_t>(control - pattern.begin());
  warnings.push_back({"inside double quotes, YAML reads this as a control character, which XML cannot hold",
                      "double the backslash",
                      {at, at + 1}});
}

}  // namespace

bool ConstraintReader::is_cut_by_comment(const YamlNode& scalar) const {
  const std::string_view text = source_->text();
  const std::string_view after = text.substr(scalar.span.end, 3);
  return after.size() == 3 && after.starts_with(" #") && after[2] != ' ' && after[2] != '\n' &&
         !is_quote(text[scalar.span.begin]);
}

Mistake ConstraintReader::locate(const PatternProblem& problem, const YamlNode& scalar) const {
  return {locate_in_scalar(source_->text(), scalar.span.begin, scalar.text, problem.span), problem.message,
          problem.hint};
}

template <typename Result>
Result ConstraintReader::parse(Result (*parser)(std::string_view, const ParseOptions&),
                               const YamlNode& scalar) {
  std::vector<PatternProblem> warnings;
  options_.warnings = &warnings;
  try {
    Result result = parser(scalar.text, options_);
    if (!std::is_same_v<Result, std::vector<MessagePart>>) warn_of_control_character(scalar.text, warnings);
    warnings.resize(std::min(warnings.size(), kMostWarningsInAPattern));
    for (const PatternProblem& warning : warnings)
      source_->report(Severity::Warning, locate(warning, scalar));
    return result;
  } catch (const PatternError& error) {
    Mistake mistake = locate(error.problem(), scalar);
    if (is_cut_by_comment(scalar))
      mistake.hint = "YAML reads ' #' as the start of a comment; add quotes around the value";
    throw Mistake(mistake);
  }
}

template <typename Result>
Result ConstraintReader::read(Result (*parser)(std::string_view, const ParseOptions&), const Fields& fields,
                              std::string_view key) {
  Result result;
  sound_ &= source_->attempt([&] {
    if (const YamlNode* scalar = fields.text(key)) result = parse(parser, *scalar);
  });
  return result;
}

Path ConstraintReader::read_single_path(const Fields& fields, std::string_view key) {
  Path path;
  sound_ &= source_->attempt([&] {
    const YamlNode& scalar = *fields.text(key);
    Pattern pattern = parse(key == "then" ? parse_pattern : parse_absolute_pattern, scalar);
    if (!pattern.front().absolute) {
      throw Mistake(scalar.span, "'then' repeats the whole 'forall' pattern, and adds to it",
                    "write it in full, as in 'forall: //a' with 'then: //a[b]'; or use 'each' and 'require'");
    }

    if (pattern.size() != 1) {
      throw Mistake(scalar.span, fmt::format("'{}' takes one path, not several joined by '|'", key),
                    "write one clause for each path, or a choice of names such as (a|b)");
    }
    path = std::move(pattern.front());
  });
  return path;
}

Constraint ConstraintReader::read_forall(const Fields& fields) {
  const Path small = read_single_path(fields, "forall");
  const Path large = read_single_path(fields, "then");
  if (small.steps.empty() || large.steps.empty()) return {};
  try {
    return make_forall(small, large);
  } catch (const PatternError& error) {
    throw locate(error.problem(), *fields.text("then"));
  }
}

Constraint ConstraintReader::read_across_values(const Fields& fields, Constraint::Kind kind) {
  Constraint constraint{.kind = kind, .pattern = read(parse_absolute_pattern, fields, "each")};
  const auto parse_in_scope = fields.find("each") != nullptr ? parse_pattern : parse_absolute_pattern;
  if (kind == Constraint::Kind::Refer) {
    constraint.nodes = read(parse_in_scope, fields, "refer");
    constraint.targets = read(parse_in_scope, fields, "to");
    return constraint;
  }
  constraint.nodes = read(parse_in_scope, fields, "unique");
  for (const YamlNode* key : fields.texts("by")) constraint.keys.push_back(parse(parse_pattern, *key));
  if (constraint.keys.empty()) {
    if (const YamlEntry* by = fields.find("by")) {
      throw Mistake(by->value->span, "'by' has no paths", "leave it out to compare the nodes' own values");
    }
    constraint.keys.push_back(parse_pattern("."));
  }
  return constraint;
}

Constraint ConstraintReader::read_any_kind(const Fields& fields) {
  const Form& form = form_of(fields);
  Constraint constraint{.kind = form.kind};
  switch (form.kind) {
    case Constraint::Kind::Forall:
      return read_forall(fields);
    case Constraint::Kind::Unique:
    case Constraint::Kind::Refer:
      return read_across_values(fields, form.kind);
    case Constraint::Kind::Any:
      for (const YamlNode* item : fields.list("any")) {
        sound_ &= source_->attempt([&] {
          const Fields alternative(*source_, *item, Place::Alternative);
          sound_ &= alternative.all_known();
          if (alternative.all_known()) constraint.alternatives.push_back(read_any_kind(alternative));
        });
      }
      return constraint;
    default:
      constraint.pattern = read(parse_absolute_pattern, fields, form.key);
      constraint.require = read(parse_condition, fields, "require");
      return constraint;
  }
}

void ConstraintReader::check_cost(const Constraint& constraint, Span span) const {
  const MatchingCost cost = matching_cost(constraint);
  if (cost.level == MatchingCost::Level::Fine) return;
  source_->report(cost.level == MatchingCost::Level::Slow ? Severity::Warning : Severity::Error,
                  Mistake(span, cost.message, cost.hint));
}

Constraint ConstraintReader::constraint(const Fields& fields) {
  Constraint constraint;
  sound_ = true;
  try {
    constraint = read_any_kind(fields);
    if (sound_) check_cost(constraint, fields.find(form_of(fields).key)->value->span);
  } catch (const Mistake& mistake) {
    if (fields.all_known()) source_->report(Severity::Error, mistake);
  }
  if (const YamlEntry* require = fields.find("require")) {
    if (const std::string_view word = source_->text(require->value->span);
        word == "true" || word == "false") {
      source_->report(Severity::Warning,
                      Mistake(require->value->span, fmt::format("this asks for a child element <{}>", word),
                              fmt::format("write {0}() for the condition, or ./{0} for the element", word)));
    }
  }
  return constraint;
}

std::vector<MessagePart> ConstraintReader::message(const Fields& fields) {
  const YamlNode* written = fields.text("message");
  if (written == nullptr) return {};
  if (is_cut_by_comment(*written)) {
    source_->report(Severity::Warning,
                    Mistake({written->span.end + 1, written->span.end + 2},
                            "the message ends here, since YAML reads ' #' as the start of a comment",
                            "add quotes around the message"));
  }
  YamlNode scalar = *written;
  scalar.text.erase(scalar.text.find_last_not_of('\n') + 1);  // A block scalar ends in a line break.
  std::vector<MessagePart> parts = parse(parse_message, scalar);
  for (const MessagePart& part : parts) {
    if (!part.path.empty()) check_cost({.kind = Constraint::Kind::Forbid, .pattern = part.path}, scalar.span);
  }
  return parts;
}

}  // namespace xmlspec
