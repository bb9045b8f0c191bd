#pragma once

#include "core/pattern/lexer.hpp"

// What people bring from XPath that this language lacks, each with its rewrite.

namespace xmlspec {

/// Throws if the token is an operator of XPath or another language. Returns otherwise.
void refuse_foreign_token(const Token& token);
[[noreturn]] void refuse_axis(const Token& axis);
[[noreturn]] void refuse_function(const Token& function);
/// `step[number]`
[[noreturn]] void refuse_position(const Token& number, std::string_view step);

}  // namespace xmlspec
