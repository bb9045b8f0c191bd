// A document that is cut short runs on into the next one. Mostly that shows at once, as `<?xml ` can stand
// neither in a tag nor between tags. But a cut inside a CDATA section, a comment or a quoted literal hides
// the next documents until something closes it:
//
//     <a><![CDATA[cut<?xml version="1.0"?><b><![CDATA[whole]]></b>
//
// So the scanner remembers the start of the markup in which it failed, and before that any section that holds
// a second opening of its own kind. A section that closed in the ordinary way is not searched again, since an
// XML document inside one is only text.

#include "adapters/libxml2/stream_scanner.hpp"

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr StopSet kTextStops("<");
constexpr StopSet kNameStops(" \t\r\n<>/?!'\"=&");
constexpr StopSet kTagStops("<>/'\"");
constexpr StopSet kSingleQuotedStops("<'");
constexpr StopSet kDoubleQuotedStops("<\"");
constexpr StopSet kSingleQuote("'");
constexpr StopSet kDoubleQuote("\"");
constexpr StopSet kCommentStops("-");
constexpr StopSet kCdataStops("]<");
constexpr StopSet kInstructionStops("?<");
constexpr StopSet kDoctypeStops("<>['\"");
constexpr StopSet kSubsetStops("<]");

}  // namespace

bool StreamScanner::document() {
  for (bool first = true;; first = false) {
    const bool at_start = first && cursor_.peek() == '<';
    if ((open_.empty() ? skip_space() : cursor_.skip_to(kTextStops)) != '<') return false;
    cursor_.get();
    if (cursor_.accept("!")) {
      if (!declaration()) return false;
    } else if (cursor_.accept("?")) {
      if (!instruction(at_start)) return false;
    } else {
      if (!(cursor_.accept("/") ? end_tag() : start_tag())) return false;
      if (open_.empty()) return true;
    }
    settled_ = cursor_.offset();
  }
}

bool StreamScanner::comment_or_instruction() {
  if (!cursor_.accept("<")) return false;
  return cursor_.accept("?") ? instruction(false) : cursor_.accept("!--") && comment();
}

bool StreamScanner::start_tag() {
  const std::uint32_t hash = name();
  while (hash != 0) {
    cursor_.skip_to(kTagStops);
    const int c = cursor_.get();
    if (c == '/') return cursor_.accept(">");
    if (c == '>') {
      open_.push_back(hash);
      return true;
    }
    if (c != '"' && c != '\'') break;
    if (cursor_.skip_to(c == '"' ? kDoubleQuotedStops : kSingleQuotedStops) != c) break;
    cursor_.get();
  }
  return false;
}

bool StreamScanner::end_tag() {
  if (open_.empty() || name() != open_.back() || skip_space() != '>') return false;
  cursor_.get();
  open_.pop_back();
  return true;
}

/// After `<!`.
bool StreamScanner::declaration() {
  if (cursor_.peek() == '-') return cursor_.accept("--") && comment();
  return open_.empty() ? cursor_.accept("DOCTYPE") && doctype() : cursor_.accept("[CDATA[") && cdata();
}

bool StreamScanner::comment() {
  while (cursor_.skip_to(kCommentStops) == '-') {
    if (cursor_.accept("--")) return cursor_.accept(">");
  }
  return false;
}

bool StreamScanner::cdata() {
  while (cursor_.skip_to(kCdataStops) != CharCursor::kEnd) {
    std::size_t brackets = 0;
    while (cursor_.accept("]")) ++brackets;
    if (brackets >= 2 && cursor_.accept(">")) return true;
    if (cursor_.accept("<![CDATA[")) suspect_a_cut();
  }
  return false;
}

/// After `<?`.
bool StreamScanner::instruction(bool may_declare) {
  const bool declares = cursor_.accept("xml") && kNameStops.contains(cursor_.peek());
  const int after_target = cursor_.skip_to(kNameStops);
  if ((declares && !may_declare) || (after_target != '?' && !is_xml_space(after_target))) return false;
  while (cursor_.skip_to(kInstructionStops) != CharCursor::kEnd) {
    if (cursor_.get() == '?') {
      if (cursor_.accept(">")) return true;
    } else if (declares) {
      return false;
    } else if (cursor_.peek() == '?') {
      suspect_a_cut();
    }
  }
  return false;
}

/// After `<!DOCTYPE`. The declarations in its internal subset have the same shape, less the brackets.
bool StreamScanner::doctype() {
  for (bool in_subset = false;;) {
    cursor_.skip_to(kDoctypeStops);
    const int c = cursor_.get();
    if (c == '"' || c == '\'') {
      if (cursor_.skip_to(c == '"' ? kDoubleQuote : kSingleQuote) != c) return false;
      cursor_.get();
      const int next = cursor_.peek();
      if (next != '>' && next != '[' && !is_xml_space(next)) return false;
    } else if (c == (in_subset ? '>' : '[')) {
      if (!internal_subset()) return false;
      in_subset = !cursor_.accept("]");
    } else {
      return c == '>';
    }
  }
}

/// Reads to the `]`, or into the next declaration.
bool StreamScanner::internal_subset() {
  while (cursor_.skip_to(kSubsetStops) == '<') {
    cursor_.get();
    if (cursor_.accept("?")) {
      if (!instruction(false)) return false;
    } else if (!cursor_.accept("!")) {
      return false;
    } else if (!cursor_.accept("--")) {
      return true;
    } else if (!comment()) {
      return false;
    }
  }
  return cursor_.peek() == ']';
}

/// A hash, or 0 if there is no name. Two names with one hash only leave a mismatch for the parser to find.
std::uint32_t StreamScanner::name() {
  if (kNameStops.contains(cursor_.peek())) return 0;
  std::uint32_t hash = 0;
  cursor_.skip_to(kNameStops, [&](unsigned char c) { hash = 5 * hash + c; });
  return hash << 1U | 1U;
}

int StreamScanner::skip_space() {
  while (is_xml_space(cursor_.peek())) cursor_.get();
  return cursor_.peek();
}

}  // namespace xmlspec
