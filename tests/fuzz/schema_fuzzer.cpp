// Any bytes load as a schema with clauses, or give an error; nothing is thrown. What follows a form feed is
// the text of every included file.

#include <algorithm>

#include "config/loader.hpp"
#include "tests/fuzz/fuzzing.hpp"

namespace xmlspec::fuzz {

void try_input(std::string_view input) {
  const std::size_t split = std::min(input.find('\f'), input.size());
  const std::string_view included = input.substr(std::min(split + 1, input.size()));
  const LoadOptions options{.max_schema_size = 1 << 17,
                            .read = [&](const std::string&, std::size_t) { return std::string(included); }};
  const LoadedSchema loaded = load_schema_text(input.substr(0, split), "fuzz.yaml", options);

  require((loaded.schema == nullptr) == loaded.has_errors(),
          "there is a schema exactly when there is no error");
  require(loaded.schema == nullptr || !loaded.schema->clauses.empty(), "a schema has clauses");
  for (const Diagnostic& diagnostic : loaded.diagnostics) {
    require(!diagnostic.message.empty() && !diagnostic.file.empty(), "a diagnostic has a message and a file");
    require(diagnostic.begin <= diagnostic.end, "a diagnostic does not end before it begins",
            diagnostic.message);
  }
}

}  // namespace xmlspec::fuzz
