#include "readers/resolve/resolve.h"

#include <fmt/format.h>

#include <algorithm>

#include "readers/resolve/instances.h"
#include "readers/resolve/least_sort.h"
#include "readers/resolve/sort_checker.h"
#include "rules/citation.h"

namespace trsc::readers::resolve {
namespace {

/// Turns one rule or eval term into the rule representation.
class RuleResolver {
 public:
  RuleResolver(Declarations& declarations, Scope& scope, rules::Terms& terms)
      : declarations_(declarations),
        tree_(declarations.tree()),
        diagnostics_(declarations.diagnostics()),
        sort_checked_(scope.module().sort_checked && !scope.module().is_library),
        names_(declarations, scope),
        checker_(declarations, names_.variables()),
        terms_(terms) {}

  /// Also gives the term that it is expected to equal, if there is one.
  std::pair<TermId, TermId> eval(syntax::Term term, std::optional<syntax::Term> expected) {
    const Converted actual = convert(term, Role::Eval, {});
    return {actual.term,
            expected ? convert(*expected, Role::Eval, comparable(actual.sort)).term : no_term};
  }

  std::string sort_of(syntax::Term term) {
    const ResolvedTerm resolved = names_.resolve(term, Role::Asked);
    checker_.check(resolved, {});
    return diagnostics_.has_errors() ? ""
                                     : least_sort_text(declarations_, resolved, names_.variables());
  }

  rules::Rule rule(const syntax::Rule& written) {
    rules::Rule rule{written.label, written.place, written.label.starts_with("default")};
    is_transition_ = written.is_transition;
    const bool partial = names_.is_partial(written.left) && names_.is_partial(written.right);
    const Converted left = convert(written.left, Role::LeftSide, {}, partial);
    rule.left = left.term;
    result_ = left.sort;
    for (const auto& one : written.conditions) rule.conditions.push_back(condition(one));
    rule.right = convert(written.right, Role::Value, left.sort, partial).term;
    checker_.settle_variables();
    for (RuleVariable& known : names_.variables()) {
      warn_if_unused(known);
      rule.variables.push_back(std::move(known.variable));
    }
    return rule;
  }

 private:
  struct Converted {
    TermId term = no_term;
    KnownSort sort;
  };

  Converted convert(syntax::Term term, Role role, KnownSort wanted, bool partial_top = false) {
    const ResolvedTerm resolved = names_.resolve(term, role, partial_top);
    if (role == Role::LeftSide && !is_transition_) check_top(resolved);
    Converted result;
    if (sort_checked_) result.sort = checker_.check(resolved, wanted);
    if (!diagnostics_.has_errors()) result.term = build_term(tree_, resolved, terms_);
    return result;
  }

  void check_top(const ResolvedTerm& left) {
    const Meaning::Form top = left.meanings[0].form;
    if (top == Meaning::Form::Symbol || top == Meaning::Form::Faulty) return;
    std::string found = top == Meaning::Form::List ? "a list" : "a string";
    if (top == Meaning::Form::Variable || top == Meaning::Form::Integer) {
      found = fmt::format("the {} '{}'", top == Meaning::Form::Variable ? "variable" : "integer",
                          tree_.names[tree_.nodes[left.term.begin].name]);
    }
    diagnostics_.error(tree_.place(left.term),
                       "a left-hand side needs a function symbol on top, not " + found);
  }

  rules::Condition condition(const syntax::Condition& written) {
    using Written = syntax::Condition::Form;
    using Form = rules::Condition::Form;
    const Place place = tree_.place(written.left);
    if (written.form == Written::Match) return match(written.left, written.right, place);
    if (written.form == Written::MatchOrPass) return match_or_pass(written, place);
    if (written.form == Written::EqualOrMatch) {
      const auto left_new = names_.first_new_variable(written.left);
      const auto right_new = names_.first_new_variable(written.right);
      if (left_new && right_new) return refuse_two_patterns(written, *left_new, *right_new);
      if (left_new) return match(written.left, written.right, place);
      if (right_new) return match(written.right, written.left, place);
    }
    const Converted left = convert(written.left, Role::Value, {});
    return {written.form == Written::NotEqual ? Form::NotEqual : Form::Equal, left.term,
            convert(written.right, Role::Value, comparable(left.sort)).term, place};
  }

  /// Lists compare whatever their lengths.
  KnownSort comparable(KnownSort sort) {
    SortTable& sorts = declarations_.sorts();
    if (sort.sort && sorts.is_list(*sort.sort)) sort.sort = sorts.list(sorts[*sort.sort].first);
    return sort;
  }

