#include "lower/library/comparisons.h"

#include <algorithm>
#include <map>

#include "lower/library/likely_integers.h"
#include "lower/library/workshop.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::library {
namespace {

using rules::Builtin;

bool compares(Builtin operation) {
  return operation == Builtin::order_lt || operation == Builtin::order_le ||
         operation == Builtin::order_gt || operation == Builtin::order_ge;
}

class IntegerComparisons {
 public:
  explicit IntegerComparisons(rules::Specification& specification)
      : specification_(specification),
        signature_(specification.signature),
        terms_(specification.terms) {}

  void run() {
    std::vector<Rule*> all;
    for (Rule& rule : specification_.rules) all.push_back(&rule);
    for (Rule& rule : specification_.transitions) all.push_back(&rule);
    const LikelyIntegers integers(specification_, {all.begin(), all.end()});
    for (std::size_t i = 0; i < all.size(); ++i) rewrite(*all[i], i, integers);
    std::ranges::move(added_, std::back_inserter(specification_.rules));
  }

 private:
  Builtin operation(TermId term) const {
    return terms_.kind(term) == Kind::Apply && terms_.arity(term) == 2
               ? signature_.symbols[terms_.value(term)].builtin
               : Builtin::none;
  }

  void rewrite(Rule& rule, std::size_t index, const LikelyIntegers& integers) {
    std::unordered_map<TermId, TermId> known;
    for (TermId* const place : rewritten_places(rule)) {
      *place = fold_term(terms_, *place, known, [&](TermId term, const TermList& parts) {
        const Builtin own = operation(term);
        if (!compares(own)) return terms_.with_children(term, parts);
        const TermList written = terms_.children(term);
        const bool is_strict = own == Builtin::order_lt || own == Builtin::order_gt;
        const bool is_reversed = own == Builtin::order_gt || own == Builtin::order_ge;
        const TermList operands = is_reversed ? TermList{parts[1], parts[0]} : parts;
        if (integers.are_compared(index, written[0], written[1])) {
          return terms_.apply(helper(is_strict ? Builtin::int_lt : Builtin::int_le), operands);
        }
        if (!integers.are_strings_compared(index, written[0], written[1]))
          return terms_.with_children(term, parts);
        return terms_.apply(is_strict ? helper(Builtin::str_lt) : string_at_most(), operands);
      });
    }
  }

  /// Adds the rule for operands of any kind.
  void add_general_rule(SymbolId function, Builtin order) {
    RuleBuilder builder(terms_);
    const TermList operands = builder.variables(2);
    const TermId result = builder.primitive(
        order, operands + TermList{specification_.truth(true), specification_.truth(false)});
    added_.push_back(builder.finish(function, operands, result));
  }

  SymbolId helper(Builtin first) {
    if (const auto known = helpers_.find(first); known != helpers_.end()) return known->second;
    const bool is_strict = first != Builtin::int_le;
    const SymbolId own = helpers_[first] = signature_.add_hidden(is_strict ? "(<)" : "(<=)", 2);
    signature_.symbols[own].builtin = first;
    add_general_rule(own, is_strict ? Builtin::order_lt : Builtin::order_le);
    return own;
  }

  /// Strings have no `<=` of their own, so this asks whether the second is less.
  SymbolId string_at_most() {
    if (string_at_most_) return *string_at_most_;
    const SymbolId own = signature_.add_hidden("(<=)", 2);
    RuleBuilder builder(terms_);
    const TermList operands = builder.variables(2);
    const TermId result = builder.primitive(
        Builtin::str_lt,
        {operands[1], operands[0], specification_.truth(false), specification_.truth(true)});
    added_.push_back(builder.finish(own, operands, result));
    add_general_rule(own, Builtin::order_le);
    return *(string_at_most_ = own);
  }

  rules::Specification& specification_;
  rules::Signature& signature_;
  rules::Terms& terms_;
  std::map<Builtin, SymbolId> helpers_;
  std::optional<SymbolId> string_at_most_;
  std::vector<Rule> added_;
};

}  // namespace

void compare_integers_directly(rules::Specification& specification) {
  if (std::ranges::any_of(specification.signature.symbols, compares, &rules::Symbol::builtin))
    IntegerComparisons(specification).run();
}

}  // namespace trsc::lower::library
