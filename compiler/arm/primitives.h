#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "arm/program.h"

namespace trsc::arm {

/// A function of the runtime that a let may call, as runtime/primitives/ declares it.
struct Primitive {
  enum class Takes : std::uint8_t { Terms, Integers };
  /// A truth is one of the last two arguments, which are `true` and `false` and no operands.
  enum class Gives : std::uint8_t { Term, Integer, Truth };
  enum class Behaviour : std::uint8_t {
    Arithmetic,  ///< Pure, and "rtrs/fast.h" has it for small integers.
    Pure,        ///< Equal operands give equal results.
    Stateful,    ///< Its result may change, but a needless call does no harm.
    Effect,      ///< It must be called exactly as often as the rules say.
  };

  std::string_view name;
  unsigned arity = 0;
  Takes takes = Takes::Terms;
  Gives gives = Gives::Term;
  Behaviour behaviour = Behaviour::Effect;

  unsigned operand_count() const { return gives == Gives::Truth ? arity - 2 : arity; }
  bool is_pure() const { return behaviour <= Behaviour::Pure; }
};

std::span<const Primitive> all_primitives();
const Primitive* find_primitive(std::string_view name);
/// Of a term of Kind::Primitive in a verified program.
const Primitive& primitive_of(const Terms& terms, TermId call);

/// If a function is a built-in operation, the primitive call whose result is the function's
/// whenever it applies; else no_term. The rest of the body is for stuck calls and users' own rules.
TermId built_in_operation(const Terms& terms, const Function& function);

}  // namespace trsc::arm
