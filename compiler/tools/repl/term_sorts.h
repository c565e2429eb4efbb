#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/repl/rule_book.h"

namespace trsc::repl {

/// What `:type` has to say.
struct SortReport {
  std::vector<std::string> sorts;  ///< Several for an overloaded name, and none if it can't tell.
  std::string errors;              ///< About the term's text, with their places.
};

bool declares_sorts(const rules::Signature& signature);

/// The least sort of a term as it is written: nothing is rewritten. A function's name alone has the
/// sort `A -> B -> C`. It needs the stack of driver::on_large_stack.
SortReport sort_of_term(const RuleBook& book, const readers::Context& context,
                        std::string_view term);

}  // namespace trsc::repl
