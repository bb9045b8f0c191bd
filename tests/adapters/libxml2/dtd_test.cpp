#include <gmock/gmock.h>
#include <libxml/parser.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "adapters/libxml2/file.hpp"
#include "tests/adapters/libxml2/xml_samples.hpp"

namespace xmlspec::test {
namespace {

/// A folder of files, with a loader in libxml2 that fails the test if the reader ever goes through it.
class ExternalFiles : public testing::Test {
 protected:
  void SetUp() override {
    setenv("XML_CATALOG_FILES", path("catalog.xml").c_str(), 1);
    xmlSetExternalEntityLoader([](const char* url, const char*, xmlParserCtxt*) -> xmlParserInput* {
      ADD_FAILURE() << "libxml2 was left to load " << url;
      return nullptr;
    });
  }

  void TearDown() override {
    xmlSetExternalEntityLoader(loader_);
    unsetenv("XML_CATALOG_FILES");
    std::filesystem::remove_all(folder_);
  }

  std::string path(const std::string& name) const { return folder_ / name; }

  void write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
  }

  /// The outcome, and then a line for each warning.
  std::string read(const std::string& xml, bool load_dtd) const {
    const ReadResult result = read_document(xml, {.load_dtd = load_dtd}, path("document.xml"));
    std::string text = outcome(result);
    for (const ReadWarning& warning : result.warnings) {
      text += '\n' + std::to_string(warning.position.column) + ": " + warning.message;
    }
    return text;
  }

 private:
  xmlExternalEntityLoader loader_ = xmlGetExternalEntityLoader();
  std::filesystem::path folder_ = testing::TempDir() + "xmlspec-dtd-" + std::to_string(getpid());
};

TEST_F(ExternalFiles, AreNotReadUnlessAsked) {
  write("a.dtd", "<!ENTITY e 'text'><!ATTLIST a d CDATA '1'>");
  write("part.xml", "<b/>");
  const std::string dtd = "<!DOCTYPE a SYSTEM 'a.dtd'><a k='&e;'>&e;</a>";
  EXPECT_EQ(read(dtd, false),
            "a=&e;(@k=&e;)\n"
            "34: the entity &e; stays as written: it may be declared in a DTD that was not read; "
            "--load-dtd reads it");
  EXPECT_EQ(read(dtd, true), "a=text(@d=1 @k=text)");

  const std::string parameter = "<!DOCTYPE a [<!ENTITY % p SYSTEM 'a.dtd'>%p;]><a>&e;</a>";
  EXPECT_THAT(read(parameter, false), testing::StartsWith("a=&e;\n50: the entity &e; stays as written"));
  EXPECT_EQ(read(parameter, true), "a=text(@d=1)");

  const std::string general = "<!DOCTYPE a [<!ENTITY e SYSTEM 'part.xml'>]><a>&e;&e;</a>";
  EXPECT_EQ(read(general, false),
            "a=&e;&e;\n"
            "48: the entity &e; stays as written: its file \"part.xml\" was not read; --load-dtd reads it");
  EXPECT_EQ(read(general, true), "a(b b)");
  // libxml2 goes on after this fault.
  EXPECT_THAT(read("<?p:i?>" + general, false), testing::StartsWith("1:"));
}

TEST_F(ExternalFiles, AreFoundBesideTheFileThatNamesThem) {
  write("my dtd/a.dtd",
        "<?xml encoding='UTF-8'?><!ENTITY % on 'INCLUDE'><!ENTITY % m SYSTEM 'more/m.ent'>%m;");
  write("my dtd/more/m.ent", "<![%on;[<!ENTITY e SYSTEM 'e.xml'>]]><![IGNORE[<!ATTLIST a k CDATA ''>]]>");
  write("my dtd/more/e.xml", encode("\uFEFF<?xml encoding='UTF-16'?><b>é\r\né</b>", "UTF-16LE"));
  for (const std::string& id : {std::string("my dtd/a.dtd"), "file://" + path("my%20dtd/a.dtd")}) {
    EXPECT_EQ(read("<!DOCTYPE a SYSTEM '" + id + "'><a>&e;</a>", true), "a(b=é\né)");
  }
}

TEST_F(ExternalFiles, AreFoundThroughCatalogs) {
  write("dtd/a.dtd", "<!ENTITY e 'found'>");
  write("catalog.xml",
        "<catalog><delegatePublic publicIdStartString='-//A//' catalog='dtd/catalog.xml'/>"
        "<rewriteSystem systemIdStartString='urn:old/' rewritePrefix='dtd/'/>"
        "<group xml:base='dtd/'><system systemId='urn:exact' uri='a.dtd'/></group>"
        "<nextCatalog catalog='catalog.xml'/><nextCatalog catalog='next.xml'/></catalog>");
  write("dtd/catalog.xml", "<catalog><public publicId='-//A//DTD One//EN' uri='a.dtd'/></catalog>");
  write("next.xml", "<catalog><systemSuffix systemIdSuffix='/end.dtd' uri='dtd/a.dtd'/></catalog>");
  for (const std::string id : {"PUBLIC '-//A//DTD  One//EN' 'urn:none'", "SYSTEM 'urn:old/a.dtd'",
                               "SYSTEM 'urn:exact'", "SYSTEM 'urn:x/end.dtd'"}) {
    EXPECT_EQ(read("<!DOCTYPE a " + id + "><a>&e;</a>", true), "a=found") << id;
  }
}

TEST_F(ExternalFiles, ThatCannotBeHadAreNamed) {
  write("folder/empty.dtd", "");
  write("broken.dtd", "\n<!ENTITY>");
  for (const std::string id : {"missing.dtd", "folder", "urn:nowhere"}) {
    EXPECT_EQ(read("<!DOCTYPE a SYSTEM '" + id + "'><a/>", true),
              "a\n1: part of the DTD was not read: \"" + id +
                  "\" is neither a local file nor in an XML catalog, and the network is never used");
  }
  EXPECT_THAT(read("<!DOCTYPE a SYSTEM 'broken.dtd'><a/>", true), testing::HasSubstr("broken.dtd:2: "));
  EXPECT_THAT(read("<!DOCTYPE a SYSTEM 'folder/empty.dtd'><a>&e;</a>", true),
              testing::StartsWith("1:42: the entity &e; is not declared"));
}

TEST_F(ExternalFiles, ReadFileBytesSaysWhyNot) {
  write("five", "12345");
  const auto failure = [&](const std::string& name) {
    try {
      read_file_bytes(path(name), 4);
    } catch (const std::system_error& error) {
      return error.code();
    }
    return std::error_code();
  };
  EXPECT_EQ(read_file_bytes(path("five"), 5), "12345");
  EXPECT_EQ(failure("five"), std::errc::file_too_large);
  EXPECT_EQ(failure("missing"), std::errc::no_such_file_or_directory);
  EXPECT_EQ(failure("."), std::errc::is_a_directory);
}

}  // namespace
}  // namespace xmlspec::test
