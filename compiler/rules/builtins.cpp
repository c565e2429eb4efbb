#include "rules/builtins.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <stdexcept>

namespace trsc::rules {

std::span<const Primitive> all_primitives() {
  static constexpr Primitive primitives[] = {
#define RTRS_PRIMITIVE(name, arity, takes, gives, behaviour) \
  {#name, arity, Primitive::Takes::takes, Primitive::Gives::gives, Primitive::Behaviour::behaviour},
#include "rtrs/primitives/all.def"
#undef RTRS_PRIMITIVE
  };
  return primitives;
}

const Primitive* find_primitive(std::string_view name) {
  const auto found = std::ranges::find(all_primitives(), name, &Primitive::name);
  return found == all_primitives().end() ? nullptr : &*found;
}

const Primitive* find_primitive(Builtin operation) {
  return operation < Builtin::branch ? &all_primitives()[static_cast<std::size_t>(operation)]
                                     : nullptr;
}

const std::string& name_of(Builtin primitive) {
  static const std::string names[] = {
#define RTRS_PRIMITIVE(name, arity, takes, gives, behaviour) #name,
#include "rtrs/primitives/all.def"
#undef RTRS_PRIMITIVE
  };
  assert(find_primitive(primitive) != nullptr);
  return names[static_cast<std::size_t>(primitive)];
}

Builtin builtin_named(std::string_view name) {
  if (const Primitive* found = find_primitive(name))
    return static_cast<Builtin>(found - all_primitives().data());
  constexpr std::array others{"branch",   "successor", "equal",        "unequal",
                              "quote",    "unquote",   "finite_float", "negative_infinity",
                              "infinity", "fraction"};
  static_assert(static_cast<int>(Builtin::branch) + others.size() ==
                static_cast<int>(Builtin::none));
  const auto* const found = std::ranges::find(others, name);
  if (found == others.end()) throw std::logic_error("unknown built-in " + std::string(name));
  return static_cast<Builtin>(static_cast<int>(Builtin::branch) + (found - others.begin()));
}

}  // namespace trsc::rules
