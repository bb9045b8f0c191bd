#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "config/project.hpp"
#include "tests/config/load.hpp"

namespace xmlspec::test {
namespace {

namespace fs = std::filesystem;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(Glob, CoversFilesAsGitignoreDoes) {
  struct Row {
    std::string lines;
    std::vector<std::string> covered;
    std::vector<std::string> others;
  };
  const std::vector<Row> rows{
      {"*.xml", {"a.xml", "x/y/.a.xml", "d.xml/f"}, {"a.xmlx", "a.XML"}},
      {"/a.xml", {"a.xml"}, {"x/a.xml"}},
      {"x/*.xml", {"x/a.xml"}, {"y/x/a.xml", "x/y/a.xml"}},
      {"**/pom.xml", {"pom.xml", "a/b/pom.xml"}, {"apom.xml"}},
      {"a/**/b", {"a/b", "a/x/y/b", "a/b/b"}, {"a/xb", "x/a/b"}},
      {"**/target/**", {"target/a", "x/target/y/a"}, {"target", "x/target"}},
      {"**", {"a", "a/b"}, {}},
      {"a**b", {"axb"}, {"ax/yb"}},
      {"build/", {"build/a", "x/build/a"}, {"build"}},
      {"?.[a-c][!x][[:digit:]]", {"f.by1"}, {"ff.by1", "f.dy1", "f.bx1", "f.byy"}},
      {"*.xml\n!keep.xml\n/again/keep.xml", {"a.xml", "again/keep.xml"}, {"keep.xml", "x/keep.xml"}},
      {"\uFEFFa  \r\n#b\r\n\\#c\r\n\\!d\r\ne\\ \r\n\\*\r\n", {"a", "#c", "!d", "e ", "*"}, {"#b", "e", "z"}},
  };
  for (const Row& row : rows) {
    const GlobList globs = GlobList::from_gitignore(row.lines);
    for (const std::string& path : row.covered)
      EXPECT_TRUE(globs.covers(path)) << row.lines << " on " << path;
    for (const std::string& path : row.others)
      EXPECT_FALSE(globs.covers(path)) << row.lines << " on " << path;
  }
}

TEST(Glob, MatchesOneEntryOfAWalk) {
  const GlobList globs = GlobList::from_gitignore("out/\nlib/**\n!lib/keep\n");
  EXPECT_EQ(globs.match("x/out", true), GlobList::Match::Matched);
  EXPECT_EQ(globs.match("x/out", false), GlobList::Match::None);
  EXPECT_EQ(globs.match("lib", true), GlobList::Match::None);
  EXPECT_EQ(globs.match("lib/a", false), GlobList::Match::Matched);
  EXPECT_EQ(globs.match("lib/keep", false), GlobList::Match::Negated);
}

LoadedProject load_routes(const std::string& routing) {
  const std::string schema = "clauses: [{id: same, exists: /a}]";
  return load_project("repo/r", reading({{"repo/r", routing}, {"repo/one", schema}, {"repo/two", schema}}));
}

TEST(Routing, SendsAFileToEverySchemaThatItMatches) {
  const LoadedProject result = load_routes(R"(apply:
  - {files: ["**/pom.xml"], exclude: ["**/target/**"], schema: one}
  - {files: ["./app/**", "!*.txt"], schema: two}
  - {files: /pom.xml, schema: ./one}
)");
  ASSERT_EQ(show(result), "");
  const Project project = result.project.value_or(Project{});
  ASSERT_EQ(project.schemas.size(), 2U);
  EXPECT_EQ(project.schemas[1].file, "repo/two");
  EXPECT_THAT(project.schemas_for("repo/pom.xml"), ElementsAre(0));
  EXPECT_THAT(project.schemas_for("./repo/x/../app/pom.xml"), ElementsAre(0, 1));
  EXPECT_THAT(project.schemas_for(fs::absolute("repo/app/target/pom.xml")), ElementsAre(1));
  EXPECT_THAT(project.schemas_for("repo/app/a.txt"), IsEmpty());
  EXPECT_THAT(project.schemas_for("elsewhere/pom.xml"), IsEmpty());
}

TEST(Routing, APlainSchemaTakesEveryFile) {
  const Project project = load_routes("include: one").project.value_or(Project{});
  EXPECT_EQ(project.schemas.size(), 1U);
  EXPECT_THAT(project.schemas_for("/any/where"), ElementsAre(0));
}

TEST(Routing, RefusesRoutesThatWouldCheckNothing) {
  for (const auto& [routing, words] : std::vector<std::pair<std::string, std::string>>{
           {"apply: []", "no items"},
           {"apply: [{schema: one}]", "names no files"},
           {"apply: [{files: a}]", "names no schema"},
           {"apply: [{file: a, schema: one}]", "did you mean 'files'?"},
           {"apply: [{files: '*.{a,b}', schema: one}]", "list each one"},
           {"apply: [{files: ../a, schema: one}]", "outside"},
           {"apply: [{files: a, schema: gone}]", "repo/r:1:28: cannot read 'repo/gone'"},
           {"apply: [{files: a, schema: r}]", "a schema is needed"},
           {"apply: [{files: a, schema: one}]\nclauses: []", "only routes"},
           {"apply:\n- files: [**/pom.xml]", "2:11: inside YAML's brackets, a value with '*' needs quotes"},
           {"apply:\n- files: *.xml", R"(add quotes: files: "*.xml")"},
       }) {
    const LoadedProject result = load_routes(routing);
    EXPECT_FALSE(result.project) << routing;
    EXPECT_THAT(show(result), HasSubstr(words));
  }
}

class OnDisk : public ::testing::Test {
 protected:
  void SetUp() override {
    std::string name = fs::temp_directory_path() / "xmlspec-config-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    root_ = fs::canonical(name);
    fs::create_directories(root_ / "repo/a/b");
    fs::create_directory_symlink("repo/a", root_ / "link");
    std::ofstream(root_ / "repo/.xmlspec.yaml") << "apply: [{files: a/*.xml, schema: rules.yaml}]";
    std::ofstream(root_ / "repo/rules.yaml") << "clauses: [{exists: /a}]";
    std::ofstream(root_ / "repo/a/up.yaml") << "include: [../rules.yaml, ../a/../rules.yaml]";
  }
  void TearDown() override { fs::remove_all(root_); }

  fs::path root_;
};

TEST_F(OnDisk, TheNearestProjectFileIsFound) {
  EXPECT_EQ(find_project_file(root_ / "repo/a/b"), root_ / "repo/.xmlspec.yaml");
  std::ofstream(root_ / "repo/a/.xmlspec.yaml") << "";
  EXPECT_EQ(find_project_file(root_ / "repo/a/b"), root_ / "repo/a/.xmlspec.yaml");
}

TEST_F(OnDisk, PathsThroughLinksLeadToTheSameFiles) {
  const Project project = load_project(root_ / "repo/.xmlspec.yaml").project.value_or(Project{});
  ASSERT_TRUE(project.has_routes());
  EXPECT_THAT(project.schemas_for(root_ / "link/new.xml"), ElementsAre(0));
  EXPECT_EQ(loaded(load_schema(root_ / "link/up.yaml")).clauses.size(), 1U);
}

}  // namespace
}  // namespace xmlspec::test
