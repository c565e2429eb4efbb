// The way down. traversal_attempts.cpp has what happens at each term.
#include "lower/library/traversal.h"

#include <algorithm>

namespace trsc::lower::library {
namespace {

std::optional<SortId> last_argument_sort(const rules::Symbol& function) {
  if (function.profiles.size() != 1) return std::nullopt;
  return function.profiles[0].arguments.back();
}

}  // namespace

Traversal::Traversal(Workshop& workshop, SymbolId traversal, SymbolId function,
                     std::vector<Rule> cases)
    : shop_(workshop),
      terms_(workshop.terms),
      role_(workshop.symbol(traversal).library),
      name_(workshop.symbol(traversal).name),
      held_(workshop.symbol(function).arity - 1),
      cases_(std::move(cases)),
      target_(last_argument_sort(workshop.symbol(function))),
      shapes_(workshop, target_) {
  for (const Rule& rule : cases_) {
    const TermId pattern = terms_.child(rule.left, held_);
    const Kind kind = terms_.kind(pattern);
    if (kind == Kind::Variable || kind == Kind::ApplyVariable) selects_by_top_ = false;
    if (kind == Kind::Integer || !selects_by_top_) skips_integers_ = false;
  }
}

TermId Traversal::call(const TermList& held, TermId subject, std::optional<SortId> sort) {
  const Scope scope{held, role_ == LibraryRole::Collect ? terms_.list({}) : no_term};
  Site site = shapes_.site(sort);
  if (!shapes_.may_hold_target(site)) site.reset();  // The subject may still be an error.
  const TermId result = visit(site, scope, subject);
  while (!undefined_.empty()) {
    const Site next = undefined_.back();
    undefined_.pop_back();
    define_visit(next, visits_.at(next));
  }
  return result;
}

Traversal::Draft Traversal::draft() {
  Draft made{{}, RuleBuilder(terms_)};
  made.held = made.builder.variables(held_);
  if (role_ == LibraryRole::Collect) made.results = made.builder.variable();
  return made;
}

SymbolId Traversal::add_helper(std::size_t subjects) {
  const SymbolId id =
      shop_.add_helper(name_, held_ + subjects + (role_ == LibraryRole::Collect ? 1 : 0));
  shop_.symbol(id).syntax.flags |= RTRS_SYNTAX_SHOWN;
  return id;
}

TermList Traversal::arguments(const Scope& scope, const TermList& subjects) const {
  TermList all = scope.held + subjects;
  if (role_ == LibraryRole::Collect) all.push_back(scope.results);
  return all;
}

TermId Traversal::apply(SymbolId helper, const Scope& scope, const TermList& subjects) {
  return terms_.apply(helper, arguments(scope, subjects));
}

void Traversal::add(SymbolId helper, Draft& draft, const TermList& patterns, TermId right) {
  shop_.add(draft.builder.finish(helper, arguments(draft, patterns), right));
}

TermId Traversal::unchanged(const Scope& scope, TermId term) const {
  return role_ == LibraryRole::Collect ? scope.results : term;
}

Traversal::Tried Traversal::tried_at(Site site) {
  if (site) return shapes_.is_target(*site) ? Tried::Always : Tried::Never;
  return shapes_.has_target() ? Tried::IfItFits : Tried::Always;
}

TermId Traversal::visit(Site site, const Scope& scope, TermId term) {
  if (!shapes_.may_hold_target(site)) return unchanged(scope, term);
  if (!visits_.contains(site)) {
    visits_[site] = add_helper(1);
    undefined_.push_back(site);
  }
  return apply(visits_[site], scope, {term});
}

void Traversal::define_visit(Site site, SymbolId helper) {
  for (const Shape& shape : site ? std::vector<Shape>() : shapes_.shapes(site)) {
    const Site own = shapes_.site_of(shape.constructor);
    if (!own) continue;
    Draft rule = draft();
    const TermId term =
        terms_.apply(shape.constructor, rule.builder.variables(shape.fields.size()));
    add(helper, rule, {term}, visit(own, rule, term));
  }
  const Tried tried = tried_at(site);
  if (tried != Tried::Never && role_ == LibraryRole::TopDown) {
    for (const Rule& rule : cases_) add_case(helper, rule, tried, false);
  }
  if (tried != Tried::Never && role_ == LibraryRole::Collect) {
    const SymbolId descent = add_helper(1);
    Draft rule = draft();
    const TermId term = rule.builder.variable();
    add(helper, rule, {term},
        apply(descent, {rule.held, apply(attempt(tried), rule, {term})}, {term}));
    helper = descent;
  }
  define_descent(site, helper);
}

void Traversal::define_descent(Site site, SymbolId helper) {
  const bool collects = role_ == LibraryRole::Collect;
  for (const Shape& shape : shapes_.shapes(site)) {
    if (!site && shapes_.site_of(shape.constructor)) continue;
    Draft rule = draft();
    const TermList fields = rule.builder.variables(shape.fields.size());
    Scope scope{rule.held, rule.results};
    TermList parts;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const bool is_likely_skipped = !shape.fields[i] && !collects && skips_integers_ &&
                                     shop_.likely().holds_integers(shape.constructor, i);
      parts.push_back(is_likely_skipped ? visit_unless_integer(scope, fields[i])
                                        : visit(shape.fields[i], scope, fields[i]));
      if (collects) scope.results = parts.back();
    }
    add(helper, rule, {terms_.apply(shape.constructor, fields)},
        collects ? scope.results : after_children(site, rule, shape.constructor, parts));
  }
  if (shapes_.may_be_list(site)) {
    Draft rule = draft();
    const TermId list = terms_.list({rule.builder.run()});
    add(helper, rule, {list},
        after_children(site, rule, visit_elements(shapes_.elements(site), rule, list)));
  }
  Draft unknown = draft();
  const TermId node = unknown.builder.variable();
  shop_.require(unknown.builder, rules::Builtin::is_compound_node, node);
  add(helper, unknown, {node}, after_children(site, unknown, visit_unknown_node(unknown, node)));
  Draft leaf = draft();
  const TermId term = leaf.builder.variable();
  add(helper, leaf, {term}, after_children(site, leaf, unchanged(leaf, term)));
}

