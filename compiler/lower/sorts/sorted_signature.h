#pragma once

#include <boost/dynamic_bitset.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/specification.h"

namespace trsc::lower::sorts {

using rules::Kind;
using rules::SortId;
using rules::SymbolId;
using ValueClass = rules::ValueSort::Class;
using SortSet = boost::dynamic_bitset<>;

/// What the pass knows of a symbol as it was read.
struct Operation {
  enum class Numeral : std::uint8_t { None, Successor, Negation };
  std::vector<rules::Profile> profiles;  ///< With each kind sort replaced by its top.
  unsigned arity = 0;
  bool associative = false;  ///< Its chains are lists.
  bool commutative = false;
  bool idempotent = false;
  bool is_stream = false;  ///< Associative but lazy; see streams.h.
  bool is_branch = false;
  bool is_builtin = false;  ///< It gives values of its declared sort.
  /// Its last rule hands the call to a stuck operation, whose result has the call's sorts.
  bool ends_in_builtin = false;
  bool has_rules = false;
  bool is_matched = false;  ///< Some pattern looks for it in a normal form.
  bool is_called = false;   ///< By some rule. If not, it runs once for each call in the input.
  bool is_total = false;    ///< Never in a normal form.
  bool is_lazy = false;  ///< Its arguments may be unevaluated, so their sorts are taken on trust.
  /// Its variants show what memberships give. That takes a node that only its own rules make.
  bool keeps_membership = false;
  Numeral numeral = Numeral::None;
  bool is_extended = false;  ///< It has rules outside the file that declares it.
  TermId identity = no_term;
  bool identity_on[2] = {false, false};

  bool is_constructor() const {
    return !has_rules && !is_builtin && !is_stream && identity == no_term && !idempotent &&
           (associative || !commutative);
  }
  bool is_multiset() const { return associative && commutative; }
  /// As `bag(Nat*) : Bag {comm}` does.
  bool sorts_its_list() const { return commutative && arity == 1; }
  bool swaps() const { return commutative && !associative && arity == 2; }
  /// Whether any term T is also this operator on T and T.
  bool collapses_repeats() const { return idempotent && !associative && arity == 2; }
  bool has_axioms() const {
    return associative || commutative || idempotent || identity != no_term;
  }
};

/// The order on sorts, and the operations. Each connected component gets one more sort, its top,
/// numbered after the signature's own.
class SortedSignature {
 public:
  explicit SortedSignature(const rules::Specification& specification);

  std::size_t sort_count() const { return above_.size(); }
  /// False for lists and functions, which no test looks at.
  bool is_named(SortId sort) const { return tops_[sort].has_value(); }
  SortId top(SortId sort) const { return tops_[sort].value_or(sort); }
  /// The top for a kind sort, and else the sort itself.
  SortId canonical(SortId sort) const { return canonical_[sort]; }
  const SortSet& above(SortId sort) const { return above_[sort]; }
  bool fits(SortId lower, SortId upper) const { return above_[lower][upper]; }
  bool is_below(SortId lower, SortId upper) const { return lower != upper && fits(lower, upper); }
  /// A lower sort has a greater one. So has the later of two that are alike, which Maude tries
  /// first.
  std::pair<std::size_t, SortId> depth(SortId sort) const { return {above_[sort].count(), sort}; }
  std::optional<SortId> element_of(SortId list) const;
  /// Whether a term may have the sort only through a membership, of its own or of a subterm.
  bool depends_on_memberships(SortId sort) const { return by_memberships_[sort]; }

  std::size_t symbol_count() const { return operations_.size(); }
  const Operation& operation(SymbolId symbol) const { return operations_[symbol]; }
  /// Whether the symbol's declarations have several kinds at this position.
  bool spans_kinds(SymbolId symbol, std::size_t position) const;
  const std::map<ValueClass, std::vector<SortId>>& value_sorts() const { return value_sorts_; }
  bool is_jitty() const { return is_jitty_; }
  /// Whether every argument is a normal form, so that its sort is known.
  bool is_strict() const { return is_strict_; }

  /// The operands of a chain of an associative symbol, or else the term's children.
  std::vector<TermId> operands(const rules::Terms& terms, TermId term) const;
  /// Whether it is such a last rule as Operation::ends_in_builtin says.
  bool is_handed_over(const rules::Terms& terms, const rules::Rule& rule) const;
  /// The patterns that a left-hand side may collapse to, through identities and idempotence.
  std::vector<TermId> collapses(const rules::Terms& terms, const rules::Rule& rule) const;
  /// Those of them that get a copy of the rule: each is an application, and the only operand of the
  /// one before that can't be the identity.
  std::vector<TermId> lone_operands(const rules::Terms& terms, const rules::Rule& rule) const;
  /// Whether a pattern of the rule may match a normal form with the top of `ground`. Only
  /// memberships above `floor` count.
  bool may_match(const rules::Terms& terms, const rules::Rule& rule, TermId pattern, TermId ground,
                 std::optional<SortId> floor = {}) const;
  /// The operation on top, if the term is a full application of a symbol as read.
  const Operation* applied(const rules::Terms& terms, TermId term) const;

 private:
  void order_sorts(const rules::Signature& signature);
  void add_operation(const rules::Symbol& symbol);
  void read_value_sorts(const rules::Signature& signature);
  void follow_memberships();
  bool may_have(const rules::Terms& terms, TermId ground, SortId sort,
                std::optional<SortId> floor) const;
  std::vector<TermId> kept_operands(const rules::Terms& terms, const rules::Rule& rule,
                                    TermId pattern, std::optional<SortId> floor = {}) const;

  std::vector<rules::Sort> sorts_;
  std::vector<SortSet> above_;
  std::vector<std::optional<SortId>> tops_;
  std::vector<SortId> canonical_;
  std::vector<Operation> operations_;
  std::map<ValueClass, std::vector<SortId>> value_sorts_;
  std::vector<rules::Membership> memberships_;
  SortSet by_memberships_;
  bool is_jitty_;
  bool is_strict_ = !is_jitty_;
};

ValueClass class_of_value(const rules::Terms& terms, TermId literal);

}  // namespace trsc::lower::sorts
