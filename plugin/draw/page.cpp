#include "plugin/draw/page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "plugin/draw/markup.hpp"
#include "plugin/draw/page_assets.hpp"

namespace xmlspec {
namespace {

constexpr std::string_view kLegendHtml = R"(<footer>
<span><svg width="34" height="12"><path class="child" d="M0 6H34"/></svg> child, <code>/</code></span>
<span><svg width="34" height="12"><path class="descendant" d="M0 6H34"/><path class="gap" d="M0 6H34"/></svg>
descendant, <code>//</code></span>
<span><svg width="34" height="12"><g class="arrow"><path d="M1 6H26"/><polygon points="34,6 26,2 26,10"/></g></svg>
maps to</span>
</footer>
)";

constexpr std::string_view kPagerHtml = R"(<button id="previous" type="button">&larr; Previous</button>
<button id="next" type="button">Next &rarr;</button>
<span id="position" aria-live="polite"></span>
)";

constexpr std::string_view kSearchHtml =
    R"(<form id="search" role="search"><span id="not-found" role="status"></span>
<input id="query" type="search" placeholder="Go to c4, ct1 or a clause id" aria-label="Clause or constraint id">
</form>
)";

std::string_view tone_class(Tone tone) {
  if (tone == Tone::Error) return "bad";
  if (tone == Tone::Warning) return "open";
  return tone == Tone::Good ? "good" : "plain";
}

std::string side_list_html(const std::vector<Deck>& decks) {
  std::string html = "<nav>\n";
  for (const Deck& deck : decks) {
    if (deck.cards.empty()) continue;
    html += fmt::format("<details><summary>{} <small>{}</small></summary>\n", markup_text(deck.title),
                        deck.cards.size());
    for (const Card& card : deck.cards) {
      html += fmt::format("<a href=\"#{0}\"><b>{0}</b>{1}<small>{2}</small></a>\n", card.id,
                          markup_code(card.caption), markup_text(card.kind));
    }
    html += "</details>\n";
  }
  return html + "</nav>\n";
}

std::string decks_html(const Page& page) {
  if (std::ranges::all_of(page.decks, [](const Deck& deck) { return deck.cards.empty(); })) return {};
  std::string html = "<div class=\"browser\">\n" + (page.searchable ? side_list_html(page.decks) : "");
  html += fmt::format("<div class=\"cards\"><div class=\"toolbar\">\n{}{}</div>\n", kPagerHtml,
                      page.searchable ? kSearchHtml : "");
  for (const Deck& deck : page.decks) {
    html += fmt::format("<div data-deck=\"{}\">\n", markup_text(deck.title));
    for (const Card& card : deck.cards) {
      html += fmt::format("<article id=\"{}\" data-synonym=\"{}\"><h2>{}</h2>\n{}</article>\n", card.id,
                          markup_text(card.synonym), markup_text(card.heading), card.html);
    }
    html += "</div>\n";
  }
  return html + "</div></div>\n";
}

}  // namespace

std::string page_html(const Page& page) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<header class="{2}"><h1>{0}</h1><p>{3}</p></header>
<main>
{4}{5}</main>
{6}<script>{7}</script>
</body>
</html>
)",
                     markup_text(page.title), page_style(), tone_class(page.tone), markup_text(page.summary),
                     page.html, decks_html(page), kLegendHtml, page_script());
}

std::string section_html(std::string_view title, std::string_view html) {
  return fmt::format("<section><h2>{}</h2>\n{}</section>\n", markup_text(title), html);
}

std::string figure_row_html(std::string_view figures) {
  return fmt::format("<div class=\"row\">\n{}</div>\n", figures);
}

}  // namespace xmlspec
