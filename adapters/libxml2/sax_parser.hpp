#pragma once

#include <memory>
#include <string>

#include "adapters/libxml2/catalog.hpp"
#include "adapters/libxml2/name_cache.hpp"
#include "adapters/libxml2/reader.hpp"

namespace xmlspec {

/// Runs libxml2 over UTF-8 text, and builds a Document from its events.
class SaxParser {
 public:
  explicit SaxParser(ReadOptions options) : options_(std::move(options)) {}

  const ReadOptions& options() const { return options_; }

  /// Reads `result.source` and fills in the rest. Errors and warnings get offsets but no positions.
  void parse(ReadResult& result, const std::string& path);

 private:
  class Run;

  struct FreeContext {
    void operator()(xmlParserCtxt* context) const { xmlFreeParserCtxt(context); }
  };
  using Context = std::unique_ptr<xmlParserCtxt, FreeContext>;

  ReadOptions options_;
  Context spare_context_;  ///< From the last document, if that left nothing in it.
  NameCache names_;
  Catalogs catalogs_;
};

}  // namespace xmlspec
