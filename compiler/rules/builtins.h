#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace trsc::rules {

/// An operation that the compiler or the runtime knows, beside a symbol's own rules.
enum class Builtin : std::uint8_t {
// The runtime's primitives come first, in the order of all_primitives().
#define RTRS_PRIMITIVE(name, arity, takes, gives, behaviour) name,
#include "rtrs/primitives/all.def"
#undef RTRS_PRIMITIVE
  /// A conditional, which rewrites only the branch that it chooses; see lower/lower_branches.h.
  branch,
  /// Maude's `s_`. Its rules make numerals, and as a pattern it matches them.
  successor,
  // A reader writes the rules of these four, and leaves them on no symbol.
  equal,
  unequal,
  quote,
  unquote,
  // These tell a reader which operators its literals stand for, and are on no symbol either.
  finite_float,
  negative_infinity,
  infinity,
  fraction,
  none,
};

/// A function of the runtime that a condition may call, as include/rtrs/primitives/ declares it.
struct Primitive {
  enum class Takes : std::uint8_t {
    Terms,
    Ordered,  ///< Terms that it compares or sorts, so lower_term_order must tell it their order.
    Integers,
    Floats,  ///< And after them a list of their forms; see runtime/values/floats.h.
  };
  /// A truth is one of the last two arguments, which are `true` and `false` and no operands.
  enum class Gives : std::uint8_t { Term, Integer, Truth };
  enum class Behaviour : std::uint8_t {
    Arithmetic,  ///< Pure, and "rtrs/fast.h" has it for small integers.
    Pure,        ///< Equal operands give equal results.
    /// Pure, and a search: when what follows fails, it is called again with its last result in
    /// place of its first operand, until it fails itself.
    Generator,
    Stateful,  ///< Its result may change, but a needless call does no harm.
    Effect,    ///< It must be called exactly as often as the rules say.
  };

  std::string_view name;
  unsigned arity = 0;
  Takes takes = Takes::Terms;
  Gives gives = Gives::Term;
  Behaviour behaviour = Behaviour::Effect;

  unsigned operand_count() const {
    return arity - (gives == Gives::Truth ? 2 : 0) - (takes == Takes::Floats ? 1 : 0);
  }
  bool is_pure() const { return behaviour <= Behaviour::Generator; }
  bool is_generator() const { return behaviour == Behaviour::Generator; }
  /// Such as `is_int`, which applies to every term.
  bool tests_class() const { return gives == Gives::Truth && operand_count() == 1; }
};

std::span<const Primitive> all_primitives();
/// Null if there is none.
const Primitive* find_primitive(std::string_view name);
const Primitive* find_primitive(Builtin operation);
const std::string& name_of(Builtin primitive);
/// The name comes from a built-in module's text, so an unknown one is a logic error.
Builtin builtin_named(std::string_view name);

}  // namespace trsc::rules
