#pragma once

#include <cassert>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>

#include "rules/builtins.h"
#include "support/term_pool.h"

namespace trsc::rules {

using SymbolId = std::uint32_t;

/// What a term's value and children mean.
enum class Kind : std::uint8_t {
  Variable,  ///< value: index into the rule's variables.
  /// value: symbol. Until functions as values are lowered, the children may be fewer or more than
  /// its arity.
  Apply,
  ApplyVariable,  ///< children: a variable, then its arguments. Gone after lowering.
  Build,          ///< As Apply, but the symbol's own rules are not tried. Only passes make it.
  List,           ///< children: elements and splices.
  /// Only in a List. One child: a list variable or, outside patterns, a call. A list variable
  /// that is written outside brackets is List(Splice(Variable)).
  Splice,
  Integer,  ///< text: decimal, with no plus sign or leading zero.
  String,   ///< text: the bytes.
  /// value: the Builtin of a runtime primitive. It stands only as the whole `right` of a Match,
  /// which fails if the primitive doesn't apply. It is never shared, moved or dropped.
  Primitive,
};

/// The terms of rules, with a way to make each kind.
class Terms : public TermPool<Kind> {
 public:
  using Span = std::span<const TermId>;
  using Braced = std::initializer_list<TermId>;

  TermId variable(std::size_t index) {
    return make(Kind::Variable, static_cast<std::uint32_t>(index));
  }
  /// The first variables of a rule.
  std::vector<TermId> variables(std::size_t count) {
    std::vector<TermId> made;
    while (made.size() < count) made.push_back(variable(made.size()));
    return made;
  }

  TermId apply(SymbolId symbol, Span arguments) { return make(Kind::Apply, symbol, arguments); }
  TermId apply(SymbolId symbol, Braced arguments = {}) { return apply(symbol, Span(arguments)); }
  TermId build(SymbolId symbol, Span arguments) { return make(Kind::Build, symbol, arguments); }
  TermId build(SymbolId symbol, Braced arguments) { return build(symbol, Span(arguments)); }
  TermId list(Span elements) { return make(Kind::List, 0, elements); }
  TermId list(Braced elements) { return list(Span(elements)); }
  TermId splice(TermId term) { return make(Kind::Splice, 0, {term}); }
  TermId integer(std::integral auto value) {
    return make_text(Kind::Integer, std::to_string(value));
  }
  TermId primitive(Builtin operation, const std::vector<TermId>& arguments) {
    assert(find_primitive(operation) != nullptr);
    assert(find_primitive(operation)->arity == arguments.size());
    return make(Kind::Primitive, static_cast<std::uint32_t>(operation), arguments);
  }

  bool is_variable(TermId term) const { return kind(term) == Kind::Variable; }
  bool is_splice(TermId term) const { return kind(term) == Kind::Splice; }
  /// An integer or a string.
  bool is_literal(TermId term) const {
    return kind(term) == Kind::Integer || kind(term) == Kind::String;
  }
  /// Builtin::none for a term that is no primitive.
  Builtin operation(TermId term) const {
    return kind(term) == Kind::Primitive ? static_cast<Builtin>(value(term)) : Builtin::none;
  }
  /// A literal's text, or a primitive's name.
  const std::string& text(TermId term) const {
    assert(is_literal(term) || kind(term) == Kind::Primitive);
    return is_literal(term) ? TermPool::text(term) : name_of(operation(term));
  }
};

}  // namespace trsc::rules
