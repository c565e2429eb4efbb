#include "lower/sorts/variants.h"

#include <algorithm>
#include <cassert>

#include "rules/stored_text.h"
#include "sorts/operations.h"

namespace trsc::lower::sorts {

using Rank = RuleWriter::Rank;

namespace {

/// A case takes about 15 lines of C. Past this many, the table makes the choice for stuck calls. It
/// doesn't before, since the optimiser can't tell what a primitive gives.
constexpr std::size_t max_cases_as_rules = 500;

}  // namespace

Variants::Variants(const SortedSignature& sorted, const SortAutomaton& automaton,
                   const std::vector<MembershipTest>& memberships, RuleWriter& writer)
    : sorted_(sorted), automaton_(automaton), memberships_(memberships), writer_(writer) {
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) {
    add_variants(symbol);
    if (variants_[symbol].size() > 1) case_count_ += cases_of(symbol).size();
  }
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) {
    if (!sorted.operation(symbol).associative && of(symbol).size() > 1) add_choice(symbol, symbol);
  }
  if (memberships.empty()) return;
  define_guards();
  define_sort_queries();
}

void Variants::add_variants(SymbolId symbol) {
  std::map<int, Types> by_key;
  const bool keeps = sorted_.operation(symbol).keeps_membership;
  for (const Type type : keeps ? automaton_.stuck(symbol) : automaton_.declared(symbol))
    by_key[automaton_.key(type)].insert(type);
  std::vector<Variant>& variants = variants_.emplace_back();
  const bool associative = sorted_.operation(symbol).associative;
  for (auto& [key, types] : by_key) {
    SymbolId variant = symbol;
    if (associative) {
      variant = writer_.signature().add_stand_in(rules::Origin::Maker::Chains, symbol, 1);
    } else if (by_key.size() > 1) {
      variant = writer_.signature().add_twin(rules::Origin::Maker::Sorts, symbol);
      // A polymorphic symbol has both a declaration and a variant for each sort, so a variant
      // keeps only the declarations of its own kinds.
      std::erase_if(writer_.symbol(variant).profiles,
                    [&own = types, this](const rules::Profile& each) {
                      return !automaton_.any_has(own, sorted_.top(each.result));
                    });
    }
    variants.push_back(
        {variant, key, types, keeps ? types : automaton_.with_memberships(symbol, types)});
  }
}

std::vector<const Variant*> Variants::among(SymbolId symbol, const Types& types) const {
  std::vector<const Variant*> found;
  for (const Variant& variant : variants_[symbol]) {
    if (!intersection(variant.types, types).empty()) found.push_back(&variant);
  }
  return found;
}

const Variant* Variants::showing(SymbolId symbol, Type type) const {
  const auto shows = [&](const Variant& variant) { return variant.shown.contains(type); };
  const auto found = std::ranges::find_if(variants_[symbol], shows);
  return found == variants_[symbol].end() ? nullptr : &*found;
}

Types Variants::arguments_of(SymbolId symbol, const Variant& variant, std::size_t position) const {
  Types found;
  for (const std::vector<Case>& group : automaton_.cases(symbol)) {
    for (const Case& each : group) {
      if (intersection(variant.shown, automaton_.with_memberships(symbol, {each.result})).empty())
        continue;
      add_all(found, automaton_.of_sort(each.arguments[position]));
    }
  }
  return found;
}

std::vector<Variants::Choice> Variants::cases_of(SymbolId symbol) const {
  std::vector<Types> domains;
  while (domains.size() < sorted_.operation(symbol).arity) {
    domains.push_back(automaton_.domain(symbol, domains.size()));
  }
  std::map<int, const Variant*> by_key;
  for (const Variant& variant : of(symbol)) by_key[variant.key] = &variant;
  const Types declared = automaton_.declared(symbol);
  std::vector<Choice> cases;
  for (const std::vector<Case>& group : automaton_.cases(symbol)) {
    for (const Case& each : group) {
      const int key = automaton_.key(each.result);
      if (!declared.contains(each.result) || key == SortAutomaton::blank_key) continue;
      Choice& choice = cases.emplace_back(Choice{by_key.at(key)});
      for (std::size_t i = 0; i < domains.size(); ++i) {
        if (!automaton_.all_have(domains[i], each.arguments[i]))
          choice.tests[i] = each.arguments[i];
      }
      if (choice.tests.empty()) return cases;
    }
  }
  // A blank key needs no test, since every case before it in its group has another.
  if (by_key.contains(SortAutomaton::blank_key))
    cases.push_back({by_key[SortAutomaton::blank_key]});
  if (!cases.empty()) cases.back().tests.clear();
  return cases;
}

void Variants::add_choice(SymbolId function, SymbolId symbol) {
  const Operation& operation = sorted_.operation(symbol);
  const bool is_rare = (operation.has_rules || operation.is_builtin) && !operation.is_matched;
  const std::vector<TermId> arguments = terms_.variables(operation.arity);
  if (!is_rare || case_count_ <= max_cases_as_rules || !has_table_choice(symbol)) {
    return choose_by_rules(function, symbol, [&](const Variant& variant) {
      return narrow(symbol, variant, arguments);
    });
  }
  writer_.add_rule(terms_.apply(function, arguments), choose_by_table(symbol, arguments), {},
                   Rank::Last);
}

void Variants::choose_by_rules(SymbolId function, SymbolId symbol,
                               const std::function<TermId(const Variant&)>& make) {
  const std::vector<TermId> arguments = terms_.variables(sorted_.operation(symbol).arity);
  for (const Choice& choice : cases_of(symbol)) {
    RuleWriter::Conditions tests;
    for (const auto& [i, sort] : choice.tests)
      tests.push_back(test_argument(symbol, arguments[i], sort));
    writer_.add_rule(terms_.apply(function, arguments), make(*choice.variant), std::move(tests),
                     Rank::Last);
  }
}

void Variants::add_table_choice(SymbolId symbol) {
  if (!in_table_.insert(symbol).second) return;
  Record record{{RTRS_SORTS_CHOICE, symbol}};
  if (const Operation& own = sorted_.operation(symbol);
      own.associative && own.identity != no_term) {
    record.emplace_back(RTRS_SORTS_IDENTITY, terms_.value(own.identity));
  }
  for (const Choice& choice : cases_of(symbol)) {
    record.emplace_back(RTRS_SORTS_VARIANT, choice.variant->symbol);
    for (const auto& [i, sort] : choice.tests) {
      record.emplace_back(RTRS_SORTS_ARGUMENT, i);
      record.emplace_back(RTRS_SORTS_PASSES, table_test(sort));
    }
  }
  add_record(record);
}

TermId Variants::choose_by_table(SymbolId symbol, const std::vector<TermId>& arguments) {
  assert(has_table_choice(symbol));
  add_table_choice(symbol);
  if (!chooser_) {
    chooser_ = writer_.signature().add_hidden("choose variant", 1);
    const std::vector<TermId> x = terms_.variables(2);
    const TermId call = terms_.primitive(rules::Builtin::choose_variant, {x[0]});
    writer_.add_rule(terms_.apply(*chooser_, {x[0]}), x[1], {match(x[1], call)});
  }
  return terms_.apply(*chooser_, {terms_.build(symbol, arguments)});
}

std::size_t Variants::add_record(const Record& record) {
  for (const auto& [code, number] : record)
    rules::add_step(writer_.signature().tables[RTRS_SORTS_TABLE], code, number);
  return record_count_++;
}

}  // namespace trsc::lower::sorts
