#pragma once

#include <optional>

#include "core/pattern/lexer.hpp"
#include "core/pattern/sibling_warning.hpp"

namespace xmlspec {

/// The recursive-descent parser behind parser.hpp. Paths are in grammar_paths.cpp, and conditions in
/// grammar_conditions.cpp.
class Grammar {
 public:
  Grammar(std::string_view source, std::size_t begin, const ParseOptions& options)
      : tokens_(source, begin), options_(options) {}

  Pattern whole_pattern();
  Condition whole_condition();

 private:
  /// What `text()` at the end of a path stands for.
  enum class TextStep : std::uint8_t { NotEmpty, Value, Refused };

  struct Operand {
    Pattern pattern;
    bool normalize = false;
  };

  /// Counts one level of brackets or parentheses while it lives.
  class Nesting {
   public:
    Nesting(Grammar& grammar, const Token& opening);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --depth_; }

   private:
    std::size_t& depth_;
  };

  Pattern pattern(TextStep text_step);
  Path path(TextStep text_step);
  bool step(Path& path, Edge edge, const Token& separator);
  void bracket(Path& path, std::string_view step_text, std::vector<WrittenBranch>& siblings);
  WrittenBranch written_branch(const Path& path, StepId first, Span span) const;
  void warn_about(const std::vector<WrittenBranch>& siblings) const;
  NameChoice names(bool attribute);
  NameTest name(bool attribute);
  std::size_t name_choice_length() const;

  Condition condition();
  Condition conjunction();
  Condition atom();
  Condition boolean_call();
  Condition text_call();
  Condition comparison();
  Operand operand();
  std::optional<Comparison> comparison_operator();
  std::vector<Literal> literals();
  Literal literal();
  const Token& quoted_argument();
  static Condition tested(Operand operand, ValueTest test);

  TokenStream tokens_;
  const ParseOptions& options_;
  std::size_t nesting_ = 0;
  std::size_t step_depth_ = 0;
};

}  // namespace xmlspec
