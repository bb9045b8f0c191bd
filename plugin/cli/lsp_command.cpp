#include <cstdio>

#include "plugin/cli/command.hpp"
#include "plugin/cli/read_flags.hpp"
#include "plugin/cli/schema_files.hpp"
#include "plugin/cli/solving.hpp"
#include "plugin/lsp/server.hpp"

namespace xmlspec {
namespace {

ExitCode run_lsp(const Arguments& arguments, Console& /*console*/) {
  const lsp::ServerOptions options{.schema = arguments.text("schema"),
                                   .loading = load_options(arguments),
                                   .reading = read_options(arguments),
                                   .timeout_seconds = timeout_deadline(arguments).seconds_left()};
  return lsp::serve(stdin, stdout, options) ? ExitCode::Ok : ExitCode::Failed;
}

}  // namespace

Command lsp_command() {
  return {.name = "lsp",
          .summary = "be the language server for an editor",
          .description =
              "Speaks the Language Server Protocol on standard input and output. An editor starts it, and "
              "then shows violations in XML files, and mistakes and contradictions in rules, as you type.\n"
              "Exit code: 0 after the editor's 'shutdown' request, otherwise 1.",
          .options = with_schema_limits(with_read_flags({
              {.name = "schema",
               .letter = 's',
               .value = "FILE",
               .help = "the rules (default: the .xmlspec.yaml in each file's folder or above it)"},
              timeout_option(),
              {.name = "stdio"},  // some editors add it
          })),
          .examples = {"xmlspec lsp", "xmlspec lsp --schema rules.yaml"},
          .run = run_lsp};
}

}  // namespace xmlspec
