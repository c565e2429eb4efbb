#pragma once

#include <cstdint>
#include <vector>

#include "readers/obj/modules/scope.h"

namespace trsc::readers::obj {

/// Maude's order of symbols, as values for Symbol::rank: by arity, and then as declared, imports
/// first. A class of values stands at the start of the module that declares it, the numerals other
/// than 0 among the symbols of one argument.
///
/// A specification has one rank for each class of values, however many modules it holds. So those
/// ranks are fixed, and each operator is placed after the last class that was declared before it.
std::vector<std::uint32_t> family_ranks(const Scope& scope);

/// The ranks up to 2^20 after it are the class's own.
std::uint32_t value_rank(Values values);
/// For a class of integers or strings.
inline rules::ValueSort value_sort(Values values, rules::SortId sort) {
  return {static_cast<rules::ValueSort::Class>(values), sort, value_rank(values)};
}
/// That of a variable in a command.
std::uint32_t variable_rank();

}  // namespace trsc::readers::obj
