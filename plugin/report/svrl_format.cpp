// The Schematron Validation Report Language of ISO/IEC 19757-3: an `active-pattern` for each document,
// and after it a `fired-rule` and a `failed-assert` for each violation.

#include <fmt/core.h>

#include <map>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"
#include "plugin/report/formats.hpp"
#include "plugin/report/repository_paths.hpp"
#include "plugin/report/xml_text.hpp"

namespace xmlspec {
namespace {

/// An id in SVRL is an NCName. Another character is written as SQL/XML does it: a space is `_x0020_`.
std::string svrl_id(std::string_view id) {
  std::string name;
  for (std::size_t at = 0; at < id.size();) {
    const char32_t c = next_code_point(id, at);
    if (name.empty() ? is_name_start(c) : is_name_char(c)) {
      append_code_point(name, c);
    } else {
      name += fmt::format("_x{:04X}_", static_cast<unsigned>(c));
    }
  }
  return name;
}

/// XPath that needs no prefixes bound. In XPath, a plain name finds no element that has a namespace.
std::string svrl_location(const ReportedNode& node) {
  if (!node.namespaced) return node.path;
  std::string location;
  for (std::string_view rest = node.path; !rest.empty();) {
    const std::string_view step = rest.substr(1, rest.find('/', 1) - 1);
    rest.remove_prefix(step.size() + 1);
    if (step.starts_with('@')) {
      location += fmt::format("/@*[name()='{}']", step.substr(1));
    } else {
      const std::size_t bracket = step.find('[');
      location += fmt::format("/*[name()='{}']{}", step.substr(0, bracket), step.substr(bracket));
    }
  }
  return location;
}

/// A clause in Schematron's terms, escaped.
struct SvrlRule {
  std::string context = "/";
  std::string test = "false()";
};

SvrlRule svrl_rule(const Constraint& constraint) {
  using Kind = Constraint::Kind;
  const std::string pattern = xml_text(to_text(constraint.pattern));
  if (constraint.kind == Kind::Exists) return {.test = pattern};
  if (constraint.kind == Kind::Forbid) return {.context = pattern};
  if (constraint.kind == Kind::Each) return {pattern, xml_text(to_text(constraint.require))};
  return {pattern.empty() ? "/" : pattern, xml_text(to_text(constraint))};
}

class SvrlFormat : public ReportFormat {
 public:
  using ReportFormat::ReportFormat;

  void ask(ReportOptions& options) const override { options.paths = true; }

  void begin() override {
    write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svrl:schematron-output xmlns:svrl=\"http://purl.oclc.org/dsdl/svrl\" title=\"xmlspec\">\n");
  }

  void document(const DocumentName& name, const DocumentReport& report) override {
    write(fmt::format("  <svrl:active-pattern name=\"{}{}\" documents=\"{}\"/>\n", xml_text(name.source),
                      name.index > 1 ? fmt::format(" (document {})", name.index) : "",
                      uri_reference(name.source)));
    bool fired = false;
    for_each_entry(report, [&](const ReportEntry& entry) {
      fired = true;
      write_failure(entry);
    });
    if (!fired) write(kRootRule);
  }

  void end(const RunSummary& summary) override {
    if (summary.documents() == 0) write(fmt::format("  <svrl:active-pattern/>\n{}", kRootRule));
    write("</svrl:schematron-output>\n");
  }

 private:
  /// The grammar wants a pattern, and before its 2020 edition a rule after each.
  static constexpr std::string_view kRootRule = "  <svrl:fired-rule context=\"/\"/>\n";

  void write_failure(const ReportEntry& entry) {
    const Clause* clause = entry.violation != nullptr ? entry.violation->clause : nullptr;
    const auto [rule, is_new] = rules_.try_emplace(clause);
    if (is_new && clause != nullptr) rule->second = svrl_rule(clause->constraint);
    write(
        fmt::format("  <svrl:fired-rule context=\"{}\"/>\n"
                    "  <svrl:failed-assert id=\"{}\" role=\"{}\" location=\"{}\" test=\"{}\">\n"
                    "    <svrl:text>{}</svrl:text>\n"
                    "  </svrl:failed-assert>\n",
                    rule->second.context, svrl_id(entry.rule), spelling(entry.severity),
                    clause != nullptr ? xml_text(svrl_location(*entry.violation)) : "/", rule->second.test,
                    xml_text(clause != nullptr ? entry.message_with_notes() : located_message(entry))));
  }

  /// No XPath leads to a problem with the text itself.
  static std::string located_message(const ReportEntry& entry) {
    const Position at = entry.place->begin;
    if (at.line == 0) return entry.short_message();
    return fmt::format("line {}, column {}: {}", at.line, at.column, entry.short_message());
  }

  std::map<const Clause*, SvrlRule> rules_;
};

}  // namespace

std::unique_ptr<ReportFormat> make_svrl_format(RunContext context) {
  return std::make_unique<SvrlFormat>(std::move(context));
}

}  // namespace xmlspec
