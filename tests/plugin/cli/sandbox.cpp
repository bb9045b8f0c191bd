#include "tests/plugin/cli/sandbox.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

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

Outcome Sandbox::run(const std::string& command, std::string_view input) const {
  write_whole_file(root_ / "in", input);
  const std::string line = "cd " + shell_word(folder_.string()) +
                           " && unset NO_COLOR && TERM=xterm PATH=" + shell_word(XMLSPEC_BINARY_DIR "/bin") +
                           ":\"$PATH\" timeout 60 bash -c " + shell_word(command) +
                           " <../in >../out 2>../err";
  const int status = std::system(line.c_str());  // NOLINT(cert-env33-c,concurrency-mt-unsafe)
  return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .out = read_whole_file(root_ / "out"),
          .err = read_whole_file(root_ / "err")};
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
