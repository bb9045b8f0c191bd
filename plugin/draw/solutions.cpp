#include "plugin/draw/solutions.hpp"

#include <algorithm>

#include "core/pattern/printer.hpp"
#include "plugin/draw/markup.hpp"
#include "plugin/draw/page.hpp"
#include "plugin/draw/svg.hpp"
#include "plugin/draw/text_tree.hpp"

namespace xmlspec {
namespace {

std::string titled_tree(const Style& style, const std::string& title, const std::string& pattern,
                        const Path& path, const std::vector<std::string>& notes) {
  return style.paint(Tone::Strong, printable(title)) + (pattern.empty() ? "" : ": " + printable(pattern)) +
         '\n' + indent(draw_tree(path, notes), "  ") + '\n';
}

std::vector<std::string> step_numbers(const Path& path) {
  std::vector<std::string> numbers;
  for (StepId step = 0; step < path.steps.size(); ++step) numbers.push_back(std::to_string(step));
  return numbers;
}

/// Whether the notes of some solution point to this pattern's steps by number.
bool is_pointed_to(std::size_t given, const Solutions& solutions) {
  return std::ranges::any_of(solutions.found, [&](const Solution& solution) {
    return !solution.notes.empty() && solution.mappings[0].given == given;
  });
}

Card solution_card(const Solution& solution, std::size_t number, const std::vector<NamedPath>& given) {
  const CaptionedPath tree{solution.tree.name, solution.tree.path};
  std::string figures = solution.mappings.empty() ? tree_svg(tree) : "";
  for (const auto& [index, map] : solution.mappings) {
    figures += mapping_svg({given[index].name, given[index].path}, tree, map);
  }
  const std::string text = solution.pattern.empty() ? "" : "<p>" + markup_code(solution.pattern) + "</p>\n";
  return {.id = 's' + std::to_string(number),
          .heading = solution.heading,
          .html = text + figure_row_html(figures)};
}

}  // namespace

std::vector<std::string> image_notes(const StepMap& map, const Path& into) {
  std::vector<std::string> notes(into.steps.size());
  for (StepId step = 1; step < map.size(); ++step) notes[map[step]] = "← " + std::to_string(step);
  return notes;
}

std::string solutions_text(const Solutions& solutions, const Style& style) {
  std::string text;
  for (std::size_t i = 0; i < solutions.given.size(); ++i) {
    const auto& [name, path] = solutions.given[i];
    text += titled_tree(style, name, to_text(path), path,
                        is_pointed_to(i, solutions) ? step_numbers(path) : std::vector<std::string>());
  }
  for (const Solution& solution : solutions.found) {
    text += titled_tree(style, solution.heading, solution.pattern, solution.tree.path, solution.notes);
  }
  return text + printable(solutions.summary) + '\n';
}

std::string solutions_html(const Solutions& solutions) {
  Page page{.title = "xmlspec " + solutions.command, .summary = solutions.summary, .decks = {{"Solutions"}}};
  std::string texts;
  std::string figures;
  for (const auto& [name, path] : solutions.given) {
    texts += R"(<p class="line"><span class="chip">)" + markup_text(name) + "</span>" +
             markup_code(to_text(path)) + "</p>\n";
    figures += tree_svg({name, path});
  }
  // A figure with arrows already shows the given trees.
  const bool drawn_below = !solutions.found.empty() && !solutions.found[0].mappings.empty();
  page.html = section_html("Given", texts + (drawn_below ? "" : figure_row_html(figures)));
  for (const Solution& solution : solutions.found) {
    page.decks[0].cards.push_back(solution_card(solution, page.decks[0].cards.size() + 1, solutions.given));
  }
  return page_html(page);
}

}  // namespace xmlspec
