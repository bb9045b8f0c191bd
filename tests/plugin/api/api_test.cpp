#include <gmock/gmock.h>
#include <libxml/parser.h>

#include <thread>
#include <xmlspec/xmlspec.hpp>

namespace xmlspec::api {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view kRules = R"yaml(clauses:
  - {id: named, each: //item, require: "matches(@name, '^[a-z]+$')", message: "bad name {@name}"}
  - {id: no-note, forbid: //@note, severity: warning, message: a note}
)yaml";
constexpr std::string_view kOrder = "<order>\n <item name='ok' note=''/>\n <item name='1'/></order>";

std::string summary(const Report& report) {
  std::string text = report.status == Status::Valid ? "valid" : report.error ? "malformed" : "invalid";
  for (const Violation& violation : report.violations) {
    text += '\n' + std::to_string(violation.line) + ':' + std::to_string(violation.column) + ' ' +
            violation.path + (violation.severity == Severity::Error ? " error " : " warning ") +
            violation.clause + ": " + violation.message;
  }
  return text;
}

std::shared_ptr<xmlDoc> tree_of(std::string_view xml) {
  return {xmlReadMemory(xml.data(), static_cast<int>(xml.size()), nullptr, nullptr, XML_PARSE_NONET),
          xmlFreeDoc};
}

TEST(Api, ValidatesBytesAndTrees) {
  const Schema schema = Schema::parse(kRules);
  EXPECT_EQ(summary(schema.validate(kOrder)),
            "invalid\n2:18 /order[1]/item[1]/@note warning no-note: a note\n"
            "3:2 /order[1]/item[2] error named: bad name 1");
  EXPECT_EQ(summary(schema.validate(tree_of(kOrder).get())),
            "invalid\n2:0 /order[1]/item[1]/@note warning no-note: a note\n"
            "3:0 /order[1]/item[2] error named: bad name 1");
  EXPECT_EQ(schema.validate("<a note=''/>").status, Status::Valid);
  EXPECT_EQ(schema.validate("<a note=''/>", {.fail_on = Severity::Warning}).status, Status::Invalid);
  EXPECT_THROW(schema.validate(static_cast<xmlDoc*>(nullptr)), std::invalid_argument);
}

TEST(Api, ReportsWhatCouldNotBeRead) {
  const Schema schema = Schema::parse(kRules);
  const Report report = schema.validate("<a>\n</b>", {.file = "a.xml"});
  EXPECT_EQ(report.status, Status::Malformed);
  EXPECT_EQ(report.error.value().file, "a.xml");
  EXPECT_EQ(report.error.value().line, 2);
  EXPECT_THAT(schema.validate(kOrder, {.max_depth = 1}).error.value().message, HasSubstr("depth"));
  EXPECT_THAT(schema.validate(tree_of(kOrder).get(), {.max_depth = 1}).error.value().message,
              HasSubstr("depth"));
  EXPECT_THAT(schema.validate("<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>").warnings.at(0).message,
              HasSubstr("&e;"));
}

TEST(Api, ReportsMistakesInASchema) {
  try {
    Schema::parse("clauses:\n  - exist: /a\n", "rules.yaml");
    ADD_FAILURE() << "it loaded";
  } catch (const SchemaError& error) {
    EXPECT_THAT(error.what(), testing::AllOf(testing::StartsWith("rules.yaml:2:5: "), HasSubstr("exists")));
    EXPECT_EQ(error.errors().at(0).line, 2);
  }
  EXPECT_THROW(Schema::load("no/such/file.yaml"), SchemaError);
  EXPECT_EQ(Schema::parse("clauses: [{exists: '/a[x/y][x/z]'}]").warnings().size(), 1);
}

TEST(Api, ChecksASchema) {
  const CheckResult clash = Schema::parse("clauses: [{id: a, exists: //b}, {id: b, forbid: //b}]").check();
  EXPECT_EQ(clash.verdict, Verdict::Unsatisfiable);
  EXPECT_THAT(clash.core, ElementsAre("a", "b"));

  const Schema schema = Schema::parse("clauses: [{id: a, exists: /r/b}, {id: b, exists: //b}]");
  const CheckResult result = schema.check();
  EXPECT_EQ(result.verdict, Verdict::Satisfiable);
  EXPECT_EQ(result.witness, "<r>\n  <b/>\n</r>\n");
  ASSERT_EQ(result.findings.size(), 1);
  EXPECT_EQ(result.findings[0].kind + ' ' + result.findings[0].clause, "redundant b");
  EXPECT_THAT(result.findings[0].because, ElementsAre("a"));
  EXPECT_TRUE(schema.check({.verdict_only = true}).findings.empty());
}

TEST(Api, ServesManyThreadsAtOnce) {
  const Schema schema = Schema::parse(kRules);
  const std::shared_ptr<xmlDoc> tree = tree_of(kOrder);
  const auto everything = [&] {
    return summary(schema.validate(kOrder)) + summary(schema.validate(tree.get())) +
           schema.validate("<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</a>").error.value().message;
  };
  const std::string expected = everything();
  std::vector<std::jthread> threads;
  for (int i = 0; i < 4; ++i) {
    threads.emplace_back([&] {
      EXPECT_EQ(schema.check().verdict, Verdict::Satisfiable);
      EXPECT_EQ(Schema::parse(kRules).validate(kOrder).status, Status::Invalid);
      for (int round = 0; round < 200; ++round) ASSERT_EQ(everything(), expected);
    });
  }
}

TEST(Api, LeavesTheHostsLibxml2Alone) {
  int errors_heard = 0;
  const xmlStructuredErrorFunc listen = [](void* count, auto) { ++*static_cast<int*>(count); };
  xmlSetStructuredErrorFunc(&errors_heard, listen);
  const xmlExternalEntityLoader loader = xmlGetExternalEntityLoader();

  const Schema schema = Schema::parse(kRules);
  for (const char* xml :
       {"<a>", "<a>\xFF</a>", "<!DOCTYPE a SYSTEM 'missing.dtd' [<!ENTITY lt '<'>]><p:a/>"}) {
    EXPECT_EQ(schema.validate(xml, {.load_dtd = true}).status, Status::Malformed);
  }
  EXPECT_EQ(errors_heard, 0);
  EXPECT_EQ(xmlGetExternalEntityLoader(), loader);

  // The host's own parses still reach its handler, and still leave entities as references.
  EXPECT_EQ(tree_of("<a>"), nullptr);
  EXPECT_GT(errors_heard, 0);
  EXPECT_EQ(xmlDocGetRootElement(tree_of("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>").get())->children->type,
            XML_ENTITY_REF_NODE);
  xmlSetStructuredErrorFunc(nullptr, nullptr);
}

}  // namespace
}  // namespace xmlspec::api
