#pragma once

#include <optional>
#include <string_view>

#include "adapters/libxml2/read_options.hpp"
#include "adapters/libxml2/source_text.hpp"

namespace xmlspec {

struct DecodedSource {
  SourceText source;
  std::optional<ReadError> error;  ///< With its offset, if it is at one place.
};

/// Makes UTF-8 of a file's bytes: gunzips, finds the encoding and converts. Plain UTF-8 is not copied.
DecodedSource decode_source(std::string_view bytes, const ReadLimits& limits, bool already_utf8 = false,
                            Position start = {1, 1});

}  // namespace xmlspec
