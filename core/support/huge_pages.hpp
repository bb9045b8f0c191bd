#pragma once

#include <cstddef>

namespace xmlspec {

inline constexpr std::size_t kLeastHugeBlock = std::size_t{3} << 20;

/// Asks the system to back a large, still untouched block with huge pages. In a virtual machine, faulting a
/// document's memory in 4 KB at a time can take longer than parsing it. A small block is left alone.
void prefer_huge_pages(const void* block, std::size_t bytes);

}  // namespace xmlspec
