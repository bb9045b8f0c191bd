#include <gmock/gmock.h>

#include "tests/plugin/cli/sandbox.hpp"

namespace xmlspec {
namespace {

using testing::HasSubstr;

class Inputs : public testing::Test, protected Sandbox {
 protected:
  Inputs() { write(".xmlspec.yaml", "clauses: [{forbid: //bad}]"); }

  void write_documents(const std::vector<std::string>& names, std::string_view text = "<a/>") const {
    for (const std::string& name : names) write(name, text);
  }

  /// The sources that the command reports on, each followed by a space.
  std::string sources(const std::string& command) const {
    return run(command + " --format jsonl | cut -d'\"' -f4 | tr '\\n' ' '").out;
  }
};

TEST_F(Inputs, AWalkTakesXmlFilesInOrderAndSkipsHiddenFolders) {
  write_documents({"b/z.svg", "b/A.XML", "a.csproj", ".hidden/x.xml", ".dot.xml", "notes.txt", "web.config"});
  write("kernel.config", "CONFIG_X=y");
  EXPECT_EQ(sources("gzip -k a.csproj; mkfifo pipe.xml; xmlspec-validate ."),
            ".dot.xml a.csproj a.csproj.gz b/A.XML b/z.svg web.config ");
  EXPECT_EQ(sources("xmlspec-validate .hidden/ notes.txt"), ".hidden/x.xml notes.txt ");
}

TEST_F(Inputs, FindingNoFileIsAnError) {
  write("empty/notes.txt", "");
  const Outcome outcome = run("xmlspec-validate empty");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("found no XML file in empty"));
  EXPECT_THAT(run_on_terminal("xmlspec-validate").out, HasSubstr("nothing to validate"));
}

TEST_F(Inputs, AWalkIgnoresWhatGitIgnores) {
  write(".gitignore", "target/\n*.gen.xml\n/top.xml\nsub/deep/x.xml\n!target/keep.xml\n");
  write("sub/.gitignore", "!keep.gen.xml\r\n/y.xml\r\n");
  write_documents({"top.xml", "a.xml", "a.gen.xml", "target/keep.xml", "sub/top.xml", "sub/keep.gen.xml",
                   "sub/b.gen.xml", "sub/y.xml", "sub/deep/x.xml", "sub/deep/y.xml", "sub/target/t.xml",
                   "sub/private.xml"});
  ASSERT_EQ(run("git init -q . && mkdir -p .git/info && echo private.xml > .git/info/exclude").status, 0);
  for (const std::string place : {".", "sub", "sub/deep"}) {
    const std::string by_git =
        run("cd " + place + "; git ls-files -o --exclude-standard '*.xml' | tr '\\n' ' '").out;
    EXPECT_THAT(by_git, HasSubstr("y.xml"));
    EXPECT_EQ(sources("cd " + place + "; xmlspec-validate ."), by_git);
  }
  EXPECT_EQ(sources("xmlspec-validate sub/deep top.xml target"), "sub/deep/y.xml top.xml target/keep.xml ");
}

TEST_F(Inputs, LinksAreFollowedAndLoopsReported) {
  write_documents({"docs/a.xml", "elsewhere/b.xml"});
  const Outcome outcome = run(
      "ln -s ../elsewhere docs/link; ln -s ../docs elsewhere/back; ln -s .. docs/up; ln -s gone docs/z.xml;"
      "xmlspec-validate docs");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.out,
              HasSubstr("docs/link/back: error: cannot read it: this symbolic link makes a loop"));
  EXPECT_THAT(outcome.out, HasSubstr("docs/up: error"));
  EXPECT_THAT(outcome.out, HasSubstr("docs/z.xml: error: cannot read it: No such file"));
  EXPECT_THAT(outcome.out, HasSubstr("2 valid, 3 unreadable"));
}

