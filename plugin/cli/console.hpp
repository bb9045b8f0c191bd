#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include "plugin/cli/output.hpp"

namespace xmlspec {

/// Standard output and standard error.
class Console {
 public:
  Console();

  /// Results go here.
  Output& out() { return out_; }
  /// Writes to standard error at once, after all that was written to `out`.
  void tell(std::string_view text);
  /// "xmlspec: warning: MESSAGE" on standard error, with the hint if there is one.
  void warn(std::string_view message, std::string_view hint = {});
  /// For a report that cannot go to `out`. Unlike `tell`, it waits for a flush.
  Output& err() { return err_; }

  /// `when` is "auto", "always" or "never". Under "auto", colour follows the terminal and NO_COLOR.
  void choose_color(std::string_view when);

 private:
  friend class Progress;

  StatusLine status_;
  Output out_;
  Output err_;
};

/// The line "  hint: HINT", or nothing for an empty hint.
std::string hint_line(const Style& style, std::string_view hint);

/// While it lives, and if standard error is a terminal, shows how long work is going.
class Progress {
 public:
  /// Another thread calls `describe` several times a second, starting after half a second.
  Progress(Console& console, std::function<std::string()> describe);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

 private:
  void draw(StatusLine& status, const std::function<std::string()>& describe);

  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace xmlspec
