#include "config/clause_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

std::string read_id(const SourceFile& source, const Fields& fields) {
  const YamlNode* id = fields.text("id");
  if (id == nullptr) return "";
  std::string text(trim_xml_space(id->text));
  if (text.empty()) throw Mistake(id->span, "'id' is empty", "name the clause, or leave the key out");
  if (text.find(',') != std::string::npos) {
    source.report(Severity::Warning,
                  Mistake(id->span, "--only, --skip and ignore comments cannot name an id with a comma"));
  }
  return text;
}

Severity read_severity(const Fields& fields) {
  const YamlNode* value = fields.text("severity");
  if (value == nullptr) return Severity::Error;
  std::vector<std::string> words;
  for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Info}) {
    if (value->text == spelling(severity)) return severity;
    words.emplace_back(spelling(severity));
  }
  const auto nearest = value->text == "warn" ? "warning" : nearest_word(value->text, words);
  throw Mistake(value->span, "unknown severity " + cite(value->text),
                nearest ? fmt::format("did you mean '{}'?", *nearest) : "write " + join_words(words, "or"));
}

std::string read_trimmed(const Fields& fields, std::string_view key) {
  const YamlNode* value = fields.text(key);
  return value == nullptr ? "" : std::string(trim_xml_space(value->text));
}

std::vector<Example> read_examples(const SourceFile& source, const Fields& clause) {
  const YamlEntry* entry = clause.find("examples");
  if (entry == nullptr) return {};
  const Fields fields(source, *entry->value, Place::Examples);
  std::vector<Example> examples;
  for (const bool valid : {true, false}) {
    for (const YamlNode* xml : fields.texts(valid ? "valid" : "invalid")) {
      examples.push_back({xml->text, valid, source.position(xml->span.begin)});
    }
  }
  return examples;
}

/// The clause's lines for showing in a report. A line that holds much else, as in a one-line JSON file, is
/// cut down to the clause.
std::string source_lines(const SourceFile& source, const YamlNode& clause) {
  constexpr std::size_t kMostOtherText = 120;
  Span all{source.line_at(clause.span.begin).begin, source.line_at(clause.span.end).end};
  if ((clause.span.begin - all.begin) + (all.end - clause.span.end) > kMostOtherText) all = clause.span;

  const YamlEntry* examples = find_entry(clause, "examples");
  if (examples == nullptr) return std::string(source.text(all));
  const Span key = examples->key->span;
  const Span cut{source.line_at(key.begin).begin,
                 source.line_at(std::max(key.end, examples->value->span.end)).end};
  const bool own_lines = cut.begin > all.begin && cut.end <= all.end &&
                         trim_xml_space(source.text({cut.begin, key.begin})).empty();
  if (!own_lines) return std::string(source.text(all));
  return std::string(source.text({all.begin, cut.begin - 1})).append(source.text({cut.end, all.end}));
}

}  // namespace

Clause read_clause(const SourceFile& source, const YamlNode& node, ConstraintReader& constraints) {
  Clause clause;
  clause.source = {source.name(), source.position(node.span.begin), source.position(node.span.end),
                   source_lines(source, node)};
  source.attempt([&] {
    const Fields fields(source, node, Place::Clause);
    clause.constraint = constraints.constraint(fields);
    source.attempt([&] { clause.id = read_id(source, fields); });
    source.attempt([&] { clause.severity = read_severity(fields); });
    source.attempt([&] { clause.message = constraints.message(fields); });
    source.attempt([&] { clause.description = read_trimmed(fields, "description"); });
    source.attempt([&] { clause.url = read_trimmed(fields, "url"); });
    source.attempt([&] { clause.examples = read_examples(source, fields); });
  });
  return clause;
}

}  // namespace xmlspec
