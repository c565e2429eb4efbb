#include "lower/open/hooks.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"
#include "support/digest.h"

namespace trsc::lower {
namespace {

using rules::Kind;
using rules::Rule;
using rules::Symbol;
using rules::SymbolId;

const Symbol& written_symbol(const rules::Signature& signature, SymbolId id) {
  const Symbol* symbol = &signature.symbols[id];
  while (symbol->origin.source) symbol = &signature.symbols[*symbol->origin.source];
  return *symbol;
}

/// Such a rule is a copy of one of the function's, to which no plug-in could add.
void refuse_total_traversals(const rules::Specification& specification, Diagnostics& diagnostics) {
  const rules::Terms& terms = specification.terms;
  for (const Rule& rule : specification.rules) {
    if (specification.signature.symbols[terms.value(rule.left)].library !=
        rules::LibraryRole::Attempt)
      continue;
    const TermId closure = terms.child(rule.left, 0);
    if (terms.kind(closure) != Kind::Apply) continue;
    const Symbol& function = written_symbol(specification.signature, terms.value(closure));
    if (!function.is_open) continue;
    diagnostics.error(function.place,
                      fmt::format("'{}' can't be both open and total in a program with traversals; "
                                  "declare it {{partial}}",
                                  function.name));
    return;
  }
}

/// Of all that a plug-in relies on. Places play no part, so the base may be built in any folder.
std::string digest_of(const rules::Specification& specification) {
  const rules::Terms& terms = specification.terms;
  Digester all;
  for (const Symbol& symbol : specification.signature.symbols) {
    all.add(symbol.origin.maker == rules::Origin::Maker::Other ? "" : symbol.name);
    all.add(symbol.arity).add(symbol.profiles.size());
    for (const rules::Profile& profile : symbol.profiles) {
      all.add(specification.signature.sorts[profile.result].name);
      for (const rules::SortId sort : profile.arguments)
        all.add(specification.signature.sorts[sort].name);
    }
  }
  for (TermId term = 0; term < terms.size(); ++term) {
    all.add(static_cast<unsigned>(terms.kind(term))).add(terms.arity(term));
    if (terms.is_literal(term) || terms.kind(term) == Kind::Primitive) {
      all.add(terms.text(term));
    } else {
      all.add(terms.value(term));
    }
    for (const TermId child : terms.children(term)) all.add(child);
  }
  for (const Rule& rule : specification.rules) {
    all.add(rule.left).add(rule.right).add(rule.is_default ? 1 : 0).add(rule.conditions.size());
    for (const rules::Condition& each : rule.conditions)
      all.add(static_cast<unsigned>(each.form)).add(each.left).add(each.right);
  }
  return to_hex(all.finish());
}

class Hooking {
 public:
  explicit Hooking(rules::Specification& specification)
      : specification_(specification), signature_(specification.signature) {}

  std::vector<HookedFunction> run() {
    rules::Terms& terms = specification_.terms;
    for (SymbolId id = 0, count = signature_.symbols.size(); id < count; ++id) {
      if (signature_.symbols[id].is_open) hook(id);
    }
    for (Rule& rule : specification_.rules) {
      const SymbolId head = terms.value(rule.left);
      if (is_dispatcher(signature_.symbols[head]) || written_symbol(signature_, head).is_open)
        rule.left = terms.apply(part_for(rule, hook(head)), terms.children(rule.left));
    }
    std::vector<HookedFunction> all;
    for (const auto& [function, hooked] : hooked_) {
      SymbolId part = function;
      for (const Hook& each : hooked.hooks) {
        add(last_resort(specification_, part, Kind::Apply, each.entry));
        add(last_resort(specification_, each.entry, Kind::Apply, part = each.rest));
      }
      add(last_resort(specification_, part, Kind::Build, function));
      all.push_back(hooked);
    }
    return all;
  }

 private:
  void add(Rule rule) { specification_.rules.push_back(std::move(rule)); }

  const HookedFunction& hook(SymbolId function) {
    const auto [entry, is_new] = hooked_.try_emplace(function, HookedFunction{function});
    if (!is_new) return entry->second;
    for (Hook& each : entry->second.hooks)
      each = {add_part_of(signature_, function, true), add_part_of(signature_, function, false)};
    return entry->second;
  }

  /// The default rules that passes have added say what happens when none of the user's applies.
  SymbolId part_for(const Rule& rule, const HookedFunction& hooked) const {
    const bool is_last = is_dispatcher(signature_.symbols[hooked.function])
                             ? rule.is_default || matches_everything(specification_.terms, rule)
                             : rule.is_default && !rule.origin;
    if (is_last) return hooked.hooks[HookedFunction::after_defaults].rest;
    return rule.is_default ? hooked.hooks[HookedFunction::before_defaults].rest : hooked.function;
  }

  rules::Specification& specification_;
  rules::Signature& signature_;
  std::map<SymbolId, HookedFunction> hooked_;
};

}  // namespace

bool is_dispatcher(const Symbol& symbol) {
  return symbol.origin.maker == rules::Origin::Maker::Applications ||
         symbol.library == rules::LibraryRole::Attempt ||
         symbol.library == rules::LibraryRole::Renormalise;
}

void refuse_closed_features(const rules::Specification& specification, Diagnostics& diagnostics) {
  const rules::Signature& signature = specification.signature;
  const auto refuse = [&](Place place, std::string_view feature) {
    diagnostics.error(place, fmt::format("open functions and plug-ins don't go with {}", feature));
  };
  const Place open = std::ranges::find_if(signature.symbols, &Symbol::is_open)->place;
  if (!specification.transitions.empty()) refuse(specification.transitions[0].place, "transitions");
  if (specification.strategy != rules::Strategy::Innermost) refuse(open, "the JITty strategy");
  if (specification.order != rules::Order::Written) refuse(open, "the order by specificity");
  if (signature.sorts_matter()) refuse(open, "subsorts or overloading");
  for (const Symbol& symbol : signature.symbols) {
    if (symbol.axioms.any()) refuse(symbol.place, "{comm} symbols");
    if (symbol.is_lazy() && symbol.library == rules::LibraryRole::None)
      refuse(symbol.place, "lazy arguments");
  }
}

SymbolId add_part_of(rules::Signature& signature, SymbolId function, bool is_hook) {
  const SymbolId part =
      signature.add_hidden(signature.symbols[function].name, signature.symbols[function].arity);
  signature.symbols[part].is_hook = is_hook;
  return part;
}

Rule last_resort(rules::Specification& specification, SymbolId from, Kind kind, SymbolId to) {
  rules::RuleBuilder builder(specification.terms);
  const std::vector<TermId> arguments =
      builder.variables(specification.signature.symbols[from].arity);
  return builder.finish_last(from, arguments, specification.terms.make(kind, to, arguments));
}

std::vector<HookedFunction> add_hooks(rules::Specification& specification,
                                      Diagnostics& diagnostics) {
  refuse_total_traversals(specification, diagnostics);
  std::vector<HookedFunction> hooked = Hooking(specification).run();
  specification.signature.base_digest = digest_of(specification);
  return hooked;
}

}  // namespace trsc::lower
