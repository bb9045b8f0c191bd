#include "plugin/cli/folder_walk.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>
#include <string_view>

#include "config/glob.hpp"

namespace xmlspec {
namespace {

namespace fs = std::filesystem;

constexpr auto kXmlExtensions = std::to_array<std::string_view>(
    {"atom", "axaml", "csproj", "dbk",    "dita", "ditamap", "ditaval", "docbook", "fsproj",  "fxml",
     "gir",  "gpx",   "kml",    "mathml", "ncx",  "nuspec",  "opf",     "opml",    "pom",     "rdf",
     "resx", "rng",   "rss",    "svg",    "tei",  "tmx",     "urdf",    "vbproj",  "vcxproj", "wsdl",
     "wxs",  "xacro", "xaml",   "xhtml",  "xlf",  "xliff",   "xml",     "xsd",     "xsl",     "xslt"});
constexpr auto kSharedExtensions = std::to_array<std::string_view>(
    {"config", "launch", "manifest", "plist", "proj", "props", "sch", "targets", "ui"});

bool begins_as_xml(const std::string& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return static_cast<bool>(error);
  std::ifstream file(path, std::ios::binary);
  if (!file) return true;  // so that the failure is reported
  std::array<char, 256> start{};
  file.read(start.data(), start.size());
  const std::string_view bytes(start.data(), static_cast<std::size_t>(file.gcount()));
  using namespace std::string_view_literals;
  const std::size_t first =
      bytes.find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv);  // and byte-order marks
  return first != std::string_view::npos && bytes[first] == '<';
}

/// The rules of one .gitignore file, for the entries at and below some folder of the walk.
struct IgnoreRules {
  GlobList globs;
  std::size_t walked_size = 0;  ///< How much of an entry's path leads to that folder.
  std::string lead;             ///< From the rules' own folder down to it.
};

class FolderWalk {
 public:
  FolderWalk(const FileChoice& choose, std::vector<FoundFile>& found) : choose_(choose), found_(found) {}

  void start(const std::string& folder) {
    std::string prefix = folder.ends_with('/') ? folder : folder + '/';
    if (prefix == "./") prefix.clear();
    std::error_code error;
    const fs::path real = fs::canonical(folder, error);
    if (error) return found_.push_back({folder, error.message()});
    read_rules_above(real, prefix.size());
    visit(prefix, real);
  }

 private:
  void read_rules(const fs::path& file, std::size_t walked_size, std::string lead) {
    std::error_code error;
    if (!fs::is_regular_file(file, error)) return;
    std::ifstream stream(file, std::ios::binary);
    const std::string text(std::istreambuf_iterator<char>(stream), {});
    rules_.push_back({GlobList::from_gitignore(text), walked_size, std::move(lead)});
  }

  /// In a git repository, the rules from its top down to the folder apply too.
  void read_rules_above(const fs::path& folder, std::size_t walked_size) {
    std::vector<fs::path> chain = {folder};
    for (std::error_code error; !fs::exists(chain.back() / ".git", error);) {
      if (!chain.back().has_relative_path()) return;
      chain.push_back(chain.back().parent_path());
    }
    const auto lead_from = [&](const fs::path& above) {
      return above == folder ? "" : folder.lexically_relative(above).string() + '/';
    };
    read_rules(chain.back() / ".git/info/exclude", walked_size, lead_from(chain.back()));
    for (; chain.size() > 1; chain.pop_back()) {
      read_rules(chain.back() / ".gitignore", walked_size, lead_from(chain.back()));
    }
  }

  bool is_ignored(const std::string& path, bool is_folder) const {
    for (auto rules = rules_.rbegin(); rules != rules_.rend(); ++rules) {
      const GlobList::Match match =
          rules->globs.match(rules->lead + path.substr(rules->walked_size), is_folder);
      if (match != GlobList::Match::None) return match == GlobList::Match::Matched;
    }
    return false;
  }

  std::vector<fs::directory_entry> sorted_entries(const std::string& prefix) {
    const std::string folder = prefix.empty() ? "." : prefix;
    std::vector<fs::directory_entry> entries;
    std::error_code error;
    for (fs::directory_iterator it(folder, error); !error && it != fs::end(it); it.increment(error)) {
      entries.push_back(*it);
    }
    if (error) found_.push_back({folder, error.message()});
    std::ranges::sort(entries, {},
                      [](const auto& entry) -> const std::string& { return entry.path().native(); });
    return entries;
  }

  /// The system's limit on the length of a path bounds this recursion.
  void visit(const std::string& prefix, const fs::path& real) {
    const std::size_t rules_before = rules_.size();
    read_rules(prefix + ".gitignore", prefix.size(), "");
    open_folders_.push_back(real.string() + (real.has_relative_path() ? "/" : ""));
    for (const fs::directory_entry& entry : sorted_entries(prefix)) {
      const std::string name = entry.path().filename();
      const std::string path = prefix + name;
      std::error_code error;
      if (!entry.is_directory(error)) {
        // A link that leads nowhere is taken, and fails when it is read. A pipe or a device is no document.
        if ((error || entry.is_regular_file(error)) && !is_ignored(path, false) && choose_(path)) {
          found_.push_back({path});
        }
      } else if (!name.starts_with('.') && !is_ignored(path, true)) {
        entry.is_symlink(error) ? follow_link(path) : visit(path + '/', real / name);
      }
    }
    open_folders_.pop_back();
    rules_.resize(rules_before);
  }

  void follow_link(const std::string& path) {
    std::error_code error;
    const fs::path target = fs::canonical(path, error);
    if (error) return found_.push_back({path, error.message()});
    const std::string inside = target.string() + (target.has_relative_path() ? "/" : "");
    if (std::ranges::any_of(open_folders_,
                            [&](const std::string& open) { return open.starts_with(inside); })) {
      found_.push_back({path, "this symbolic link makes a loop: it leads to a folder that contains it"});
    } else if (link_targets_.insert(inside).second) {
      visit(path + '/', target);
    }
  }

  const FileChoice& choose_;
  std::vector<FoundFile>& found_;
  std::vector<IgnoreRules> rules_;         ///< Outermost first.
  std::vector<std::string> open_folders_;  ///< Real paths, each ending in '/'.
  std::set<std::string> link_targets_;     ///< Each is walked once, however many links lead to it.
};

}  // namespace

bool looks_like_xml_file(const std::string& path) {
  std::string name = path.substr(path.rfind('/') + 1);
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (name.ends_with(".svgz")) return true;
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  const std::size_t dot = name.rfind('.');
  if (dot == std::string::npos) return false;
  const auto is_among = [extension = name.substr(dot + 1)](const auto& extensions) {
    return std::ranges::find(extensions, extension) != extensions.end();
  };
  return is_among(kXmlExtensions) || (is_among(kSharedExtensions) && begins_as_xml(path));
}

std::vector<FoundFile> walk_folder(const std::string& folder, const FileChoice& choose) {
  std::vector<FoundFile> found;
  FolderWalk(choose, found).start(folder);
  return found;
}

}  // namespace xmlspec
