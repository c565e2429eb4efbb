#pragma once

#include <string>
#include <vector>

#include "flow/program.h"

/// C expressions that make, test and take apart words.
namespace trsc::emit {

std::string joined(const std::vector<std::string>& parts, std::string_view separator);

std::string name_of(flow::Register number);
std::string word(flow::Operand operand);
std::vector<std::string> words(const std::vector<flow::Operand>& operands);
std::string header(const flow::Program& program, flow::SymbolId symbol);

/// A term of a symbol with a layout: an immediate if it fits, else a node.
std::string packed_term(const arm::Layout& layout, unsigned kind,
                        const std::vector<std::string>& arguments);
/// Whether a word is an immediate with the layout's symbol on top.
std::string is_packed(const arm::Layout& layout, unsigned kind, const std::string& term);
std::string packed_field(const arm::Layout& layout, unsigned kind, const std::string& term,
                         unsigned index);

std::string cache_slot(const flow::Function& function, const std::vector<std::string>& arguments);

/// An entry of the named table, or 0.
std::string table_entry(const flow::Table& table, const std::string& name,
                        const std::vector<std::string>& arguments);

}  // namespace trsc::emit
