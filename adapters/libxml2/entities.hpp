#pragma once

#include <libxml/entities.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "adapters/libxml2/catalog.hpp"
#include "adapters/libxml2/read_options.hpp"

namespace xmlspec {

/// The entities of one document. The parser is only ever handed entities whose text is already here, so it
/// never calls its global loader, opens a file or uses the network, and every expansion is counted.
/// A fault is thrown as a ReadError without its place.
class Entities {
 public:
  /// Where a reference stands.
  struct Place {
    std::size_t offset = 0;  ///< Of the reference in the document, or of the outermost one around it.
    bool nested = false;     ///< Inside another entity.
    bool in_content = false;
    bool in_attribute = false;
  };

  struct File {
    std::string path;
    std::string text;  ///< UTF-8, without its text declaration.
  };

  /// The first three must outlive this.
  Entities(const ReadOptions& options, Catalogs& catalogs, std::vector<ReadWarning>& warnings,
           std::uint64_t input_size, bool standalone);

  /// The first declaration of a name holds.
  void declare(std::string_view name, xmlEntityType type, std::string_view text, ExternalId id);
  /// The parser has dropped a declaration, or will not read some.
  void miss_declarations() { incomplete_ = true; }
  /// The external subset, if it is to be read and can be.
  std::optional<File> load_dtd(const ExternalId& id, std::size_t offset);

  /// What a reference expands to.
  xmlEntity& general(std::string_view name, const Place& place);
  xmlEntity& parameter(std::string_view name, const Place& place);
  /// Expands to nothing, for winding down after a fault.
  xmlEntity& empty(bool is_parameter);

  /// Counts text that the document gains and does not itself hold.
  void charge(std::uint64_t bytes);

 private:
  struct Entity {
    Entity() = default;
    Entity(const Entity&) = delete;
    Entity& operator=(const Entity&) = delete;
    ~Entity();

    void set_text(std::string replacement);
    xmlEntity& present(xmlEntityType type);

    std::string name;
    xmlEntityType declared_type = XML_INTERNAL_GENERAL_ENTITY;
    ExternalId id;
    std::string path;
    std::string text;
    bool has_text = false;
    bool plain = false;  ///< The text has no markup.
    xmlEntity handed{};
  };

  Entity& entry(std::string_view name, bool is_parameter);
  void supply_general_text(Entity& entity, const Place& place);
  std::optional<File> load(const ExternalId& id, std::string& why_not);
  void charge_reference(const Entity& entity, const Place& place, bool parsed);
  void warn(std::string message, std::size_t offset);

  const ReadOptions& options_;
  Catalogs& catalogs_;
  std::vector<ReadWarning>& warnings_;
  std::unordered_map<std::string, Entity> entities_;  ///< A parameter entity's key begins with '%'.
  const Entity* just_declared_ = nullptr;
  std::uint64_t input_size_;
  std::uint64_t expansion_ = 0;
  bool standalone_;
  bool incomplete_ = false;  ///< Some declarations were not read.
  bool external_seen_ = false;
};

/// The warning about a reference whose text was not read. `why` says why not, or how to have it read.
std::string unread_entity_message(std::string_view name, std::string_view why);

}  // namespace xmlspec
