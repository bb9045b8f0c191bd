#include "plugin/cli/solving.hpp"

#include <fmt/core.h>

#include "adapters/libxml2/writer.hpp"

namespace xmlspec {
namespace {

constexpr double kDefaultTimeout = 60;

}  // namespace

Option timeout_option() {
  return {.name = "timeout",
          .value = "SECONDS",
          .help = fmt::format("stop after this long; 0.5 is half a second (default: {})", kDefaultTimeout)};
}

Deadline timeout_deadline(const Arguments& arguments) {
  return Deadline::after(arguments.seconds("timeout", kDefaultTimeout));
}

Option text_or_json_option() {
  return {.name = "format", .value = "FORMAT", .help = "the output", .choices = {"text", "json"}};
}

SolverRun::SolverRun(Console& console, Deadline deadline, std::string subject)
    : subject_(std::move(subject)), activity_("solving"), progress_(console, [this] {
        const std::lock_guard lock(mutex_);
        return subject_ + ": " + activity_;
      }) {
  options_.deadline = deadline;
  options_.round_trip = round_trip;
  options_.progress = [this](std::string_view activity, std::size_t done, std::size_t total) {
    const std::lock_guard lock(mutex_);
    activity_ = total > 0 ? fmt::format("{}, {} of {}", activity, done, total) : std::string(activity);
  };
}

void for_each_schema(const std::vector<SchemaFile>& schemas, const Deadline& deadline,
                     const std::function<void(const SchemaFile&, const Deadline&)>& work) {
  std::size_t left = schemas.size();
  for (const SchemaFile& schema : schemas) {
    work(schema, deadline.within(deadline.seconds_left() / static_cast<double>(left--)));
  }
}

}  // namespace xmlspec
