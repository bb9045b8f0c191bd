#include "adapters/libxml2/entities.hpp"

#include <fmt/core.h>

#include <climits>
#include <system_error>
#include <utility>

#include "adapters/libxml2/compat.hpp"
#include "adapters/libxml2/decoded_source.hpp"
#include "adapters/libxml2/encoding.hpp"
#include "adapters/libxml2/file.hpp"
#include "adapters/libxml2/limits.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kQuotedLength = 200;

bool is_parameter_type(xmlEntityType type) {
  return type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
}

std::string undeclared_message(std::string_view name) {
  return fmt::format(
      "the entity &{}; is not declared; XML knows only &lt; &gt; &amp; &quot; and &apos;, so write the "
      "character itself or its number, such as &#160;",
      clip(name, kQuotedLength));
}

}  // namespace

std::string unread_entity_message(std::string_view name, std::string_view why) {
  return fmt::format("the entity &{}; stays as written: {}", clip(name, kQuotedLength), why);
}

Entities::Entity::~Entity() {
  if (handed.orig != nullptr) xmlFree(handed.orig);  // the parser leaves the declaration's literal here
}

void Entities::Entity::set_text(std::string replacement) {
  text = std::move(replacement);
  has_text = true;
  plain = text.find_first_of("<&\r") == std::string::npos && text.find("]]>") == std::string::npos;
}

xmlEntity& Entities::Entity::present(xmlEntityType type) {
  handed.type = XML_ENTITY_DECL;
  handed.etype = type;
  handed.name = as_xml(name.c_str());
  handed.content = reinterpret_cast<xmlChar*>(text.data());
  handed.length = static_cast<int>(text.size());
  handed.URI = path.empty() ? nullptr : as_xml(path.c_str());
  return handed;
}

Entities::Entities(const ReadOptions& options, Catalogs& catalogs, std::vector<ReadWarning>& warnings,
                   std::uint64_t input_size, bool standalone)
    : options_(options),
      catalogs_(catalogs),
      warnings_(warnings),
      input_size_(input_size),
      standalone_(standalone) {}

Entities::Entity& Entities::entry(std::string_view name, bool is_parameter) {
  const auto [found, added] = entities_.try_emplace(std::string(is_parameter ? "%" : "").append(name));
  if (added) found->second.name = name;
  return found->second;
}

void Entities::declare(std::string_view name, xmlEntityType type, std::string_view text, ExternalId id) {
  Entity& entity = entry(name, is_parameter_type(type));
  const bool internal = type == XML_INTERNAL_GENERAL_ENTITY || type == XML_INTERNAL_PARAMETER_ENTITY;
  // The parser looks an internal entity up straight after declaring it, and that is no reference.
  just_declared_ = internal ? &entity : nullptr;
  if (entity.has_text || entity.declared_type != XML_INTERNAL_GENERAL_ENTITY) return;
  entity.declared_type = type;
  entity.id = std::move(id);
  if (internal) entity.set_text(std::string(text));
}

std::optional<Entities::File> Entities::load_dtd(const ExternalId& id, std::size_t offset) {
  external_seen_ = true;
  std::string why_not;
  std::optional<File> file = options_.load_dtd ? load(id, why_not) : std::nullopt;
  if (!file) incomplete_ = true;
  if (!why_not.empty()) warn("part of the DTD was not read: " + why_not, offset);
  return file;
}

xmlEntity& Entities::general(std::string_view name, const Place& place) {
  Entity& entity = entry(name, false);
  if (std::exchange(just_declared_, nullptr) == &entity) return empty(false);
  if (entity.declared_type == XML_EXTERNAL_GENERAL_UNPARSED_ENTITY)
    return entity.present(entity.declared_type);
  if (entity.declared_type == XML_EXTERNAL_GENERAL_PARSED_ENTITY && place.in_attribute) {
    throw ReadError{.message = fmt::format("an attribute's value cannot use &{};, which is in another file",
                                           clip(name, kQuotedLength))};
  }
  if (!entity.has_text) supply_general_text(entity, place);

  // libxml2 starts a new parser for each reference, but passes a predefined entity's text straight on.
  const bool direct = entity.plain && place.in_content;
  charge_reference(entity, place, !entity.plain);
  return entity.present(direct ? XML_INTERNAL_PREDEFINED_ENTITY : XML_INTERNAL_GENERAL_ENTITY);
}

