#include "lower/sorted/patterns.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/post_order.h"

namespace trsc::lower::sorted {
namespace {

using Length = rules::Variable::Length;

/// Past this many copies of a rule, its other patterns look at their terms through views.
constexpr std::size_t max_shapes = 12;

void count_variables(const rules::Terms& terms, TermId pattern, std::map<TermId, int>& counts) {
  if (terms.kind(pattern) == Kind::Variable) ++counts[pattern];
  if (terms.is_ground(pattern)) return;
  for (const TermId child : terms.children(pattern)) count_variables(terms, child, counts);
}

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
      terms_(lowering.writer.terms()),
      original_(original),
      rule_(rule),
      choices_(choices) {
  count_variables(terms_, original.left, occurrences_);
  for (const rules::Condition& condition : original.conditions) {
    if (condition.form != rules::Condition::Form::Match) continue;
    count_variables(terms_, condition.left, occurrences_);
  }
}

TermId PatternLowering::lower_left() {
  TermId left = original_.left;
  TermId right = original_.right;
  for (;;) {
    if (terms_.kind(left) != Kind::Apply) return no_term;
    const std::vector<std::size_t> ways = collapses(left);
    const std::size_t choice = choices_.choose(1 + ways.size());
    if (choice == 0) break;
    left = collapse(left, ways[choice - 1]);
  }
  const Operation* const operation = l_.theory.applied(terms_, left);
  const SymbolId symbol = terms_.value(left);
  if (operation == nullptr) {
    rule_.left = lower(left, l_.automaton.all());
  } else if (operation->associative) {
    if (!operation->has_rules) return no_term;
    const std::vector<Variant>& variants = l_.variants.of(symbol);
    right = lower_chain_rule(left, variants[choices_.choose(variants.size())]);
  } else {
    rule_.left = lower_arguments(left, symbol, nullptr, l_.theory.is_jitty());
  }
  finish_pattern();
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
  rule_.left = l_.writer.apply(entry.function, arguments);
  finish_pattern();
  return original_.right;
}

/// An equation for an associative operator applies to any run of operands.
TermId PatternLowering::lower_chain_rule(TermId left, const Variant& variant) {
  const SymbolId symbol = terms_.value(left);
  std::vector<TermId> operands = l_.theory.operands(terms_, left);
  const bool opens[] = {!absorbs_context(symbol, operands.front()),
                        !absorbs_context(symbol, operands.back())};
  TermId right = original_.right;
  if (opens[0]) {
    operands.insert(operands.begin(), *contexts_.insert(fresh("Before")).first);
    right = l_.writer.apply(symbol, {operands.front(), right});
  }
  if (opens[1]) {
    operands.push_back(*contexts_.insert(fresh("After")).first);
    right = l_.writer.apply(symbol, {right, operands.back()});
  }
  const TermId list = lower_operands(symbol, operands, &variant, no_term);
  rule_.left =
      l_.writer.apply(l_.lists.rule_holder(symbol), {l_.writer.apply(variant.symbol, {list})});
  return right;
}

void PatternLowering::lower_match(const rules::Condition& condition, TermId subject,
                                  const Types& types) {
  Types possible = types;
  if (terms_.kind(condition.left) == Kind::Variable) {
    const auto& sort = rule_.variables[terms_.value(condition.left)].sort;
    if (sort) possible = l_.automaton.with(types, l_.theory.top(*sort));
  }
  postponed_.push_back({condition.left, std::move(possible), subject});
  finish_pattern();
}

void PatternLowering::finish_pattern() {
  may_choose_ = false;
  for (;; postponed_.pop_front()) {
    for (const rules::Condition& test : std::exchange(after_pattern_, {})) add_condition(test);
    if (postponed_.empty()) return;
    const Postponed next = postponed_.front();
    if (next.view_of) {
      match_through_view(next);
    } else {
      add_condition(match(lower(next.pattern, next.types), next.subject));
    }
  }
}

void PatternLowering::match_through_view(const Postponed& postponed) {
  const SymbolId symbol = *postponed.view_of;
  if (l_.theory.operation(symbol).associative) {
    const std::vector<TermId> operands = l_.theory.operands(terms_, postponed.pattern);
    add_condition(match(lower_operands(symbol, operands, nullptr, postponed.subject),
                        l_.lists.operands(symbol, postponed.subject)));
    return;
  }
  const Variants::View view = l_.variants.view(symbol);
  add_condition(match(lower_arguments(postponed.pattern, view.constructor, nullptr, false),
                      l_.writer.apply(view.function, {postponed.subject})));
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
    if (const auto entry = put_off_.extract(term)) add_condition(match(term, entry.mapped()));
  });
}

/// A variable that several patterns hold must be compared, so it is never put off.
void PatternLowering::bind(TermId variable, TermId value, bool at_once) {
  if (at_once || occurrences_[variable] > 1) {
    after_pattern_.push_back(match(variable, value));
  } else {
    put_off_[variable] = value;
  }
}

