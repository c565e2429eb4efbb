// Trying the function's rules at one term.
#include <algorithm>

#include "lower/library/traversal.h"
#include "support/post_order.h"

namespace trsc::lower::library {

TermId Traversal::after_children(Site site, const Scope& scope, TermId term) {
  const Tried tried = tried_at(site);
  if (tried == Tried::Never || role_ == LibraryRole::TopDown || role_ == LibraryRole::Collect)
    return term;
  return apply(attempt(tried), scope, {term});
}

TermId Traversal::after_children(Site site, const Scope& scope, SymbolId constructor,
                                 const TermList& parts) {
  // A map's own function puts its changed keys in order again.
  const SymbolId maker = shop_.symbol(constructor).origin.source.value_or(constructor);
  const TermId term = terms_.apply(maker, parts);
  if (role_ == LibraryRole::TopDown || tried_at(site) != Tried::Always || !has_own_attempt(term))
    return after_children(site, scope, term);
  const auto own = attempt_at(constructor);
  return own ? apply(*own, scope, parts) : term;
}

/// Whether the rules for terms with this top can do without the term being built.
bool Traversal::has_own_attempt(TermId pattern) {
  if (!selects_by_top_ || role_ == LibraryRole::Collect || terms_.kind(pattern) != Kind::Apply)
    return false;
  const rules::Symbol& top = shop_.symbol(terms_.value(pattern));
  return top.arity > 0 && top.arity == terms_.arity(pattern) &&
         !shop_.is_function(terms_.value(pattern)) && !top.axioms.any() && !top.is_lazy() &&
         !top.origin.source;
}

/// Nothing if no rule has the constructor on top.
std::optional<SymbolId> Traversal::attempt_at(SymbolId constructor) {
  if (const auto known = attempts_at_.find(constructor); known != attempts_at_.end())
    return known->second;
  const auto is_own = [&](const Rule& rule) {
    const TermId pattern = terms_.child(rule.left, held_);
    return has_own_attempt(pattern) && terms_.value(pattern) == constructor;
  };
  if (std::ranges::none_of(cases_, is_own)) return attempts_at_[constructor];
  const unsigned arity = shop_.symbol(constructor).arity;
  const SymbolId helper = add_helper(arity);
  attempts_at_[constructor] = helper;
  for (const Rule& rule : cases_) {
    if (is_own(rule)) add_case(helper, rule, Tried::Always, true);
  }
  Draft last = draft();
  const TermList parts = last.builder.variables(arity);
  add(helper, last, parts, terms_.apply(constructor, parts));
  return helper;
}

SymbolId Traversal::attempt(Tried tried) {
  if (const auto known = attempts_.find(tried); known != attempts_.end()) return known->second;
  const SymbolId helper = attempts_[tried] = add_helper(1);
  if (tried == Tried::IfItFits) {
    Draft rule = draft();
    const TermId term = rule.builder.variable();
    rule.builder.require(rules::Condition::Form::Equal, terms_.apply(shapes_.target_test(), {term}),
                         shop_.specification.truth(true));
    add(helper, rule, {term}, apply(attempt(Tried::Always), rule, {term}));
  }
  std::set<SymbolId> passed_on;
  for (const Rule& rule : tried == Tried::Always ? cases_ : std::vector<Rule>()) {
    const TermId pattern = terms_.child(rule.left, held_);
    if (!has_own_attempt(pattern)) {
      add_case(helper, rule, Tried::Always, false);
    } else if (const SymbolId top = terms_.value(pattern); passed_on.insert(top).second) {
      Draft own = draft();
      const TermList parts = own.builder.variables(terms_.arity(pattern));
      add(helper, own, {terms_.apply(top, parts)}, apply(attempt_at(top).value(), own, parts));
    }
  }
  Draft last = draft();
  const TermId term = last.builder.variable();
  add(helper, last, {term}, unchanged(last, term));
  return helper;
}

/// Adds a copy of one of the function's rules to a helper.
void Traversal::add_case(SymbolId helper, const Rule& rule, Tried tried, bool is_taken_apart) {
  RuleBuilder builder(terms_, rule);
  Scope scope{terms_.children(rule.left)};
  const TermId pattern = scope.held.back();
  scope.held.pop_back();
  TermList subjects = is_taken_apart ? terms_.children(pattern) : TermList{pattern};
  std::vector<rules::Condition> tests;
  const auto match_later = [&](TermId& part) {
    const TermId whole = builder.variable();
    tests.push_back({rules::Condition::Form::Match, std::exchange(part, whole), whole, rule.place});
  };
  if (tried == Tried::IfItFits) {
    match_later(subjects[0]);
    tests.insert(tests.begin(),
                 {rules::Condition::Form::Equal, terms_.apply(shapes_.target_test(), {subjects[0]}),
                  shop_.specification.truth(true), rule.place});
  }
  TermId right = rule.right;
  if (role_ == LibraryRole::Collect) {
    const TermId earlier = builder.run();
    scope.results = terms_.list({earlier});
    right = terms_.list({earlier, right});
  } else if (role_ == LibraryRole::Exhaustively) {
    for (TermId& part : scope.held) {
      if (!terms_.is_variable(part)) match_later(part);
    }
    std::set<TermId> done;
    for_each_subterm(terms_, pattern, [&](TermId part) {
      if (part != pattern && terms_.is_variable(part)) done.insert(part);
    });
    right = exhausted(shapes_.site(target_), scope, right, done);
  }
  std::vector<rules::Condition>& conditions = builder.rule().conditions;
  conditions.insert(conditions.begin(), tests.begin(), tests.end());
  shop_.add(builder.finish(helper, arguments(scope, subjects), right));
}

/// A rule's result with the function applied wherever it can be. The variables in `done` are parts
/// of a term where it no longer could, so those are not visited again.
TermId Traversal::exhausted(Site site, const Scope& scope, TermId term,
                            const std::set<TermId>& done) {
  if (done.contains(term)) return term;
  if (terms_.is_ground(term)) return visit(site, scope, term);
  TermList parts = terms_.children(term);
  const auto is_new_run = [&](TermId part) {
    return terms_.is_splice(part) && !done.contains(terms_.child(part, 0));
  };
  if (terms_.kind(term) == Kind::List && shapes_.may_be_list(site) &&
      std::ranges::none_of(parts, is_new_run)) {
    for (TermId& part : parts) {
      if (!terms_.is_splice(part)) part = exhausted(shapes_.elements(site), scope, part, done);
    }
    return after_children(site, scope, terms_.list(parts));
  }
  if (terms_.kind(term) != Kind::Apply) return visit(site, scope, term);
  if (!site) site = shapes_.site_of(terms_.value(term));
  const std::vector<Shape>& shapes = shapes_.shapes(site);
  const auto shape = std::ranges::find(shapes, terms_.value(term), &Shape::constructor);
  if (shape == shapes.end() || shape->fields.size() != parts.size())
    return visit(site, scope, term);
  for (std::size_t i = 0; i < parts.size(); ++i)
    parts[i] = exhausted(shape->fields[i], scope, parts[i], done);
  return after_children(site, scope, shape->constructor, parts);
}

}  // namespace trsc::lower::library
