#include "plugin/cli/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "plugin/cli/exit_code.hpp"
#include "plugin/cli/output.hpp"

namespace xmlspec {

Interrupt::Interrupt() {
  if (pipe(pipe_.data()) != 0) throw CommandError("cannot make a pipe: " + error_text(errno));
}

Interrupt::~Interrupt() {
  for (const int end : pipe_) close(end);
}

void Interrupt::raise() const {
  while (write(pipe_[1], "!", 1) < 0 && errno == EINTR) {
  }
}

InputFile::InputFile(const Input& input, const Interrupt& interrupt, std::function<void()> before_waiting)
    : descriptor_(input.is_standard_input() ? STDIN_FILENO : open(input.path.c_str(), O_RDONLY | O_CLOEXEC)),
      owned_(!input.is_standard_input() && descriptor_ >= 0),
      interrupt_(interrupt),
      before_waiting_(std::move(before_waiting)) {
  if (descriptor_ < 0) problem_ = error_text(errno);
}

InputFile::~InputFile() {
  if (owned_) close(descriptor_);
}

bool InputFile::wait_for_bytes() {
  std::array<pollfd, 2> watched = {{{descriptor_, POLLIN, 0}, {interrupt_.descriptor(), POLLIN, 0}}};
  if (poll(watched.data(), watched.size(), 0) <= 0) {
    before_waiting_();
    while (poll(watched.data(), watched.size(), -1) < 0 && errno == EINTR) {
    }
  }
  return watched[1].revents == 0;
}

std::size_t InputFile::read(char* buffer, std::size_t size) {
  while (!ended_ && problem_.empty()) {
    if (!wait_for_bytes()) {
      problem_ = "the run was stopped";
      break;
    }
    const ssize_t got = ::read(descriptor_, buffer, size);
    if (got > 0) return static_cast<std::size_t>(got);
    ended_ = got == 0;
    if (got < 0 && errno != EINTR && errno != EAGAIN) problem_ = error_text(errno);
  }
  return 0;
}

std::string InputFile::read_up_to(std::size_t enough) {
  std::string bytes;
  std::array<char, std::size_t{64} << 10> chunk;
  while (bytes.size() < enough) {
    const std::size_t got = read(chunk.data(), chunk.size());
    if (got == 0) break;
    bytes.append(chunk.data(), got);
  }
  return bytes;
}

}  // namespace xmlspec
