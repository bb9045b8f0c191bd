#include "plugin/cli/command.hpp"

int main(int argc, char** argv) {
  return xmlspec::run_command(xmlspec::validate_command(), "xmlspec-validate", {argv + 1, argv + argc});
}
