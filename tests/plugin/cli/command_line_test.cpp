#include <gmock/gmock.h>

#include <sstream>
#include <vector>

#include "tests/plugin/cli/sandbox.hpp"

namespace xmlspec {
namespace {

using testing::HasSubstr;
using testing::Not;

std::vector<std::string> listed_commands(const Sandbox& sandbox) {
  const std::string help = sandbox.run("xmlspec --help").out;
  std::istringstream lines(help.substr(help.find("Commands:\n") + 10));
  std::vector<std::string> names;
  for (std::string line; std::getline(lines, line) && !line.empty();) {
    if (line[2] != ' ') names.push_back(line.substr(2, line.find(' ', 2) - 2));
  }
  return names;
}

TEST(CommandLine, EveryCommandHasHelpWithAnExample) {
  const Sandbox sandbox;
  const std::vector<std::string> names = listed_commands(sandbox);
  EXPECT_THAT(names, testing::Contains("validate"));
  for (const std::string& name : names) {
    const Outcome help = sandbox.run("xmlspec " + name + " --help");
    EXPECT_EQ(help.status, 0) << help;
    EXPECT_THAT(help.out, testing::StartsWith("Usage: xmlspec " + name));
    EXPECT_THAT(help.out, testing::ContainsRegex("\nExamples?:\n  .*xmlspec"));
    EXPECT_EQ(sandbox.run("xmlspec help " + name).out, help.out);
  }
}

TEST(CommandLine, WrongUsageSaysWhatToType) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"xmlspec", "Usage: xmlspec COMMAND"},
      {"xmlspec frobnicate --now", "unknown command 'frobnicate'"},
      {"xmlspec pom.xml", "xmlspec validate pom.xml"},
      {"xmlspec --verison", "did you mean '--version'?"},
      {"xmlspec --vers", "unknown option '--vers'"},
      {"xmlspec --color=allways", "did you mean 'always'?"},
      {"xmlspec --version=1", "--version takes no value"},
      {"xmlspec validat", "did you mean 'validate'?"},
      {"xmlspec-validate --sch r.yaml", "did you mean '--schema'?"},
      {"xmlspec-validate -s", "--schema needs a value"},
      {"xmlspec-validate -s a -s b", "--schema is given twice"},
      {"xmlspec-validate --format jsno", "did you mean 'json'?"},
      {"xmlspec-validate -j 0", "--jobs takes a whole number of at least 1, not '0'"},
      {"xmlspec-validate --max-value-size 1.5Q", "takes a size such as"},
      {"xmlspec-validate --stream --single", "contradict"},
      {"xmlspec-validate a.xml", "xmlspec init"},
      {"xmlspec-validate -s none.yaml", "none.yaml"},
      {"xmlspec check --timeout -1", "positive number of seconds"},
      {"xmlspec check --timeout nan", "positive number of seconds"},
      {"xmlspec check --strict --verdict-only", "looks for none"},
      {"xmlspec check a b", "unexpected argument 'b'"},
      {"xmlspec diff a", "diff needs OLD NEW"},
      {"xmlspec $'a\\033b'", "unknown command 'a\\x1bb'"},
  };
  const Sandbox sandbox;
  for (const auto& [command, message] : cases) {
    const Outcome outcome = sandbox.run(command);
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_EQ(outcome.out, "") << command;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << command;
  }
}

TEST(CommandLine, ColourIsOffInAPipeUnlessAskedFor) {
  const Sandbox sandbox;
  EXPECT_THAT(sandbox.run("xmlspec --help").out, Not(HasSubstr("\x1b")));
  EXPECT_THAT(sandbox.run("xmlspec --color check --help").out, HasSubstr("\x1b[1m"));
  EXPECT_THAT(sandbox.run("NO_COLOR=1 xmlspec --color=always --help").out, HasSubstr("\x1b[1m"));
}

TEST(CommandLine, ColourIsOnAtATerminalUnlessRefused) {
  const Sandbox sandbox;
  EXPECT_THAT(sandbox.run_on_terminal("xmlspec --help").out, HasSubstr("\x1b[1m"));
  EXPECT_THAT(sandbox.run_on_terminal("NO_COLOR=1 xmlspec --help; xmlspec --color never --help").out,
              testing::AllOf(HasSubstr("Usage"), Not(HasSubstr("\x1b"))));
}

TEST(CommandLine, AFailedWriteIsAnError) {
  const Sandbox sandbox;
  const Outcome full = sandbox.run("xmlspec --version > /dev/full");
  EXPECT_EQ(full.status, 2);
  EXPECT_EQ(full.err, "xmlspec: error: cannot write standard output: No space left on device\n");
  EXPECT_EQ(sandbox.run("xmlspec --version >&-").status, 2);
}

}  // namespace
}  // namespace xmlspec
