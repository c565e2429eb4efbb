#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "flow/program.h"

namespace trsc::emit {

/// The C identifiers of a program, made from its symbols' names. Each has a prefix or a suffix that
/// keeps it from keywords and from the others:
///
///     S_cons   a symbol's number       trsc_leaf_f, trsc_fast_f   C functions
///     C_nil    a constant's word       f__3                       a block of f
///     K_s      a layout's kind         R_f_2                      a return address, and its label
class Names {
 public:
  explicit Names(const flow::Program& program);

  const flow::Program& program() const { return program_; }

  std::string symbol(flow::SymbolId symbol) const;
  std::string constant(flow::SymbolId symbol) const;
  std::string kind(unsigned kind) const;
  const std::string& return_address(std::uint32_t return_address) const;
  std::string label(std::uint32_t function, std::string_view place) const;
  std::string leaf_function(std::uint32_t index) const { return "trsc_leaf_" + functions_[index]; }
  std::string fast_function(std::uint32_t index) const { return "trsc_fast_" + functions_[index]; }
  std::string table(std::uint32_t index) const { return "trsc_table_" + functions_[index]; }
  std::string type_test(flow::TypeId type) const;
  /// By its index in the program.
  std::string primitive(std::uint32_t index) const;

  /// Only what has been asked for needs a definition.
  const std::set<flow::TypeId>& used_type_tests() const { return used_type_tests_; }
  /// Defines the numbers and words that have been asked for so far.
  std::string definitions() const;

 private:
  const flow::Program& program_;
  std::vector<std::string> symbols_, functions_, returns_;
  mutable std::set<flow::SymbolId> used_symbols_, used_constants_;
  mutable std::set<unsigned> used_kinds_, used_returns_;
  mutable std::set<flow::TypeId> used_type_tests_;
};

}  // namespace trsc::emit
