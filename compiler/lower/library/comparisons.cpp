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
        if (!compares(own) ||
            !integers.are_compared(index, terms_.child(term, 0), terms_.child(term, 1))) {
          return terms_.with_children(term, parts);
        }
        const bool is_reversed = own == Builtin::order_gt || own == Builtin::order_ge;
        return terms_.make(Kind::Apply,
                           helper(own == Builtin::order_lt || own == Builtin::order_gt),
                           {parts[is_reversed ? 1 : 0], parts[is_reversed ? 0 : 1]});
      });
    }
  }

  SymbolId helper(bool is_strict) {
    if (const auto known = helpers_.find(is_strict); known != helpers_.end()) return known->second;
    const SymbolId own = helpers_[is_strict] = signature_.add_hidden(is_strict ? "(<)" : "(<=)", 2);
    signature_.symbols[own].builtin = is_strict ? Builtin::int_lt : Builtin::int_le;
    RuleBuilder builder(terms_);
    const TermList operands = builder.variables(2);
    TermList truths;
    for (const char* name : {"true", "false"})
      truths.push_back(terms_.make(Kind::Apply, signature_.find_constant(name).value()));
    added_.push_back(builder.finish(
        own, operands,
        builder.primitive(is_strict ? Builtin::order_lt : Builtin::order_le, operands + truths)));
    return own;
  }

  rules::Specification& specification_;
  rules::Signature& signature_;
  rules::Terms& terms_;
  std::map<bool, SymbolId> helpers_;
  std::vector<Rule> added_;
};

}  // namespace

void compare_integers_directly(rules::Specification& specification) {
  if (std::ranges::any_of(specification.signature.symbols, compares, &rules::Symbol::builtin))
    IntegerComparisons(specification).run();
}

}  // namespace trsc::lower::library
