#include "plugin/lsp/text_buffer.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "core/support/text.hpp"
#include "plugin/lsp/uri.hpp"

namespace xmlspec::lsp {
namespace {

struct Place {
  std::size_t offset = 0;
  Point point;
  Position position{1, 1};
};

/// Every place between two characters, by counting from the start.
std::vector<Place> all_places(std::string_view text) {
  std::vector<Place> places(1);
  for (Place at; at.offset < text.size(); places.push_back(at)) {
    const char32_t c = next_code_point(text, at.offset);
    if (c == '\r' && text.substr(at.offset).starts_with('\n')) ++at.offset;
    if (c == '\r' || c == '\n') {
      at = {at.offset, {at.point.line + 1, 0}, {at.position.line + 1, 1}};
    } else {
      at.point.character += c > 0xFFFF ? 2 : 1;
      ++at.position.column;
    }
  }
  return places;
}

TEST(TextBuffer, AgreesWithCountingUnderRandomEdits) {
  constexpr std::array kPieces = {"a", "<b>", "é", "語", "😀", "\n", "\r", "\r\n", ""};
  std::mt19937 random(1);
  std::string text;
  TextBuffer buffer;
  for (int round = 0; round < 1000; ++round) {
    std::vector<Place> places = all_places(text);
    std::ranges::shuffle(places, random);
    for (const Place& place : places) {
      ASSERT_EQ(buffer.offset(place.point), place.offset);
      ASSERT_EQ(buffer.offset(place.position), place.offset);
      ASSERT_EQ(buffer.point(place.offset), place.point);
    }
    const Place from = places.front();
    const Place to = round % 8 == 0 ? places.back() : from;
    const std::string inserted = std::string(kPieces[random() % 9]) + kPieces[random() % 9];
    buffer.replace({from.point, to.point}, inserted);
    const auto [begin, end] = std::minmax(from.offset, to.offset);
    text.replace(begin, end - begin, inserted);
    ASSERT_EQ(buffer.text(), text);
  }
}

TEST(TextBuffer, ClampsPlacesPastAnEnd) {
  const TextBuffer buffer("ab\r\ncd");
  EXPECT_EQ(buffer.offset(Point{0, 99}), 2U);
  EXPECT_EQ(buffer.offset(Point{99, 0}), 6U);
  EXPECT_EQ(buffer.offset(Position{99, 1}), 6U);
  EXPECT_EQ(buffer.offset(Position{}), 0U);
  EXPECT_EQ(buffer.line_end(), "\r\n");
}

TEST(TextBuffer, AByteOrderMarkIsAUnitButNoColumn) {
  const TextBuffer buffer("\xEF\xBB\xBF<a/>");
  EXPECT_EQ(buffer.point(buffer.offset(Position{1, 1})), (Point{0, 1}));
}

TEST(Uri, NamesLocalFilesOnly) {
  EXPECT_EQ(path_of_uri("file:///a%20b/%C3%a9%2"), "/a b/é%2");
  EXPECT_EQ(path_of_uri("file://localhost/a%2b"), "/a+");
  EXPECT_EQ(path_of_uri("file:/a"), "/a");
  EXPECT_EQ(path_of_uri("file://elsewhere/a"), std::nullopt);
  EXPECT_EQ(path_of_uri("untitled:Untitled-1"), std::nullopt);
  EXPECT_EQ(uri_of_path("/a b/é#%.xml"), "file:///a%20b/%C3%A9%23%25.xml");
}

}  // namespace
}  // namespace xmlspec::lsp
