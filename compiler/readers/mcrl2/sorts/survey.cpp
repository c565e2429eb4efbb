#include "readers/mcrl2/sorts/survey.h"

namespace trsc::readers::mcrl2 {

std::string operation_of(const Typed& typed, const Declarations& declarations) {
  if (typed.form != Expression::Form::Apply || !typed.parts[0].symbol) return "";
  return declarations.library_name(*typed.parts[0].symbol);
}

Survey::Survey(const std::vector<TypedEquation>& equations, Declarations& declarations)
    : declarations_(declarations), types_(declarations.types()) {
  for (const TypedEquation& equation : equations) {
    if (operation_of(equation.left, declarations) == "==")
      with_own_equality_.insert(equation.left.parts[1].wanted);
  }
  find_contents_of_named_sorts();
  for (const TypedEquation& equation : equations) {
    if (equation.condition) visit(*equation.condition, false);
    visit(equation.left, false);
    visit(equation.right, false);
  }
}

unsigned Survey::contents(Type type) const {
  unsigned found = 0;
  for (; types_.is_container(type); type = types_.element(type)) {
    const Types::Form form = types_.form(type);
    if (form == Types::Form::Set || form == Types::Form::Bag) found = infinite_collections;
  }
  if (types_.form(type) == Types::Form::Function) return found | functions;
  const auto named = named_contents_.find(type);
  return named == named_contents_.end() ? found : found | named->second;
}

/// What a field holds spreads to the sorts that have the field.
void Survey::find_contents_of_named_sorts() {
  std::map<Type, std::vector<Type>> holders;
  std::vector<std::pair<Type, unsigned>> pending;
  for (const ConstructorInfo& constructor : declarations_.constructors()) {
    const Type whole = types_.result(constructor.type);
    if (has_own_equality(whole)) continue;
    for (Type field : types_.arguments(constructor.type)) {
      pending.emplace_back(whole, contents(field));
      while (types_.is_container(field)) field = types_.element(field);
      holders[field].push_back(whole);
    }
  }
  while (!pending.empty()) {
    const auto [type, added] = pending.back();
    pending.pop_back();
    unsigned& known = named_contents_[type];
    if ((known | added) == known) continue;
    known |= added;
    for (const Type holder : holders[type]) pending.emplace_back(holder, known);
  }
}

void Survey::visit(const Typed& typed, bool is_applied) {
  using Form = Expression::Form;
  if (types_.form(typed.type) == Types::Form::Function && !(is_applied && typed.symbol))
    applied_counts_.insert(types_.curried_arity(typed.type));
  if (typed.form == Form::Forall || typed.form == Form::Exists ||
      typed.form == Form::Comprehension) {
    applied_counts_.insert(typed.bound.size());
    needs_search_ = true;
  }
  const std::string name = operation_of(typed, declarations_);
  const bool compares = name == "==" || name == "!=" || name == "in" || name == "@has";
  needs_search_ = needs_search_ || name == "@complement" ||
                  (compares && (contents(typed.parts[1].wanted) & functions) != 0);
  for (const Typed& part : typed.parts)
    visit(part, typed.form == Form::Apply && &part == typed.parts.data());
}

}  // namespace trsc::readers::mcrl2
