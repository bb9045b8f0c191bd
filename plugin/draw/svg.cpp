#include "plugin/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/pattern/printer.hpp"
#include "plugin/draw/layout.hpp"
#include "plugin/draw/markup.hpp"

namespace xmlspec {
namespace {

constexpr int kFigureMargin = 18;
constexpr int kCaptionHeight = 26;
constexpr int kGapBetweenTrees = 110;
/// A wider figure would not fit the page, and more arrows would cross too many boxes.
constexpr int kWidestTopDownFigure = 760;
constexpr std::size_t kMostTopDownArrows = 6;
/// In an outline, an edge enters a box this far below its middle, and an arrow this far above.
constexpr int kRowLineOffset = 5;

/// One tree of a figure.
class DrawnTree {
 public:
  DrawnTree(const CaptionedPath& tree, TreeShape shape, int left)
      : tree_(tree),
        shape_(shape),
        left_(left),
        top_(kFigureMargin + (tree.caption.empty() ? 0 : kCaptionHeight)),
        layout_(lay_out(tree.path, shape, left, top_)) {}

  const Box& box(StepId step) const { return layout_.boxes[step]; }
  int left() const { return left_; }
  int right() const { return left_ + std::max(layout_.width, drawn_width(tree_.caption)); }
  int bottom() const { return top_ + layout_.height; }

  std::string edges() const {
    const Box& origin = box(Path::kOrigin);
    std::string lines;
    std::string gaps;  // A double line is a thick one with a gap drawn over it.
    for (StepId id = 1; id < layout_.boxes.size(); ++id) {
      const bool is_child = tree_.path.steps[id].edge == Edge::Child;
      const std::string route = edge_route(id);
      lines += fmt::format(R"(<path class="{}" d="{}"/>)", is_child ? "child" : "descendant", route);
      if (!is_child) gaps += fmt::format(R"(<path class="gap" d="{}"/>)", route);
    }
    return lines + gaps + trunks() +
           fmt::format(R"(<circle class="origin" cx="{}" cy="{}" r="4"/>)", origin.left, origin.top);
  }

  /// `numbers` has, by step, the number to show on it, or 0.
  std::string nodes(const StepMap& numbers) const {
    std::string svg = fmt::format(R"(<text class="caption" x="{}" y="{}">{}</text>)", left_,
                                  kFigureMargin + 8, markup_text(tree_.caption));
    for (StepId id = 1; id < layout_.boxes.size(); ++id) {
      const Box& at = box(id);
      const StepId number = numbers.empty() ? 0 : numbers[id];
      svg += fmt::format(
          R"(<g class="node{}"><title>{}</title><rect x="{}" y="{}" width="{}" height="{}" rx="8"/>)"
          R"(<text x="{}" y="{}">{}</text>)",
          number == 0 ? "" : fmt::format(R"( mapped" data-step="{})", number),
          markup_text(label_text(tree_.path.steps[id])), at.left, at.top, at.width, kBoxHeight, at.center(),
          at.middle() + 5, markup_text(at.label));
      if (number != 0) {
        svg +=
            fmt::format(R"(<circle cx="{0}" cy="{1}" r="9"/><text class="number" x="{0}" y="{2}">{3}</text>)",
                        at.right() + 1, at.top + 1, at.top + 5, number);
      }
      svg += "</g>";
    }
    return svg;
  }

 private:
  int trunk_x(StepId step) const { return box(step).left + 13; }

  std::string edge_route(StepId id) const {
    const Box& to = box(id);
    const StepId parent = tree_.path.steps[id].parent;
    const Box& from = box(parent);
    if (parent == Path::kOrigin) return fmt::format("M{} {}V{}", from.left, from.top, to.top);
    if (shape_ == TreeShape::Outline) {
      return fmt::format("M{} {}H{}", trunk_x(parent), to.middle() + kRowLineOffset, to.left);
    }
    return fmt::format("M{} {}L{} {}", from.center(), from.middle(), to.center(), to.top + 3);
  }

