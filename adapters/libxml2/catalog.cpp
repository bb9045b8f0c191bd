#include "adapters/libxml2/catalog.hpp"

#include <libxml/uri.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "adapters/libxml2/file.hpp"
#include "adapters/libxml2/reader.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

bool is_readable_kind(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

/// The path that a URI reference names, or nothing if it is not on this machine.
std::string local_path(std::string_view reference, const std::string& base) {
  for (const std::string_view scheme : {"file://localhost/", "file:///", "file:/"}) {
    if (!reference.starts_with(scheme) || reference.substr(scheme.size()).starts_with('/')) continue;
    reference.remove_prefix(scheme.size() - 1);
    break;
  }
  if (reference.empty() || reference.find(':') < reference.find('/')) return {};
  std::string path(reference);
  std::string unescaped(path.size() + 1, '\0');
  xmlURIUnescapeString(path.c_str(), 0, unescaped.data());
  unescaped.resize(unescaped.find('\0'));
  const std::filesystem::path folder = std::filesystem::path(base).parent_path();
  return folder / (is_readable_kind(folder / path) ? path : unescaped);
}

std::vector<std::string> root_catalogs() {
  const char* const setting = std::getenv("XML_CATALOG_FILES");  // NOLINT(concurrency-mt-unsafe)
  std::istringstream words(setting != nullptr ? setting : "/etc/xml/catalog");
  std::vector<std::string> paths;
  for (std::string word; words >> word;) paths.push_back(local_path(word, ""));
  return paths;
}

std::optional<Document> read_catalog(const std::string& path) {
  if (!is_readable_kind(path)) return std::nullopt;
  try {
    return read_document(read_file_bytes(path, ReadLimits().max_document_size)).document;
  } catch (const std::system_error&) {
    return std::nullopt;  // the specification says to pass over a catalog that cannot be read
  }
}

}  // namespace

std::optional<std::string> Catalogs::locate(const ExternalId& id) {
  if (std::string path = local_path(id.system_id, id.base); is_readable_kind(path)) return path;
  std::set<std::string> visited;
  for (const std::string& catalog : root_catalogs()) {
    if (auto found = look_up(catalog, {normalize_space(id.public_id), id.system_id}, visited)) return found;
  }
  return std::nullopt;
}

const std::vector<Catalogs::Entry>& Catalogs::entries(const std::string& catalog) {
  const auto [known, added] = catalogs_.try_emplace(catalog);
  std::vector<Entry>& list = known->second;
  const std::optional<Document> document = added ? read_catalog(catalog) : std::nullopt;
  if (!document) return list;

  std::vector<std::string> bases(document->size(), catalog);
  for (NodeId node = Document::kRoot; node < document->size(); ++node) {
    if (document->is_attribute(node)) continue;
    Entry entry{.kind = document->name(node).local};
    bases[node] = bases[document->parent(node)];
    for (NodeId child = node + 1; child < document->end(node) && document->is_attribute(child); ++child) {
      const std::string name = document->name(child).qualified();
      if (name == "xml:base") {
        bases[node] = local_path(document->value(child), bases[node]);
      } else if (name == "uri" || name == "catalog" || name == "rewritePrefix") {
        entry.target = document->value(child);
      } else if (name != "id") {
        entry.key = normalize_space(document->value(child));
      }
    }
    entry.target = local_path(entry.target, bases[node]);
    if (!entry.target.empty()) list.push_back(std::move(entry));
  }
  std::ranges::stable_sort(list, std::greater(), [](const Entry& entry) { return entry.key.size(); });
  return list;
}

std::optional<std::string> Catalogs::look_up(const std::string& catalog, const ExternalId& id,
                                             std::set<std::string>& visited) {
  constexpr std::size_t kMostCatalogs = 1000;  // a cycle through ever longer paths ends here
  if (visited.size() > kMostCatalogs || !visited.insert(catalog).second) return std::nullopt;
  const auto follow = [&](const Entry& entry) -> std::optional<std::string> {
    const std::string& wanted = entry.kind.ends_with("ublic") ? id.public_id : id.system_id;
    if (entry.kind == "nextCatalog") return look_up(entry.target, id, visited);
    if (entry.kind == "systemSuffix" && wanted.ends_with(entry.key)) return entry.target;
    if (entry.kind == "systemSuffix" || !wanted.starts_with(entry.key)) return std::nullopt;
    if (entry.kind.starts_with("delegate")) return look_up(entry.target, id, visited);
    if (entry.kind.starts_with("rewrite")) return entry.target + wanted.substr(entry.key.size());
    return wanted == entry.key ? std::optional(entry.target) : std::nullopt;
  };
  for (const std::string_view kind : {"system", "rewriteSystem", "systemSuffix", "delegateSystem", "public",
                                      "delegatePublic", "uri", "rewriteURI", "delegateURI", "nextCatalog"}) {
    for (const Entry& entry : entries(catalog)) {
      if (entry.kind != kind) continue;
      if (auto found = follow(entry); found && is_readable_kind(*found)) return found;
    }
  }
  return std::nullopt;
}

}  // namespace xmlspec
