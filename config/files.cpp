#include "config/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "config/fields.hpp"

namespace xmlspec {
namespace {

/// Comes before all else, since a newer schema may have keys and patterns that we do not know.
void check_version(const YamlNode& root) {
  const YamlEntry* entry = find_entry(root, "xmlspec");
  if (entry == nullptr) return;
  const auto version = Decimal::parse(entry->value->text);
  const auto ours = Decimal::parse("1");
  if (version > ours) {
    throw Mistake(
        entry->value->span,
        fmt::format("this schema needs a newer xmlspec: it is in version {} of the language, and this "
                    "xmlspec knows version 1",
                    version->to_string()));
  }
  if (version != ours) {
    throw Mistake(entry->value->span, "'xmlspec' takes the version of the language", "write 'xmlspec: 1'");
  }
}

}  // namespace

std::string read_schema_file(const std::string& path, std::size_t limit) {
  const auto close = [](std::FILE* file) { (void)std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) throw std::system_error(errno, std::generic_category());
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (bytes.size() <= limit && std::feof(file.get()) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
    if (std::ferror(file.get()) != 0) throw std::system_error(errno, std::generic_category());
  }
  return bytes;
}

std::unique_ptr<YamlFile> FileOpener::read_and_parse(const std::string& path, SizeBudget& budget,
                                                     Span mention) {
  if (std::ranges::find(files_, path) == files_.end()) files_.push_back(path);
  std::string bytes;
  try {
    bytes = options_->read(path, budget.left());
  } catch (const std::system_error& error) {
    throw Mistake(mention, fmt::format("cannot read '{}': {}", path, error.code().message()));
  }
  budget.spend(bytes.size(), mention);

  auto file = std::make_unique<YamlFile>(YamlFile{.source = SourceFile(path, bytes, diagnostics_)});
  const bool parsed = file->source.attempt([&] {
    file->tree = std::make_unique<YamlTree>(file->source, budget);
    check_version(file->root());
  });
  return parsed ? std::move(file) : nullptr;
}

std::unique_ptr<YamlFile> FileOpener::open(const std::string& path, SizeBudget& budget) {
  try {
    return read_and_parse(path, budget, {});
  } catch (const Mistake& mistake) {
    diagnostics_.add({.file = path, .message = mistake.what(), .hint = mistake.hint});
    return nullptr;
  }
}

std::unique_ptr<YamlFile> FileOpener::open(const std::string& path, SizeBudget& budget,
                                           const SourceFile& from, Span mention) {
  std::unique_ptr<YamlFile> file;
  from.attempt([&] { file = read_and_parse(path, budget, mention); });
  return file;
}

std::string resolve_path(const SourceFile& from, const YamlNode& name) {
  if (name.text.empty() || name.text.find('\0') != std::string::npos) {
    throw Mistake(name.span, "expected the name of a file here");
  }
  if (name.text.find("://") != std::string::npos) {
    throw Mistake(name.span, "xmlspec reads schemas from files only, never from the network",
                  "copy the file into the repository");
  }
  const std::filesystem::path joined = std::filesystem::path(from.name()).parent_path() / name.text;
  // Dropping "folder/.." leads elsewhere if the folder is a link.
  const std::filesystem::path tidy = joined.lexically_normal();
  return canonical_path(tidy) == canonical_path(joined) ? tidy : joined;
}

std::string canonical_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::absolute(path, error);
  const std::filesystem::path canonical = std::filesystem::weakly_canonical(absolute, error);
  return error ? absolute.lexically_normal() : canonical;
}

}  // namespace xmlspec
