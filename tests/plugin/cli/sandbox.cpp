#include "tests/plugin/cli/sandbox.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <sstream>
#include <stdexcept>
#include <thread>
#include <utility>

namespace xmlspec {
namespace {

namespace fs = std::filesystem;

fs::path make_temporary_folder() {
  std::string name = fs::temp_directory_path() / "xmlspec-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  return fs::canonical(name);
}

void write_whole_file(const fs::path& path, std::string_view bytes) {
  fs::create_directories(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes).flush()) throw std::runtime_error("cannot write " + path.string());
}

bool eventually(const std::function<bool()>& condition) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(20);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::sleep_for(std::chrono::microseconds(50));
  }
  return true;
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "status " << outcome.status << "\n--- out\n" << outcome.out << "--- err\n" << outcome.err;
}

Sandbox::Sandbox() : root_(make_temporary_folder()), folder_(root_ / "work") {
  fs::create_directory(folder_);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

void Sandbox::write(const std::string& name, std::string_view bytes) const {
  write_whole_file(folder_ / name, bytes);
}

std::string Sandbox::read(const std::string& name) const {
  return read_whole_file(folder_ / name);
}

bool Sandbox::exists(const std::string& name) const {
  return fs::exists(folder_ / name);
}

std::string Sandbox::shell_line(const std::string& command) const {
  write_whole_file(root_ / "out", "");
  return "cd " + shell_word(folder_.string()) +
         " && unset NO_COLOR && TERM=xterm PATH=" + shell_word(XMLSPEC_BINARY_DIR "/bin") +
         ":\"$PATH\" exec timeout 60 bash -c " + shell_word(command) + " >../out 2>../err";
}

Outcome Sandbox::outcome(int wait_status) const {
  return {.status = WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) : 128 + WTERMSIG(wait_status),
          .out = read_whole_file(root_ / "out"),
          .err = read_whole_file(root_ / "err")};
}

Outcome Sandbox::run(const std::string& command, std::string_view input) const {
  write_whole_file(root_ / "in", input);
  return outcome(std::system((shell_line(command) + " <../in").c_str()));
}

Outcome Sandbox::run_on_terminal(const std::string& command) const {
  return run("SHELL=bash script --quiet --return --command " + shell_word(command) + " /dev/null");
}

LiveCommand::LiveCommand(const Sandbox& sandbox, const std::string& command)
    : sandbox_(sandbox), input_(popen(sandbox.shell_line(command).c_str(), "w")) {
  if (input_ == nullptr) throw std::runtime_error("cannot start " + command);
}

LiveCommand::~LiveCommand() {
  if (input_ != nullptr) pclose(input_);
}

void LiveCommand::send(std::string_view bytes) const {
  const int descriptor = fileno(input_);
  const auto reader_left = [&] {
    pollfd state{descriptor, 0, 0};
    return poll(&state, 1, 0) > 0;
  };
  if (reader_left() || write(descriptor, bytes.data(), bytes.size()) != static_cast<ssize_t>(bytes.size())) {
    throw std::runtime_error("the command stopped reading");
  }
  eventually([&] {
    int unread = 0;
    return ioctl(descriptor, FIONREAD, &unread) != 0 || unread == 0 || reader_left();
  });
}

bool LiveCommand::wait_for_output(std::string_view text) const {
  return eventually([&] { return read_whole_file(sandbox_.root_ / "out").find(text) != std::string::npos; });
}

Outcome LiveCommand::finish() {
  return sandbox_.outcome(pclose(std::exchange(input_, nullptr)));
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + '\'';
}

std::string read_whole_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

}  // namespace xmlspec
