#include "core/pattern/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/pattern/xpath_habits.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

class Lexer {
 public:
  Lexer(std::string_view source, std::size_t begin) : source_(source), at_(begin) {}

  Token next() {
    skip_space();
    const std::size_t begin = at_;
    Token token = read();
    token.span = {begin, at_};
    return token;
  }

 private:
  char look(std::size_t ahead = 0) const {
    return at_ + ahead < source_.size() ? source_[at_ + ahead] : '\0';
  }
  bool digit(std::size_t ahead = 0) const { return look(ahead) >= '0' && look(ahead) <= '9'; }
  std::string from(std::size_t begin) const { return std::string(source_.substr(begin, at_ - begin)); }

  void skip_space() {
    while (is_xml_space(static_cast<unsigned char>(look()))) ++at_;
  }

  void skip_digits() {
    while (digit()) ++at_;
  }

  bool skip_if(bool (*wanted)(char32_t)) {
    std::size_t after = at_;
    if (at_ == source_.size() || !wanted(next_code_point(source_, after))) return false;
    at_ = after;
    return true;
  }

  bool skip_name_part() {
    if (look() == '*') {
      ++at_;
      return true;
    }
    if (!skip_if(is_name_start)) return false;
    while (skip_if(is_name_char)) {
    }
    return true;
  }

  Token read() {
    const std::size_t begin = at_;
    if (at_ == source_.size()) return {};
    if (look() == '\'' || look() == '"') return read_text();
    const std::size_t sign = look() == '-' || look() == '+' ? 1 : 0;
    if (digit(sign) || (look(sign) == '.' && digit(sign + 1))) return read_number(sign);
    if (skip_name_part()) return finish_name(begin);
    if (look() == '#') {
      ++at_;
      while (skip_if(is_name_char)) {
      }
      if (at_ == begin + 1) refuse({begin, at_}, "a tag needs a name after '#'", "write it as in b#x");
      return {Token::Kind::Tag, from(begin + 1)};
    }
    static constexpr std::array<std::string_view, 13> kLongSymbols = {
        "//", "!=", "<=", ">=", "..", "==", "<>", "=>", "=<", "&&", "||", "&lt;", "&gt;"};
    const auto* symbol = std::ranges::find_if(
        kLongSymbols, [&](std::string_view s) { return source_.substr(at_).starts_with(s); });
    if (symbol == kLongSymbols.end()) {
      next_code_point(source_, at_);
    } else {
      at_ += symbol->size();
    }
    return {Token::Kind::Symbol, from(begin)};
  }

  /// As in XPath, a doubled quote stands for one, and a backslash is an ordinary character.
  Token read_text() {
    const std::size_t begin = at_;
    const char quote = source_[at_++];
    std::string text;
    for (; look() != quote || look(1) == quote; ++at_) {
      if (at_ >= source_.size()) {
        refuse({begin, begin + 1}, "this quoted text is never closed",
               fmt::format("add the closing {}", quote));
      }
      if (look() == quote) ++at_;
      text += look();
    }
    ++at_;
    return {Token::Kind::Text, text};
  }

  Token read_number(std::size_t sign) {
    const std::size_t begin = at_;
    at_ += sign;
    skip_digits();
    if (look() == '.') ++at_;
    skip_digits();
    if ((look() == 'e' || look() == 'E') && (digit(1) || ((look(1) == '-' || look(1) == '+') && digit(2)))) {
      at_ += 2;
      skip_digits();
    }
    const std::size_t end = at_;
    while (skip_if(is_name_char)) {
    }
    if (at_ != end) {
      refuse({begin, at_}, fmt::format("{} is neither a number nor a name", from(begin)),
             fmt::format("if it is text, put it in quotes: '{}'", from(begin)));
    }
    return {Token::Kind::Number, from(begin)};
  }

  Token finish_name(std::size_t begin) {
    if (look() == ':' && look(1) != ':') {
      ++at_;
      if (!skip_name_part())
        refuse({begin, at_}, "a name must follow the prefix", "write prefix:name or prefix:*");
    }
    Token token{Token::Kind::Name, from(begin)};
    const std::size_t end = at_;
    skip_space();
    if (look() == ':' && look(1) == ':') {
      at_ += 2;
      token.kind = Token::Kind::Axis;
      return token;
    }
    if (look() == '(' && token.text != "*") token.kind = Token::Kind::Function;
    at_ = end;
    return token;
  }

  std::string_view source_;
  std::size_t at_;
};

}  // namespace

void refuse(Span span, std::string message, std::string hint) {
  throw PatternError({std::move(message), std::move(hint), span});
}

TokenStream::TokenStream(std::string_view source, std::size_t begin) : source_(source) {
  Lexer lexer(source, begin);
  do {
    tokens_.push_back(lexer.next());
  } while (tokens_.back().kind != Token::Kind::End);
}

const Token& TokenStream::peek(std::size_t ahead) const {
  return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
}

const Token& TokenStream::next() {
  const Token& token = peek();
  position_ = std::min(position_ + 1, tokens_.size());
  return token;
}

bool TokenStream::at(std::string_view symbol, std::size_t ahead) const {
  return peek(ahead).kind == Token::Kind::Symbol && peek(ahead).text == symbol;
}

bool TokenStream::take(std::string_view symbol) {
  const bool found = at(symbol);
  if (found) next();
  return found;
}

bool TokenStream::take_word(std::string_view word) {
  const bool found = at(Token::Kind::Name, word) || at(Token::Kind::Function, word);
  if (found) next();
  return found;
}

void TokenStream::close(const Token& opening, std::string_view symbol) {
  if (take(symbol)) return;
  if (peek().kind == Token::Kind::End) {
    refuse(opening.span, fmt::format("this '{}' is never closed", opening.text),
           fmt::format("add the missing '{}'", symbol));
  }
  unexpected(fmt::format("'{}'", symbol));
}

void TokenStream::unexpected(std::string_view expected) const {
  const Token& token = peek();
  if (token.kind == Token::Kind::End)
    refuse(token.span, fmt::format("expected {}, but the pattern ends", expected));
  refuse_foreign_token(token);
  if (position_ > 0 && tokens_[position_ - 1].kind == Token::Kind::Name &&
      tokens_[position_ - 1].text == "not") {
    refuse(tokens_[position_ - 1].span, "'not' needs parentheses", "write not(...) around what it denies");
  }
  refuse(token.span, fmt::format("expected {}, but found \"{}\"", expected, clip(text(token.span), 40)));
}

}  // namespace xmlspec
