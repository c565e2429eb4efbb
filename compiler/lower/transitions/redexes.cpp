#include "lower/transitions/redexes.h"

#include <algorithm>

#include "lower/transitions/extension.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::transitions {

using rules::Kind;
using rules::SymbolId;

Redexes::Redexes(const rules::Specification& specification)
    : specification_(specification),
      terms_(specification.terms),
      sorts_(specification.signature),
      is_sorted_(specification.signature.sorted),
      tops_(specification.signature.symbols.size()),
      facts_(specification) {
  find_kinds();
  for (const rules::Rule& rule : specification.transitions) {
    for (const KindId kind : kinds_of_rule(rule)) {
      with_rules_.insert(kind);
      mark_tops(rule, rule.left, kind);
    }
  }
  open_kinds();
}

void Redexes::add_kind(Top& top, rules::SortId sort) const {
  const KindId kind = is_sorted_ && sorts_.is_list(sort) ? list_kind : kind_of(sort);
  if (std::ranges::count(top.kinds, kind) == 0) top.kinds.push_back(kind);
}

void Redexes::find_kinds() {
  const rules::Signature& signature = specification_.signature;
  if (!is_sorted_) {
    integers_ = strings_ = lists_ = input_symbols_ = {{only_kind}};
    std::ranges::fill(tops_, integers_);
    return;
  }
  for (SymbolId symbol = 0; symbol < tops_.size(); ++symbol) {
    for (const rules::Profile& profile : signature.symbols[symbol].profiles) {
      add_kind(tops_[symbol], profile.result);
    }
  }
  lists_.kinds = {list_kind};
  if (signature.integer_sort) add_kind(integers_, *signature.integer_sort);
  if (signature.string_sort) add_kind(strings_, *signature.string_sort);
  for (const rules::ValueSort& each : signature.value_sorts) {
    add_kind(each.values < rules::ValueSort::Class::String ? integers_ : strings_, each.sort);
  }
}

const Top* Redexes::top_of(TermId term) const {
  switch (terms_.kind(term)) {
    case Kind::Apply:
      return &tops_[terms_.value(term)];
    case Kind::Integer:
      return &integers_;
    case Kind::String:
      return &strings_;
    case Kind::List:
      return &lists_;
    default:
      return nullptr;
  }
}

std::optional<KindId> Redexes::kind_of(const rules::Rule& rule, TermId term) const {
  Top own;
  if (const Top* const top = top_of(term)) own = *top;
  if (terms_.is_variable(term)) {
    if (const auto sort = rule.variables[terms_.value(term)].sort) add_kind(own, *sort);
  }
  return own.kinds.size() == 1 ? std::optional(own.kinds[0]) : std::nullopt;
}

std::vector<KindId> Redexes::kinds_of_rule(const rules::Rule& rule) const {
  if (!is_sorted_) return {only_kind};
  if (const auto kind = kind_of(rule, rule.left)) return {*kind};
  if (const auto kind = kind_of(rule, rule.right)) return {*kind};
  if (const Top* const top = top_of(rule.left)) return top->kinds;
  Top all = lists_;
  for (rules::SortId sort = 0; sort < sorts_.size(); ++sort) add_kind(all, sort);
  return all.kinds;
}

std::optional<rules::SortId> Redexes::sort_in(KindId kind) const {
  return kind < list_kind ? std::optional(kind) : std::nullopt;
}

void Redexes::mark_towers(KindId kind) {
  const std::vector<rules::Symbol>& symbols = specification_.signature.symbols;
  for (SymbolId symbol = 0; symbol < symbols.size(); ++symbol) {
    if (symbols[symbol].builtin != rules::Builtin::successor ||
        std::ranges::count(tops_[symbol].kinds, kind) == 0) {
      continue;
    }
    successor_ = symbol;
    with_towers_.insert(kind);
  }
}

