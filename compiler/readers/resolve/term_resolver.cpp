#include "readers/resolve/term_resolver.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "readers/syntax/operators.h"
#include "rules/names.h"

namespace trsc::readers::resolve {
namespace {

using rules::Kind;
using syntax::Node;
using Length = rules::Variable::Length;

bool is_name(const Node& node) {
  return node.form == Node::Form::Name || node.form == Node::Form::BarredName;
}

std::string spelling(const rules::Variable& variable) {
  if (variable.length == Length::One) return variable.name;
  return variable.name + (variable.length == Length::Any ? '*' : '+');
}

std::size_t most_arguments(const rules::Symbol& symbol, const SortTable& sorts) {
  std::size_t most = symbol.arity;
  for (const rules::Profile& profile : symbol.profiles) {
    std::size_t count = symbol.arity;
    for (SortId sort = profile.result; sorts.is_function(sort); sort = sorts[sort].second) ++count;
    most = std::max(most, count);
  }
  return most;
}

std::size_t most_arguments(const syntax::Function* generic, const rules::Symbol& symbol) {
  std::size_t most = symbol.arity;
  for (const syntax::Sort* sort = generic != nullptr ? &*generic->result : nullptr;
       sort != nullptr && sort->form == rules::Sort::Form::Function; sort = &sort->parts[1]) {
    ++most;
  }
  return most;
}

std::string canonical_numeral(std::string_view text) {
  const std::size_t first_digit = text.find_first_not_of("-0");
  if (first_digit == std::string_view::npos) return "0";
  return fmt::format("{}{}", text[0] == '-' ? "-" : "", text.substr(first_digit));
}

}  // namespace

ResolvedTerm TermResolver::resolve(syntax::Term term, Role role, bool partial_top) {
  ResolvedTerm resolved{term, role};
  resolved.meanings.reserve(term.end - term.begin);
  for (std::uint32_t i = term.begin; i < term.end; ++i) {
    const Node& node = tree_.nodes[i];
    is_at_top_ = i == term.begin;
    const bool may_be_partial = declarations_.has_function_sorts() || role == Role::Asked ||
                                scope_.module().has_notation || (partial_top && is_at_top_);
    resolved.meanings.push_back(
        resolve_node(node, {term.file, node.offset, node.size}, role, may_be_partial));
  }
  return resolved;
}

std::optional<std::uint32_t> TermResolver::first_new_variable(syntax::Term term) {
  for (std::uint32_t i = term.begin; i < term.end; ++i) {
    const Node& node = tree_.nodes[i];
    if (node.form == Node::Form::Name && scope_.classify(node).is_variable() &&
        !indices_.contains(node.name)) {
      return i - term.begin;
    }
  }
  return std::nullopt;
}

bool TermResolver::is_partial(syntax::Term term) {
  const Node& node = tree_.nodes[term.begin];
  if (!scope_.module().sort_checked || !is_name(node)) return false;
  return scope_.classify(node).form == NameClass::Form::Symbol && !symbol_for_arity(node, false) &&
         symbol_for_arity(node, true);
}

Meaning TermResolver::error(Place place, std::string message, Advice advice) {
  declarations_.diagnostics().error(place, std::move(message), std::move(advice));
  return {};
}

Meaning TermResolver::resolve_node(const Node& node, Place place, Role role, bool may_be_partial) {
  if (node.form == Node::Form::List) return {Meaning::Form::List};
  if (node.form == Node::Form::String) {
    if (tree_.strings) return {Meaning::Form::String};
    return error(place, "a string needs 'imports String'", {{}, {Fix::import(place, "String")}});
  }
  if (node.is_notation && is_pattern(role) && node.arity > 0 && !scope_.module().is_library &&
      !syntax::is_tuple_name(tree_.names[node.name])) {
    return error(place, fmt::format("{} can't stand in a pattern, which is never computed; bind a "
                                    "variable here, and test it after 'when'",
                                    describe_node(tree_, node)));
  }
  const NameClass name = scope_.classify(node);
  if (name.is_variable()) return variable(node, name, place, role);
  if (name.form == NameClass::Form::Symbol) return symbol(node, place, role, may_be_partial);
  const std::string& text = tree_.names[node.name];
  if (!tree_.integers)
    return error(place, fmt::format("'{}' needs 'imports Int'", text),
                 {{}, {Fix::import(place, "Int")}});
  if (node.parentheses || node.suffix != 0) {
    return error(place, fmt::format("the integer {} can't be followed by '{}'", text,
                                    node.parentheses ? '(' : node.suffix));
  }
  return {Meaning::Form::Integer};
}

std::optional<rules::SymbolId> TermResolver::symbol_for_arity(const Node& node,
                                                              bool may_be_partial) {
  std::optional<rules::SymbolId> inexact;
  for (const rules::SymbolId id : declarations_.symbols(node.name)) {
    const rules::Symbol& symbol = declarations_.signature().symbols[id];
    if (symbol.arity == node.arity) return id;
    if (!may_be_partial || inexact) continue;
    if (declarations_.is_generic(id)
            ? node.curried || node.arity <= most_arguments(declarations_.declaration(id), symbol)
            : !symbol.profiles.empty() &&
                  node.arity <= most_arguments(symbol, declarations_.sorts())) {
      inexact = id;
    }
  }
  return inexact;
}

/// For a name that nothing declares, with another number of arguments than its full one.
bool TermResolver::is_function_value(const Node& node, Role role) const {
  const bool has_rules = declarations_.has_rules(node.name);
  if (node.arity == 0 && !has_rules) return true;
  if (!scope_.module().has_notation || (role == Role::LeftSide && is_at_top_)) return false;
  if (node.arity > declarations_.full_arity(node.name)) return node.curried && has_rules;
  return has_rules || !is_pattern(role);
}

Meaning TermResolver::refuse_undeclared(const Node& node, Place place) {
  const std::string& name = tree_.names[node.name];
  if (declarations_.may_be_lost(node.name)) return {};
  if (const auto owner = tree_.kept_private.find(node.name); owner != tree_.kept_private.end()) {
    error(place, fmt::format("'{}' is not declared here, and its module does not export it", name));
    declarations_.diagnostics().note(owner->second, "its first rule");
    return {};
  }
  const bool wants_int = tree_.notation == rules::Notation::Trs && rules::is_numeral(name) &&
                         node.form == Node::Form::Name;
  return error(place, fmt::format("'{}' is not declared", name),
               wants_int ? Advice{"; integers need 'imports Int'", {Fix::import(place, "Int")}}
                         : declarations_.suggestion(name, place, [&] { return names_in_reach(); }));
}

/// The name is free for a constructor, but one that no pattern has is more likely a call.
void TermResolver::warn_if_private(const Node& node, Place place) {
  const auto owner = tree_.kept_private.find(node.name);
  if (owner == tree_.kept_private.end() || declarations_.has_rules(node.name)) return;
  bool is_matched = node.arity == 0;
  scope_.module().for_each_term([&](syntax::Term term, bool is_pattern) {
    for (std::uint32_t i = term.begin; is_pattern && i < term.end; ++i)
      is_matched = is_matched || (is_name(tree_.nodes[i]) && tree_.nodes[i].name == node.name);
  });
  if (is_matched) return;
  declarations_.diagnostics().warning(
      place, fmt::format("'{}' is a new constructor here, since the module that has rules for it "
                         "does not export it",
                         tree_.names[node.name]));
  declarations_.diagnostics().note(owner->second, "its first rule");
}

Meaning TermResolver::symbol(const Node& node, Place place, Role role, bool may_be_partial) {
  const std::string& name = tree_.names[node.name];
  const bool declared = !declarations_.declaring_modules(node.name).empty();
  if (!declared && scope_.module().sort_checked && !scope_.module().is_library)
    return refuse_undeclared(node, place);
  if (const auto traits = tree_.traits.find(node.name);
      traits != tree_.traits.end() && traits->second.in_patterns && is_pattern(role) &&
      !(role == Role::LeftSide && is_at_top_)) {
    Node constructor = node;
    constructor.name = *traits->second.in_patterns;
    return symbol(constructor, place, role, may_be_partial);
  }
  if (node.suffix != 0 && !check_splice(node, place, role)) return {};
  if (!declared) add_undeclared(node, place);
  if (const auto id = symbol_for_arity(node, may_be_partial)) {
    return {Meaning::Form::Symbol, node.suffix != 0, *id};
  }
  if (!declared && tree_.has_library && is_function_value(node, role))
    return {Meaning::Form::Symbol, node.suffix != 0, declarations_.symbols(node.name)[0]};
  const auto& known = declarations_.signature().symbols[declarations_.symbols(node.name)[0]];
  error(place, fmt::format("'{}' takes {} argument{}, but has {} here", name, known.arity,
                           known.arity == 1 ? "" : "s", node.arity));
  if (declared || known.place.offset != place.offset)
    declarations_.diagnostics().note(known.place, declared ? "its declaration" : "its first use");
  return {};
}

/// A name has one arity, except that a constructor may share its name with a constant: `yes(X)`
/// and `yes`.
void TermResolver::add_undeclared(const Node& node, Place place) {
  const std::vector<rules::SymbolId>& known = declarations_.symbols(node.name);
  if (known.empty()) warn_if_private(node, place);
  if (tree_.has_library) {
    if (known.empty())
      declarations_.add_symbol({node.name, place}, declarations_.full_arity(node.name));
    return;
  }
  if (!known.empty()) {
    const rules::Symbol& first = declarations_.signature().symbols[known[0]];
    const bool one_is_constant = (first.arity == 0) != (node.arity == 0);
    if (known.size() > 1 || !one_is_constant || declarations_.has_rules(node.name)) return;
    if (tree_.undeclared != syntax::Undeclared::BySpelling) return;
    declarations_.diagnostics().warning(
        place, fmt::format("'{}' is used both with and without arguments, as two different symbols",
                           first.name));
  }
  declarations_.add_symbol({node.name, place}, node.arity);
}

bool TermResolver::check_splice(const Node& node, Place place, Role role) {
  const char* why = nullptr;
  if (!node.parentheses) {
    why = "it is a function symbol, not a list variable";
  } else if (node.suffix != '*') {
    why = "a call is spliced with '*'";
  } else if (!node.in_list) {
    why = "a call is spliced only between a list's brackets";
  } else if (role != Role::Value) {
    why = "a call is spliced only in a rule, outside its patterns";
  }
  if (why == nullptr) return true;
  error(place, fmt::format("'{}' can't follow '{}': {}", node.suffix, tree_.names[node.name], why));
  return false;
}

rules::Variable TermResolver::as_written(const Node& node, const NameClass& name, Place place) {
  rules::Variable variable{tree_.names[node.name], Length::One, name.sort};
  if (node.suffix != 0 && !node.parentheses) {
    variable.length = node.suffix == '*' ? Length::Any : Length::AtLeastOne;
  }
  if (!name.sort) {
    const auto form = name.written != nullptr ? name.written->form : rules::Sort::Form::Named;
    if (form == rules::Sort::Form::List) variable.length = Length::Any;
    if (form == rules::Sort::Form::NonemptyList) variable.length = Length::AtLeastOne;
    return variable;
  }
  SortTable& sorts = declarations_.sorts();
  if (sorts.is_list(*name.sort)) {
    const bool any = sorts[*name.sort].form == rules::Sort::Form::List;
    const Length declared = any ? Length::Any : Length::AtLeastOne;
    if (variable.length != Length::One && variable.length != declared) {
      error(place, fmt::format("'{}' is written '{}', but declared with sort '{}'", variable.name,
                               spelling(variable), sorts[*name.sort].name));
    }
    variable.length = declared;
  } else if (variable.length != Length::One) {
    variable.sort = sorts.list(*name.sort, variable.length == Length::AtLeastOne);
  }
  return variable;
}

Meaning TermResolver::variable(const Node& node, const NameClass& name, Place place, Role role) {
  rules::Variable written = as_written(node, name, place);
  const bool is_function = name.written != nullptr
                               ? name.written->form == rules::Sort::Form::Function
                               : scope_.module().has_notation && !name.declared &&
                                     name.form == NameClass::Form::Variable;
  if (node.parentheses && (!is_function || node.arity == 0)) {
    if (name.declared && !name.sort && scope_.module().sort_checked &&
        declarations_.diagnostics().has_errors()) {
      return {};
    }
    return error(place, fmt::format("'{}' is {}, so it takes no arguments", written.name,
                                    name.declared ? "declared as a variable"
                                                  : "not declared as a function"));
  }
  if (node.parentheses && node.suffix != 0 && !check_splice(node, place, role)) return {};
  const bool spliced = node.suffix != 0 || written.length != Length::One;
  if (spliced && node.in_list && role == Role::Asked)
    return error(place, "nothing is spliced in an input term");
  const auto known = indices_.find(node.name);
  if (known == indices_.end()) {
    const auto index = static_cast<std::uint32_t>(variables_.size());
    const bool unbound = !is_pattern(role) && role != Role::Asked;
    if (unbound && !tree_.lacks_import) report_unbound(written.name, place, role);
    if (name.form != NameClass::Form::Wildcard) indices_.emplace(node.name, index);
    variables_.push_back(
        {std::move(written), place, role, name.declared, false, unbound, false, name.written});
    return {Meaning::Form::Variable, spliced, index};
  }
  RuleVariable& first = variables_[known->second];
  first.used = true;
  if (first.variable.length == written.length)
    return {Meaning::Form::Variable, spliced, known->second};
  if (std::exchange(first.faulty, true)) return {};
  return error(place,
               fmt::format("variable '{}' is used in two ways in one rule: as '{}' and as '{}'",
                           written.name, spelling(first.variable), spelling(written)));
}

void TermResolver::report_unbound(const std::string& name, Place place, Role role) {
  const bool is_trs = tree_.undeclared == syntax::Undeclared::BySpelling;
  if (is_trs && name == "_") {
    error(place, "'_' may stand only in a pattern");
    return;
  }
  Advice hint = declarations_.suggestion(name, place, [&] { return names_in_reach(); });
  if (role != Role::Eval) {
    error(place,
          fmt::format("variable '{}' is not bound by the left-hand side or an earlier "
                      "condition",
                      name),
          std::move(hint));
    return;
  }
  if (hint.text.empty() && is_trs) {
    hint = {fmt::format("; a constant of that name is written '|{}|'", name),
            {Fix::replace(place, name, rules::between_bars(name))}};
    if (!scope_.module().expectations.empty())
      hint.text += ", and rules need an 'equations' section";
  }
  error(place, fmt::format("an eval term can't hold the variable '{}'", name), std::move(hint));
}

std::vector<std::string> TermResolver::names_in_reach() const {
  std::vector<std::string> names = declarations_.symbol_names();
  const auto symbols = static_cast<std::ptrdiff_t>(names.size());
  for (const RuleVariable& known : variables_) names.push_back(known.variable.name);
  std::rotate(names.begin(), names.begin() + symbols, names.end());  // The first wins a tie.
  return names;
}

std::string describe_node(const syntax::Tree& tree, const Node& node) {
  if (node.form == Node::Form::String) return "this string";
  if (node.form == Node::Form::List) return "this list";
  const std::string& name = tree.names[node.name];
  if (!node.is_notation || node.arity == 0) return "'" + name + "'";
  if (name == syntax::choice_symbol) return "this 'if', 'and' or 'or'";
  if (syntax::is_tuple_name(name)) return "this tuple";
  if (name.starts_with("str_")) return "a string with '\\{'";
  for (const syntax::Operator& each : syntax::binary_operators) {
    if (each.symbol == name) return fmt::format("the operator '{}'", each.spelling);
  }
  return fmt::format("the operator '{}'", name == syntax::sign_operator.symbol ? "-" : name);
}

TermId build_term(const syntax::Tree& tree, const ResolvedTerm& resolved, rules::Terms& terms) {
  std::vector<TermId> finished;  // Read backwards, a node's first child is on top.
  for (std::size_t i = resolved.meanings.size(); i-- > 0;) {
    const Node& node = tree.nodes[resolved.term.begin + i];
    const Meaning meaning = resolved.meanings[i];
    const bool is_variable = meaning.form == Meaning::Form::Variable;
    if (is_variable) finished.push_back(terms.variable(meaning.value));
    const auto children = std::span(finished).last(node.arity + (is_variable ? 1 : 0));
    std::ranges::reverse(children);
    TermId term = no_term;
    if (is_variable) {
      term = node.arity == 0 ? children[0] : terms.make(Kind::ApplyVariable, 0, children);
    } else if (meaning.form == Meaning::Form::Integer) {
      term = terms.make_text(Kind::Integer, canonical_numeral(tree.names[node.name]));
    } else if (meaning.form == Meaning::Form::String) {
      term = terms.make_text(Kind::String, tree.names[node.name]);
    } else {
      const bool is_list = meaning.form == Meaning::Form::List;
      term = terms.make(is_list ? Kind::List : Kind::Apply, meaning.value, children);
    }
    if (meaning.spliced) term = terms.splice(term);
    if (meaning.spliced && !node.in_list) term = terms.list({term});
    finished.resize(finished.size() - children.size());
    finished.push_back(term);
  }
  return finished.back();
}

}  // namespace trsc::readers::resolve
