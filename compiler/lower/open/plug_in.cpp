#include "lower/open/plug_in.h"

#include <map>
#include <set>
#include <utility>

#include "lower/open/counterparts.h"
#include "rules/analysis/calls.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower {
namespace {

class Extraction {
 public:
  using Rule = rules::Rule;
  using SymbolId = rules::SymbolId;

  Extraction(const Stages& base, const Stages& whole, const Counterparts& counterparts)
      : base_(base),
        counterparts_(counterparts),
        out_{whole.lowered,
             {base.lowered.name, base.lowered.signature.base_digest, counterparts.base_symbols}},
        signature_(out_.specification.signature),
        terms_(out_.specification.terms),
        rules_(rules::rules_by_symbol(whole.lowered)) {
    for (const Rule& rule : whole.read.rules) {
      const SymbolId head = whole.read.terms.value(rule.left);
      if (counterparts.is_in_base(rule.place) ||
          signature_.symbols[head].library != rules::LibraryRole::None)
        continue;
      own_places_.emplace(rule.place.file, rule.place.offset);
      own_functions_.insert(head);
    }
    for (SymbolId id = 0; id < signature_.symbols.size(); ++id) {
      if (const std::optional<SymbolId> own = in_base(id)) counterpart_of_[*own] = id;
    }
  }

  PlugIn run(const std::vector<HookedFunction>& hooked) {
    out_.specification.evals.clear();
    std::erase_if(out_.specification.rules,
                  [&](const Rule& rule) { return in_base(terms_.value(rule.left)).has_value(); });
    for (const HookedFunction& each : hooked) {
      if (is_dispatcher(base_.lowered.signature.symbols[each.function])) {
        extend(each.hooks[HookedFunction::before_defaults], new_cases(each.function));
        continue;
      }
      extend(each.hooks[HookedFunction::before_defaults], own_rules(each.function, false));
      extend(each.hooks[HookedFunction::after_defaults], own_rules(each.function, true));
    }
    hide_what_is_not_own();
    keep_what_is_used();
    return std::move(out_);
  }

 private:
  std::optional<SymbolId> in_base(SymbolId id) const {
    return id < out_.links.in_base.size() ? out_.links.in_base[id] : std::nullopt;
  }

  std::vector<const Rule*> own_rules(SymbolId base_function, bool are_default) const {
    const auto function = counterpart_of_.find(base_function);
    if (function == counterpart_of_.end()) return {};
    std::vector<const Rule*> found = rules_[function->second];
    std::erase_if(found, [&](const Rule* rule) {
      return rule->is_default != are_default ||
             !own_places_.contains({rule->place.file, rule->place.offset});
    });
    return found;
  }

  /// A dispatcher's rule holds whichever of its kind and arity it was made for.
  std::vector<const Rule*> new_cases(SymbolId dispatcher) const {
    const auto first_top = [](const rules::Terms& terms, const Rule& rule) {
      const TermId first = terms.child(rule.left, 0);
      return terms.is_variable(first) ? std::nullopt : std::optional(terms.value(first));
    };
    std::set<std::optional<SymbolId>> handled;
    for (const Rule& rule : base_.lowered.rules) {
      if (base_.lowered.terms.value(rule.left) == dispatcher)
        handled.insert(first_top(base_.lowered.terms, rule));
    }
    const rules::Symbol& model = base_.lowered.signature.symbols[dispatcher];
    std::vector<const Rule*> found;
    for (SymbolId id = 0; id < rules_.size(); ++id) {
      const rules::Symbol& symbol = signature_.symbols[id];
      if (!is_dispatcher(symbol) || symbol.library != model.library || symbol.arity != model.arity)
        continue;
      for (const Rule* rule : rules_[id]) {
        const std::optional<SymbolId> top = first_top(terms_, *rule);
        if (top && !(in_base(*top) && handled.contains(in_base(*top)))) found.push_back(rule);
      }
    }
    return found;
  }

