#include "lower/library/sort_shapes.h"

#include <algorithm>
#include <set>

namespace trsc::lower::library {

SortShapes::SortShapes(Workshop& workshop, std::optional<SortId> target)
    : shop_(workshop),
      sorts_(workshop.specification.signature),
      target_(target),
      declarations_(workshop.specification.signature.instances) {
  for (SymbolId id = 0; id < shop_.written_symbols(); ++id) {
    if (shop_.is_function(id)) continue;
    for (const rules::Profile& profile : shop_.symbol(id).profiles)
      declarations_.emplace_back(id, profile);
  }
}

Site SortShapes::site(std::optional<SortId> sort) {
  // An unsorted module may put any term anywhere, and a function may hold any.
  if (!sort || !target_ || !shop_.specification.signature.sorted || sorts_.is_function(*sort))
    return std::nullopt;
  const auto known = std::ranges::find_if(
      representatives_, [&](SortId other) { return sorts_.connected(*sort, other); });
  return known != representatives_.end() ? *known : representatives_.emplace_back(*sort);
}

std::vector<SortShapes::Declaration> SortShapes::constructors_of(SortId sort) const {
  std::vector<Declaration> found;
  for (const Declaration& each : declarations_) {
    if (sorts_.connected(each.second.result, sort)) found.push_back(each);
  }
  return found;
}

const std::vector<Shape>& SortShapes::shapes(Site of) {
  const auto [entry, is_new] = shapes_.try_emplace(of);
  std::vector<Shape>& found = entry->second;
  if (!is_new) return found;
  for (SymbolId id = 0; !of && id < shop_.written_symbols(); ++id) {
    const rules::Symbol& symbol = shop_.symbol(id);
    if (symbol.arity > 0 && !shop_.is_function(id) &&
        symbol.origin.maker == rules::Origin::Maker::Text) {
      found.push_back({id, std::vector<Site>(symbol.arity)});
    }
  }
  for (const auto& [id, profile] : of ? constructors_of(*of) : std::vector<Declaration>()) {
    if (profile.arguments.empty()) continue;
    const bool is_overloaded = !found.empty() && found.back().constructor == id;
    if (!is_overloaded) found.push_back({id, std::vector<Site>(profile.arguments.size())});
    for (std::size_t i = 0; i < profile.arguments.size(); ++i) {
      const Site field = site(profile.arguments[i]);
      found.back().fields[i] = !is_overloaded || found.back().fields[i] == field ? field : Site();
    }
  }
  return found;
}

Site SortShapes::site_of(SymbolId constructor) {
  const std::vector<rules::Profile>& profiles = shop_.symbol(constructor).profiles;
  const Site first = profiles.empty() ? Site() : site(profiles[0].result);
  const auto agrees = [&](const rules::Profile& each) { return site(each.result) == first; };
  return std::ranges::all_of(profiles, agrees) ? first : Site();
}

bool SortShapes::may_hold_target(Site start) {
  if (!start) return true;
  if (const auto known = holds_.find(*start); known != holds_.end()) return known->second;
  std::set<SortId> seen;
  for (std::vector<Site> pending{start}; !pending.empty();) {
    const Site next = pending.back();
    pending.pop_back();
    if (!next || is_target(*next)) return holds_[*start] = true;
    if (!seen.insert(*next).second) continue;
    if (sorts_.is_list(*next)) pending.push_back(elements(next));
    for (const Shape& shape : shapes(next))
      pending.insert(pending.end(), shape.fields.begin(), shape.fields.end());
  }
  for (const SortId sort : seen) holds_[sort] = false;
  return false;
}

SymbolId SortShapes::test(SortId sort, unsigned depth) {
  if (const auto known = tests_.find({sort, depth}); known != tests_.end()) return known->second;
  const SymbolId own = tests_[{sort, depth}] = shop_.add_helper("(has sort)", 1);
  const rules::Signature& signature = shop_.specification.signature;
  const TermId yes = shop_.specification.truth(true);
  const auto require_part = [&](RuleBuilder& builder, TermId part, SortId wanted) {
    if (depth == 0 || sorts_.is_function(wanted)) return;
    builder.require(rules::Condition::Form::Equal, terms_.apply(test(wanted, depth - 1), {part}),
                    yes);
  };
  for (const auto& [values, is_value] : {std::pair{signature.integer_sort, rules::Builtin::is_int},
                                         {signature.string_sort, rules::Builtin::is_string}}) {
    if (!values || !sorts_.connected(*values, sort)) continue;
    RuleBuilder builder(terms_);
    const TermId term = builder.variable();
    shop_.require(builder, is_value, term);
    shop_.add(builder.finish(own, {term}, yes));
  }
  if (sorts_.is_list(sort)) {
    shop_.add(RuleBuilder(terms_).finish(own, {terms_.list({})}, yes));
    RuleBuilder builder(terms_);
    const TermId first = builder.variable();
    require_part(builder, first, sorts_[sort].first);
    shop_.add(builder.finish(own, {terms_.list({first, builder.run()})}, yes));
  }
  for (const auto& [id, profile] : constructors_of(sort)) {
    RuleBuilder builder(terms_);
    const TermList parts = builder.variables(profile.arguments.size());
    // Only its arguments tell which instance of a generic sort a term has.
    for (std::size_t i = 0; i < parts.size() && shop_.symbol(id).profiles.empty(); ++i)
      require_part(builder, parts[i], profile.arguments[i]);
    shop_.add(builder.finish(own, {terms_.apply(id, parts)}, yes));
  }
  RuleBuilder other(terms_);
  shop_.add(other.finish(own, other.variables(1), shop_.specification.truth(false)));
  return own;
}

}  // namespace trsc::lower::library
