#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace xmlspec {

/// How a document names a DTD or an entity in another file.
struct ExternalId {
  std::string public_id;
  std::string system_id;
  std::string base;  ///< The file in which it is written.
};

/// Finds local files through the OASIS XML catalogs in XML_CATALOG_FILES, or else /etc/xml/catalog.
/// The catalogs of libxml2 are not used: they are global, and follow http: references.
class Catalogs {
 public:
  /// The regular file that the system id names, or else the one that a catalog gives.
  std::optional<std::string> locate(const ExternalId& id);

 private:
  struct Entry {
    std::string kind;    ///< The element's name.
    std::string key;     ///< The id, or the start or end of one.
    std::string target;  ///< A local path.
  };

  const std::vector<Entry>& entries(const std::string& catalog);
  std::optional<std::string> look_up(const std::string& catalog, const ExternalId& id,
                                     std::set<std::string>& visited);

  std::map<std::string, std::vector<Entry>> catalogs_;
};

}  // namespace xmlspec
