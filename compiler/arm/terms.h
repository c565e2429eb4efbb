#pragma once

#include <cstdint>
#include <unordered_set>
#include <vector>

#include "support/term_pool.h"

namespace trsc::arm {

/// What a meta-term's value and children mean.
enum class Kind : std::uint8_t {
  Variable,  ///< value: a local.
  Field,     ///< value: an argument, from 0, of the child, which an enclosing select has matched.
  Element,   ///< value: an element, from 0, of the child, which an enclosing for has measured.
  Rest,      ///< value: how many of the child's elements to leave out.
  Apply,     ///< value: a symbol that has a function. The result is a normal form.
  Build,     ///< value: a symbol. No rule is tried.
  List,
  Splice,  ///< Only in a List: the child's elements, or the child itself if it is no list.
  Integer,
  String,
  /// value: its rules::Builtin. Only as the whole term of a let, which fails if it doesn't apply.
  Primitive,

  // The optimiser's.
  Once,      ///< The ground child, computed at most once in an engine.
  Quotient,  ///< value: a Stride. How many whole strides the child's count holds; 0 if no count.
  Minimum,   ///< The least of the children, which are quotients.
  Lower,     ///< value: a Stride. The first child's count, less as many strides as the second says.
  Raise,     ///< value: a Stride. The first child under as many strides as the second says.
};

/// Some applications of the constructor of a count layout.
struct Stride {
  static constexpr unsigned max_length = 16;  ///< Keeps products within a 32-bit small integer.
  unsigned kind = 0;
  unsigned length = 0;

  std::uint32_t encode() const { return length << 8 | kind; }
  static Stride decode(std::uint32_t value) { return {value & 0xFF, value >> 8}; }
};

class Terms : public TermPool<Kind> {
 public:
  TermId local(std::uint32_t number) { return make(Kind::Variable, number); }
  TermId element(TermId list, std::uint32_t index);
  TermId rest(TermId list, std::uint32_t skipped);

  /// Ground, with nothing to compute. Values may have any depth: never recurse into one.
  bool is_value(TermId term) const { return (traits(term) & value_trait) != 0; }
  bool has_call(TermId term) const { return (traits(term) & call_trait) != 0; }
  /// A local, or a part of something that was matched.
  bool is_source(TermId term) const { return kind(term) <= Kind::Rest; }

  /// Calls `enter` once on each subterm that is no value, parents first, and goes on to the
  /// children where it returns true.
  template <class Enter>
  void visit(TermId term, std::unordered_set<TermId>& seen, const Enter& enter) const {
    if (is_value(term) || !seen.insert(term).second || !enter(term)) return;
    for (std::uint32_t i = 0; i < arity(term); ++i) visit(child(term, i), seen, enter);
  }

  template <class Enter>
  void visit(TermId term, const Enter& enter) const {
    std::unordered_set<TermId> seen;
    visit(term, seen, enter);
  }

  /// The same kind of term over changed children.
  template <class Change>
  TermId map_children(TermId term, const Change& change) {
    std::vector<TermId> changed = children(term);
    for (TermId& each : changed) each = change(each);
    if (kind(term) == Kind::Element) return element(changed[0], value(term));
    if (kind(term) == Kind::Rest) return rest(changed[0], value(term));
    return with_children(term, changed);
  }

 private:
  static constexpr std::uint8_t value_trait = 1;
  static constexpr std::uint8_t call_trait = 2;

  std::uint8_t traits(TermId term) const;

  mutable std::vector<std::uint8_t> traits_;
};

}  // namespace trsc::arm
