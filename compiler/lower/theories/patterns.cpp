#include "lower/theories/patterns.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "rules/analysis/rule_parts.h"

namespace trsc::lower::theories {
namespace {

/// Past this many copies of a rule, its other patterns look at their terms through views.
constexpr std::size_t max_shapes = 12;

}  // namespace

std::size_t Choices::choose(std::size_t count) {
  if (count < 2) return 0;
  if (position_ == made_.size()) made_.emplace_back(0, count);
  ways_ *= count;
  return made_[position_++].first;
}

bool Choices::next() {
  while (!made_.empty() && ++made_.back().first == made_.back().second) made_.pop_back();
  position_ = 0;
  ways_ = 1;
  return !made_.empty();
}

PatternLowering::PatternLowering(Lowering& lowering, const rules::Rule& original, rules::Rule& rule,
                                 Choices& choices)
    : l_(lowering),
      terms_(lowering.terms),
      original_(original),
      rule_(rule),
      choices_(choices),
      extents_(lowering.sorted, lowering.automaton, lowering.analysis, terms_, rule.variables) {
  for (const TermId pattern : patterns_of(original)) count_variables(terms_, pattern, occurrences_);
}

TermId PatternLowering::lower_left() {
  TermId left = original_.left;
  TermId right = original_.right;
  // top_collapse.h has the other ways in which the whole can collapse.
  for (const TermId lone : l_.sorted.lone_operands(terms_, original_)) {
    const std::vector<TermId> operands = l_.sorted.operands(terms_, left);
    const auto kept =
        static_cast<std::size_t>(std::ranges::find(operands, lone) - operands.begin());
    if (std::ranges::count(extents_.collapses(left), kept) == 0 || choices_.choose(2) == 0) break;
    left = collapse(left, kept);
  }
  const Operation* const operation = l_.sorted.applied(terms_, left);
  const SymbolId symbol = terms_.value(left);
  if (operation == nullptr) {
    rule_.left = lower(left, l_.automaton.all());
  } else if (operation->associative && !operation->has_rules) {
    return no_term;
  } else if (operation->is_multiset()) {
    right = lower_multiset_rule(left);
    if (right == no_term) return no_term;
  } else if (operation->swaps()) {
    rule_.left = lower_swapping_rule(left);
  } else if (operation->associative) {
    const std::vector<Variant>& variants = l_.variants.of(symbol);
    right = lower_chain_rule(left, variants[choices_.choose(variants.size())]);
  } else {
    rule_.left = terms_.apply(symbol, lower_arguments(left, nullptr, l_.sorted.is_jitty()));
  }
  finish_pattern();
  for (const auto& [variable, value] : redex_parts_) rewrite_before_use(symbol, variable, value);
  return right;
}

TermId PatternLowering::lower_left(const Entry& entry) {
  std::vector<TermId> arguments = terms_.children(original_.left);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool is_list = terms_.kind(arguments[i]) == Kind::List;
    if (!is_list && intersection(matched_by(arguments[i]), entry.arguments[i]).empty()) {
      return no_term;
    }
    arguments[i] = lower(
        arguments[i], is_list ? l_.automaton.declared_domain(entry.symbol, i) : entry.arguments[i]);
  }
  rule_.left = terms_.apply(entry.function, arguments);
  finish_pattern();
  return original_.right;
}

void PatternLowering::note_redex_part(SymbolId symbol, TermId pattern, TermId added) {
  for_each_subterm(terms_, pattern, [&](TermId term) {
    if (!terms_.is_variable(term) || !extents_.of(symbol, term).may_span) return;
    redex_parts_[term] = added == no_term ? l_.lists.rewrite(symbol, term)
                                          : l_.multisets.rewrite(symbol, term, added);
  });
}

void PatternLowering::rewrite_before_use(SymbolId symbol, TermId variable, TermId value) {
  Binding& binding = environment_.at(terms_.value(variable));
  binding = {.types = binding.types, .normal_form = value};
  add_all(binding.types, l_.analysis.of_rules(symbol));
}

void PatternLowering::lower_match(const rules::Condition& condition, TermId subject,
                                  const Types& types) {
  Types possible = types;
  if (terms_.is_variable(condition.left)) {
    const auto& sort = rule_.variables[terms_.value(condition.left)].sort;
    if (sort) possible = l_.automaton.with(types, l_.sorted.top(*sort));
  }
  postponed_.push_back({condition.left, std::move(possible), subject});
  finish_pattern();
}

void PatternLowering::finish_pattern() {
  may_choose_ = false;
  for (match_postponed(); !waiting_runs_.empty(); match_postponed()) {
    MultisetMatch next = std::move(waiting_runs_.front());
    waiting_runs_.pop_front();
    match_runs(std::move(next));
  }
}

