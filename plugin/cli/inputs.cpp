#include "plugin/cli/inputs.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "core/support/text.hpp"
#include "plugin/cli/exit_code.hpp"
#include "plugin/cli/file_identity.hpp"
#include "plugin/cli/folder_walk.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {
namespace {

class InputLister {
 public:
  InputLister(const Arguments& arguments, const Project& project)
      : arguments_(arguments),
        project_(project),
        filtering_(arguments.has("pass") || arguments.has("reject")),
        standard_output_(FileIdentity::of_descriptor(STDOUT_FILENO)),
        standard_error_(FileIdentity::of_descriptor(STDERR_FILENO)) {}

  InputList list(const std::vector<std::string>& operands) && {
    bool named_a_document = false;
    for (const std::string& operand : operands) {
      std::error_code error;
      if (operand == Input::kStandardInput) {
        add_standard_input();
      } else if (std::filesystem::is_directory(operand, error)) {
        add_folder(operand);
        continue;
      } else {
        add_named({operand, operand, {}, arguments_.has("stream"), error ? error.message() : ""});
      }
      named_a_document = true;
    }
    // A hook names every changed file, and it is no fault if none of them has rules.
    if (list_.inputs.empty() && !named_a_document) refuse_empty_folders(operands);
    return std::move(list_);
  }

 private:
  void add_standard_input() {
    const std::optional<std::string> name = arguments_.text("stdin-name");
    if (!name && project_.has_routes()) {
      throw UsageError("the schema is chosen by a file's name, and standard input has none",
                       "give it one with --stdin-name, or name a schema with --schema");
    }
    add_named({std::string(Input::kStandardInput), name.value_or("<stdin>"), {}, !arguments_.has("single")});
  }

  void add_named(Input input) {
    if (arguments_.has("pass") && standard_output_ &&
        standard_output_ == (input.is_standard_input() ? FileIdentity::of_descriptor(STDIN_FILENO)
                                                       : FileIdentity::of_path(input.path))) {
      throw CommandError(fmt::format("{} is both an input and standard output", input.name));
    }
    input.schemas = project_.schemas_for(input.name);
    if (filtering_ && input.schemas.empty() && input.problem.empty()) {
      throw CommandError(
          fmt::format("no 'apply' entry matches {}, so it can be neither passed nor rejected", input.name));
    }
    add(std::move(input));
  }

  void add_folder(const std::string& folder) {
    const auto choose = [&](const std::string& path) {
      return (looks_like_xml_file(path) || is_routed_by_name(path)) && !is_our_output(path);
    };
    for (FoundFile& file : walk_folder(folder, choose)) {
      add({file.path, file.path, project_.schemas_for(file.path), arguments_.has("stream"),
           std::move(file.problem)});
    }
  }

  void add(Input input) {
    if (input.schemas.empty() && input.problem.empty()) {
      list_.skipped.push_back(std::move(input.path));
    } else {
      list_.inputs.push_back(std::move(input));
    }
  }

  /// The glob `*.foo` says that such files are XML. The glob `src/**` does not: it takes any name.
  bool is_routed_by_name(const std::string& path) const {
    if (!project_.has_routes()) return false;
    const std::vector<std::size_t> schemas = project_.schemas_for(path);
    return !schemas.empty() && schemas != project_.schemas_for(path + '\x01');
  }

  /// As in `xmlspec-validate --format junit . > report.xml`.
  bool is_our_output(const std::string& path) const {
    if (!standard_output_ && !standard_error_) return false;
    const std::optional<FileIdentity> file = FileIdentity::of_path(path);
    return file && (file == standard_output_ || file == standard_error_);
  }

  [[noreturn]] void refuse_empty_folders(const std::vector<std::string>& folders) const {
    const std::string where = join_words(folders, "or");
    if (list_.skipped.empty()) {
      throw CommandError(fmt::format("found no XML file in {}", where),
                         "hidden folders and what .gitignore excludes are skipped; a file that you name is "
                         "read whatever its extension");
    }
    throw CommandError(
        fmt::format("found {} in {}, but no 'apply' entry matches any",
                    counted(list_.skipped.size(), "XML file"), where),
        fmt::format("one of them is {}; the globs start at {}", list_.skipped.front(), project_.folder));
  }

  const Arguments& arguments_;
  const Project& project_;
  bool filtering_;
  std::optional<FileIdentity> standard_output_;
  std::optional<FileIdentity> standard_error_;
  InputList list_;
};

}  // namespace

InputList list_inputs(const Arguments& arguments, const Project& project) {
  std::vector<std::string> operands = arguments.operands();
  if (operands.empty()) {
    if (isatty(STDIN_FILENO) == 1) {
      throw UsageError("there is nothing to validate",
                       "name files or a folder, such as '.' for this one, or pipe documents in");
    }
    operands.emplace_back(Input::kStandardInput);
  }
  const auto piped = std::ranges::count(operands, Input::kStandardInput);
  if (piped > 1) throw UsageError("'-' is given twice, but standard input can be read only once");
  if (piped == 0 && arguments.has("stdin-name")) {
    throw UsageError("--stdin-name is given, but standard input is not read", "add '-' to the inputs");
  }
  return InputLister(arguments, project).list(operands);
}

}  // namespace xmlspec
