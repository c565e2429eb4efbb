#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "readers/mcrl2/sorts/declarations.h"

namespace trsc::readers::mcrl2 {

struct Variable {
  std::string name;
  Type type = any;
};

/// An expression whose names have their meanings. Its parts are as in Expression.
struct Typed {
  const Expression* written = nullptr;
  Expression::Form form = Expression::Form::Name;
  Type type = any;
  Type wanted = any;  ///< By its place.
  std::optional<SymbolId> symbol;
  std::optional<std::size_t> variable;  ///< An index into the equation's variables.
  std::vector<Typed> parts;
  std::vector<std::size_t> bound;
};

struct TypedEquation {
  Place place;
  Text source = Text::User;
  std::vector<Variable> variables;
  std::optional<Typed> condition;
  Typed left, right;
};

/// Resolves overloading as mCRL2 does, by the sorts of arguments and places, with the fewest
/// conversions of numbers. Throws Abandon after an error.
TypedEquation check(const Equation& equation, const std::map<std::string, Type>& variables,
                    Text source, Declarations& declarations, Diagnostics& diagnostics);

}  // namespace trsc::readers::mcrl2
