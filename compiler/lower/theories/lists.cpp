#include "lower/theories/lists.h"

#include <utility>

#include "lower/theories/stuck_builtins.h"

namespace trsc::lower::theories {

Lists::Lists(const SortedSignature& sorted, const SortAutomaton& automaton, Variants& variants,
             RuleWriter& writer)
    : sorted_(sorted), automaton_(automaton), variants_(variants), writer_(writer) {
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) {
    if (!sorted.operation(symbol).associative) continue;
    Helpers& helpers = helpers_[symbol];
    helpers.join = symbol;
    if (!sorted.operation(symbol).has_rules) continue;
    helpers.join = writer.add_helper("join", symbol, 2);
    if (sorted.operation(symbol).commutative) continue;
    helpers.rewrite = writer.add_helper("rewrite", symbol, 1);
    writer.symbol(helpers.rewrite).memo = std::exchange(writer.symbol(symbol).memo, false);
  }
}

void Lists::define_joins() {
  const TermId x = terms_.variable(0);
  const TermId y = terms_.variable(1);
  for (const auto& [symbol, helpers] : helpers_) {
    if (writer_.symbol(symbol).stuck_operation) {
      define_stuck_operation(symbol, variants_, writer_);
      continue;
    }
    const bool by_table = !helpers.is_joined && can_join_by_table(symbol);
    // Input can't name a hidden symbol, so then nothing is left to call it.
    if (by_table && !writer_.symbol(symbol).may_be_input() && helpers.join == symbol &&
        !writer_.signature().observed.conditions)
      continue;
    if (by_table) {
      writer_.add_rule(terms_.apply(helpers.join, {x, y}), join(symbol, x, y, true));
    } else {
      if (helpers.identity != no_term) {
        writer_.add_rule(join(symbol, helpers.identity, x), x);
        writer_.add_rule(join(symbol, x, helpers.identity), x);
      }
      const TermId left = contents(symbol, x);
      const TermId right = contents(symbol, y);
      const TermId both = sorted_.operation(symbol).commutative
                              ? writer_.call(rules::Builtin::multiset_sum, {left, right})
                              : terms_.list({terms_.splice(left), terms_.splice(right)});
      variants_.choose_by_rules(helpers.join, symbol, [&](const Variant& variant) {
        return terms_.apply(variant.symbol, {both});
      });
    }
    if (helpers.join == symbol || sorted_.operation(symbol).commutative) continue;
    writer_.add_rule(terms_.apply(symbol, {x, y}), rewrite(symbol, join(symbol, x, y)));
    writer_.add_rule(rewrite(symbol, x), x, {}, RuleWriter::Rank::Last);
  }
}

/// The table knows an identity by its symbol alone.
bool Lists::can_join_by_table(SymbolId symbol) const {
  const TermId identity = helpers_.at(symbol).identity;
  const Operation* const constant =
      identity == no_term ? nullptr : sorted_.applied(terms_, identity);
  return variants_.has_table_choice(symbol) && !sorted_.operation(symbol).commutative &&
         (identity == no_term || (constant != nullptr && constant->arity == 0));
}

/// A function from terms to lists, with its rules for other than one operand.
SymbolId Lists::add_unwrapper(const char* role, SymbolId symbol) {
  const SymbolId function = writer_.add_helper(role, symbol, 1);
  const TermId x = terms_.variable(0);
  for (const Variant& variant : variants_.of(symbol)) {
    writer_.add_rule(terms_.apply(function, {terms_.apply(variant.symbol, {x})}), x);
  }
  if (const TermId identity = helpers_.at(symbol).identity; identity != no_term)
    writer_.add_rule(terms_.apply(function, {identity}), terms_.list({}));
  return function;
}

TermId Lists::contents(SymbolId symbol, TermId term) {
  Helpers& helpers = helpers_.at(symbol);
  if (!helpers.contents) {
    helpers.contents = add_unwrapper("contents", symbol);
    writer_.add_rule(contents(symbol, terms_.variable(0)), terms_.variable(0));
  }
  return terms_.apply(*helpers.contents, {term});
}

TermId Lists::operands(SymbolId symbol, TermId term) {
  Helpers& helpers = helpers_.at(symbol);
  if (!helpers.operands) {
    helpers.operands = add_unwrapper("operands", symbol);
    const TermId x = terms_.variable(0);
    writer_.add_rule(operands(symbol, x), terms_.list({x}));
  }
  return terms_.apply(*helpers.operands, {term});
}

TermId Lists::join(SymbolId symbol, TermId left, TermId right, bool is_rare) {
  if (is_rare && can_join_by_table(symbol)) return variants_.choose_by_table(symbol, {left, right});
  helpers_.at(symbol).is_joined = true;
  return terms_.apply(helpers_.at(symbol).join, {left, right});
}

TermId Lists::rewrite(SymbolId symbol, TermId term) {
  return sorted_.operation(symbol).has_rules ? terms_.apply(rule_holder(symbol), {term}) : term;
}

