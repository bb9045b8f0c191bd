#include <gmock/gmock.h>

#include <set>

#include "tests/plugin/cli/sandbox.hpp"
#include "tests/support/random.hpp"

namespace xmlspec {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

/// What a filter made of a stream.
struct SortedBytes {
  std::string passed;
  std::string rejected;
  std::string report;
};

class Streams : public testing::Test, protected Sandbox {
 protected:
  Streams() { write(".xmlspec.yaml", "clauses: [{id: no-bad, forbid: //bad, message: bad}]"); }

  SortedBytes filter_in_chunks(std::string_view stream, test::Random& random, std::size_t jobs) const {
    LiveCommand command(*this,
                        "xmlspec-validate --no-check --stream --format jsonl --pass --reject rejects -j" +
                            std::to_string(jobs));
    while (!stream.empty()) {
      const std::string_view chunk = stream.substr(0, 1 + random.below(random.chance(50) ? 4 : 150));
      command.send(chunk);
      stream.remove_prefix(chunk.size());
    }
    const Outcome outcome = command.finish();
    EXPECT_LE(outcome.status, 1) << outcome;
    return {outcome.out, read("rejects"), outcome.err};
  }
};

/// Appends a document whose fate is known, and what separates it from the next.
void add_known_document(test::Random& random, bool& lost, std::string& stream, SortedBytes& expected) {
  std::string text = lost || random.chance(30) ? "<?xml version='1.0'?>" : "";
  if (random.chance(20)) text += "<!DOCTYPE d [<!ENTITY e '<x>]></x>'>]>\n";
  text += "<d n='" + std::to_string(stream.size()) + "/>'>";
  text += random.pick({"", "é&amp;", "<![CDATA[</d>]]>", "<!-- </d> -->", "<d><d/></d>", "<?pi </d>?>\r\n"});
  const std::size_t fate = random.below(4);
  lost = fate == 3;
  if (lost) {
    text += random.pick(
        {"", "<x", "</x></d><d/>", "&nope</d>", "\xff</d> <d/>", "<x a='' a=''/></d>", "<p:x/></d><d/>"});
    if (random.chance(30)) text += '\0';
  } else {
    text += fate == 2 ? "<bad/></d>" : "</d>";
    text += random.pick<std::string>({"", "\n", "\0"s, " <!-- <d/> -->\n"});
  }
  stream += text;
  (fate < 2 ? expected.passed : expected.rejected) += text;
}

/// Whether `whole` can be dealt, in order, into the other two.
bool is_interleaving(std::string_view whole, std::string_view left, std::string_view right) {
  if (whole.size() != left.size() + right.size()) return false;
  std::set<std::size_t> taken_left = {0};
  for (std::size_t i = 0; i < whole.size(); ++i) {
    std::set<std::size_t> next;
    for (const std::size_t n : taken_left) {
      if (n < left.size() && left[n] == whole[i]) next.insert(n + 1);
      if (i - n < right.size() && right[i - n] == whole[i]) next.insert(n);
    }
    taken_left = std::move(next);
  }
  return !taken_left.empty();
}

TEST_F(Streams, EachDocumentGoesWholeToTheRightOutput) {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    test::Random random(seed);
    std::string stream;
    SortedBytes expected;
    bool lost = false;
    for (int i = 0; i < 25; ++i) add_known_document(random, lost, stream, expected);
    const SortedBytes got = filter_in_chunks(stream, random, 1 + seed % 3);
    ASSERT_EQ(got.passed, expected.passed) << "seed " << seed << '\n' << got.report;
    ASSERT_EQ(got.rejected, expected.rejected) << "seed " << seed;
  }
}

TEST_F(Streams, EveryByteOfADamagedStreamEndsUpInExactlyOneOutput) {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    test::Random random(seed);
    std::string stream;
    SortedBytes unused;
    bool lost = false;
    for (int i = 0; i < 20; ++i) add_known_document(random, lost, stream, unused);
    for (int i = 0; i < 6; ++i) {
      stream.replace(
          random.below(stream.size()), random.below(8),
          random.pick<std::string>({"", "<", ">", "'", "\0"s, "<!--", "<?xml ", "\xef\xbb\xbf", "\xff\xfe"}));
    }
    const SortedBytes got = filter_in_chunks(stream, random, 3);
    ASSERT_TRUE(is_interleaving(stream, got.passed, got.rejected)) << "seed " << seed;

    const Outcome at_once = run("xmlspec-validate --no-check --stream --format jsonl --pass -j1", stream);
    ASSERT_EQ(at_once.out, got.passed) << "seed " << seed;
    ASSERT_EQ(at_once.err, got.report) << "seed " << seed;
    ASSERT_EQ(run("xmlspec-validate --no-check --stream", got.passed).status, 0) << "seed " << seed;
  }
}

