#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/pattern/parser.hpp"

namespace xmlspec {

struct Token {
  enum class Kind : std::uint8_t {
    Name,      ///< With its prefix; either part may be `*`.
    Function,  ///< A name that `(` follows. The `(` is the next token.
    Axis,      ///< `text` is without the `::`.
    Tag,       ///< `text` is without the `#`.
    Text,      ///< `text` is without the quotes.
    Number,
    Symbol,
    End,
  };

  Kind kind = Kind::End;
  std::string text;
  Span span;
};

[[noreturn]] void refuse(Span span, std::string message, std::string hint = {});

/// The tokens of a pattern, read from left to right.
class TokenStream {
 public:
  /// Reads `source` from `begin` on. Throws PatternError.
  explicit TokenStream(std::string_view source, std::size_t begin = 0);

  const Token& peek(std::size_t ahead = 0) const;
  const Token& next();
  bool at(std::string_view symbol, std::size_t ahead = 0) const;
  bool at(Token::Kind kind, std::string_view text) const {
    return peek().kind == kind && peek().text == text;
  }
  bool take(std::string_view symbol);
  /// Takes `and` or `or`, which are words only where an operator can stand.
  bool take_word(std::string_view word);
  /// Takes the symbol that closes `opening`.
  void close(const Token& opening, std::string_view symbol);

  /// From the start of `first` to the end of the last token taken.
  Span since(const Token& first) const { return {first.span.begin, tokens_[position_ - 1].span.end}; }
  std::string_view text(Span span) const { return source_.substr(span.begin, span.end - span.begin); }

  /// Refuses the next token, and explains it if it is a habit from XPath or another language.
  [[noreturn]] void unexpected(std::string_view expected) const;

 private:
  std::string_view source_;
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
};

}  // namespace xmlspec
