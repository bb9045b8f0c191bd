#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <system_error>

#include "adapters/libxml2/file.hpp"
#include "adapters/libxml2/reader.hpp"
#include "core/document/node_path.hpp"
#include "core/match/cost.hpp"
#include "core/pattern/printer.hpp"
#include "core/support/interner.hpp"
#include "plugin/cli/file_identity.hpp"
#include "plugin/cli/pattern_tool.hpp"
#include "plugin/draw/document_path.hpp"

namespace xmlspec {
namespace {

using calculus::Cut;
using calculus::Listing;

/// Of a larger document, a match shows only its own elements.
constexpr std::size_t kMostElementsDrawnWhole = 40;

/// "3 patterns", or "3 patterns so far" if there may be more.
std::string tally(std::size_t count, std::string_view noun, Cut cut) {
  if (count == 0) return fmt::format("No {}{}", noun, cut == Cut::No ? "" : " so far");
  return counted(count, noun) + (cut == Cut::No ? "" : " so far");
}

Json map_json(const Path& from, const StepMap& map) {
  Json pairs = Json::array();
  for (StepId step = 1; step < map.size(); ++step) {
    pairs.push_back({{"step", step}, {"label", label_text(from.steps[step])}, {"node", map[step]}});
  }
  return pairs;
}

Solution map_solution(std::string heading, std::size_t from, const NamedPath& into, const StepMap& map) {
  return {.heading = std::move(heading),
          .tree = into,
          .mappings = {{from, map}},
          .notes = image_notes(map, into.path)};
}

Solution pattern_solution(std::string heading, const Path& path) {
  return {.heading = std::move(heading), .pattern = to_text(path), .tree = {"result", path}};
}

/// For `match` and `prefixes`: maps from P into Q.
ExitCode finish_maps(PatternTool& tool, const Listing<StepMap>& maps, std::string_view noun) {
  Json matches = Json::array();
  for (const StepMap& map : maps.items) {
    matches.push_back(map_json(tool.given(0), map));
    tool.add(map_solution(fmt::format("Map {}", matches.size()), 0, {"Q", tool.given(1)}, map));
  }
  Json json = {{"count", maps.items.size()}, {"matches", std::move(matches)}};
  return tool.finish(tally(maps.items.size(), noun, maps.cut) + " from P into Q.", maps.cut, json);
}

Document read_one_document(const std::string& file) {
  std::string bytes;
  try {
    bytes = read_file_bytes(file == "-" ? "/dev/stdin" : file, ReadLimits().max_document_size);
  } catch (const std::system_error& error) {
    throw CommandError(fmt::format("cannot read {}: {}", file, error.code().message()));
  }
  ReadResult read = read_document(bytes, {}, file);
  if (read.error) throw CommandError(place_text(file, read.error->position) + ": " + read.error->message);
  return std::move(read.document).value();
}

/// The part of the document that is drawn for one match, and the match as a map into it.
Solution document_solution(const Document& document, const std::vector<NodeId>& match, NodePaths& paths) {
  std::vector<NodeId> elements = first_elements(document, kMostElementsDrawnWhole + 1);
  const bool whole = elements.size() <= kMostElementsDrawnWhole;
  if (!whole) {
    elements = match;
    elements[Path::kOrigin] = Document::kRoot;
    sort_unique(elements);
  }
  StepMap map(match.size());
  for (StepId step = 1; step < map.size(); ++step) {
    map[step] = static_cast<StepId>(std::ranges::find(elements, match[step]) - elements.begin()) + 1;
  }
  Solution solution = map_solution(
      "", 0, {whole ? "document" : "part of the document", document_path(document, elements)}, map);
  for (StepId step = 1; step < map.size(); ++step)
    solution.notes[map[step]] += "  " + paths.path(match[step]);
  return solution;
}

ExitCode match_in_document(const std::string& file, const Arguments& arguments, Console& console) {
  PatternTool tool("match", {"P"}, arguments, console);
  if (const auto page = arguments.text("html")) refuse_to_overwrite("html", *page, {&file, 1});
  const MatchingCost cost = matching_cost({.kind = Constraint::Kind::Exists, .pattern = {tool.given(0)}});
  if (cost.level == MatchingCost::Level::Refused) throw CommandError(cost.message, cost.hint);

  const Document document = read_one_document(file);
  const auto found = calculus::list_matches(tool.given(0), document, tool.list_options());
  NodePaths paths(document);
  Json matches = Json::array();
  for (const std::vector<NodeId>& match : found.items) {
    Json pairs = map_json(tool.given(0), match);
    for (StepId step = 1; step < match.size(); ++step) pairs[step - 1]["node"] = paths.path(match[step]);
    matches.push_back(std::move(pairs));
    Solution solution = document_solution(document, match, paths);
    solution.heading = fmt::format("Map {}", matches.size());
    tool.add(std::move(solution));
  }
  Json json = {{"count", found.items.size()}, {"matches", std::move(matches)}};
  return tool.finish(
      fmt::format("{} from P into {}.", tally(found.items.size(), "monomorphism", found.cut), file),
      found.cut, json);
}

ExitCode run_match(const Arguments& arguments, Console& console) {
  const std::optional<std::string> file = arguments.text("document");
  if (file.has_value() == arguments.operand(1).has_value()) {
    throw UsageError("give either a second pattern or --document FILE");
  }
  if (file) return match_in_document(*file, arguments, console);
  PatternTool tool("match", {"P", "Q"}, arguments, console);
  return finish_maps(tool, calculus::list_monomorphisms(tool.given(0), tool.given(1), tool.list_options()),
                     "monomorphism");
}

ExitCode run_prefixes(const Arguments& arguments, Console& console) {
  PatternTool tool("prefixes", {"P", "Q"}, arguments, console);
  return finish_maps(tool, calculus::list_prefix_functions(tool.given(0), tool.given(1), tool.list_options()),
                     "prefix function");
}

ExitCode run_join(const Arguments& arguments, Console& console) {
  PatternTool tool("join", {"P1", "P2"}, arguments, console);
  const Listing<Path> join = calculus::list_join(tool.given(0), tool.given(1), tool.list_options());
  Json patterns = Json::array();
  for (const Path& path : join.items) {
    patterns.push_back(to_text(path));
    Solution solution = pattern_solution(fmt::format("Pattern {}", patterns.size()), path);
    for (std::size_t side = 0; side < 2 && tool.draws_page(); ++side) {
      const auto maps =
          calculus::list_monomorphisms(tool.given(side), path, {1, tool.list_options().deadline});
      if (!maps.items.empty()) solution.mappings.push_back({side, maps.items[0]});
    }
    tool.add(std::move(solution));
  }
  const char* const meaning = join.cut != Cut::No ? "."
                              : join.items.empty()
                                  ? ": no document satisfies both."
                                  : ": a document satisfies P1 and P2 exactly when it satisfies one.";
  Json json = {{"patterns", std::move(patterns)}};
  return tool.finish(tally(join.items.size(), "pattern", join.cut) + meaning, join.cut, json);
}

ExitCode run_shared_join(const Arguments& arguments, Console& console) {
  PatternTool tool("shared-join", {"P1", "P2", "Q"}, arguments, console);
  Constraint forall;
  try {
    forall = make_forall(tool.given(1), tool.given(2));
  } catch (const PatternError& error) {
    PatternProblem problem = error.problem();
    problem.message += " (here 'forall' is P2 and 'then' is Q)";
    tool.refuse(2, problem);
  }
  const auto found = calculus::list_shared_joins(tool.given(0), forall, tool.list_options());
  Json joins = Json::array();
  std::size_t total = 0;
  for (const auto& [match, paths] : found.items) {
    const std::string heading = fmt::format("Map {}", joins.size() + 1);
    const bool impossible = paths.empty() && found.cut == Cut::No;
    tool.add(map_solution(heading + (impossible ? ", which no document can extend" : ""), 1,
                          {"P1", tool.given(0)}, match));
    Json patterns = Json::array();
    for (const Path& path : paths) {
      patterns.push_back(to_text(path));
      tool.add(pattern_solution(fmt::format("{}, pattern {}", heading, patterns.size()), path));
    }
    total += paths.size();
    joins.push_back({{"match", map_json(tool.given(1), match)}, {"patterns", std::move(patterns)}});
  }
  std::string summary =
      tally(joins.size(), "monomorphism", found.cut) + " from P2 into P1 without an extension to Q";
  if (!joins.empty()) summary += ", and " + counted(total, "pattern");
  Json json = {{"joins", std::move(joins)}};
  return tool.finish(summary + '.', found.cut, json);
}

ExitCode run_unfold(const Arguments& arguments, Console& console) {
  PatternTool tool("unfold", {"P"}, arguments, console);
  const Path& path = tool.given(0);
  std::vector<StepId> edges;
  for (StepId step = 1; step < path.steps.size(); ++step) {
    if (path.steps[step].edge == Edge::Descendant) edges.push_back(step);
  }
  const std::uint64_t edge = arguments.number("edge", 1);
  if (arguments.has("edge") && edge > edges.size()) {
    throw UsageError(fmt::format("--edge is {}, but P has {}", edge, counted(edges.size(), "// edge")));
  }
  const Listing<Path> cases = edges.empty()
                                  ? Listing<Path>{{path}}
                                  : calculus::list_unfolding(path, edges[edge - 1], tool.list_options());
  Json patterns = Json::array();
  for (const Path& found : cases.items) {
    patterns.push_back(to_text(found));
    tool.add(pattern_solution(fmt::format("Pattern {}", patterns.size()), found));
  }
  const char* const meaning =
      cases.cut == Cut::No ? ": a document satisfies P exactly when it satisfies one." : ".";
  Json json = {{"patterns", std::move(patterns)}};
  return tool.finish(edges.empty() ? "P has no // edge to unfold."
                                   : tally(cases.items.size(), "pattern", cases.cut) + meaning,
                     cases.cut, json);
}

}  // namespace

Command match_command() {
  return {.name = "match",
          .summary = "show every way that a pattern fits into another, or into a document",
          .operands = "P [Q]",
          .min_operands = 1,
          .max_operands = 2,
          .description =
              "Lists the monomorphisms from P into the pattern Q, or into a document: the one-to-one "
              "maps that keep the root and the labels, take / to /, and take // to any downward path. "
              "If there is one into Q, every document that satisfies Q satisfies P.",
          .options =
              PatternTool::options({{.name = "document", .value = "FILE", .help = "match in this XML file"}}),
          .examples = {"xmlspec match '/a[.//c]' '/a[b[c]][c]'",
                       "xmlspec match '//dependency[scope]' --document pom.xml"},
          .run = run_match};
}

Command prefixes_command() {
  return {.name = "prefixes",
          .summary = "show every way that a pattern is a prefix of another",
          .operands = "P Q",
          .min_operands = 2,
          .max_operands = 2,
          .description =
              "Lists the prefix functions from P into Q: the one-to-one maps that keep names, tags, "
              "conditions and each / or //. They are the ways to read 'forall: P' with 'then: Q'.",
          .options = PatternTool::options(),
          .examples = {"xmlspec prefixes '/a[b]' '/a[b[c]][b]'"},
          .run = run_prefixes};
}

Command join_command() {
  return {.name = "join",
          .summary = "combine two patterns into those that say both",
          .operands = "P1 P2",
          .min_operands = 2,
          .max_operands = 2,
          .description =
              "Lists the most general patterns that hold a match of P1 and a match of P2. A document "
              "satisfies both exactly when it satisfies one of these.",
          .options = PatternTool::options(),
          .examples = {"xmlspec join '/a[b[c]]' '/a[b[d]]'"},
          .run = run_join};
}

Command shared_join_command() {
  return {.name = "shared-join",
          .summary = "show what a 'forall' clause adds to a pattern",
          .operands = "P1 P2 Q",
          .min_operands = 3,
          .max_operands = 3,
          .description =
              "Applies 'forall: P2' with 'then: Q' to P1. For each monomorphism from P2 into P1 that does "
              "not extend to Q, it lists the most general patterns in which it does.",
          .options = PatternTool::options(),
          .examples = {"xmlspec shared-join '/a[e[f]][e]' '/a[.//e]' '/a[.//e[f]]'"},
          .run = run_shared_join};
}

Command unfold_command() {
  return {.name = "unfold",
          .summary = "split a // edge of a pattern into cases",
          .operands = "P",
          .min_operands = 1,
          .max_operands = 1,
          .description =
              "Lists patterns that together say the same as P. In each, one // edge is a / edge, or passes "
              "through a new node, or through one that P already has.",
          .options = PatternTool::options(
              {{.name = "edge", .value = "N", .help = "unfold the Nth // (default: 1)"}}),
          .examples = {"xmlspec unfold '/a[c][.//b]'"},
          .run = run_unfold};
}

}  // namespace xmlspec
