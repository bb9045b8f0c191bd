#include "plugin/report/document_report.hpp"

#include <array>

namespace xmlspec {

std::string_view spelling(DocumentStatus status) {
  constexpr std::array<std::string_view, 4> kWords = {"valid", "invalid", "malformed", "unreadable"};
  return kWords.at(static_cast<std::size_t>(status));
}

DocumentReport unreadable_report(std::string_view reason) {
  DocumentReport report{.status = DocumentStatus::Unreadable};
  report.error.emplace().message = std::string("cannot read it: ").append(reason);
  return report;
}

}  // namespace xmlspec
