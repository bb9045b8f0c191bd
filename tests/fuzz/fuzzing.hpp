#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string_view>

namespace xmlspec::fuzz {

/// What each fuzzer defines.
void try_input(std::string_view input);

/// Ends the run as a finding unless `holds`.
inline void require(bool holds, std::string_view promise, std::string_view detail = {}) {
  if (holds) return;
  std::cerr << "Broken promise: " << promise << '\n' << detail << '\n';
  std::abort();
}

}  // namespace xmlspec::fuzz

// NOLINTNEXTLINE(misc-definitions-in-headers): each fuzzer is one file
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  xmlspec::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
