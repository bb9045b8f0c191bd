// SARIF 2.1.0, with the properties that GitHub code scanning asks for.

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>
#include <unordered_map>
#include <utility>

#include "core/pattern/describe.hpp"
#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"
#include "plugin/report/formats.hpp"
#include "plugin/report/json.hpp"
#include "plugin/report/repository_paths.hpp"

namespace xmlspec {
namespace {

constexpr std::string_view kSarifSchema =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
constexpr std::size_t kLongestDescription = 1000;  // GitHub takes 1024 characters

std::string_view sarif_level(Severity severity) {
  return severity == Severity::Info ? "note" : spelling(severity);
}

/// In a SARIF message, `{0}` is a placeholder (3.11.5) and `[text](target)` is a link (3.11.6).
Json sarif_message(std::string_view text) {
  const bool looks_like_link = text.find("](") != std::string_view::npos;
  std::string escaped;
  for (const char c : text) {
    if (c == '{' || c == '}') escaped += c;
    if (looks_like_link && (c == '[' || c == ']' || c == '\\')) escaped += '\\';
    escaped += c;
  }
  return {{"text", escaped}};
}

Json sarif_rule(std::string_view id, Severity severity, std::string_view description, std::string_view help) {
  return {{"id", id},
          {"shortDescription", sarif_message(clip(description.substr(0, description.find('\n')), 200))},
          {"fullDescription", sarif_message(clip(description, kLongestDescription))},
          {"help", sarif_message(help)},
          {"defaultConfiguration", {{"level", sarif_level(severity)}}}};
}

/// SARIF wants an absolute URI, and a clause's `url` is any text.
bool is_absolute_uri(std::string_view text) {
  constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const std::string allowed = std::string(kLetters) + "0123456789-._~:/?#@!$&'()*+,;=%";
  const std::size_t colon = text.find(':');
  return colon != std::string_view::npos && colon > 0 && text.find_first_not_of(kLetters) == colon &&
         text.find_first_not_of(allowed) == std::string_view::npos;
}

Json sarif_rule(const Clause& clause) {
  const std::string demand = describe(clause.constraint);
  const std::string_view own = trim_xml_space(clause.description);
  std::string help = fmt::format("{}\n\n{}", own.empty() ? demand : own, to_text(clause.constraint));
  if (!clause.url.empty()) help += "\n\n" + clause.url;
  Json rule = sarif_rule(clause.id, clause.severity, own.empty() ? demand : own, help);
  if (is_absolute_uri(clause.url)) rule["helpUri"] = clause.url;
  return rule;
}

Json sarif_location(const std::string& uri, const DocumentPlace& place) {
  // GitHub drops a result that has no region.
  const Position begin = std::max(place.begin, Position{1, 1});
  const Position end = std::max(place.end, begin);
  return {{"physicalLocation",
           {{"artifactLocation", {{"uri", uri}}},
            {"region",
             {{"startLine", begin.line},
              {"startColumn", begin.column},
              {"endLine", end.line},
              {"endColumn", end.column}}}}}};
}

/// FNV-1a of what stays the same when lines are added or indented elsewhere. It must never change, or
/// every alert would close and open again.
std::uint64_t entry_fingerprint(const ReportEntry& entry) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : fmt::format("{}\n{}", entry.rule, normalize_space(entry.place->excerpt.text))) {
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  }
  return hash;
}

class SarifFormat : public ReportFormat {
 public:
  using ReportFormat::ReportFormat;

  void ask(ReportOptions& options) const override {
    options.paths = false;
    options.excerpts = true;
  }

  void begin() override {
    write(fmt::format(R"({{"$schema":"{}","version":"2.1.0","runs":[{{)"
                      R"("columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"results":[)",
                      kSarifSchema));
    for (const Clause* clause : context().clauses) {
      if (rule_indices_.try_emplace(clause->id, rules_.size()).second) rules_.push_back(sarif_rule(*clause));
    }
  }

  void document(const DocumentName& name, const DocumentReport& report) override {
    if (name.index == 1) occurrences_.clear();
    std::string uri;
    for_each_entry(report, [&](const ReportEntry& entry) {
      if (uri.empty()) uri = paths_.uri(name.source);
      write(std::exchange(has_results_, true) ? ",\n" : "\n");
      write(json_text(result(uri, entry)));
    });
  }

  void end(const RunSummary& summary) override {
    const Json driver = {{"name", "xmlspec"}, {"version", context().version}, {"rules", rules_}};
    write(
        fmt::format("\n"
                    R"(],"tool":{{"driver":{}}},"invocations":[{{"executionSuccessful":{}}}]}}]}})"
                    "\n",
                    json_text(driver), summary.count(DocumentStatus::Unreadable) == 0));
  }

 private:
  /// A rule that is no clause joins the list when it is first needed.
  std::size_t rule_index(const ReportEntry& entry) {
    const auto [found, is_new] = rule_indices_.try_emplace(entry.rule, rules_.size());
    if (is_new) {
      std::string_view text = "every entity in a document must be known; --load-dtd reads local DTDs";
      if (entry.rule == kMalformedRule) text = "a document must be well-formed XML, within the limits";
      if (entry.rule == kUnreadableRule) text = "a file must be readable";
      rules_.push_back(sarif_rule(entry.rule, entry.severity, text, text));
    }
    return found->second;
  }

  Json result(const std::string& uri, const ReportEntry& entry) {
    const std::uint64_t fingerprint = entry_fingerprint(entry);
    Json json = {
        {"ruleId", entry.rule},
        {"ruleIndex", rule_index(entry)},
        {"level", sarif_level(entry.severity)},
        {"message",
         sarif_message(entry.message.empty() ? std::string(entry.rule) : entry.message_with_notes())},
        {"locations", Json::array({sarif_location(uri, *entry.place)})},
        {"partialFingerprints",
         {{"primaryLocationLineHash", fmt::format("{:016x}:{}", fingerprint, ++occurrences_[fingerprint])}}}};
    if (entry.violation != nullptr && entry.violation->first) {
      Json first = sarif_location(uri, *entry.violation->first);
      first["message"] = sarif_message("the first one is here");
      json["relatedLocations"] = Json::array({std::move(first)});
    }
    return json;
  }

  RepositoryPaths paths_;
  Json rules_ = Json::array();
  std::map<std::string_view, std::size_t> rule_indices_;
  std::unordered_map<std::uint64_t, std::uint64_t> occurrences_;  ///< In the current file, by fingerprint.
  bool has_results_ = false;
};

}  // namespace

std::unique_ptr<ReportFormat> make_sarif_format(RunContext context) {
  return std::make_unique<SarifFormat>(std::move(context));
}

}  // namespace xmlspec
