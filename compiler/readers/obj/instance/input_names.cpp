// Input terms name operators without saying their kinds. Where a name alone is not enough, it
// stands for an entry symbol, whose rules find the operator that is meant.
#include <algorithm>

#include "readers/obj/instance/instance.h"

namespace trsc::readers::obj {

void Instance::add_input_names() {
  std::map<std::pair<std::string, std::size_t>, std::vector<std::size_t>> namesakes;
  const std::vector<Family>& families = scope_.families();
  for (std::size_t i = 0; i < families.size(); ++i) {
    const Operator& declared = library_.operators[families[i].first];
    if (declared.is_private()) continue;
    symbol_of(i);
    // Nothing in an input term tells `f : A -> B` from `f : A -> C`.
    if (families[i].arity() > 0 && overloading_[i].argument_kinds) continue;
    std::vector<std::size_t>& members = namesakes[{declared.name, families[i].arity()}];
    const auto has_same_kinds = [&](std::size_t other) {
      return families[other].kinds == families[i].kinds;
    };
    if (std::ranges::none_of(members, has_same_kinds)) members.push_back(i);
  }
  for (const auto& [name, sort_name] : scope_.module().variables) {
    const SortIndex sort = scope_.sort(sort_name);
    if (!scope_.is_kind(sort)) specification_.signature.variables.push_back({name, sort_id(sort)});
  }
  for (const auto& [key, members] : namesakes) {
    if (key.second == 0 && overloading_[members[0]].name) add_shared_constant(members);
  }
  for (const auto& [kind, settle] : settlers_) {
    const std::vector<TermId> x = terms_.variables(1);
    add_rule(settle, x, x[0], {{}});
  }
  for (const auto& [key, members] : namesakes) {
    const Family& family = families[members[0]];
    const bool settles = std::ranges::any_of(family.kinds.arguments, [&](SortIndex kind) {
      return kind == every_sort ? family.kinds.result != every_sort && !settlers_.empty()
                                : settlers_.contains(kind);
    });
    if (key.second > 0 && (overloading_[members[0]].name || settles)) add_entry(members);
  }
}

rules::SymbolId Instance::add_entry_symbol(const std::vector<std::size_t>& members) {
  std::vector<rules::Symbol>& symbols = specification_.signature.symbols;
  const rules::Symbol& model = symbols[symbol_of(members[0])];
  rules::Symbol entry{model.name, model.arity, {}, model.place};
  if (members.size() == 1) entry.strategy = model.strategy;
  for (const std::size_t member : members) {
    rules::Symbol& meant = symbols[symbol_of(member)];
    meant.hidden = true;
    entry.profiles.insert(entry.profiles.end(), meant.profiles.begin(), meant.profiles.end());
  }
  return specification_.signature.add(std::move(entry));
}

/// A constant of several kinds waits for the operator above it to settle which one it is.
void Instance::add_shared_constant(const std::vector<std::size_t>& members) {
  rules::Signature& signature = specification_.signature;
  // The built-in `true` and `false` stay visible, and serve for their namesakes too.
  const auto truth = std::ranges::find_if(
      members, [&](std::size_t member) { return !signature.symbols[symbol_of(member)].hidden; });
  const SymbolId shared = truth == members.end() ? add_entry_symbol(members) : symbol_of(*truth);
  for (const std::size_t member : members) {
    if (symbol_of(member) == shared) continue;
    const Family& family = scope_.families()[member];
    if (truth != members.end())
      signature.symbols[shared].profiles.push_back(profiles_of(family)[0]);
    const auto [entry, is_new] = settlers_.try_emplace(family.kinds.result);
    if (is_new) entry->second = signature.add_hidden("as " + scope_.name(family.kinds.result), 1);
    add_rule(entry->second, {terms_.apply(shared)}, terms_.apply(symbol_of(member)), {});
  }
}

void Instance::add_entry(const std::vector<std::size_t>& members) {
  const SymbolId entry = add_entry_symbol(members);
  for (const std::size_t member : members) {
    const std::vector<SortIndex>& kinds = scope_.families()[member].kinds.arguments;
    if (std::ranges::count(kinds, every_sort) > 0) {
      for (const auto& settler : settlers_) {
        add_entry_rule(entry, member, std::vector(kinds.size(), settler.first), true);
      }
    }
    add_entry_rule(entry, member, kinds, member != members.back());
  }
}

void Instance::add_entry_rule(SymbolId entry, std::size_t family,
                              const std::vector<SortIndex>& kinds, bool tests_kinds) {
  const std::vector<TermId> variables = terms_.variables(kinds.size());
  std::vector<TermId> arguments = variables;
  std::vector<std::optional<rules::SortId>> sorts(kinds.size());
  const std::vector<unsigned> strategy = specification_.signature.symbols[entry].strategy;
  for (unsigned i = 0; i < kinds.size(); ++i) {
    if (tests_kinds && kinds[i] != every_sort) sorts[i] = sort_id(kinds[i]);
    const auto settler = settlers_.find(kinds[i]);
    if (settler != settlers_.end() &&
        (strategy.empty() || std::ranges::count(strategy, i + 1) > 0)) {
      arguments[i] = terms_.apply(settler->second, {variables[i]});
    }
  }
  add_rule(entry, variables, terms_.apply(symbol_of(family), arguments), sorts);
}

}  // namespace trsc::readers::obj
