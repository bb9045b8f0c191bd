#include "config/project.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "config/fields.hpp"
#include "config/schema_reader.hpp"
#include "core/support/interner.hpp"

namespace xmlspec {
namespace {

namespace fs = std::filesystem;

/// Refuses what other kinds of glob allow, since it would match nothing and so switch off the gate.
void check_glob(const YamlNode& glob) {
  const std::string_view text = glob.text;
  if (text.empty() || text == "!") throw Mistake(glob.span, "this glob is empty");
  if (text.starts_with("../") || text.find("/../") != std::string_view::npos) {
    throw Mistake(glob.span, "a glob cannot reach outside the folder of this file", "move this file up");
  }
  if (const std::size_t brace = text.find('{');
      text.find(',', brace) < text.find('}', brace) && text.find("\\{") == std::string_view::npos) {
    throw Mistake(glob.span, "globs have no {a,b} choice",
                  R"(list each one, as in ["*.props", "*.targets"])");
  }
}

GlobList read_globs(const Fields& fields, std::string_view key) {
  GlobList globs;
  for (const YamlNode* glob : fields.texts(key)) {
    check_glob(*glob);
    std::string text = glob->text;
    // Git would match nothing with "./src". What is meant is "/src".
    if (const std::size_t start = text.starts_with('!') ? 1 : 0; text.substr(start, 2) == "./")
      text.erase(start, 1);
    globs.add(text);
  }
  return globs;
}

class RouteReader {
 public:
  RouteReader(const SourceFile& source, FileOpener& opener, Project& project)
      : source_(&source), opener_(&opener), project_(&project) {}

  void read_all(const YamlNode& root) {
    const Fields fields(*source_, root, Place::Project);
    const std::vector<const YamlNode*> items = fields.list("apply");
    if (items.empty()) {
      throw Mistake(fields.find("apply")->key->span, "'apply' has no items, so no document would be checked");
    }
    for (const YamlNode* item : items) source_->attempt([&] { read(Fields(*source_, *item, Place::Route)); });
    fields.text("description");
  }

 private:
  void read(const Fields& fields) {
    if (!fields.all_known()) return;
    Route route{read_globs(fields, "files"), read_globs(fields, "exclude")};
    if (route.files.empty()) {
      throw Mistake(fields.head(), "this item of 'apply' names no files",
                    R"(add a line such as files: ["**/pom.xml"])");
    }
    const YamlNode* schema = fields.text("schema");
    if (schema == nullptr) {
      throw Mistake(fields.head(), "this item of 'apply' names no schema",
                    "add a line such as schema: rules.yaml");
    }
    route.schema = load(*schema);
    project_->routes.push_back(std::move(route));
  }

  std::size_t load(const YamlNode& name) {
    const std::string path = resolve_path(*source_, name);
    const auto [known, is_new] = indices_.try_emplace(canonical_path(path), project_->schemas.size());
    if (is_new) {
      SizeBudget budget(opener_->options().max_schema_size);
      const auto file = opener_->open(path, budget, *source_, name.span);
      project_->schemas.push_back({path, file ? read_schema(*file, *opener_, budget) : nullptr});
    }
    return known->second;
  }

  const SourceFile* source_;
  FileOpener* opener_;
  Project* project_;
  std::map<std::string, std::size_t> indices_;  ///< By canonical path.
};

/// `path` as seen from `folder`, if it is inside. A link inside the folder counts under its own name.
std::optional<std::string> path_inside(const fs::path& folder, const fs::path& path) {
  const auto inside = [&](const fs::path& absolute) -> std::optional<std::string> {
    const fs::path relative = absolute.lexically_normal().lexically_relative(folder);
    if (relative.empty() || *relative.begin() == "..") return std::nullopt;
    return relative.generic_string();
  };
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  if (auto relative = inside(absolute)) return relative;
  return inside(canonical_path(absolute.parent_path()) / absolute.filename());
}

}  // namespace

std::vector<std::size_t> Project::schemas_for(const std::string& path) const {
  if (!has_routes()) return {0};
  const std::optional<std::string> relative = path_inside(folder, path);
  if (!relative) return {};
  std::vector<std::size_t> result;
  for (const Route& route : routes) {
    if (route.takes(*relative)) result.push_back(route.schema);
  }
  sort_unique(result);
  return result;
}

LoadedProject load_project(const std::string& path, const LoadOptions& options) {
  FileOpener opener(options);
  SizeBudget budget(options.max_schema_size);
  Project project{.folder = canonical_path(fs::path(path).parent_path() / ".")};
  if (const auto file = opener.open(path, budget)) {
    if (find_entry(file->root(), "apply") == nullptr) {
      project.schemas.push_back({path, read_schema(*file, opener, budget)});
    } else {
      file->source.attempt([&] { RouteReader(file->source, opener, project).read_all(file->root()); });
    }
  }
  if (opener.has_errors()) return {opener.report(), std::nullopt};
  return {opener.report(), std::move(project)};
}

std::optional<std::string> find_project_file(const std::string& folder) {
  const bool relative = fs::path(folder).is_relative();
  for (fs::path at = canonical_path(fs::path(folder) / ".");; at = at.parent_path()) {
    const fs::path file = at / kProjectFileName;
    // A broken link counts, so that it gives an error and not the rules of a folder further up.
    if (std::error_code error; fs::exists(fs::symlink_status(file, error))) {
      return relative ? file.lexically_proximate(canonical_path(".")) : file;
    }
    if (!at.has_relative_path()) return std::nullopt;
  }
}

}  // namespace xmlspec