void Entities::supply_general_text(Entity& entity, const Place& place) {
  std::string why_not;
  if (entity.declared_type != XML_EXTERNAL_GENERAL_PARSED_ENTITY) {
    if (!incomplete_ || standalone_) throw ReadError{.message = undeclared_message(entity.name)};
    why_not = options_.load_dtd ? "it may be declared in a part of the DTD that was not read"
                                : "it may be declared in a DTD that was not read; --load-dtd reads it";
  } else if (!options_.load_dtd) {
    why_not = fmt::format("its file \"{}\" was not read; --load-dtd reads it",
                          clip(entity.id.system_id, kQuotedLength));
  } else if (std::optional<File> file = load(entity.id, why_not)) {
    entity.set_text(std::move(file->text));
    return;
  }
  warn(unread_entity_message(entity.name, why_not), place.offset);
  entity.set_text("&#38;" + entity.name + ';');
}

xmlEntity& Entities::parameter(std::string_view name, const Place& place) {
  Entity& entity = entry(name, true);
  if (std::exchange(just_declared_, nullptr) == &entity) return empty(true);
  if (!entity.has_text && entity.declared_type == XML_EXTERNAL_PARAMETER_ENTITY) {
    File file = load_dtd(entity.id, place.offset).value_or(File());
    entity.path = std::move(file.path);
    entity.set_text(std::move(file.text));
  } else if (!entity.has_text) {
    const std::string problem =
        fmt::format("the parameter entity %{}; is not declared", clip(name, kQuotedLength));
    if (standalone_ || !(incomplete_ || external_seen_)) throw ReadError{.message = problem};
    if (options_.load_dtd) warn("part of the DTD was not read: " + problem, place.offset);
    incomplete_ = true;
    return empty(true);
  }
  charge_reference(entity, place, true);
  return entity.present(entity.path.empty() ? XML_INTERNAL_PARAMETER_ENTITY : XML_EXTERNAL_PARAMETER_ENTITY);
}

xmlEntity& Entities::empty(bool is_parameter) {
  return entry("", is_parameter)
      .present(is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY);
}

std::optional<Entities::File> Entities::load(const ExternalId& id, std::string& why_not) {
  const std::optional<std::string> path = catalogs_.locate(id);
  if (!path) {
    why_not =
        fmt::format("\"{}\" is neither a local file nor in an XML catalog, and the network is never used",
                    clip(id.system_id, kQuotedLength));
    return std::nullopt;
  }
  std::string bytes;
  try {
    bytes = read_file_bytes(*path, document_size_limit(options_.limits));
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::file_too_large) throw document_too_large(options_.limits);
    why_not = fmt::format("\"{}\": {}", *path, error.code().message());
    return std::nullopt;
  }

  const DecodedSource decoded = decode_source(bytes, options_.limits);
  std::string_view text = decoded.source.text();
  if (decoded.error) {
    throw ReadError{decoded.error->kind, fmt::format("in {}: {}", *path, decoded.error->message)};
  }
  if (text.find('\0') != std::string_view::npos) {
    throw ReadError{.message = fmt::format("in {}: XML cannot hold a NUL character", *path)};
  }
  input_size_ += text.size();
  if (input_size_ > document_size_limit(options_.limits)) throw document_too_large(options_.limits);
  if (text.size() > INT_MAX) throw too_many(INT_MAX, "bytes in " + *path);
  if (const std::size_t end = starts_with_declaration(text) ? text.find("?>") : text.npos; end != text.npos) {
    text.remove_prefix(end + 2);
  }
  return File{*path, std::string(text)};
}

void Entities::charge(std::uint64_t bytes) {
  expansion_ += bytes;
  if (expansion_ > expansion_limit(options_.limits, input_size_)) throw expansion_too_large(options_.limits);
}

void Entities::charge_reference(const Entity& entity, const Place& place, bool parsed) {
  // A nested reference was counted as part of the text around it, and now gives way to its own text. It
  // still takes time, so that a tree of empty entities runs into the limit too.
  constexpr std::uint64_t kMostRefunded = 16;
  constexpr std::uint64_t kCostOfParsing = 20;
  if (place.nested)
    expansion_ -= std::min({expansion_, std::uint64_t{entity.name.size() + 1}, kMostRefunded});
  charge(entity.text.size() + (place.nested && parsed ? kCostOfParsing : 0));
}

void Entities::warn(std::string message, std::size_t offset) {
  warnings_.push_back({.message = std::move(message), .offset = offset});
}

}  // namespace xmlspec
