#pragma once

#include <string>
#include <vector>

#include "plugin/report/terminal.hpp"

namespace xmlspec {

// Members named `html` hold markup, in which a user's text is already escaped. The others are plain text.

/// One of the things that a reader turns through, one at a time.
struct Card {
  std::string id;  ///< For links and the search: letters and digits.
  std::string heading;
  std::string synonym;  ///< Another word that the search finds it by.
  std::string kind;     ///< A word for the list at the side.
  std::string caption;  ///< Its line there.
  std::string html;
};

/// Cards that Previous and Next move through.
struct Deck {
  std::string title;
  std::vector<Card> cards;
};

struct Page {
  std::string title;
  std::string summary;
  Tone tone = Tone::Note;
  std::string html;  ///< Comes before the cards.
  std::vector<Deck> decks;
  bool searchable = false;  ///< It has a search by id, and lists its cards at the side.
};

/// A whole HTML document that loads nothing else.
std::string page_html(const Page& page);

/// A titled block for Page::html.
std::string section_html(std::string_view title, std::string_view html);
/// Figures that share a row where there is room.
std::string figure_row_html(std::string_view figures);

}  // namespace xmlspec