  /// In an outline, the line down from a parent that its children's edges branch from.
  std::string trunks() const {
    std::string svg;
    for (StepId id = 1; shape_ == TreeShape::Outline && id < layout_.boxes.size(); ++id) {
      const std::vector<StepId>& children = tree_.path.steps[id].children;
      if (children.empty()) continue;
      svg += fmt::format(R"(<path class="trunk" d="M{} {}V{}"/>)", trunk_x(id), box(id).middle(),
                         box(children.back()).middle() + kRowLineOffset + 2);
    }
    return svg;
  }

  const CaptionedPath& tree_;
  TreeShape shape_;
  int left_;
  int top_;
  TreeLayout layout_;
};

std::string arrow_svg(const DrawnTree& from, StepId step, const DrawnTree& into, StepId image,
                      TreeShape shape) {
  const Box& start = from.box(step);
  const Box& end = into.box(image);
  const int tip = end.left - 1;
  const int gap_middle = (from.right() + into.left()) / 2;
  if (shape == TreeShape::Outline) {
    // Along its own row, across the gap, and along the image's row: no box is in the way.
    const int y = end.middle() - kRowLineOffset;
    return fmt::format(
        R"(<g class="arrow" data-step="{0}"><path d="M{1} {2}H{3}C{4} {2} {4} {5} {6} {5}H{7}"/>)"
        R"(<polygon points="{8},{5} {7},{9} {7},{10}"/></g>)",
        step, start.right(), start.middle(), from.right() + 8, gap_middle, y, into.left() - 12, tip - 8, tip,
        y - 4, y + 4);
  }
  // It runs between the rows where it can, since other boxes may share them.
  const bool downward = end.top > start.top;
  const int tail = downward ? start.top + kBoxHeight - 3 : start.top;
  const int leave = downward ? tail + 25 : tail - 30;
  const int arrive = end.top - 30;
  return fmt::format(
      R"(<g class="arrow" data-step="{0}"><path d="M{1} {2}C{3} {4} {5} {6} {7} {8}"/>)"
      R"svg(<polygon points="0,0 -9,-4 -9,4" transform="translate({9} {10}) rotate(32)"/></g>)svg",
      step, start.right() - 3, tail, start.right() + 50, leave, tip - 62, arrive, tip - 4, end.top - 1,
      tip + 3, end.top + 3);
}

std::string framed_svg(int right, int bottom, std::string_view description, std::string_view content) {
  return fmt::format(
      R"(<figure><svg width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img" aria-label="{2}">)"
      "{3}</svg></figure>\n",
      right + kFigureMargin, bottom + kFigureMargin, markup_text(description), content);
}

int top_down_width(const Path& path) {
  return lay_out(path, TreeShape::TopDown, 0, 0).width;
}

}  // namespace

std::string tree_svg(const CaptionedPath& tree) {
  const bool fits = top_down_width(tree.path) <= kWidestTopDownFigure;
  const DrawnTree drawn(tree, fits ? TreeShape::TopDown : TreeShape::Outline, kFigureMargin);
  return framed_svg(drawn.right(), drawn.bottom(), to_text(tree.path), drawn.edges() + drawn.nodes({}));
}

std::string mapping_svg(const CaptionedPath& from, const CaptionedPath& into, const StepMap& map) {
  const bool fits =
      map.size() - 1 <= kMostTopDownArrows &&
      top_down_width(from.path) + kGapBetweenTrees + top_down_width(into.path) <= kWidestTopDownFigure;
  const TreeShape shape = fits ? TreeShape::TopDown : TreeShape::Outline;
  const DrawnTree source(from, shape, kFigureMargin);
  const DrawnTree target(into, shape, source.right() + kGapBetweenTrees);

  StepMap own_numbers(map.size());
  std::iota(own_numbers.begin(), own_numbers.end(), 0);
  StepMap image_numbers(into.path.steps.size());
  std::string arrows;
  for (StepId step = 1; step < map.size(); ++step) {
    image_numbers[map[step]] = step;
    arrows += arrow_svg(source, step, target, map[step], shape);
  }
  return framed_svg(
      target.right(), std::max(source.bottom(), target.bottom()),
      to_text(from.path) + " mapped into " + to_text(into.path),
      source.edges() + target.edges() + arrows + source.nodes(own_numbers) + target.nodes(image_numbers));
}

}  // namespace xmlspec
