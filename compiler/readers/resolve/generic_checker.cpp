#include "readers/resolve/generic_checker.h"

#include <fmt/format.h>

#include <utility>

namespace trsc::readers::resolve {

TypeId GenericChecker::type_of_variable(std::uint32_t index) {
  while (variable_types_.size() <= index) {
    const RuleVariable& known = variables_[variable_types_.size()];
    Types::Variables own;
    TypeId type = known.written != nullptr ? types_.of(*known.written, own) : types_.unknown();
    if (known.variable.length != rules::Variable::Length::One && !types_.is_list(type))
      type = types_.list(type);
    variable_types_.push_back(type);
  }
  return variable_types_[index];
}

/// That of a function which takes the node's children one by one.
TypeId GenericChecker::type_of_head(const syntax::Node& node, Meaning meaning) {
  const rules::Signature& signature = declarations_.signature();
  if (meaning.form == Meaning::Form::Variable) return type_of_variable(meaning.value);
  if (meaning.form == Meaning::Form::Integer) return types_.of(signature.integer_sort.value());
  if (meaning.form == Meaning::Form::String) return types_.of(signature.string_sort.value());
  if (node.form == syntax::Node::Form::List) return types_.list(types_.unknown());
  const syntax::Function* written =
      meaning.form == Meaning::Form::Symbol ? declarations_.declaration(meaning.value) : nullptr;
  if (written == nullptr) return types_.unknown();
  Types::Variables own;
  TypeId type = types_.of(written->result.value(), own);
  for (std::size_t i = written->arguments.size(); i-- > 0;)
    type = types_.function(types_.of(written->arguments[i], own), type);
  return type;
}

TypeId GenericChecker::check(const ResolvedTerm& resolved, std::optional<TypeId> wanted) {
  const syntax::Tree& tree = declarations_.tree();
  const TypeId top = wanted ? *wanted : types_.unknown();
  std::vector<TypeId> places{top};
  for (std::uint32_t i = 0; i < resolved.meanings.size(); ++i) {
    const syntax::Node& node = tree.nodes[resolved.term.begin + i];
    const Meaning meaning = resolved.meanings[i];
    const Place place = tree.place(resolved.term, i);
    const TypeId own_place =
        node.in_list && meaning.spliced ? types_.list(places.back()) : places.back();
    places.pop_back();
    TypeId type = type_of_head(node, meaning);
    const bool is_list = node.form == syntax::Node::Form::List;
    if (i == 0 && resolved.role == Role::LeftSide && meaning.form == Meaning::Form::Symbol &&
        declarations_.is_generic(meaning.value)) {
      first_head_ = type;
    }
    std::vector<TypeId> children(node.arity, types_.unknown());
    if (is_list && node.arity > 0) types_.unify(type, types_.list(children[0]));
    for (std::size_t k = 0; !is_list && k < children.size(); ++k) {
      const TypeId result = types_.unknown();
      children[k] = types_.unknown();
      if (!types_.unify(type, types_.function(children[k], result)) &&
          !std::exchange(has_failed_, true)) {
        declarations_.diagnostics().error(
            place, fmt::format("{} can't take {} argument{}: {} its sort is '{}'",
                               describe_node(tree, node), node.arity, node.arity == 1 ? "" : "s",
                               k == 0 ? "here" : fmt::format("with {}", k), types_.text(type)));
      }
      type = result;
    }
    if (!types_.unify(type, own_place)) report(node, place, type, own_place);
    places.insert(places.end(), children.rbegin(), children.rend());
  }
  return top;
}

void GenericChecker::report(const syntax::Node& node, Place place, TypeId actual, TypeId wanted) {
  if (std::exchange(has_failed_, true)) return;
  const char* advice = "";
  if (types_.is_function(actual) && !types_.is_function(wanted))
    advice = "; it has too few arguments";
  if (node.in_list && node.suffix == 0 && node.parentheses && types_.is_list(actual))
    advice = "; a '*' after it would splice the list";
  const std::string found =
      node.form == syntax::Node::Form::List
          ? "this is a list, but sort"
          : fmt::format("{} has sort '{}', but", describe_node(declarations_.tree(), node),
                        types_.text(actual));
  declarations_.diagnostics().error(
      place, fmt::format("{} '{}' is expected{}", found, types_.text(wanted), advice));
}

void GenericChecker::fix_left_side() {
  if (first_head_) types_.fix(*first_head_);
}

void GenericChecker::check_passed_on(std::optional<TypeId> value, std::optional<TypeId> result,
                                     Place place) {
  if (!value || !result || types_.are_instances_of_one_sort(*value, *result) ||
      types_.unify(*value, *result) || std::exchange(has_failed_, true)) {
    return;
  }
  declarations_.diagnostics().error(
      place, fmt::format("'?=' may make this the rule's result, but it has sort '{}' and the rule "
                         "has '{}'; ':=' only matches",
                         types_.text(*value), types_.text(*result)));
}

void GenericChecker::give_sorts_to_variables() {
  const bool sorts_decide = !declarations_.signature().subsorts.empty();
  for (std::size_t i = 0; i < variable_types_.size(); ++i) {
    std::optional<SortId>& sort = variables_[i].variable.sort;
    if (!sorts_decide && !sort) sort = types_.sort(variable_types_[i]);
    if (!sorts_decide || !sort) continue;
    // A term doesn't show which instance of a generic sort it has.
    SortId element = *sort;
    while (declarations_.sorts().is_list(element)) element = declarations_.sorts()[element].first;
    if (declarations_.instance_of(element) != nullptr) sort.reset();
  }
}

}  // namespace trsc::readers::resolve
