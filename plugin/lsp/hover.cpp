#include "plugin/lsp/hover.hpp"

#include <fmt/core.h>

#include "core/pattern/describe.hpp"
#include "core/pattern/printer.hpp"
#include "plugin/draw/text_tree.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec::lsp {
namespace {

std::string draw_pattern(const Pattern& pattern) {
  std::string trees;
  for (const Path& path : pattern) trees += (trees.empty() ? "" : "or\n") + draw_tree(path);
  return trees;
}

std::string draw_keyed(std::string_view key, const std::string& drawing) {
  return drawing.empty() ? "" : fmt::format("{}:\n{}", key, indent(drawing, "  "));
}

std::string draw_condition(const Condition& condition) {
  std::string parts;
  for (const Condition& part : condition.parts) parts += draw_condition(part);
  const bool several = condition.parts.size() > 1;
  switch (condition.kind) {
    case Condition::Kind::Some:
      return draw_pattern(condition.pattern);
    case Condition::Kind::Count:
      return draw_keyed(fmt::format("count {} {}", spelling(condition.op), condition.bound),
                        draw_pattern(condition.pattern));
    case Condition::Kind::Not:
      return draw_keyed("not", parts);
    case Condition::Kind::And:
    case Condition::Kind::Or:
      if (several) return draw_keyed(condition.kind == Condition::Kind::And ? "all of" : "one of", parts);
      if (!parts.empty()) return parts;
      break;
    case Condition::Kind::Name:
    case Condition::Kind::Value:
      break;
  }
  return printable(to_text(condition)) + '\n';
}

std::string draw_constraint(const Constraint& constraint) {
  const auto keyed = [](std::string_view key, const Pattern& p) { return draw_keyed(key, draw_pattern(p)); };
  std::string parts;
  switch (constraint.kind) {
    case Constraint::Kind::Exists:
      return keyed("exists", constraint.pattern);
    case Constraint::Kind::Forbid:
      return keyed("forbid", constraint.pattern);
    case Constraint::Kind::Each:
      return keyed("each", constraint.pattern) + draw_keyed("require", draw_condition(constraint.require));
    case Constraint::Kind::Forall:
      return keyed("forall", constraint.pattern) + draw_keyed("then", draw_tree(constraint.then));
    case Constraint::Kind::Unique:
      for (const Pattern& key : constraint.keys) parts += draw_pattern(key);
      return keyed("each", constraint.pattern) + keyed("unique", constraint.nodes) + draw_keyed("by", parts);
    case Constraint::Kind::Refer:
      return keyed("each", constraint.pattern) + keyed("refer", constraint.nodes) +
             keyed("to", constraint.targets);
    case Constraint::Kind::Any:
      for (const Constraint& alternative : constraint.alternatives) {
        parts += draw_keyed(parts.empty() ? "either" : "or", draw_constraint(alternative));
      }
  }
  return parts;
}

std::string clause_hover_text(const Clause& clause) {
  std::string text = printable(
      fmt::format("{} ({}): {}", clause.id, spelling(clause.severity), describe(clause.constraint)));
  if (const std::string trees = draw_constraint(clause.constraint); !trees.empty()) text += "\n\n" + trees;
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

}  // namespace

std::optional<Hover> hover_at(const RuleSet& rules, const OpenFile& file, Point point) {
  const TextBuffer& buffer = file.buffer;
  std::optional<Hover> found;
  for (const SchemaFile& schema : rules.schemas()) {
    for (const Clause& clause : schema.schema->clauses) {
      const ClauseSource& source = clause.source;
      const bool on_its_lines = source.begin.line <= point.line + 1 && point.line + 1 <= source.end.line;
      if (!on_its_lines || rules.real_path(source.file) != file.real_path) continue;
      // Where clauses share a line, the last that starts before the point.
      const Point start = buffer.point(buffer.offset(source.begin));
      if (found && point < start) return found;
      found = Hover{{start, buffer.point(buffer.offset(source.end))}, clause_hover_text(clause)};
    }
    if (found) break;
  }
  return found;
}

std::string markdown_block(const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}text\n{1}\n{0}", fence, text);
}

}  // namespace xmlspec::lsp