TEST_F(Streams, LinesAndIndicesCountFromTheStartOfTheStream) {
  const Outcome outcome =
      run("xmlspec-validate --format jsonl", "<a/>\n<a></b>\n<lost/>\n<?xml version='1.0'?>\n<bad/>");
  EXPECT_THAT(outcome.out, HasSubstr(R"({"source":"<stdin>","index":2,"status":"malformed")"));
  EXPECT_THAT(outcome.out, HasSubstr("(skipped 16 bytes)"));
  EXPECT_THAT(outcome.out, HasSubstr(R"("index":3,"status":"invalid")"));
  EXPECT_THAT(outcome.out, HasSubstr(R"("line":5,"column":1)"));
}

TEST_F(Streams, FlagsSwitchBetweenAStreamAndOneDocument) {
  write("two.xml", "<a/><a/>");
  EXPECT_EQ(run("xmlspec-validate two.xml").status, 1);
  EXPECT_EQ(run("xmlspec-validate --stream two.xml").status, 0);
  EXPECT_EQ(run("xmlspec-validate < two.xml").status, 0);
  EXPECT_EQ(run("xmlspec-validate --single < two.xml").status, 1);
}

TEST_F(Streams, ADocumentIsReportedWithoutWaitingForMoreInput) {
  for (const std::string jobs : {"1", "3"}) {
    LiveCommand command(*this, "xmlspec-validate --pass --format line 2>&1 -j" + jobs);
    command.send("<bad/>");
    EXPECT_TRUE(command.wait_for_output("<stdin>:1:1: error: bad")) << jobs;
    command.send("<good/><half>");
    EXPECT_TRUE(command.wait_for_output("<good/>")) << jobs;
  }
}

TEST_F(Streams, AClosedPipeEndsTheRunQuietly) {
  for (const std::string jobs : {"1", "3"}) {
    const Outcome outcome =
        run("yes '<bad/>' | xmlspec-validate -j" + jobs + " | head -n 1; echo ${PIPESTATUS[1]}");
    EXPECT_EQ(outcome.out, "<stdin>:1:1: error: bad [no-bad]\n141\n");
    EXPECT_THAT(outcome.err, testing::Not(HasSubstr("xmlspec")));
  }
}

TEST_F(Streams, AFullDiskEndsTheRunWhileItWaitsForInput) {
  LiveCommand command(*this, "xmlspec-validate -j2 --pass --reject /dev/full 2>&1; echo status $?");
  command.send("<bad/>");
  EXPECT_TRUE(command.wait_for_output("cannot write /dev/full: No space left on device\nstatus 2\n"));
}

TEST_F(Streams, ADocumentOverTheLimitIsRejectedWhole) {
  const std::string large = "<a>" + std::string(300'000, 'x') + "</a>";
  write("large.xml", large);
  write("small.xml", "<a/>");
  for (const std::string input :
       {"large.xml small.xml", "--single - small.xml < large.xml", "- small.xml < large.xml"}) {
    EXPECT_EQ(run("xmlspec-validate --max-document-size 1K --pass --reject rejects " + input).out, "<a/>");
    EXPECT_TRUE(read("rejects") == large) << input;
  }
}

TEST_F(Streams, GzipIsFilteredAsItsContent) {
  write("a.xml", "<a/>\n");
  write("b.xml", "<bad/>\n");
  for (const std::string command : {"cat a.xml b.xml a.xml | gzip | xmlspec-validate",
                                    "gzip -k a.xml b.xml; xmlspec-validate a.xml.gz b.xml.gz a.xml"}) {
    EXPECT_EQ(run(command + " --pass --reject rejects").out, "<a/>\n<a/>\n");
    EXPECT_EQ(read("rejects"), "<bad/>\n");
  }
}

}  // namespace
}  // namespace xmlspec