  SymbolId borrow(SymbolId base_function) {
    const rules::Symbol& model = base_.lowered.signature.symbols[base_function];
    const SymbolId id = signature_.add_hidden(model.name, model.arity);
    out_.links.in_base.resize(id);
    out_.links.in_base.emplace_back(base_function);
    return id;
  }

  void extend(const Hook& hook, const std::vector<const Rule*>& added) {
    if (added.empty()) return;
    const SymbolId entry = borrow(hook.entry);
    const SymbolId rest = borrow(hook.rest);
    const Extension extension{entry, add_part_of(signature_, entry, false),
                              add_part_of(signature_, entry, true)};
    std::vector<Rule>& all = out_.specification.rules;
    for (const Rule* rule : added) {
      all.push_back(*rule);
      all.back().left = terms_.apply(extension.rules, terms_.children(rule->left));
    }
    all.push_back(
        last_resort(out_.specification, extension.rules, rules::Kind::Apply, extension.next));
    all.push_back(last_resort(out_.specification, extension.next, rules::Kind::Apply, rest));
    out_.links.extensions.push_back(extension);
  }

  /// Two plug-ins may each bring the same library functions, and so those have no names for input.
  /// Nor has a function whose name is that of a private one of the base.
  void hide_what_is_not_own() {
    std::set<std::pair<std::string_view, unsigned>> base_names;
    for (const rules::Symbol& symbol : base_.lowered.signature.symbols) {
      if (!symbol.hidden) base_names.emplace(symbol.name, symbol.arity);
    }
    for (SymbolId id = 0; id < rules_.size(); ++id) {
      rules::Symbol& symbol = signature_.symbols[id];
      const SymbolId written = symbol.origin.source.value_or(id);
      const bool is_brought =
          !in_base(written) && !rules_[written].empty() && !own_functions_.contains(written);
      if (is_brought || base_names.contains({symbol.name, symbol.arity})) symbol.hidden = true;
    }
  }

  void keep_what_is_used() {
    rules::Specification& specification = out_.specification;
    const auto count = static_cast<SymbolId>(signature_.symbols.size());
    std::vector<SymbolId> roots;
    for (SymbolId id = 0; id < count; ++id) {
      if (!in_base(id) && !signature_.symbols[id].hidden) roots.push_back(id);
    }
    for (const Extension& each : out_.links.extensions)
      roots.insert(roots.end(), {each.hook, each.rules});
    out_.links.is_unused = rules::reachable_symbols(specification, roots, {}, true);
    out_.links.is_unused.flip();
    std::erase_if(specification.rules,
                  [&](const Rule& rule) { return out_.links.is_unused[terms_.value(rule.left)]; });
    // Later stages know a function by its having rules. This one's code is never used.
    for (SymbolId id = 0; id < count; ++id) {
      const std::optional<SymbolId> own = in_base(id);
      if (own && counterparts_.is_base_function[*own] && !out_.links.is_unused[id])
        specification.rules.push_back(last_resort(specification, id, rules::Kind::Build, id));
    }
  }

  const Stages& base_;
  const Counterparts& counterparts_;
  PlugIn out_;
  rules::Signature& signature_;
  rules::Terms& terms_;
  std::vector<std::vector<const Rule*>> rules_;  // The whole's.
  std::set<std::pair<std::uint32_t, std::uint32_t>> own_places_;
  std::set<SymbolId> own_functions_;
  std::map<SymbolId, SymbolId> counterpart_of_;
};

}  // namespace

PlugIn extract_plug_in(const Stages& base, const std::vector<HookedFunction>& hooked,
                       const Stages& whole, Diagnostics& diagnostics) {
  const Counterparts counterparts(base, whole);
  check_plug_in(base, whole, counterparts, diagnostics);
  if (diagnostics.has_errors()) return {};
  return Extraction(base, whole, counterparts).run(hooked);
}

}  // namespace trsc::lower