TEST_F(Inputs, TheReportFileIsNotAnInput) {
  write_documents({"a.xml"});
  EXPECT_EQ(run("xmlspec-validate --format junit . > report.xml").status, 0);
}

TEST_F(Inputs, NoOutputOverwritesAnInput) {
  write_documents({"docs/a.xml"});
  ASSERT_EQ(run("ln docs/a.xml hard; ln -s docs/a.xml soft").status, 0);
  for (const std::string arguments :
       {"--reject docs/a.xml docs/a.xml", "--reject ./docs/../docs/a.xml docs", "--reject hard docs",
        "--reject soft < docs/a.xml", "--reject .xmlspec.yaml docs", "--reject new.xml ./new.xml",
        "--pass docs/a.xml >> docs/a.xml", "--pass --reject both docs > both", "--reject - docs"}) {
    const Outcome outcome = run("xmlspec-validate " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr("xmlspec: error")) << arguments;
    EXPECT_EQ(read("docs/a.xml"), "<a/>") << arguments;
  }
  EXPECT_FALSE(exists("new.xml"));
}

class Routing : public Inputs {
 protected:
  Routing() {
    write(".xmlspec.yaml", R"(apply:
  - {files: ["**/pom.xml", "*.model"], exclude: ["old/**"], schema: rules/project.yaml}
  - {files: ["src/**"], schema: rules/source.yaml}
)");
    write("rules/common.yaml", "clauses: [{id: common, forbid: //bad, message: C}]");
    write("rules/project.yaml",
          "include: [common.yaml]\nclauses: [{id: project, exists: /project, message: P}]");
    write("rules/source.yaml",
          "include: [common.yaml]\nclauses: [{id: source, exists: /source, message: S}]");
    write_documents({"pom.xml", "old/pom.xml", "src/pom.xml", "src/Main.java", "x.model", "other.xml"},
                    "<a><bad/></a>");
  }
};

TEST_F(Routing, AFileMeetsEverySchemaThatMatchesIt) {
  EXPECT_EQ(sources("xmlspec-validate ."), "pom.xml src/pom.xml x.model ");
  EXPECT_THAT(run("xmlspec-validate .").out, HasSubstr("skipped 2 files"));
  EXPECT_EQ(
      run("cd src; xmlspec-validate --format line pom.xml").out,
      "pom.xml:1:1: error: P [project]\npom.xml:1:1: error: S [source]\npom.xml:1:4: error: C [common]\n");
  EXPECT_EQ(run("xmlspec-validate --format line --only source pom.xml src").out,
            "src/pom.xml:1:1: error: S [source]\n");
}

TEST_F(Routing, AClauseOfTwoSchemasIsCountedOnceAndFailsInBoth) {
  EXPECT_THAT(run("xmlspec-validate src").out, HasSubstr("(3 errors)"));
  EXPECT_EQ(run("xmlspec-validate --clauses src | grep -c '^common *failed'").out, "2\n");
}

TEST_F(Routing, WhatNoRouteMatchesIsNeverCalledValid) {
  EXPECT_EQ(run("xmlspec-validate other.xml").out,
            "Checked 0 documents; skipped 1 file that no 'apply' entry matches.\n");
  EXPECT_EQ(run("xmlspec-validate other.xml").status, 0);
  EXPECT_EQ(run("xmlspec-validate old").status, 2);
  EXPECT_EQ(run("xmlspec-validate --pass other.xml").status, 2);
  EXPECT_EQ(run("xmlspec-validate none.xml").status, 2);
}

TEST_F(Routing, StandardInputIsRoutedByTheNameThatItIsGiven) {
  EXPECT_THAT(run("xmlspec-validate", "<a/>").err, HasSubstr("--stdin-name"));
  EXPECT_EQ(run("xmlspec-validate --format line --stdin-name new/pom.xml", "<a/>").out,
            "new/pom.xml:1:1: error: P [project]\n");
}

}  // namespace
}  // namespace xmlspec
