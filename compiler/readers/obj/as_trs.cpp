#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "readers/obj/obj_reader.h"
#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::readers::obj {
namespace {

using rules::Builtin;
using rules::Kind;
using rules::SymbolId;

/// A `strat` that tries the rules once, at the end, only makes the other arguments lazy.
void strategy_to_laziness(rules::Symbol& symbol) {
  const auto top = std::ranges::find(symbol.strategy, 0U);
  if (top == symbol.strategy.end() || top + 1 != symbol.strategy.end()) return;
  for (unsigned i = 0; i < symbol.arity; ++i) {
    if (symbol.never_rewrites(i)) symbol.lazy_arguments.push_back(i);
  }
  symbol.strategy.clear();
}

/// `if_then_else_fi` gets ordinary rules. Outside patterns a twin with lazy branches takes its
/// place, and gives way to it if the condition is stuck.
class BranchWriter {
 public:
  explicit BranchWriter(rules::Specification& specification)
      : specification_(specification), terms_(specification.terms) {}

  void run() {
    std::vector<rules::Symbol>& symbols = specification_.signature.symbols;
    for (TermId term = 0; term < terms_.size(); ++term) {
      if (terms_.kind(term) != Kind::Apply) continue;
      rules::Symbol& symbol = symbols[terms_.value(term)];
      if (symbol.builtin != Builtin::branch) continue;
      symbol.builtin = Builtin::none;
      rules::Symbol twin{"if", symbol.arity, symbol.profiles, symbol.place, true};
      twin.lazy_arguments = {1, 2};
      twins_[terms_.value(term)] = specification_.signature.add(std::move(twin));
    }
    if (twins_.empty()) return;
    for (rules::Rule& rule : specification_.rules) {
      for (TermId* term : rewritten_places(rule)) replace(*term);
    }
    for (TermId& term : specification_.evals) replace(term);
    for (const auto& [branch, twin] : twins_) add_rules(branch, twin);
  }

 private:
  void replace(TermId& root) {
    root = fold_term(terms_, root, replaced_, [&](TermId term, const std::vector<TermId>& parts) {
      const bool has_twin = terms_.kind(term) == Kind::Apply && twins_.contains(terms_.value(term));
      return has_twin ? terms_.apply(twins_.at(terms_.value(term)), parts)
                      : terms_.with_children(term, parts);
    });
  }

  void add_rules(SymbolId branch, SymbolId twin) {
    rules::RuleBuilder blank(terms_);
    const TermId test = blank.variable({"If"});
    const TermId yes = blank.variable({"Then"});
    const TermId no = blank.variable({"Else"});
    const auto add = [&](SymbolId head, TermId first, TermId right) {
      specification_.rules.push_back(
          rules::RuleBuilder(blank).finish(head, {first, yes, no}, right));
    };
    for (const SymbolId head : {branch, twin}) {
      add(head, specification_.truth(true), yes);
      add(head, specification_.truth(false), no);
    }
    add(twin, test, terms_.apply(branch, {test, yes, no}));
  }

  rules::Specification& specification_;
  rules::Terms& terms_;
  std::map<SymbolId, SymbolId> twins_;
  std::unordered_map<TermId, TermId> replaced_;
};

/// Where no pattern looks into them, stuck boolean terms can do without their normal form.
void drop_stuck_operations(rules::Specification& specification) {
  const rules::Terms& terms = specification.terms;
  std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  std::set<SymbolId> dropped;
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    if (symbols[id].stuck_operation) dropped.insert(id);
  }
  for (const rules::Rule& rule : specification.rules) {
    for (const TermId pattern : patterns_of(rule)) {
      for_each_subterm(terms, pattern, [&](TermId term) {
        if (terms.kind(term) == Kind::Apply) dropped.erase(terms.value(term));
      });
    }
  }
  std::erase_if(specification.rules, [&](const rules::Rule& rule) {
    return terms.kind(rule.right) == Kind::Apply && dropped.contains(terms.value(rule.right));
  });
  for (const SymbolId id : dropped) symbols[id] = {.name = "(unused)", .arity = 2, .hidden = true};
}

