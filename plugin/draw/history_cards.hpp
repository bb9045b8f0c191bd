#pragma once

#include "plugin/draw/history_words.hpp"
#include "plugin/draw/page.hpp"

namespace xmlspec {

/// Adds a card for each step of the derivation, for the first of the other clauses, and for the constraints
/// in those.
void add_history_cards(HistoryWords& words, Page& page);

}  // namespace xmlspec
