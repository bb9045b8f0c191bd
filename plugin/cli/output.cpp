#include "plugin/cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "core/support/text.hpp"
#include "plugin/cli/exit_code.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kOutputBufferSize = std::size_t{64} << 10;

/// Returns 0, or the `errno` of the write that failed.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {  // another program left the descriptor non-blocking
      pollfd waiting{descriptor, POLLOUT, 0};
      poll(&waiting, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

[[noreturn]] void fail_to_write(const std::string& name, int error_number) {
  if (error_number == EPIPE) throw ClosedPipe();
  throw CommandError(fmt::format("cannot write {}: {}", name, error_text(error_number)));
}

int create_file(const std::string& path) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) fail_to_write(path, errno);
  return descriptor;
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 2 ? size.ws_col : 80;
}

}  // namespace

void StatusLine::show(std::string_view text) {
  const std::lock_guard lock(mutex_);
  if (text.empty()) {
    erase();
  } else if (!taken_) {
    write_all(STDERR_FILENO, fmt::format("\r{}\x1b[K", clip(printable(text), terminal_columns() - 2)));
    visible_ = true;
  }
}

void StatusLine::erase() {
  if (std::exchange(visible_, false)) write_all(STDERR_FILENO, "\r\x1b[K");
}

Output::Output(int descriptor, std::string name, StatusLine* status)
    : descriptor_(descriptor), name_(std::move(name)), terminal_(isatty(descriptor) == 1), status_(status) {}

Output::Output(const std::string& path)
    : descriptor_(create_file(path)), name_(path), owned_(true), terminal_(isatty(descriptor_) == 1) {}

Output::~Output() {
  write_all(descriptor_, buffer_);
  if (owned_) close(descriptor_);
}

void Output::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kOutputBufferSize) flush();
  if (bytes.size() > kOutputBufferSize) {
    send(bytes);
  } else {
    buffer_ += bytes;
  }
}

void Output::line(std::string_view text) {
  write(text);
  write("\n");
}

void Output::flush() {
  if (buffer_.empty()) return;
  std::string pending = std::exchange(buffer_, {});  // a failed write is not tried again
  send(pending);
  pending.clear();
  buffer_ = std::move(pending);
}

void Output::finish() {
  flush();
  if (std::exchange(owned_, false) && close(descriptor_) != 0) fail_to_write(name_, errno);
}

void Output::send(std::string_view bytes) {
  std::unique_lock<std::mutex> lock;
  if (terminal_ && status_ != nullptr) {
    lock = std::unique_lock(status_->mutex_);
    status_->erase();
    status_->taken_ = !bytes.ends_with('\n');
  }
  const int error_number = write_all(descriptor_, bytes);
  // Losing the reader of a file that the user named is a loss of data, not the end of a pipeline.
  if (error_number == EPIPE && owned_)
    throw CommandError(fmt::format("cannot write {}: {}", name_, error_text(EPIPE)));
  if (error_number != 0) fail_to_write(name_, error_number);
}

void write_file(const std::string& path, std::string_view bytes) {
  Output file(path);
  file.write(bytes);
  file.finish();
}

std::string error_text(int error_number) {
  return std::generic_category().message(error_number);
}

}  // namespace xmlspec
