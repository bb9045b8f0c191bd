#pragma once

#include <string>
#include <string_view>

#include "adapters/libxml2/reader.hpp"
#include "tests/support/random.hpp"

namespace xmlspec::test {

/// Everything about a document but its prefixes: `a(@k=1 {urn:p}b=text)`. Attributes are sorted.
std::string outline(const Document& document);
/// The outline, or "LINE:COLUMN: message".
std::string outcome(const ReadResult& result);
std::string outcome(std::string_view xml, const ReadOptions& options = {});

std::string encode(std::string_view utf8, const std::string& encoding);
std::string gzip(std::string_view bytes);
std::string repeat(std::string_view text, std::size_t times);

/// A well-formed document with no XML declaration and nothing around it. It is full of what looks like
/// markup and is not. `letter` is a letter outside ASCII for it to use.
std::string random_xml(Random& random, const std::string& letter = "é");

}  // namespace xmlspec::test