TermId PatternLowering::lower(TermId pattern, const Types& types) {
  if (terms_.kind(pattern) == Kind::Variable) return lower_variable(pattern, types);
  if (terms_.kind(pattern) == Kind::List) return lower_list(pattern, types);
  if (l_.theory.applied(terms_, pattern) != nullptr) return lower_application(pattern, types);
  std::vector<TermId> children = terms_.children(pattern);
  for (TermId& child : children) child = lower(child, matched_by(child));
  return terms_.with_children(pattern, children);
}

TermId PatternLowering::lower_variable(TermId variable, const Types& types) {
  const std::optional<SortId> sort = rule_.variables[terms_.value(variable)].sort;
  const auto [entry, is_new] = environment_.try_emplace(terms_.value(variable));
  if (!is_new) return variable;
  entry->second.types = sort ? l_.automaton.with(types, *sort) : types;
  if (sort && !l_.automaton.all_have(types, *sort)) {
    after_pattern_.push_back(l_.variants.test(variable, *sort));
  }
  return variable;
}

/// A list of the .trs language. `elements` may hold other kinds, which its sort rules out.
TermId PatternLowering::lower_list(TermId list, const Types& elements) {
  const bool could_choose = std::exchange(may_choose_, false);
  std::vector<TermId> children = terms_.children(list);
  for (TermId& child : children) {
    const bool is_splice = terms_.kind(child) == Kind::Splice;
    const TermId inner = is_splice ? terms_.child(child, 0) : child;
    std::optional<SortId> sort;
    if (terms_.kind(inner) == Kind::Variable) sort = rule_.variables[terms_.value(inner)].sort;
    if (sort && is_splice) sort = l_.theory.element_of(*sort);
    const Types types = sort ? l_.automaton.with(elements, l_.theory.top(*sort)) : elements;
    if (!is_splice) {
      child = lower(child, types);
    } else if (sort && !l_.automaton.all_have(types, *sort)) {
      after_pattern_.push_back(l_.variants.test_elements(l_.writer.list({child}), *sort));
    }
  }
  may_choose_ = could_choose;
  return l_.writer.list(children);
}

TermId PatternLowering::lower_application(TermId pattern, const Types& types) {
  const SymbolId symbol = terms_.value(pattern);
  const Operation& operation = l_.theory.operation(symbol);
  if (l_.variants.of(symbol).empty()) return lower_arguments(pattern, symbol, nullptr, true);
  std::vector<const Variant*> variants = l_.variants.among(symbol, matched_by(pattern));
  std::erase_if(variants,
                [&](auto* variant) { return intersection(variant->types, types).empty(); });
  const std::vector<std::size_t> ways = collapses(pattern);
  const std::size_t numerals = operation.numeral == Operation::Numeral::None ? 0 : 1;
  const std::size_t shapes = numerals + variants.size() + ways.size();
  const bool has_view = operation.associative || ways.empty();
  const bool has_room = may_choose_ && choices_.ways() * shapes <= max_shapes;
  if (shapes == 0 || (shapes > 1 && has_view && !has_room)) {
    const TermId subject = fresh("Term");
    postponed_.push_back({pattern, types, subject, symbol});
    return subject;
  }
  std::size_t choice = choices_.choose(shapes);
  if (choice < numerals) {
    const TermId subject = fresh("Number");
    const auto [is_numeral, argument] = l_.variants.take_numeral_apart(symbol, subject);
    const auto& values = l_.automaton.value_types();
    after_pattern_.push_back(is_numeral);
    postponed_.push_back(
        {terms_.child(pattern, 0), {values.at("zero"), values.at("positive")}, argument});
    return subject;
  }
  choice -= numerals;
  if (choice < variants.size()) return lower_variant(pattern, *variants[choice]);
  return lower(collapse(pattern, ways[choice - variants.size()]), types);
}

TermId PatternLowering::lower_variant(TermId pattern, const Variant& variant) {
  const SymbolId symbol = terms_.value(pattern);
  if (!l_.theory.operation(symbol).associative) {
    return lower_arguments(pattern, variant.symbol, &variant, false);
  }
  const std::vector<TermId> operands = l_.theory.operands(terms_, pattern);
  return l_.writer.apply(variant.symbol, {lower_operands(symbol, operands, &variant, no_term)});
}

TermId PatternLowering::lower_arguments(TermId pattern, SymbolId head, const Variant* variant,
                                        bool on_trust) {
  const SymbolId symbol = terms_.value(pattern);
  on_trust = on_trust || l_.theory.operation(symbol).is_lazy;
  std::vector<TermId> arguments = terms_.children(pattern);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Kind kind = terms_.kind(arguments[i]);
    const bool is_declared = kind == Kind::List || (on_trust && kind == Kind::Variable);
    arguments[i] =
        lower(arguments[i], is_declared          ? l_.automaton.declared_domain(symbol, i)
                            : variant != nullptr ? l_.variants.arguments_of(symbol, *variant, i)
                                                 : l_.automaton.domain(symbol, i));
  }
  return l_.writer.apply(head, arguments);
}

