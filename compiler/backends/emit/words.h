#pragma once

#include <string>
#include <vector>

#include "backends/emit/condition.h"
#include "backends/emit/names.h"
#include "flow/program.h"

/// C expressions that make, test and take apart words.
namespace trsc::emit {

using Texts = std::vector<std::string>;

std::string joined(const Texts& parts, std::string_view separator);
/// `callee(leading..., inputs...)`
std::string call(std::string_view callee, Texts leading, const Texts& inputs);

std::string name_of(flow::Register number);
std::string word(const Names& names, flow::Operand operand);
Texts words(const Names& names, const std::vector<flow::Operand>& operands);
std::string header(const Names& names, flow::SymbolId symbol);

/// A term of a symbol with a layout: an immediate if it fits, else a node.
std::string packed_term(const Names& names, unsigned kind, const Texts& arguments);
/// Whether a word is an immediate with the layout's symbol on top.
Condition is_packed(const Names& names, unsigned kind, const std::string& term);
std::string packed_field(const Names& names, unsigned kind, const std::string& term,
                         unsigned index);

std::string cache_slot(const Names& names, std::uint32_t function, const Texts& arguments);
/// Whether a table has its entries 256 bytes apart, as the words of its one argument are. Then a
/// look-up needs no shift, which counts where each result is the next argument.
bool is_spaced(const flow::Table& table);
/// An entry of the function's table, or 0.
std::string table_entry(const Names& names, std::uint32_t function, const Texts& arguments,
                        bool are_in_range);

}  // namespace trsc::emit
