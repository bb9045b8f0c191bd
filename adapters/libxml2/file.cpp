#include "adapters/libxml2/file.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "core/support/huge_pages.hpp"

namespace xmlspec {

std::string read_file_bytes(const std::string& path, std::uint64_t limit) {
  const auto failure = [&] { return std::system_error(errno, std::generic_category(), path); };
  const auto close = [](std::FILE* open_file) { static_cast<void>(std::fclose(open_file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rbe"), close);
  struct stat status {};
  if (!file || fstat(fileno(file.get()), &status) != 0) throw failure();
  if (S_ISDIR(status.st_mode)) throw std::system_error(std::make_error_code(std::errc::is_a_directory), path);
  static_cast<void>(std::setvbuf(file.get(), nullptr, _IONBF, 0));

  // The size is only a guess: a pipe has none, and a file may grow.
  constexpr std::uint64_t kLeastGrowth = 1 << 16;
  std::uint64_t guess = static_cast<std::uint64_t>(status.st_size);
  std::string bytes;
  std::size_t size = 0;
  while (size == bytes.size()) {
    if (std::max<std::uint64_t>(size, status.st_size) > limit) {
      throw std::system_error(std::make_error_code(std::errc::file_too_large), path);
    }
    const std::size_t room = std::min(guess, limit) + 1;
    bytes.reserve(room);
    prefer_huge_pages(bytes.data(), room);
    bytes.resize(room);
    size += std::fread(bytes.data() + size, 1, bytes.size() - size, file.get());
    guess = 2 * guess + kLeastGrowth;
  }
  if (std::ferror(file.get()) != 0) throw failure();
  bytes.resize(size);
  return bytes;
}

}  // namespace xmlspec