/// `subject` is the whole term, where its variant is not known.
TermId PatternLowering::lower_operands(SymbolId symbol, const std::vector<TermId>& operands,
                                       const Variant* whole, TermId subject) {
  const Types parts = l_.lists.parts_of(symbol, whole);
  const auto runs = std::ranges::count_if(operands, [&](TermId x) { return is_run(symbol, x); });
  // Within a search, a copy of the rule for each shape would change which division is found first.
  const bool could_choose = std::exchange(may_choose_, may_choose_ && runs < 2);
  std::vector<TermId> elements;
  for (const TermId operand : operands) {
    if (operand == l_.theory.operation(symbol).identity) continue;
    elements.push_back(is_run(symbol, operand) ? lower_run(symbol, operand, whole, subject)
                                               : lower(operand, parts));
  }
  may_choose_ = could_choose;
  return l_.writer.list(elements);
}

TermId PatternLowering::lower_run(SymbolId symbol, TermId variable, const Variant* whole,
                                  TermId subject) {
  const bool may_be_empty = contexts_.contains(variable) || may_be_identity(symbol, variable);
  const std::optional<SortId> sort = rule_.variables[terms_.value(variable)].sort;
  const TermId run = fresh("Run", may_be_empty ? Length::Any : Length::AtLeastOne);
  const TermId list = l_.writer.list({l_.writer.splice(run)});
  Types types = l_.lists.parts_of(symbol, whole);
  const bool needs_test = sort && !l_.automaton.all_have(types, *sort);
  bind(variable,
       whole != nullptr ? l_.lists.wrap(symbol, whole, list)
                        : l_.lists.wrap_part_of(symbol, subject, list),
       needs_test);
  if (needs_test) after_pattern_.push_back(l_.variants.test(variable, *sort));
  if (may_be_empty) add_all(types, l_.analysis.of_identity(symbol));
  if (sort) types = l_.automaton.with(types, *sort);
  environment_[terms_.value(variable)] = {types, run, symbol, may_be_empty};
  return l_.writer.splice(run);
}

/// The operands that can be the whole term, when all the others are the identity.
std::vector<std::size_t> PatternLowering::collapses(TermId pattern) const {
  const Operation* const operation = l_.theory.applied(terms_, pattern);
  if (operation == nullptr || operation->identity == no_term) return {};
  const std::vector<TermId> operands = l_.theory.operands(terms_, pattern);
  std::vector<std::size_t> needed;
  std::vector<std::size_t> all;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const bool may_vanish = operation->identity_on[i == 0 ? 0 : 1] &&
                            may_be_identity(terms_.value(pattern), operands[i]);
    if (!may_vanish) needed.push_back(i);
    all.push_back(i);
  }
  return needed.empty() ? all : needed.size() == 1 ? needed : std::vector<std::size_t>{};
}

TermId PatternLowering::collapse(TermId pattern, std::size_t kept) {
  const SymbolId symbol = terms_.value(pattern);
  const std::vector<TermId> operands = l_.theory.operands(terms_, pattern);
  const TermId identity =
      ExpressionLowering(l_, environment_).lower(l_.theory.operation(symbol).identity);
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (i == kept || terms_.kind(operands[i]) != Kind::Variable) continue;
    bind(operands[i], identity, false);
    environment_[terms_.value(operands[i])] = {l_.analysis.of_identity(symbol)};
  }
  return operands[kept];
}

bool PatternLowering::is_run(SymbolId symbol, TermId operand) const {
  return terms_.kind(operand) == Kind::Variable &&
         (may_be_identity(symbol, operand) ||
          !intersection(matched_by(operand), l_.automaton.stuck(symbol)).empty());
}

bool PatternLowering::may_be_identity(SymbolId symbol, TermId operand) const {
  if (terms_.kind(operand) != Kind::Variable)
    return operand == l_.theory.operation(symbol).identity;
  return !intersection(matched_by(operand), l_.analysis.of_identity(symbol)).empty();
}

/// Whether a variable at a pattern's end takes whatever lies beyond it, so that nothing need.
bool PatternLowering::absorbs_context(SymbolId symbol, TermId operand) const {
  if (!is_run(symbol, operand) || occurrences_.at(operand) > 1 || !original_.conditions.empty()) {
    return false;
  }
  const Types declared = l_.automaton.declared_domain(symbol, 0);
  return intersection(matched_by(operand), declared) == declared;
}

Types PatternLowering::matched_by(TermId pattern) const {
  return l_.analysis.of_term(pattern, rule_.variables, false);
}

TermId PatternLowering::fresh(const char* name, Length length) {
  rule_.variables.push_back({fmt::format("_{}{}", name, rule_.variables.size()), length});
  return l_.writer.variable(rule_.variables.size() - 1);
}

}  // namespace trsc::lower::sorted
