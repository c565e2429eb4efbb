#include "lower/theories/multisets.h"

#include <utility>

namespace trsc::lower::theories {
namespace {

using rules::Builtin;
constexpr auto last = RuleWriter::Rank::Last;

/// Each match starts the search among the new elements afresh. So more than this many are added one
/// at a time, which keeps a sum of two long terms from taking quadratic time.
constexpr int most_new_elements = 16;

}  // namespace

Multisets::Multisets(const SortedSignature& sorted, const SortAutomaton& automaton,
                     const TypeAnalysis& analysis, const rules::Specification& specification,
                     Variants& variants, Lists& lists, PartSorts& parts, RuleWriter& writer)
    : sorted_(sorted),
      automaton_(automaton),
      variants_(variants),
      lists_(lists),
      parts_(parts),
      writer_(writer) {
  for (const rules::Rule& rule : specification.rules) survey(analysis, rule);
  for (auto& [symbol, own] : operators_) {
    // A trace shows each step of the user's rules.
    own.is_pairwise = own.is_pairwise && !writer.signature().observed.steps;
    if (own.is_pairwise && own.collected_sorts.empty()) continue;
    own.rewrite = writer.add_helper("rewrite", symbol, 2);
    writer.symbol(*own.rewrite).memo = writer.symbol(symbol).memo;
    own.rule_holder = writer.add_helper("rules of", symbol, 3);
  }
}

void Multisets::survey(const TypeAnalysis& analysis, const rules::Rule& rule) {
  for (const TermId operand : sorted_.lone_operands(terms_, rule)) {
    if (sorted_.operation(terms_.value(operand)).is_multiset())
      operators_[terms_.value(operand)].is_pairwise = false;
  }
  const SymbolId symbol = terms_.value(rule.left);
  if (!sorted_.operation(symbol).is_multiset()) return;
  Operator& own = operators_[symbol];
  own.has_default_rule = own.has_default_rule || rule.is_default;
  const Extents extents(sorted_, automaton_, analysis, terms_, rule.variables);
  const MultisetShape shape =
      shape_of_left_side(sorted_, automaton_, extents, terms_, rule, rule.left, true);
  const std::vector<TermId>& elements = shape.elements;
  const auto sort_of = [&](TermId variable) { return rule.variables[terms_.value(variable)].sort; };
  // The merge tests elements by the table.
  const auto is_shown = [&](std::optional<SortId> sort) {
    return !sort || !sorted_.depends_on_memberships(*sort);
  };
  const bool is_plain = shape.runs.empty() && !rule.is_default;
  if (is_plain && shape.collector != no_term && elements.size() == 1) {
    const std::optional<SortId> sort = sort_of(shape.collector);
    if (sort && !automaton_.all_have(automaton_.domain(symbol, 0), *sort))
      own.collected_sorts.insert(*sort);
  } else if (is_plain && shape.collector == no_term && elements.size() == 2 && !own.repeat &&
             elements[0] == elements[1] && terms_.is_variable(elements[0]) &&
             rule.conditions.empty() && is_shown(sort_of(elements[0])) &&
             (rule.right == elements[0] || terms_.is_ground(rule.right))) {
    own.repeat = {sort_of(elements[0]), rule.right == elements[0] ? no_term : rule.right};
  } else {
    own.is_pairwise = false;
  }
}

TermId Multisets::rewrite(SymbolId symbol, TermId term, TermId added) {
  return terms_.apply(operators_.at(symbol).rewrite.value(), {term, added});
}

void Multisets::define(const std::function<TermId(TermId)>& lower) {
  const std::vector<TermId> x = terms_.variables(2);
  for (const auto& [symbol, own] : operators_) {
    const TermId identity = lists_.identity(symbol);
    writer_.add_rule(terms_.apply(symbol, {identity, x[0]}), x[0]);
    writer_.add_rule(terms_.apply(symbol, {x[0], identity}), x[0]);
    if (own.is_pairwise) define_pairwise(symbol, lower);
    if (!own.rewrite) continue;
    define_rewrite(symbol);
    const TermId added = smaller(lists_.contents(symbol, x[0]), lists_.contents(symbol, x[1]));
    writer_.add_rule(terms_.apply(symbol, x),
                     rewrite(symbol, lists_.join(symbol, x[0], x[1]), added), {}, last);
  }
}

void Multisets::define_pairwise(SymbolId symbol, const std::function<TermId(TermId)>& lower) {
  const Operator& own = operators_.at(symbol);
  const std::vector<TermId> x = terms_.variables(3);
  const TermId call = terms_.apply(symbol, {x[0], x[1]});
  RuleWriter::Conditions conditions;
  for (const SortId sort : own.collected_sorts) {
    for (const TermId side : {x[0], x[1]})
      conditions.push_back(match(writer_.yes(), parts_.all_have(symbol, side, sort)));
  }
  if (!own.repeat) return writer_.add_rule(call, lists_.join(symbol, x[0], x[1]), conditions, last);

  const std::optional<SortId> sort = own.repeat->sort;
  const TermId result = own.repeat->result;
  const bool needs_test = sort && !automaton_.all_have(automaton_.domain(symbol, 0), *sort);
  const TermId left = lists_.contents(symbol, x[0]);
  const TermId right = lists_.contents(symbol, x[1]);
  const TermId merged = writer_.call(
      result == no_term ? Builtin::multiset_unite : Builtin::multiset_cancel,
      {left, right,
       terms_.integer(needs_test ? static_cast<int>(variants_.table_test(*sort)) : -1)});
  const SymbolId merge = writer_.add_helper("merge", symbol, 2);
  variants_.choose_by_rules(merge, symbol, [&](const Variant& variant) {
    return lists_.wrap(symbol, &variant, merged, result != no_term);
  });
  const TermId sum = terms_.apply(merge, {x[0], x[1]});
  if (result == no_term || result == sorted_.operation(symbol).identity)
    return writer_.add_rule(call, sum, conditions, last);

  // However many pairs have gone, one copy of their result is enough: two would give one.
  RuleWriter::Conditions nothing_went = conditions;
  nothing_went.push_back(
      match(x[2], terms_.primitive(Builtin::multiset_exceeds,
                                   {lists_.contents(symbol, sum), left,
                                    writer_.call(Builtin::multiset_size, {right})})));
  writer_.add_rule(call, sum, nothing_went, last);
  writer_.add_rule(call, terms_.apply(symbol, {sum, lower(result)}), conditions, last);
}

void Multisets::define_rewrite(SymbolId symbol) {
  const Operator& own = operators_.at(symbol);
  const std::vector<TermId> x = terms_.variables(4);
  const TermId call = rewrite(symbol, x[0], x[1]);
  const TermId set = lists_.contents(symbol, x[0]);
  const auto holds = [&](std::size_t result, TermId elements, int least, int most) {
    return match(x[result],
                 terms_.primitive(Builtin::multiset_holds,
                                  {elements, terms_.integer(least), terms_.integer(most)}));
  };
  // Rules may have taken some of the added elements away again.
  const TermId left_over = writer_.call(Builtin::multiset_common, {set, x[1]});
  writer_.add_rule(call, x[0], {holds(2, set, 0, 1)});
  writer_.add_rule(call, terms_.apply(own.rule_holder, {x[0], set, x[1]}), {holds(2, x[1], 0, 3)});
  if (!own.has_default_rule) {
    const SymbolId add_each = writer_.add_helper("add each", symbol, 2);
    const TermId old = writer_.call(Builtin::multiset_subtract, {set, left_over});
    writer_.add_rule(call,
                     terms_.apply(add_each, {left_over, lists_.wrap_part_of(symbol, x[0], old)}),
                     {holds(2, left_over, most_new_elements + 1, -1)});
    const TermId others = terms_.splice(x[2]);
    writer_.add_rule(
        terms_.apply(add_each, {terms_.list({x[0], others}), x[1]}),
        terms_.apply(add_each, {terms_.list({others}), terms_.apply(symbol, {x[1], x[0]})}));
    writer_.add_rule(terms_.apply(add_each, {x[0], x[1]}), x[1]);
  }
  writer_.add_rule(call, terms_.apply(own.rule_holder, {x[0], set, left_over}));
  writer_.add_rule(terms_.apply(own.rule_holder, {x[0], x[1], x[2]}), x[0], {}, last);
}

TermId Multisets::smaller(TermId a, TermId b) {
  if (!smaller_) {
    smaller_ = writer_.signature().add_hidden("smaller multiset", 2);
    const std::vector<TermId> x = terms_.variables(3);
    const TermId test =
        terms_.primitive(Builtin::multiset_exceeds, {x[0], x[1], terms_.integer(0)});
    writer_.add_rule(smaller(x[0], x[1]), x[1], {match(x[2], test)});
    writer_.add_rule(smaller(x[0], x[1]), x[0]);
  }
  return terms_.apply(*smaller_, {a, b});
}

/// If the old elements could have served the collector too, the rule would have applied to them.
TermId Multisets::needed_beside_collector(TermId set, TermId added, std::size_t count) {
  if (!needed_) {
    needed_ = writer_.signature().add_hidden("needed elements", 3);
    const std::vector<TermId> x = terms_.variables(4);
    const TermId call = terms_.apply(*needed_, {x[0], x[1], x[2]});
    writer_.add_rule(
        call, x[1], {match(x[3], terms_.primitive(Builtin::multiset_exceeds, {x[0], x[1], x[2]}))});
    writer_.add_rule(call, x[0]);
  }
  return terms_.apply(*needed_, {set, added, terms_.integer(count + 1)});
}

}  // namespace trsc::lower::theories
