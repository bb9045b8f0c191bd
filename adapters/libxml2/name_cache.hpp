#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>

#include "adapters/libxml2/compat.hpp"
#include "core/document/builder.hpp"

namespace xmlspec {

/// Turns libxml2's names into NameIds without reading them. A parser keeps each string once in its
/// dictionary, so while that lives, three pointers identify a name.
class NameCache {
 public:
  struct Key {
    const xmlChar* local = nullptr;
    const xmlChar* prefix = nullptr;
    const xmlChar* uri = nullptr;
    bool attribute = false;

    bool operator==(const Key&) const = default;
  };

  /// Ids are per document. What to keep of each name is remembered.
  void begin_document() { ++document_; }

  /// For when the dictionary goes.
  void clear() {
    entries_.clear();
    recent_.fill(nullptr);
  }

  NameId id(const Key& key, const RetentionPolicy& policy, DocumentBuilder& builder) {
    Entry*& entry = recent_[Hash()(key) % recent_.size()];
    if (entry == nullptr || entry->first != key) entry = &*entries_.try_emplace(key).first;
    if (entry->second.document != document_) introduce(*entry, policy, builder);
    return entry->second.id;
  }

 private:
  struct Known {
    std::uint64_t document = 0;  ///< The last one that had the name; 0 for none.
    NameId id = 0;
    Retention retention = Retention::Value;
  };
  using Entry = std::pair<const Key, Known>;

  struct Hash {
    std::size_t operator()(const Key& key) const {
      const auto bits = [](const xmlChar* text) {
        return std::uint64_t{reinterpret_cast<std::uintptr_t>(text)};
      };
      const std::uint64_t mixed = bits(key.local) * 2 + bits(key.prefix) * 31 + bits(key.uri) * 1021;
      return ((mixed + (key.attribute ? 1 : 0)) * 0x9E3779B97F4A7C15U) >> 32U;
    }
  };

  void introduce(Entry& entry, const RetentionPolicy& policy, DocumentBuilder& builder) const {
    auto& [key, known] = entry;
    Name name{std::string(as_view(key.uri)), std::string(as_view(key.local)),
              std::string(as_view(key.prefix)), key.attribute};
    if (known.document == 0 && policy) known.retention = policy(name);
    known.id = builder.add_name(std::move(name), known.retention);
    known.document = document_;
  }

  std::unordered_map<Key, Known, Hash> entries_;
  std::array<Entry*, 1024> recent_{};
  std::uint64_t document_ = 0;
};

}  // namespace xmlspec
