#include <gmock/gmock.h>

#include "core/document/builder.hpp"
#include "core/document/node_path.hpp"
#include "tests/support/generator.hpp"

namespace xmlspec {
namespace {

std::string path_by_counting(const Document& document, NodeId node) {
  if (node == Document::kTop) return "";
  const std::string name = document.name(node).qualified();
  const std::string above = path_by_counting(document, document.parent(node));
  if (document.is_attribute(node)) return above + "/@" + name;
  int position = 0;
  for (NodeId other = 1; other <= node; ++other) {
    if (document.parent(other) == document.parent(node) && !document.is_attribute(other) &&
        document.name(other).qualified() == name) {
      ++position;
    }
  }
  return above + "/" + name + "[" + std::to_string(position) + "]";
}

TEST(NodePaths, AgreeWithCountingInAnyOrder) {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    test::Generator generate(seed, {.vocabulary = {{"a", "b", "p:a"}, {"a", "p:k"}}});
    const Document document = generate.document(12);
    NodePaths paths(document);
    for (int i = 0; i < 10; ++i) {
      const auto node = static_cast<NodeId>(1 + generate.random().below(document.size() - 1));
      ASSERT_EQ(paths.path(node), path_by_counting(document, node)) << test::show(document);
    }
  }
}

TEST(NodePaths, CountSiblingsByHowTheyAreWritten) {
  DocumentBuilder builder;
  builder.open(builder.intern({.local = "r"}));
  for (const char* uri : {"urn:1", "urn:2"}) {
    builder.open(builder.intern({.uri = uri, .local = "a"}));
    builder.close();
  }
  builder.close();
  const Document document = std::move(builder).finish();
  EXPECT_EQ(NodePaths(document).path(3), "/r[1]/a[2]");
}

TEST(DocumentBuilder, KeepsOnlyWhatThePolicyAsksFor) {
  const test::Tree tree{"a", {{"@gone", {}, "1"}, {"@bare", {}, "2"}, {"b", {}, "3"}}, "4"};
  const Document document = test::to_document(tree, [](const Name& name) {
    return name.local == "b" ? Retention::Value : name.local == "bare" ? Retention::Node : Retention::Nothing;
  });
  ASSERT_EQ(document.size(), 4);
  EXPECT_EQ(document.value(1), "");
  EXPECT_EQ(document.name(2).local, "bare");
  EXPECT_EQ(document.value(2), "");
  EXPECT_EQ(document.value(3), "3");
}

TEST(Document, KeepsValuesOfAnySize) {
  test::Tree tree{"a"};
  for (const std::size_t size : {0, 1, 127, 128, 254, 255, 256, 70'000, 4'000'000}) {
    tree.children.push_back({"b", {}, std::string(size, 'x')});
  }
  const Document document = test::to_document(tree);
  for (NodeId child = 0; child < tree.children.size(); ++child) {
    EXPECT_TRUE(document.value(child + 2) == tree.children[child].value) << child;
  }
}

TEST(Document, ACopyOutlivesItsOriginal) {
  const test::Tree tree{"a", std::vector<test::Tree>(1000, {"b", {}, "value"})};
  Document copy;
  {
    const Document original = test::to_document(tree);
    copy = original;
  }
  ASSERT_EQ(copy.size(), 1002);
  EXPECT_EQ(copy.value(1001), "value");
}

}  // namespace
}  // namespace xmlspec