  rules::Condition match(syntax::Term pattern, syntax::Term subject, Place place) {
    return match(pattern, convert(subject, Role::Value, {}), place);
  }

  rules::Condition match(syntax::Term pattern, const Converted& value, Place place) {
    return {rules::Condition::Form::Match,
            convert(pattern, Role::Pattern, {value.sort.sort, true, value.sort.type}).term,
            value.term, place};
  }

  rules::Condition match_or_pass(const syntax::Condition& written, Place place) {
    const Converted value = convert(written.right, Role::Value, {});
    rules::Condition condition = match(written.left, value, place);
    condition.passes_failure = true;
    checker_.check_passed_on(value.sort, result_, tree_.place(written.right));
    return condition;
  }

  rules::Condition refuse_two_patterns(const syntax::Condition& written, std::uint32_t left_new,
                                       std::uint32_t right_new) {
    diagnostics_.error(
        tree_.place(written.right, right_new),
        fmt::format("only one side of a condition may hold new variables, but '{}' and '{}' are "
                    "both new",
                    tree_.names[tree_.nodes[written.left.begin + left_new].name],
                    tree_.names[tree_.nodes[written.right.begin + right_new].name]));
    convert(written.left, Role::Pattern, {});
    convert(written.right, Role::Pattern, {});
    for (RuleVariable& known : names_.variables()) known.used = true;
    return {};
  }

  /// A misspelt variable would otherwise turn a comparison into a binding that always holds.
  void warn_if_unused(const RuleVariable& known) {
    const std::string& name = known.variable.name;
    if (known.used || known.bound_in != Role::Pattern || name.starts_with('_')) return;
    if (tree_.undeclared != syntax::Undeclared::BySpelling) return;
    diagnostics_.warning(known.place,
                         fmt::format("variable '{0}' is bound here and never used; "
                                     "write '_{0}' if that is meant",
                                     name),
                         {{}, {Fix::replace(known.place, name, '_' + name)}});
  }

  Declarations& declarations_;
  const syntax::Tree& tree_;
  Diagnostics& diagnostics_;
  bool sort_checked_;
  bool is_transition_ = false;  ///< Then any pattern may be the left side.
  TermResolver names_;
  SortChecker checker_;
  rules::Terms& terms_;
  KnownSort result_;  ///< That of the rule's left side.
};

void resolve_evals(Declarations& declarations, Scope& scope, const Sources& sources,
                   rules::Specification& result) {
  const syntax::Module& module = scope.module();
  auto next = module.expectations.begin();
  for (const syntax::Term term : module.evals) {
    if (module.is_last_eval_asked && result.evals.size() + 1 == module.evals.size()) {
      result.asked_sort = RuleResolver(declarations, scope, result.terms).sort_of(term);
      return;
    }
    const bool is_test = next != module.expectations.end() && next->eval == result.evals.size();
    const auto [actual, expected] =
        RuleResolver(declarations, scope, result.terms)
            .eval(term, is_test ? std::optional((next++)->expected) : std::nullopt);
    if (is_test) {
      const Place place = declarations.tree().place(term);
      const Position at = sources.position(place);
      const std::string_view text = sources.file(place.file).text;
      result.expectations.push_back({result.evals.size(), expected,
                                     fmt::format("{}:{}:{}", at.path, at.line, at.column),
                                     rules::excerpt(text.substr(place.offset, place.size))});
    }
    result.evals.push_back(actual);
  }
}

}  // namespace

rules::Specification to_specification(const syntax::Tree& tree, const Sources& sources,
                                      Diagnostics& diagnostics) {
  rules::Specification result;
  result.name = tree.name;
  result.language.spelling_declares = tree.undeclared == syntax::Undeclared::BySpelling;
  result.signature.notation = tree.notation;
  result.signature.sorted = std::ranges::all_of(tree.modules, &syntax::Module::sort_checked);
  Declarations declarations(tree, result.signature, diagnostics);
  for (std::size_t module = 0; module < tree.modules.size(); ++module) {
    Scope scope(declarations, module);
    for (const syntax::Rule& written : scope.module().rules) {
      rules::Rule rule = RuleResolver(declarations, scope, result.terms).rule(written);
      if (!written.is_transition) rule.origin = static_cast<std::uint32_t>(result.rules.size());
      (written.is_transition ? result.transitions : result.rules).push_back(std::move(rule));
    }
    if (module + 1 < tree.modules.size()) continue;
    result.signature.variables = scope.declared_variables();
    resolve_evals(declarations, scope, sources, result);
  }
  if (tree.has_generic_sorts && !diagnostics.has_errors())
    result.signature.instances = find_instances(declarations);
  return result;
}

}  // namespace trsc::readers::resolve
