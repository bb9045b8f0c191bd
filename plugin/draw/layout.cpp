#include "plugin/draw/layout.hpp"

#include <algorithm>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kLongestDrawnLabel = 44;
constexpr int kBoxPadding = 10;
constexpr int kGapBetweenSiblings = 30;
constexpr int kLevelHeight = 62;
constexpr int kRowHeight = 34;
constexpr int kRowIndent = 30;
/// From the origin to the top node.
constexpr int kStemHeight = 22;

/// Each subtree gets a strip as wide as its children's strips, or as its own box.
void place_top_down(const Path& path, std::vector<Box>& boxes) {
  const auto count = static_cast<StepId>(boxes.size());
  std::vector<int> strips(count);
  std::vector<int> child_strips(count);
  for (StepId id = count - 1; id != Path::kOrigin; --id) {
    strips[id] = std::max(child_strips[id], boxes[id].width + kGapBetweenSiblings);
    child_strips[path.steps[id].parent] += strips[id];
  }
  std::vector<int> next_left(count, -kGapBetweenSiblings / 2);
  for (StepId id = 1; id < count; ++id) {
    const StepId parent = path.steps[id].parent;
    const int left = next_left[parent];
    next_left[parent] += strips[id];
    next_left[id] = left + (strips[id] - child_strips[id]) / 2;
    boxes[id].left = left + (strips[id] - boxes[id].width) / 2;
    boxes[id].top = id == 1 ? kStemHeight : boxes[parent].top + kLevelHeight;
  }
}

void place_in_rows(const Path& path, std::vector<Box>& boxes) {
  for (StepId id = 1; id < boxes.size(); ++id) {
    boxes[id].left = id == 1 ? 0 : boxes[path.steps[id].parent].left + kRowIndent;
    boxes[id].top = kStemHeight + static_cast<int>(id - 1) * kRowHeight;
  }
}

}  // namespace

int drawn_width(std::string_view text) {
  return static_cast<int>(display_width(text) * 17 + 3) / 4 *
         2;  // 0.6 em of 14 pixels; even, so boxes center
}

TreeLayout lay_out(const Path& path, TreeShape shape, int left, int top) {
  TreeLayout layout{std::vector<Box>(path.steps.size())};
  std::vector<Box>& boxes = layout.boxes;
  for (StepId id = 1; id < boxes.size(); ++id) {
    boxes[id].label = clip(printable(label_text(path.steps[id])), kLongestDrawnLabel);
    boxes[id].width = drawn_width(boxes[id].label) + 2 * kBoxPadding;
  }
  (shape == TreeShape::TopDown ? place_top_down : place_in_rows)(path, boxes);
  boxes[Path::kOrigin].left = shape == TreeShape::TopDown ? boxes[1].center() : kRowIndent / 2 - 2;
  for (Box& box : boxes) {
    layout.width = std::max(layout.width, box.right());
    layout.height = std::max(layout.height, box.top + kBoxHeight);
    box.left += left;
    box.top += top;
  }
  return layout;
}

}  // namespace xmlspec
