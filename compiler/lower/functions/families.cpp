#include "lower/functions/families.h"

#include <algorithm>
#include <utility>

#include "rules/analysis/rule_parts.h"

namespace trsc::lower {

using rules::SortId;
using rules::SymbolId;
using Form = rules::Sort::Form;

namespace {

/// For each symbol, whether a term may have it with fewer arguments than it is declared with. Input
/// can't name a reader's own functions, so for those the rules and eval terms tell.
std::vector<bool> symbols_held_as_values(const rules::Specification& specification) {
  const rules::Terms& terms = specification.terms;
  const auto& symbols = specification.signature.symbols;
  std::vector<bool> held;
  for (const rules::Symbol& symbol : symbols) {
    held.push_back(!symbol.takes_arguments_together ||
                   symbol.origin.maker != rules::Origin::Maker::Reader);
  }
  std::vector<bool> is_used(terms.size());
  for (const TermId term : specification.evals) is_used[term] = true;
  for (const rules::Rule& rule : specification.rules) {
    for (const TermId side : all_sides(rule)) is_used[side] = true;
  }
  for (auto term = static_cast<TermId>(terms.size()); term-- > 0;) {  // Parents come last.
    if (!is_used[term]) continue;
    for (const TermId child : terms.children(term)) is_used[child] = true;
    if (terms.kind(term) == rules::Kind::Apply &&
        terms.arity(term) < symbols[terms.value(term)].arity)
      held[terms.value(term)] = true;
  }
  return held;
}

}  // namespace

Families::Families(rules::Specification& specification)
    : signature_(specification.signature), sorts_(signature_), members_(signature_.symbols.size()) {
  std::vector<std::size_t> most(members_.size());
  for (SymbolId id = 0; id < members_.size(); ++id) {
    const rules::Symbol& symbol = signature_.symbols[id];
    if (!symbol.hidden) visible_.try_emplace({symbol.name, symbol.arity}, id);
    most[id] = std::max(symbol.arity, symbol.most_arguments);
    for (const rules::Profile& profile : symbol.profiles) {
      while (sorts_.with_arguments(profile, most[id] + 1)) ++most[id];
    }
  }
  const rules::Terms& terms = specification.terms;
  for (TermId term = 0; term < terms.size(); ++term) {
    if (terms.kind(term) != rules::Kind::Apply || terms.value(term) >= most.size()) continue;
    most[terms.value(term)] = std::max<std::size_t>(most[terms.value(term)], terms.arity(term));
  }
  const std::vector<bool> is_value = symbols_held_as_values(specification);
  for (SymbolId id = 0; id < members_.size(); ++id) add_family(id, most[id], is_value[id]);
}

void Families::add_family(SymbolId declared, std::size_t most_arguments, bool is_value) {
  constexpr unsigned widest_sorted = 24;
  const rules::Symbol model = signature_.symbols[declared];
  for (unsigned count = 0; count <= most_arguments; ++count) {
    if (count == model.arity) {
      members_[declared].push_back(declared);
      continue;
    }
    if (model.takes_arguments_together && count < model.arity && (count > 0 || !is_value)) {
      members_[declared].push_back(none);
      continue;
    }
    rules::Symbol member;
    member.name = model.name;
    member.arity = count;
    member.place = model.place;
    member.origin = {rules::Origin::Maker::Functions, declared};
    member.memo = model.memo && count > model.arity;
    for (const unsigned position : model.lazy_arguments) {
      if (position < count) member.lazy_arguments.push_back(position);
    }
    for (const rules::Profile& profile : model.profiles) {
      // The names of a wide function's curried sorts would take the square of its arity.
      if (model.takes_arguments_together && count + widest_sorted < model.arity) break;
      if (auto changed = sorts_.with_arguments(profile, count)) member.profiles.push_back(*changed);
    }
    // Where another declaration has this name and arity, input terms mean that one.
    const auto id = static_cast<SymbolId>(signature_.symbols.size());
    member.hidden = model.hidden || !visible_.try_emplace({model.name, count}, id).second;
    members_[declared].push_back(signature_.add(std::move(member)));
  }
}

std::string Families::shape(std::optional<SortId> sort) const {
  if (!sort || !signature_.sorted) return "";
  const rules::Sort& info = signature_.sorts[*sort];
  if (info.form == Form::Function) return '(' + shape(info.first) + '>' + shape(info.second) + ')';
  if (info.form != Form::Named) return shape(info.first) + '*';
  const bool is_ordered = !sorts_.graph().direct_subsorts(*sort).empty() ||
                          !sorts_.graph().direct_supersorts(*sort).empty();
  return is_ordered ? "<" : std::to_string(*sort);
}

bool Families::may_have_shape(SymbolId member, const std::string& wanted) const {
  const std::vector<rules::Profile>& profiles = signature_.symbols[member].profiles;
  return wanted.empty() || profiles.empty() ||
         std::ranges::any_of(profiles, [&](const rules::Profile& profile) {
           return shape(profile.result) == wanted;
         });
}

}  // namespace trsc::lower
