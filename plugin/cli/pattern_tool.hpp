#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/calculus/tools.hpp"
#include "core/pattern/parser.hpp"
#include "plugin/cli/command.hpp"
#include "plugin/draw/solutions.hpp"
#include "plugin/report/json.hpp"

namespace xmlspec {

/// What the five pattern commands share: their options, the reading of patterns, and the output.
class PatternTool {
 public:
  /// A command's own options, and after them the shared ones.
  static std::vector<Option> options(std::vector<Option> own = {});

  /// Reads an operand for each name. A mistake in one is printed, and throws AlreadyReported.
  PatternTool(std::string command, const std::vector<std::string>& names, const Arguments& arguments,
              Console& console);

  const Path& given(std::size_t index) const { return solutions_.given[index].path; }
  const calculus::ListOptions& list_options() const { return list_options_; }

  /// Prints a problem in the text of an operand, and throws AlreadyReported.
  [[noreturn]] void refuse(std::size_t operand, const PatternProblem& problem) const;

  /// Whether the solutions will be drawn on a page.
  bool draws_page() const { return arguments_.has("html"); }
  void add(Solution solution) { solutions_.found.push_back(std::move(solution)); }

  /// Writes the solutions or `json`, and the page. Both get the news that the list was cut.
  ExitCode finish(std::string summary, calculus::Cut cut, Json& json);

 private:
  Path read_operand(std::size_t index, const ParseOptions& parsing) const;

  const Arguments& arguments_;
  Console& console_;
  std::vector<std::string> names_;
  calculus::ListOptions list_options_;
  Solutions solutions_;
};

}  // namespace xmlspec