/// What .trs lacks for this symbol, if anything.
const char* obstacle(const rules::Symbol& symbol) {
  if (symbol.axioms.associative) return "associative";
  if (symbol.axioms.idempotent && !symbol.axioms.commutative) return "idempotent";
  if (symbol.builtin != Builtin::none) return "built in";
  return symbol.strategy.empty() ? nullptr : "rewritten by a 'strat' that has a 0 before its end";
}

std::optional<std::string> first_obstacle(const rules::Specification& specification) {
  if (specification.signature.integer_sort || specification.signature.string_sort) {
    return "the built-in numbers and strings, whose sorts depend on their values";
  }
  if (!specification.transitions.empty() || !specification.commands.empty()) {
    return "Maude's rules and the commands on them";
  }
  const rules::Terms& terms = specification.terms;
  for (TermId term = 0; term < terms.size(); ++term) {
    if (terms.kind(term) != Kind::Apply) continue;
    const rules::Symbol& symbol = specification.signature.symbols[terms.value(term)];
    if (const char* why = obstacle(symbol))
      return fmt::format("'{}', which is {}", symbol.name, why);
  }
  for (const rules::Symbol& symbol : specification.signature.symbols) {
    if (symbol.axioms.identity() != no_term) return "'id:' attributes";
  }
  return std::nullopt;
}

/// Each module that is reduced in has its own sorts, which are printed by their names alone.
std::vector<std::string> sort_names(const rules::Signature& signature,
                                    const rules::Symbol& symbol) {
  std::vector<std::string> names;
  for (const rules::Profile& profile : symbol.profiles) {
    for (const rules::SortId sort : profile.arguments) names.push_back(signature.sorts[sort].name);
    names.push_back(signature.sorts[profile.result].name);
  }
  return names;
}

/// Copies of a constructor become one, and primes tell functions apart. Other constructors can't
/// share a name, since the answers would show the prime.
std::optional<std::string> rename_namesakes(rules::Specification& specification,
                                            Diagnostics& diagnostics) {
  rules::Signature& signature = specification.signature;
  const rules::Terms& terms = specification.terms;
  std::set<SymbolId> used;
  std::set<SymbolId> functions;
  for (TermId term = 0; term < terms.size(); ++term) {
    if (terms.kind(term) == Kind::Apply) used.insert(terms.value(term));
  }
  for (const rules::Rule& rule : specification.rules) functions.insert(terms.value(rule.left));
  std::vector<SymbolId> order(signature.symbols.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(),
                        [&](SymbolId id) { return !signature.symbols[id].hidden; });
  std::map<std::pair<std::string, unsigned>, SymbolId> owners;
  std::set<std::string> renamed;
  for (const SymbolId id : order) {
    rules::Symbol& symbol = signature.symbols[id];
    const SymbolId owner = owners.try_emplace({symbol.name, symbol.arity}, id).first->second;
    if (owner == id) continue;
    if (functions.contains(id) || !used.contains(id)) {
      if (used.contains(id)) renamed.insert(symbol.name);
      while (!owners.try_emplace({symbol.name, symbol.arity}, id).second) symbol.name += '\'';
      continue;
    }
    const rules::Symbol& first = signature.symbols[owner];
    if (functions.contains(owner) || first.lazy_arguments != symbol.lazy_arguments ||
        sort_names(signature, first) != sort_names(signature, symbol)) {
      return fmt::format("the constructor '{}' beside another operator of that name", symbol.name);
    }
    symbol.profiles.clear();
  }
  for (const std::string& name : renamed) {
    diagnostics.warning({}, fmt::format("several functions are named '{}'; all but one get primes, "
                                        "which show in their stuck calls",
                                        name));
  }
  return std::nullopt;
}

}  // namespace

std::optional<rules::Specification> as_trs(rules::Specification specification,
                                           Diagnostics& diagnostics) {
  std::ranges::for_each(specification.signature.symbols, strategy_to_laziness);
  BranchWriter(specification).run();
  drop_stuck_operations(specification);
  std::optional<std::string> what = first_obstacle(specification);
  if (!what) what = rename_namesakes(specification, diagnostics);
  if (!what) return specification;
  diagnostics.error({}, "--emit=trs can't write this module: .trs has no form for " + *what);
  return std::nullopt;
}

}  // namespace trsc::readers::obj
