#pragma once

#include <cstdint>
#include <string>

#include "plugin/draw/history_words.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {

enum class StepDetail : std::uint8_t {
  Words,
  Trees,  ///< Also, under R1 and R3, the tree that was matched.
};

/// The steps that lead to FALSE, for a terminal.
std::string derivation_text(HistoryWords& words, StepDetail detail, const Style& style);

/// Every constraint, step and deletion.
std::string history_text(HistoryWords& words);

}  // namespace xmlspec