void Redexes::mark_kind(KindId kind) {
  const auto mark = [&](Top& top) { top.may_be_redex |= std::ranges::count(top.kinds, kind) > 0; };
  std::ranges::for_each(tops_, mark);
  for (Top* const top : {&integers_, &strings_, &lists_, &input_symbols_}) mark(*top);
  mark_towers(kind);
}

/// A pattern also matches the terms that it collapses to.
void Redexes::mark_tops(const rules::Rule& rule, TermId pattern, KindId kind) {
  const Kind form = terms_.kind(pattern);
  if (form == Kind::Variable || form == Kind::ApplyVariable) return mark_kind(kind);
  strings_.may_be_redex |= form == Kind::String;
  lists_.may_be_redex |= form == Kind::List;
  integers_.may_be_redex |= form == Kind::Integer;
  if (form == Kind::Integer) mark_towers(kind);
  if (form != Kind::Apply) return;
  const rules::Symbol& symbol = specification_.signature.symbols[terms_.value(pattern)];
  tops_[terms_.value(pattern)].may_be_redex = true;
  integers_.may_be_redex |=
      symbol.builtin == rules::Builtin::successor || symbol.builtin == rules::Builtin::int_neg;
  if (symbol.builtin == rules::Builtin::successor) mark_towers(kind);
  if (symbol.axioms.identity() == no_term && !symbol.axioms.idempotent) return;
  const std::vector<TermId> operands =
      symbol.axioms.associative ? rules::operands_of(terms_, pattern, terms_.value(pattern))
                                : terms_.children(pattern);
  std::vector<TermId> solid = operands;
  std::erase_if(solid, [&](TermId operand) {
    return symbol.axioms.idempotent || may_vanish(specification_, sorts_, rule, operand, symbol);
  });
  if (solid.size() > 1) return;
  for (const TermId operand : solid.empty() ? operands : solid) mark_tops(rule, operand, kind);
}

bool Redexes::is_open(rules::SortId sort) const {
  if (!is_sorted_) return true;
  const rules::Sort& declared = specification_.signature.sorts[sort];
  if (sorts_.is_list(sort)) return open_.contains(list_kind) || is_open(declared.first);
  return open_.contains(kind_of(sort));
}

std::vector<Argument> Redexes::arguments(SymbolId id) const {
  const rules::Symbol& symbol = specification_.signature.symbols[id];
  std::vector<Argument> found(symbol.arity);
  if (facts_.is_never_stuck(id) || (symbol.axioms.associative && !symbol.frozen_arguments.empty()))
    return found;
  for (unsigned i = 0; i < symbol.arity; ++i) {
    if (std::ranges::count(symbol.frozen_arguments, i) > 0) continue;
    Top place;
    found[i].is_open = !is_sorted_ || symbol.profiles.empty();
    for (const rules::Profile& profile : symbol.profiles) {
      found[i].is_open |= is_open(profile.arguments[i]);
      add_kind(place, profile.arguments[i]);
    }
    if (place.kinds.size() == 1) found[i].kind = place.kinds[0];
  }
  return found;
}

void Redexes::open_kinds() {
  open_ = with_rules_;
  if (!is_sorted_) return;
  const std::vector<rules::Symbol>& symbols = specification_.signature.symbols;
  for (std::size_t known = 0; known != open_.size();) {
    known = open_.size();
    for (SymbolId symbol = 0; symbol < tops_.size(); ++symbol) {
      for (const rules::Profile& profile : symbols[symbol].profiles) {
        for (unsigned i = 0; i < symbols[symbol].arity && !facts_.is_never_stuck(symbol); ++i) {
          if (is_open(profile.arguments[i]) &&
              std::ranges::count(symbols[symbol].frozen_arguments, i) == 0) {
            open_.insert(sorts_.is_list(profile.result) ? list_kind : kind_of(profile.result));
          }
        }
      }
    }
  }
}

}  // namespace trsc::lower::transitions
