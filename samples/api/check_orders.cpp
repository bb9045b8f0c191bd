#include <iostream>
#include <xmlspec/xmlspec.hpp>

int main() {
  namespace api = xmlspec::api;
  try {
    const api::Schema schema = api::Schema::parse(R"(
      clauses:
        - id: positive-quantity
          each: //item
          require: "@quantity > 0"
          message: "{@sku} has quantity {@quantity}"
    )");
    if (schema.check().verdict == api::Verdict::Unsatisfiable) return 3;

    const api::Report report = schema.validate("<order>\n  <item sku='A7' quantity='0'/>\n</order>");
    if (report.error) std::cout << report.error->message << '\n';
    for (const api::Violation& violation : report.violations) {
      std::cout << violation.line << ':' << violation.column << ": " << violation.message << '\n';
    }
    return report.status == api::Status::Valid ? 0 : 1;
  } catch (const api::SchemaError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
