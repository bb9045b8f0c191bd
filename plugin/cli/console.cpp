#include "plugin/cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>

namespace xmlspec {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool takes_escapes(const Output& output) {
  return output.is_terminal() && environment("TERM") != "dumb";
}

}  // namespace

Console::Console()
    : out_(STDOUT_FILENO, "standard output", &status_), err_(STDERR_FILENO, "standard error", &status_) {
  choose_color("auto");
}

void Console::tell(std::string_view text) {
  out_.flush();
  err_.write(text);
  err_.flush();
}

void Console::warn(std::string_view message, std::string_view hint) {
  tell(heading(err_.style(), "xmlspec", Tone::Warning, "warning", message) + '\n' +
       hint_line(err_.style(), hint));
}

void Console::choose_color(std::string_view when) {
  for (Output* output : {&out_, &err_}) {
    const bool by_default = takes_escapes(*output) && environment("NO_COLOR").empty();
    output->set_style({.color = when == "always" || (when == "auto" && by_default)});
  }
}

std::string hint_line(const Style& style, std::string_view hint) {
  if (hint.empty()) return {};
  const std::string lines = indent(printable_lines(hint), "        ");
  return fmt::format("  {} {}", style.paint(Tone::Note, "hint:"), lines.substr(lines.find_first_not_of(' ')));
}

Progress::Progress(Console& console, std::function<std::string()> describe) {
  if (!takes_escapes(console.err_)) return;
  thread_ = std::thread([this, &console, text = std::move(describe)] { draw(console.status_, text); });
}

Progress::~Progress() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Progress::draw(StatusLine& status, const std::function<std::string()>& describe) {
  using std::chrono::milliseconds;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (milliseconds pause(500); !wake_.wait_for(lock, pause, [this] { return done_; });
       pause = milliseconds(100)) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    status.show(fmt::format("[{:.1f} s] {}", spent.count(), describe()));
  }
  status.show("");
}

}  // namespace xmlspec
