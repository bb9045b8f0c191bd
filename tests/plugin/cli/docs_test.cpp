// Runs the examples of README.md and docs/*.md.
//
// In a ```console block, a line that starts with "$ " is a command, "> " continues it, and the lines below
// are exactly what it prints, on both outputs. A block runs in one shell, at the top of a copy of the
// repository that lasts for the page. Two comments, on the line before a block, change that:
//
//     <!-- not run -->          the block is only shown
//     <!-- file: NAME -->       the block, in any language, is saved as NAME

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>
#include <vector>

#include "tests/plugin/cli/sandbox.hpp"

namespace xmlspec {
namespace {

namespace fs = std::filesystem;

struct FencedBlock {
  std::size_t line = 0;
  std::string language;
  std::string line_before;
  std::vector<std::string> lines;
};

std::vector<FencedBlock> fenced_blocks(const std::string& page) {
  std::vector<FencedBlock> blocks;
  std::istringstream stream(page);
  std::string before;
  std::size_t margin = std::string::npos;  // of the open block
  std::size_t number = 0;
  for (std::string line; std::getline(stream, line);) {
    ++number;
    const std::size_t start = std::min(line.find_first_not_of(' '), line.size());
    const bool fence = line.compare(start, 3, "```") == 0;
    if (margin != std::string::npos && !fence) {
      blocks.back().lines.push_back(line.substr(std::min(margin, start)));
    } else if (fence && margin == std::string::npos) {
      blocks.push_back({number, line.substr(start + 3), before});
      margin = start;
    } else if (start < line.size()) {
      margin = std::string::npos;
      before = line.substr(start);
    }
  }
  return blocks;
}

/// A script that prints the block's commands as the page shows them, and runs each with `$?` intact.
std::string transcript_script(const std::vector<std::string>& lines) {
  std::string script = "exec 2>&1\nshow() { local status=$?; printf %s \"$1\"; return $status; }\n";
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!lines[i].starts_with("$ ")) continue;
    std::string shown;
    std::string command;
    do {
      shown += lines[i] + '\n';
      command += lines[i].substr(std::min<std::size_t>(2, lines[i].size())) + '\n';
    } while (i + 1 < lines.size() && (lines[i + 1].starts_with("> ") || lines[i + 1] == ">") && ++i != 0);
    script += "show " + shell_word(shown) + '\n' + command;
  }
  return script;
}

/// Examples may write among the samples, so those are copied. The rest is linked.
void copy_repository(const Sandbox& sandbox) {
  fs::create_directory_symlink(XMLSPEC_BINARY_DIR, sandbox.folder() / "build");
  for (const fs::directory_entry& entry : fs::directory_iterator(XMLSPEC_SOURCE_DIR)) {
    const std::string name = entry.path().filename();
    if (name.starts_with("build") || name.starts_with('.')) continue;
    if (name == "samples" || name == "docs" || !entry.is_directory()) {
      fs::copy(entry, sandbox.folder() / name, fs::copy_options::recursive);
    } else {
      fs::create_directory_symlink(entry, sandbox.folder() / name);
    }
  }
}

/// Returns how many blocks ran.
std::size_t run_page(const fs::path& page) {
  const Sandbox sandbox;
  copy_repository(sandbox);
  std::size_t ran = 0;
  for (const FencedBlock& block : fenced_blocks(read_whole_file(page))) {
    std::string text;
    for (const std::string& line : block.lines) text += line + '\n';
    if (const std::string& mark = block.line_before; mark.starts_with("<!-- file: ")) {
      sandbox.write(mark.substr(11, mark.find(" -->") - 11), text);
    } else if (block.language == "console" && mark != "<!-- not run -->") {
      EXPECT_EQ(text, sandbox.run(transcript_script(block.lines)).out) << page.string() << ':' << block.line;
      ++ran;
    }
  }
  return ran;
}

TEST(Docs, TheReadmeExamplesPrintWhatTheyShow) {
  EXPECT_GT(run_page(XMLSPEC_SOURCE_DIR "/README.md"), 0);
}

TEST(Docs, TheManualExamplesPrintWhatTheyShow) {
  std::size_t ran = 0;
  for (const fs::directory_entry& page : fs::directory_iterator(XMLSPEC_SOURCE_DIR "/docs")) {
    if (page.path().extension() == ".md") ran += run_page(page);
  }
  EXPECT_GT(ran, 0);
}

TEST(Docs, EveryOptionOfTheMainCommandsIsInTheManual) {
  const std::string manual = read_whole_file(XMLSPEC_SOURCE_DIR "/docs/commands.md") +
                             read_whole_file(XMLSPEC_SOURCE_DIR "/docs/limits.md");
  std::istringstream options(
      Sandbox().run("for c in validate check diff; do xmlspec $c --help; done | grep -o -- '--[a-z-]*'").out);
  std::size_t count = 0;
  for (std::string option; options >> option; ++count) {
    EXPECT_NE(manual.find(option), std::string::npos) << option;
  }
  EXPECT_GT(count, 20);
}

}  // namespace
}  // namespace xmlspec
