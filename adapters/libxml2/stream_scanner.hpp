#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "adapters/libxml2/stream_input.hpp"

namespace xmlspec {

/// Finds where a document ends, by following its tags and no more. It never fails a well-formed document,
/// and leaves most faults for the parser to find.
class StreamScanner {
 public:
  explicit StreamScanner(CharCursor& cursor) : cursor_(cursor) {}

  /// Reads to the end of the root element. If it returns false, the cursor is at the fault.
  bool document();
  /// Reads one comment or processing instruction, if that is what comes.
  bool comment_or_instruction();

  /// After a fault: where the next document may have begun, if this one was cut short.
  std::size_t earliest_cut() const { return suspect_.value_or(settled_); }

 private:
  bool start_tag();
  bool end_tag();
  bool declaration();
  bool comment();
  bool cdata();
  bool instruction(bool may_declare);
  bool doctype();
  bool internal_subset();
  std::uint32_t name();
  int skip_space();
  void suspect_a_cut() { suspect_ = earliest_cut(); }

  CharCursor& cursor_;
  std::vector<std::uint32_t> open_;  ///< A hash of each open element's name.
  std::size_t settled_ = 0;          ///< The end of the last complete markup.
  std::optional<std::size_t> suspect_;
};

}  // namespace xmlspec
