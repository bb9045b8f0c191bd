#include "plugin/draw/text_tree.hpp"

#include <algorithm>
#include <vector>

#include "core/pattern/printer.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {
namespace {

std::string origin_caption(const Step& origin) {
  std::string caption = ".";
  for (const Condition& condition : origin.conditions) caption += '[' + to_text(condition) + ']';
  return caption;
}

const char* branch_sign(Edge edge, bool last) {
  if (edge == Edge::Child) return last ? "└─ " : "├─ ";
  return last ? "╘═ " : "╞═ ";
}

}  // namespace

std::string draw_tree(const Path& path, std::span<const std::string> notes) {
  const StepId top = path.absolute ? 1 : Path::kOrigin;
  std::vector<std::string> lines(path.steps.size());
  std::vector<std::string> margins(path.steps.size());  // What each step's children are indented by.
  std::size_t note_column = 0;
  for (StepId id = top; id < path.steps.size(); ++id) {
    const Step& step = path.steps[id];
    if (id != top) {
      const bool last = path.steps[step.parent].children.back() == id;
      lines[id] = margins[step.parent] + branch_sign(step.edge, last);
      margins[id] = margins[step.parent] + (last ? "   " : "│  ");
    }
    lines[id] += printable(id == Path::kOrigin ? origin_caption(step)
                                               : (step.edge == Edge::Child ? "/" : "//") + label_text(step));
    note_column = std::max(note_column, display_width(lines[id]) + 2);
  }

  std::string drawing;
  for (StepId id = top; id < path.steps.size(); ++id) {
    drawing += lines[id];
    if (id < notes.size() && !notes[id].empty()) {
      drawing += std::string(note_column - display_width(lines[id]), ' ') + printable(notes[id]);
    }
    drawing += '\n';
  }
  return drawing;
}

}  // namespace xmlspec
