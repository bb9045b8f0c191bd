#pragma once

#include <mutex>
#include <string>
#include <string_view>

#include "plugin/report/terminal.hpp"

namespace xmlspec {

/// The last line of a terminal, where progress is drawn until other text needs the place.
class StatusLine {
 public:
  /// Replaces the line; empty text erases it. Any thread may call it.
  void show(std::string_view text);

 private:
  friend class Output;

  void erase();

  std::mutex mutex_;
  bool visible_ = false;
  bool taken_ = false;  ///< Other text has begun a line and not ended it.
};

/// Buffered writing in which no failure goes unseen: a failed write throws CommandError, and a closed
/// pipe throws ClosedPipe. One thread at a time may use it.
class Output {
 public:
  /// Borrows an open descriptor. `name` is for messages.
  Output(int descriptor, std::string name, StatusLine* status = nullptr);
  /// Creates or truncates a file.
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  /// Writes what is left if it can. Call `finish` to learn of a failure.
  ~Output();

  /// Writes the bytes as they are: pass a user's text through `printable` first.
  void write(std::string_view bytes);
  /// The same, and a line end.
  void line(std::string_view text = {});
  void flush();
  /// Flushes, and closes a file that this opened.
  void finish();

  bool is_terminal() const { return terminal_; }
  const Style& style() const { return style_; }
  void set_style(Style style) { style_ = style; }

 private:
  void send(std::string_view bytes);

  int descriptor_;
  std::string name_;
  bool owned_ = false;
  bool terminal_;
  StatusLine* status_ = nullptr;
  Style style_;
  std::string buffer_;
};

/// Writes a whole file, or throws CommandError.
void write_file(const std::string& path, std::string_view bytes);

/// What the C library says about an `errno` value.
std::string error_text(int error_number);

}  // namespace xmlspec