void PatternLowering::match_at_once(Postponed postponed) {
  std::deque<Postponed> later = std::exchange(postponed_, {std::move(postponed)});
  match_postponed();
  postponed_ = std::move(later);
}

void PatternLowering::match_postponed() {
  for (;;) {
    for (const rules::Condition& test : std::exchange(after_pattern_, {})) add_condition(test);
    if (postponed_.empty()) return;
    const Postponed next = postponed_.front();
    postponed_.pop_front();
    switch (next.view) {
      case View::None:
        add_condition(match(lower(next.pattern, next.types), next.subject));
        break;
      case View::Arguments:
        add_condition(l_.views.match_once(terms_.value(next.pattern), lower_arguments(next.pattern),
                                          next.subject));
        break;
      case View::Operands:
        match_operands(next);
        break;
      case View::Ways:
        match_each_way(next);
        break;
      case View::Orders:
        match_each_order(next);
        break;
      case View::Multiset:
        test_size(next.multiset.value());
        match_elements(next.multiset.value());
        break;
    }
  }
}

void PatternLowering::add_condition(rules::Condition condition) {
  if (condition.form != rules::Condition::Form::Match) prepare(condition.left);
  prepare(condition.right);
  if (condition.place.file == Place::no_file) condition.place = original_.place;
  rule_.conditions.push_back(condition);
}

void PatternLowering::prepare(TermId root) {
  if (put_off_.empty()) return;
  for_each_subterm(terms_, root, [&](TermId term) {
    if (const auto entry = put_off_.extract(term)) add_condition(binding(term, entry.mapped()));
  });
}

/// A variable that is not bound `at_once` gets its value where it is first used.
void PatternLowering::bind(TermId variable, TermId value, bool at_once) {
  if (at_once) {
    after_pattern_.push_back(binding(variable, value));
  } else {
    put_off_[variable] = value;
  }
}

rules::Condition PatternLowering::binding(TermId variable, TermId value) {
  return match(as_term(terms_, rule_, variable), value);
}

TermId PatternLowering::bind_primitive(const char* name, rules::Builtin operation,
                                       const std::vector<TermId>& operands) {
  const TermId result = fresh(name);
  add_condition(match(result, terms_.primitive(operation, operands)));
  return result;
}

bool PatternLowering::is_bound(TermId pattern) const {
  return terms_.is_variable(pattern) && environment_.contains(terms_.value(pattern));
}

TermId PatternLowering::lower(TermId pattern, const Types& types) {
  if (terms_.is_variable(pattern)) return lower_variable(pattern, types);
  if (terms_.kind(pattern) == Kind::List) return lower_list(pattern, types);
  if (l_.sorted.applied(terms_, pattern) != nullptr) return lower_application(pattern, types);
  std::vector<TermId> children = terms_.children(pattern);
  // No declaration vouches for the arguments of a generic symbol, or of an earlier pass's helper.
  const bool is_undeclared = terms_.kind(pattern) == Kind::Apply &&
                             l_.writer.symbol(terms_.value(pattern)).profiles.empty();
  for (TermId& child : children) {
    const auto sort = is_undeclared && terms_.is_variable(child)
                          ? rule_.variables[terms_.value(child)].sort
                          : std::nullopt;
    child = lower(child, sort ? l_.automaton.of_sort(l_.sorted.top(*sort)) : matched_by(child));
  }
  return terms_.with_children(pattern, children);
}

TermId PatternLowering::lower_variable(TermId variable, const Types& types) {
  const std::optional<SortId> sort = rule_.variables[terms_.value(variable)].sort;
  const auto [entry, is_new] = environment_.try_emplace(terms_.value(variable));
  if (!is_new) return variable;
  entry->second.types = sort ? l_.automaton.with(types, *sort) : types;
  if (sort && !l_.automaton.all_have(types, *sort)) {
    // Such tests find what an overloaded name in an input term means, and there may be hundreds.
    const bool is_rare = l_.runs_once && l_.sorted.canonical(*sort) == l_.sorted.top(*sort);
    after_pattern_.push_back(is_rare ? l_.variants.test_by_table(variable, *sort, fresh("Tested"))
                                     : l_.variants.test(variable, *sort));
  }
  return variable;
}

/// A list of the .trs language. `elements` may hold other kinds, which its sort rules out.
TermId PatternLowering::lower_list(TermId list, const Types& elements) {
  const bool could_choose = std::exchange(may_choose_, false);
  std::vector<TermId> children = terms_.children(list);
  for (TermId& child : children) {
    const bool is_splice = terms_.is_splice(child);
    const TermId inner = is_splice ? terms_.child(child, 0) : child;
    std::optional<SortId> sort;
    if (terms_.is_variable(inner)) sort = rule_.variables[terms_.value(inner)].sort;
    if (sort && is_splice) sort = l_.sorted.element_of(*sort);
    const Types types = sort ? l_.automaton.with(elements, l_.sorted.top(*sort)) : elements;
    if (!is_splice) {
      child = lower(child, types);
      continue;
    }
    environment_.try_emplace(terms_.value(inner), Binding{l_.automaton.all()});
    if (sort && !l_.automaton.all_have(types, *sort)) {
      after_pattern_.push_back(l_.variants.test_elements(terms_.list({child}), *sort));
    }
  }
  may_choose_ = could_choose;
  return terms_.list(children);
}