/// It is generic, so that the optimiser still takes the field for one of integers.
TermId Traversal::visit_unless_integer(const Scope& scope, TermId term) {
  if (!unless_integer_) {
    unless_integer_ = add_helper(1);
    shop_.symbol(*unless_integer_).generic = true;
    for (const bool is_integer : {true, false}) {
      Draft rule = draft();
      const TermId field = rule.builder.variable();
      if (is_integer) shop_.require(rule.builder, rules::Builtin::is_int, field);
      const TermId right = is_integer ? field : visit(std::nullopt, rule, field);
      shop_.add(rule.builder.finish(*unless_integer_, TermList{field} + rule.held, right));
    }
  }
  return terms_.apply(*unless_integer_, TermList{term} + scope.held);
}

TermId Traversal::visit_elements(Site elements, const Scope& scope, TermId list) {
  if (!shapes_.may_hold_target(elements)) return unchanged(scope, list);
  const bool collects = role_ == LibraryRole::Collect;
  // What is done is a subject of its own, unless the results say it all.
  const auto subjects = [&](TermId rest, TermId done) {
    return collects ? TermList{rest} : TermList{rest, done};
  };
  if (!loops_.contains(elements)) {
    const SymbolId loop = loops_[elements] = add_helper(collects ? 1 : 2);
    Draft last = draft();
    const TermId all = last.builder.variable();
    add(loop, last, subjects(terms_.list({}), all), unchanged(last, all));
    Draft step = draft();
    const TermId first = step.builder.variable();
    const TermId rest = step.builder.run();
    const TermId done = step.builder.run();
    const TermId visited = visit(elements, step, first);
    add(loop, step, subjects(terms_.list({first, rest}), terms_.list({done})),
        apply(loop, {step.held, visited},
              subjects(terms_.list({rest}), terms_.list({done, visited}))));
  }
  return apply(loops_[elements], scope, subjects(list, terms_.list({})));
}

TermId Traversal::visit_unknown_node(const Scope& scope, TermId term) {
  if (!unknown_node_) {
    unknown_node_ = add_helper(1);
    Draft rule = draft();
    const TermId node = rule.builder.variable();
    TermId right = visit_elements(std::nullopt, rule,
                                  rule.builder.primitive(rules::Builtin::term_children, {node}));
    if (role_ != LibraryRole::Collect) {
      const TermId number = rule.builder.primitive(rules::Builtin::term_symbol, {node});
      right = terms_.apply(shop_.find(LibraryRole::Renormalise).value(), {node, number, right});
    }
    add(*unknown_node_, rule, {node}, right);
  }
  return apply(*unknown_node_, scope, {term});
}

}  // namespace trsc::lower::library
