#pragma once

#include <fmt/core.h>

#include <cerrno>
#include <map>
#include <string>
#include <system_error>

#include "config/loader.hpp"

namespace xmlspec::test {

using Files = std::map<std::string, std::string>;

/// Options that read these files and no others.
inline LoadOptions reading(Files files) {
  return {.read = [files = std::move(files)](const std::string& path, std::size_t /*limit*/) {
    const auto file = files.find(path);
    if (file == files.end()) throw std::system_error(ENOENT, std::generic_category());
    return file->second;
  }};
}

/// "file:line:column: message (hint)" for each diagnostic.
inline std::string show(const LoadReport& report) {
  std::string text;
  for (const Diagnostic& d : report.diagnostics) {
    text += fmt::format("{}:{}:{}: {} ({})\n", d.file, d.begin.line, d.begin.column, d.message, d.hint);
  }
  return text;
}

/// The schema, or an exception that says why there is none.
inline Schema loaded(const LoadedSchema& result) {
  if (!result.schema) throw std::runtime_error(show(result));
  return *result.schema;
}

}  // namespace xmlspec::test
