#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/place.h"

namespace trsc::rules {

using SymbolId = std::uint32_t;
using SortId = std::uint32_t;

struct Sort {
  enum class Form : std::uint8_t { Named, List, NonemptyList, Function };
  std::string name;  ///< As written: `Nat`, `Nat*`, `Nat -> Nat`.
  Form form = Form::Named;
  SortId first = 0;   ///< A list's elements, or a function's argument.
  SortId second = 0;  ///< A function's result.
};

/// One declaration of a symbol.
struct Profile {
  std::vector<SortId> arguments;
  SortId result = 0;
};

struct Symbol {
  std::string name;  ///< Without bars. Among symbols that are not hidden, unique with the arity.
  unsigned arity = 0;
  std::vector<Profile> profiles;  ///< None if undeclared, several if overloaded.
  Place place;
  bool hidden = false;   ///< Made by a pass; input terms can't name it. It prints as `name`.
  std::string notation;  ///< For the runtime's mixfix printer.
  /// A hidden function over terms of all sorts, whose result has its first argument's.
  bool generic = false;

  // Each of these is consumed by a pass in lower/.
  std::vector<unsigned> lazy_arguments;  ///< Positions, from 0.
  std::vector<unsigned> strategy;        ///< An OBJ `strat`: positions from 1, and 0 for the top.
  bool memo = false;
  bool external = false;
  std::string builtin;  ///< The operation that it is, such as `int_add`.
};

/// How the runtime reads and prints names; see rtrs_notation.
enum class Notation : std::uint8_t { Trs, Verbatim, Mixfix };

struct DeclaredVariable {
  std::string name;
  SortId sort = 0;
};

/// What a rewriter knows beside its rules. It passes unchanged from the last lowering to the
/// runtime.
struct Signature {
  std::vector<Symbol> symbols;
  std::vector<Sort> sorts;
  std::vector<std::pair<SortId, SortId>> subsorts;  ///< Lower, upper.
  std::vector<DeclaredVariable> variables;          ///< The main module's, for open input terms.
  bool sorted = false;
  Notation notation = Notation::Trs;
  std::optional<SortId> integer_sort;  ///< Set if numerals are values.
  std::optional<SortId> string_sort;   ///< Set if strings are.
  /// If set, each input and eval term is built as written and given to this unary function.
  std::optional<SymbolId> input_function;
  std::vector<std::string> externs;  ///< The C functions in rtrs_program.externs.
  /// Rows that a pass leaves for its counterpart in the runtime; see rtrs_table.
  std::map<std::string, std::vector<std::string>> tables;

  SymbolId add(Symbol symbol) {
    symbols.push_back(std::move(symbol));
    return static_cast<SymbolId>(symbols.size() - 1);
  }

  SymbolId add_hidden(std::string name, unsigned arity) {
    Symbol symbol;
    symbol.name = std::move(name);
    symbol.arity = arity;
    symbol.hidden = true;
    return add(std::move(symbol));
  }
};

}  // namespace trsc::rules
