#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/pattern/pattern.hpp"

namespace xmlspec {

/// In pixels.
inline constexpr int kBoxHeight = 26;

enum class TreeShape : std::uint8_t {
  TopDown,  ///< Children side by side under their parent: the best for a small tree.
  Outline,  ///< One node a row, indented: it grows downward only, so its text never shrinks.
};

/// Where a step is drawn.
struct Box {
  std::string label;  ///< Printable, and clipped if it is long.
  int left = 0;
  int top = 0;
  int width = 0;

  int right() const { return left + width; }
  int center() const { return left + width / 2; }
  int middle() const { return top + kBoxHeight / 2; }
};

struct TreeLayout {
  std::vector<Box> boxes;  ///< By step. The origin is a box without width.
  int width = 0;
  int height = 0;
};

/// The width of text in the figures' monospaced font.
int drawn_width(std::string_view text);

/// Places an absolute path so that no boxes overlap, to the right of `left` and below `top`.
TreeLayout lay_out(const Path& path, TreeShape shape, int left, int top);

}  // namespace xmlspec