TermId PatternLowering::lower_application(TermId pattern, const Types& types) {
  const SymbolId symbol = terms_.value(pattern);
  const Operation& operation = l_.sorted.operation(symbol);
  if (operation.is_multiset()) return lower_multiset(pattern, types);
  if (l_.variants.of(symbol).empty())
    return terms_.apply(symbol, lower_arguments(pattern, nullptr, true));
  std::vector<const Variant*> variants = l_.variants.among(symbol, matched_by(pattern));
  std::erase_if(variants,
                [&](auto* variant) { return intersection(variant->types, types).empty(); });
  const std::vector<std::size_t> ways = extents_.collapses(pattern);
  const std::size_t numerals = operation.numeral == Operation::Numeral::None ? 0 : 1;
  const std::size_t shapes = numerals + variants.size() + ways.size();
  // Copies can't stand for these ways to match.
  const bool needs_ways =
      !operation.associative &&
      (may_vanish_inside(pattern) || operation.swaps() || operation.collapses_repeats());
  if (operation.swaps() && extents_.has_fixed_top(pattern) && !may_vanish_inside(pattern))
    return postponed_.emplace_back(Postponed{pattern, types, fresh("Term"), View::Orders}).subject;
  const View view = operation.associative         ? View::Operands
                    : ways.empty() && !needs_ways ? View::Arguments
                                                  : View::Ways;
  // Copies are tried before any search, so after one search for a way all others are searches too.
  const bool may_copy = view == View::Ways ? !searches_ways_ && !needs_ways : may_choose_;
  const bool has_room = (shapes == 1 && !needs_ways) ||
                        (shapes > 1 && may_copy && choices_.ways() * shapes <= max_shapes);
  // A view would evaluate the arguments that a lazy operator leaves alone.
  if (!has_room &&
      !(view == View::Ways && operation.is_lazy && !operation.commutative && shapes > 0)) {
    searches_ways_ = searches_ways_ || view == View::Ways;
    return postponed_.emplace_back(Postponed{pattern, types, fresh("Term"), view}).subject;
  }
  std::size_t choice = choices_.choose(shapes);
  if (choice < numerals) {
    const TermId subject = fresh("Number");
    const auto [is_numeral, argument] = l_.views.take_numeral_apart(symbol, subject);
    after_pattern_.push_back(is_numeral);
    postponed_.push_back({terms_.child(pattern, 0),
                          l_.analysis.of_values({ValueClass::Zero, ValueClass::Positive}),
                          argument});
    return subject;
  }
  choice -= numerals;
  if (choice < variants.size()) return lower_variant(pattern, *variants[choice]);
  return lower(collapse(pattern, ways[choice - variants.size()]), types);
}

TermId PatternLowering::lower_variant(TermId pattern, const Variant& variant) {
  const SymbolId symbol = terms_.value(pattern);
  if (!l_.sorted.operation(symbol).associative) {
    return terms_.apply(variant.symbol, lower_arguments(pattern, &variant));
  }
  const std::vector<TermId> operands = l_.sorted.operands(terms_, pattern);
  return terms_.apply(variant.symbol, {lower_operands(symbol, operands, &variant, no_term)});
}

std::vector<TermId> PatternLowering::lower_arguments(TermId pattern, const Variant* variant,
                                                     bool on_trust) {
  const SymbolId symbol = terms_.value(pattern);
  on_trust = on_trust || l_.sorted.operation(symbol).is_lazy;
  std::vector<TermId> arguments = terms_.children(pattern);
  if (l_.sorted.operation(symbol).sorts_its_list() && terms_.kind(arguments[0]) == Kind::List)
    return {lower_unordered_list(pattern)};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Kind kind = terms_.kind(arguments[i]);
    const bool is_declared = kind == Kind::List || (on_trust && kind == Kind::Variable);
    arguments[i] =
        lower(arguments[i], is_declared          ? l_.automaton.declared_domain(symbol, i)
                            : variant != nullptr ? l_.variants.arguments_of(symbol, *variant, i)
                                                 : l_.automaton.domain(symbol, i));
  }
  return arguments;
}

TermId PatternLowering::fresh(const char* name, Length length) {
  rule_.variables.push_back({fmt::format("_{}{}", name, rule_.variables.size()), length});
  return terms_.variable(rule_.variables.size() - 1);
}

}  // namespace trsc::lower::theories