/// A function from lists to terms, with its rule for a list of one.
SymbolId Lists::add_wrapper(const char* role, SymbolId symbol) {
  const SymbolId function = writer_.add_helper(role, symbol, 1);
  const TermId x = terms_.variable(0);
  writer_.add_rule(terms_.apply(function, {terms_.list({x})}), x);
  return function;
}

TermId Lists::call_wrapper(SymbolId function, SymbolId symbol, TermId list, bool may_be_empty) {
  const TermId identity = helpers_.at(symbol).identity;
  if (may_be_empty && identity != no_term && take_empty_.insert(function).second) {
    writer_.add_rule(terms_.apply(function, {terms_.list({})}), identity);
  }
  return terms_.apply(function, {list});
}

TermId Lists::pack(SymbolId symbol, const Variant& variant, TermId list, bool may_be_empty) {
  const auto [entry, is_new] = helpers_.at(symbol).packs.try_emplace(&variant);
  if (is_new) {
    entry->second = add_wrapper("pack", symbol);
    const TermId x = terms_.variable(0);
    writer_.add_rule(terms_.apply(entry->second, {x}), terms_.apply(variant.symbol, {x}), {},
                     RuleWriter::Rank::Last);
  }
  return call_wrapper(entry->second, symbol, list, may_be_empty);
}

TermId Lists::wrap(SymbolId symbol, const Variant* whole, TermId list, bool may_be_empty) {
  const Types parts = parts_of(symbol, whole);
  const std::vector<const Variant*> possible = variants_.among(symbol, parts);
  if (possible.size() == 1) return pack(symbol, *possible[0], list, may_be_empty);
  const auto [entry, is_new] = helpers_.at(symbol).wraps.try_emplace(whole);
  if (is_new) {
    entry->second = add_wrapper("wrap", symbol);
    add_wrap_rules(entry->second, symbol, parts);
  }
  return call_wrapper(entry->second, symbol, list, may_be_empty);
}

/// Often the first operand settles the sort, as `Elt` does for `NeList`. If not, all are looked at.
void Lists::add_wrap_rules(SymbolId function, SymbolId symbol, const Types& parts) {
  const TermId first = terms_.variable(0);
  const TermId rest = terms_.splice(terms_.variable(1));
  const TermId list = terms_.variable(2);
  const TermId split = terms_.list({first, rest});
  std::optional<Type> best;
  for (const Case& each : automaton_.cases(symbol)[0]) {
    if (!automaton_.any_has(parts, each.arguments[0]) ||
        !automaton_.any_has(parts, each.arguments[1])) {
      continue;
    }
    if (each.result != best.value_or(each.result)) break;
    best = each.result;
    if (!automaton_.all_have(parts, each.arguments[1])) continue;
    RuleWriter::Conditions conditions{match(split, list)};
    if (!automaton_.all_have(parts, each.arguments[0])) {
      conditions.push_back(variants_.test(first, each.arguments[0]));
    }
    writer_.add_rule(terms_.apply(function, {list}),
                     terms_.apply(variants_.showing(symbol, each.result)->symbol, {list}),
                     std::move(conditions));
  }
  writer_.add_rule(terms_.apply(function, {split}),
                   join(symbol, first, terms_.apply(function, {terms_.list({rest})})));
}

TermId Lists::wrap_part_of(SymbolId symbol, TermId whole, TermId list) {
  if (variants_.of(symbol).size() == 1) return wrap(symbol, nullptr, list);
  std::optional<SymbolId>& function = helpers_.at(symbol).wrap_part;
  if (!function) {
    function = writer_.add_helper("wrap part", symbol, 2);
    const TermId x = terms_.variable(0);
    const TermId part = terms_.variable(1);
    for (const Variant& variant : variants_.of(symbol)) {
      writer_.add_rule(terms_.apply(*function, {terms_.apply(variant.symbol, {x}), part}),
                       wrap(symbol, &variant, part));
    }
    writer_.add_rule(terms_.apply(*function, {x, part}), wrap(symbol, nullptr, part));
  }
  return terms_.apply(*function, {whole, list});
}

const Types& Lists::parts_of(SymbolId symbol, const Variant* whole) {
  return parts_of(symbol, whole != nullptr ? whole->types : automaton_.domain(symbol, 0));
}

const Types& Lists::parts_of(SymbolId symbol, const Types& wholes) {
  Helpers& helpers = helpers_.at(symbol);
  Types& parts = helpers.parts[wholes];
  if (!parts.empty()) return parts;
  const Types any = automaton_.domain(symbol, 0);
  if (wholes == any) return parts = any;
  if (helpers.halves.empty()) {
    for (const Type left : any) {
      for (const Type right : any) {
        for (const Type joined : automaton_.apply(symbol, std::vector<Types>{{left}, {right}})) {
          helpers.halves[joined].insert({left, right});
        }
      }
    }
  }
  for (Types found = intersection(wholes, any); found != parts;) {
    parts = found;
    for (const Type part : parts) add_all(found, helpers.halves[part]);
  }
  return parts;
}

}  // namespace trsc::lower::theories
