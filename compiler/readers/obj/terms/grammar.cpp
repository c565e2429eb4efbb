#include "readers/obj/terms/grammar.h"

#include <algorithm>

#include "readers/obj/modules/sort_names.h"

namespace trsc::readers::obj {
namespace {

constexpr Part the_end{Grammar::end};
constexpr int comparison_precedence = 51;
constexpr auto make = Production::Action::Make;

}  // namespace

Grammar::Grammar(const Library& library, const Scope& scope)
    : scope_(scope), category_count_(term_of(scope.kind_end())) {
  token("");
  const auto truth = scope.value_sort(Values::Truth);
  for (SortIndex kind = scope.sort_count(); kind < scope.kind_end(); ++kind) {
    add_kind(kind);
    // Where the module has a test that is written so, a condition means that.
    const auto is_arrow = [&](const Family& family) {
      return library.operators[family.first].name == "_=>_" && truth &&
             family.kinds == Declaration{{kind, kind}, scope.kind(*truth)};
    };
    if (library.dialect == Dialect::Maude && std::ranges::none_of(scope.families(), is_arrow)) {
      add_condition({hole(kind), token("=>"), hole(kind)}, Node::Reach);
    }
  }
  for (SortIndex sort = 0; sort < scope.sort_count(); ++sort) {
    const Part term = hole(scope.kind(sort));
    const std::string name = shown_name(scope.name(sort));
    add_qualified(term.category, name, library.dialect == Dialect::Obj ? sort : none, nullptr);
    const std::vector<Part> has_sort{term, token(":"), token(name)};
    add_condition(has_sort, Node::HasSort, sort);
    add_statement(Role::Membership, has_sort, Node::Membership, sort);
    if (!truth || library.dialect != Dialect::Maude) continue;
    add({scope.kind(*truth),
         comparison_precedence,
         {hole(scope.kind(sort), comparison_precedence), token("::"), token(scope.name(sort))},
         make,
         Node::SortTest,
         static_cast<std::uint32_t>(sort)});
  }
  for (const Module* part : scope.modules()) {
    if (library.dialect != Dialect::Obj || part->form == Module::Form::Sum) continue;
    for (SortIndex kind = scope.sort_count(); kind < scope.kind_end(); ++kind) {
      add_qualified(kind, part->parameter.empty() ? part->name : part->parameter, none, part);
    }
  }
  if (truth) add_condition({hole(*truth)}, Node::Holds);
  for (const Family& family : scope.families()) {
    const Operator& declared = library.operators[family.first];
    if (declared.is_private() && !scope.module().predefined) continue;
    if (!family.is_polymorphic()) {
      add_operator(declared, family, none);
      continue;
    }
    for (SortIndex kind = scope.sort_count(); kind < scope.kind_end(); ++kind) {
      add_operator(declared, family, kind);
    }
  }
  index();
}

void Grammar::index() {
  for (const Production& production : productions_) {
    indexed_productions_.push_back({production.category, production.precedence,
                                    static_cast<int>(indexed_parts_.size()),
                                    static_cast<int>(production.parts.size())});
    for (const Part& part : production.parts) {
      indexed_parts_.push_back({part.terminal, part.category, part.bound, part.sort});
    }
  }
  indexed_ = {indexed_parts_.data(), indexed_productions_.data(),
              static_cast<int>(productions_.size()), static_cast<int>(spellings_.size()),
              category_count_};
  index_.resize(RTRS_INDEX_SIZE(&indexed_));
  indexed_.index = index_.data();
  rtrs_index_grammar(&indexed_);
}

Terminal Grammar::find(const std::string& token) const {
  const auto found = terminals_.find(token);
  return found == terminals_.end() ? none : found->second;
}

Part Grammar::token(const std::string& text) {
  const auto [entry, is_new] = terminals_.try_emplace(text, static_cast<int>(spellings_.size()));
  if (is_new) spellings_.push_back(text);
  return {entry->second};
}

Part Grammar::hole(SortIndex sort, int bound) const {
  return {none, scope_.kind(sort), bound, sort};
}

void Grammar::add(Production production) { productions_.push_back(std::move(production)); }

void Grammar::add_kind(SortIndex kind) {
  const Part side = hole(kind);
  add({kind, 0, {token("("), side, token(")")}});
  add({term(), 0, {side, the_end}});
  add({term_of(kind), 0, {side, the_end}});
  add_statement(Role::Equation, {side, token("="), side}, Node::Equation);
  add_statement(Role::Transition, {side, token("=>"), side}, Node::Transition);
  add_condition({side, token("="), side}, Node::Equal);
  add_condition({side, token(":="), side}, Node::Match);
}

void Grammar::add_qualified(SortIndex kind, const std::string& name, SortIndex sort,
                            const Module* module) {
  add({.category = kind,
       .parts = {token("("), hole(kind), token(")"), token('.' + name)},
       .within_sort = sort,
       .within_module = module});
}

void Grammar::add_statement(Role role, std::vector<Part> parts, Node node, std::uint32_t value) {
  parts.push_back(the_end);
  add({statement(role, false), 0, parts, make, node, value});
  parts.back() = token("if");
  parts.push_back({none, condition()});
  add({statement(role, true), 0, parts, make, node, value});
}

void Grammar::add_condition(std::vector<Part> parts, Node node, std::uint32_t value) {
  parts.push_back(the_end);
  add({condition(), 0, parts, make, node, value});
  parts.back() = token("/\\");
  parts.push_back({none, condition()});
  add({condition(), 0, parts, make, node, value});
}

void Grammar::add_operator(const Operator& declared, const Family& family, SortIndex any) {
  Declaration sorts = family.declarations[0];
  for (const Declaration& other : family.declarations) {
    for (std::size_t i = 0; i < family.arity(); ++i) {
      SortIndex& widest = sorts.arguments[i];
      if (widest != every_sort && scope_.fits(widest, other.arguments[i])) {
        widest = other.arguments[i];
      }
    }
  }
  std::ranges::replace(sorts.arguments, every_sort, any);
  if (sorts.result == every_sort) sorts.result = any;
  add_prefix_form(declared, family, sorts);
  if (declared.syntax.size() == 1) return;

  Production mixfix{
      scope_.kind(sorts.result), family.precedence, {}, make, Node::Apply, family.first};
  std::size_t next = 0;
  for (const std::string& piece : declared.syntax) {
    mixfix.parts.push_back(piece == "_" ? hole(sorts.arguments[next], family.bounds[next])
                                        : token(piece));
    if (piece == "_") ++next;
  }
  if (next != family.arity()) return;
  add(mixfix);
  if (declared.alias.empty()) return;
  mixfix.parts.clear();
  for (const std::string& piece : declared.alias) mixfix.parts.push_back(token(piece));
  add(std::move(mixfix));
}

void Grammar::add_prefix_form(const Operator& declared, const Family& family,
                              const Declaration& sorts) {
  Production prefix{
      scope_.kind(sorts.result), 0, {token(declared.name)}, make, Node::Apply, family.first};
  for (const SortIndex argument : sorts.arguments) {
    prefix.parts.push_back(token(prefix.parts.size() == 1 ? "(" : ","));
    prefix.parts.push_back(hole(argument));
  }
  if (family.attributes.variadic) {
    const Part argument = prefix.parts.back();
    const Part rest{none, category_count_++, max_precedence, argument.sort};
    add({rest.category, 0, {argument, token(")")}});
    add({rest.category, 0, {argument, token(","), rest}, make, Node::Apply, family.first});
    prefix.parts.back() = rest;
  } else if (family.arity() > 0) {
    prefix.parts.push_back(token(")"));
  }
  add(std::move(prefix));
}

}  // namespace trsc::readers::obj
