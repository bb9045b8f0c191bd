#include "plugin/cli/command.hpp"

int main(int argc, char** argv) {
  return xmlspec::run_xmlspec({argv + 1, argv + argc});
}
