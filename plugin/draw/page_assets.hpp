#pragma once

#include <string_view>

namespace xmlspec {

/// The CSS of every page and of its figures.
std::string_view page_style();
/// The JavaScript that shows one card at a time. Without it, a page shows them all.
std::string_view page_script();

}  // namespace xmlspec
