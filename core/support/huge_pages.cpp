#include "core/support/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace xmlspec {

void prefer_huge_pages([[maybe_unused]] const void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes < kLeastHugeBlock) return;
  // Every page of the block, since advice on a part would split its mapping and make realloc copy it.
  const auto address = reinterpret_cast<std::uintptr_t>(block);
  const std::uintptr_t slack = address % static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  madvise(reinterpret_cast<void*>(address - slack), bytes + slack, MADV_HUGEPAGE);
#endif
}

}  // namespace xmlspec
