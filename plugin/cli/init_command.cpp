#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include "config/project.hpp"
#include "core/support/text.hpp"
#include "plugin/cli/command.hpp"
#include "plugin/cli/folder_walk.hpp"
#include "plugin/cli/starters.hpp"

namespace xmlspec {
namespace {

constexpr std::string_view kStarterFolder = ".xmlspec";

/// A file to write, and a few words on what is in it.
struct PlannedFile {
  std::string path;
  std::string text;
  std::string remark;
};

std::vector<std::string> starter_names() {
  std::vector<std::string> names;
  for (const Starter& starter : starters()) names.push_back(starter.name);
  return names;
}

void require_absent(const std::string& path) {
  if (std::error_code error; std::filesystem::exists(std::filesystem::symlink_status(path, error))) {
    throw CommandError(path + " already exists, and init never overwrites", "edit it, or move it away first");
  }
}

std::vector<PlannedFile> plan_one_starter(const std::string& name) {
  const auto starter = std::ranges::find(starters(), name, &Starter::name);
  if (starter == starters().end()) {
    const std::string hint = spelling_hint(name, starter_names());
    throw UsageError(fmt::format("there is no starter '{}'", name),
                     hint.empty() ? "choose " + join_words(starter_names(), "or") : hint);
  }
  return {{std::string(kProjectFileName), std::string(starter->text), fmt::format("the {} rules", name)}};
}

std::size_t count_files_for(const Starter& starter, const std::vector<FoundFile>& found) {
  Route route;
  for (const std::string& glob : starter.files) route.files.add(glob);
  for (const std::string& glob : starter.exclude) route.exclude.add(glob);
  return static_cast<std::size_t>(std::ranges::count_if(found, [&](const FoundFile& file) {
    return file.problem.empty() && route.takes(std::filesystem::path(file.path).lexically_normal().string());
  }));
}

std::vector<PlannedFile> plan_routing() {
  const std::vector<FoundFile> found = walk_folder(".", looks_like_xml_file);
  std::vector<PlannedFile> plan;
  std::string routing =
      "# Which rules apply to which files. The globs are written as in .gitignore.\nxmlspec: 1\napply:\n";
  for (const Starter& starter : starters()) {
    const std::size_t count = count_files_for(starter, found);
    if (count == 0) continue;
    const std::string path = fmt::format("{}/{}.yaml", kStarterFolder, starter.name);
    plan.push_back({path, std::string(starter.text),
                    fmt::format("the {} rules, for {}", starter.name, counted(count, "file"))});
    routing += fmt::format("  - files: [\"{}\"]\n    exclude: [\"{}\"]\n    schema: {}\n",
                           fmt::join(starter.files, "\", \""), fmt::join(starter.exclude, "\", \""), path);
  }
  if (plan.empty()) {
    throw CommandError("found no Maven, Android, MSBuild or SVG file in this folder or below",
                       "for other XML, run 'xmlspec init maven' and replace its clauses with your own");
  }
  plan.push_back({std::string(kProjectFileName), routing, "which rules apply to which files"});
  return plan;
}

/// Makes the file, and fails if something has taken its name since require_absent looked.
void claim_file(const std::filesystem::path& path) {
  std::error_code ignored;  // If the folder cannot be made, neither can the file.
  std::filesystem::create_directory(path.parent_path(), ignored);
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0)
    throw CommandError(fmt::format("cannot create {}: {}", path.string(), error_text(errno)));
  ::close(descriptor);
}

/// Writes all of the files or none, so that a failed run can be repeated.
void carry_out(const std::vector<PlannedFile>& plan) {
  for (const PlannedFile& file : plan) require_absent(file.path);
  std::vector<std::string> claimed;
  try {
    for (const PlannedFile& file : plan) {
      claim_file(file.path);
      claimed.push_back(file.path);
      write_file(file.path, file.text);
    }
  } catch (const CommandError&) {
    for (const std::string& path : claimed) ::unlink(path.c_str());
    throw;
  }
}

ExitCode run_init(const Arguments& arguments, Console& console) {
  const std::optional<std::string> name = arguments.operand(0);
  if (!name) require_absent(std::string(kProjectFileName));
  const std::vector<PlannedFile> plan = name ? plan_one_starter(*name) : plan_routing();
  const std::optional<std::string> outer = find_project_file();
  carry_out(plan);
  for (const PlannedFile& file : plan)
    console.out().line(fmt::format("Wrote {}: {}.", file.path, file.remark));
  console.out().line("Next, run 'xmlspec-validate .' to try them on your files.");
  if (outer) console.warn(fmt::format("commands run in this folder no longer use {}", *outer));
  return ExitCode::Ok;
}

}  // namespace

Command init_command() {
  return {.name = "init",
          .summary = "write a starting .xmlspec.yaml",
          .operands = fmt::format("[{}]", fmt::join(starter_names(), "|")),
          .max_operands = 1,
          .description =
              "With a name, writes that starter schema to .xmlspec.yaml in the current folder. Without one, "
              "looks "
              "at the files here and below, writes a starter into .xmlspec/ for each kind that it finds, and "
              "routes the files to them in .xmlspec.yaml. It never overwrites a file.",
          .examples = {"xmlspec init", "xmlspec init maven"},
          .run = run_init};
}

}  // namespace xmlspec
