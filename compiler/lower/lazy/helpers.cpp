// The part of Output that writes the rules which belong to no function of the user's.
#include <algorithm>
#include <array>
#include <functional>
#include <string>
#include <string_view>

#include "lower/lazy/output.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::lower::lazy {
namespace {

struct HelperInfo {
  std::string_view name;
  unsigned arity = 1;
  rules::Builtin primitive = rules::Builtin::none;  ///< If that is all that it does.
};

/// In the order of Helper.
constexpr auto helper_infos = std::to_array<HelperInfo>({
    {"(force)", 1},
    {"(resume)", 1},
    {"(dispatch)", 1},
    {"(operand)", 1},
    {"(written)", 1, rules::Builtin::lazy_written},
    {"(suspend)", 1, rules::Builtin::lazy_suspend},
    {"(suspend unseen)", 1, rules::Builtin::lazy_suspend_unseen},
    {"(suspend if needed)", 1, rules::Builtin::lazy_suspend_if_needed},
    {"(suspend as)", 2, rules::Builtin::lazy_suspend_as},
    {"(quote)", 1, rules::Builtin::lazy_quote},
    {"(extend)", 2, rules::Builtin::term_extend},
});

SymbolId add_helper(Program& program, std::string_view name, unsigned arity) {
  const SymbolId id =
      program.add_function(std::string(name), std::vector<Passing>(arity, Passing::Eager));
  program.signature().symbols[id].generic = true;
  return id;
}

}  // namespace

TermId Output::call(Helper helper, const std::vector<TermId>& arguments) {
  return terms_.apply(symbol_of(helper), arguments);
}

SymbolId Output::symbol_of(Helper helper) {
  const auto [entry, is_new] = helpers_.try_emplace(helper);
  if (!is_new) return entry->second;
  const HelperInfo& info = helper_infos.at(static_cast<std::size_t>(helper));
  const SymbolId id = entry->second = add_helper(program_, info.name, info.arity);
  if (info.primitive != rules::Builtin::none) {
    rules::RuleBuilder builder(terms_);
    const std::vector<TermId> arguments = builder.variables(info.arity);
    rules_.push_back(builder.finish(id, arguments, builder.primitive(info.primitive, arguments)));
  }
  if (helper == Helper::Force) add_force_rules(id);
  if (helper == Helper::Operand) add_operand_rules(id);
  if (helper == Helper::Dispatch) add_dispatch_rules(id);
  if (helper == Helper::Quote || helper == Helper::Extend) {
    // These make suspensions of symbols that are known only at run time.
    for (SymbolId any = 0; any < program_.size(); ++any) {
      if (program_[any].in_input && !shares_last_rule(any)) make_resumable(any);
    }
    resumes_any_symbol_ = true;
  }
  return id;
}

void Output::add_force_rules(SymbolId force) {
  rules::RuleBuilder known(terms_);
  const TermId term = known.variable();
  rules_.push_back(
      known.finish(force, {term}, known.primitive(rules::Builtin::lazy_value, {term})));

  rules::RuleBuilder first(terms_);
  const TermId suspension = first.variable();
  const TermId work = first.primitive(rules::Builtin::lazy_work, {suspension});
  const TermId value = first.bind(call(Helper::Resume, {work}));
  rules_.push_back(first.finish(force, {suspension},
                                first.primitive(rules::Builtin::lazy_update, {suspension, value})));
}

// An eval term already calls the value function wherever it has a term of the user's. Its other
// parts are the helpers' own, and an equation could take such a list for one of its multisets.
void Output::add_operand_rules(SymbolId operand) {
  rules::RuleBuilder plain(terms_);
  const TermId word = plain.variable();
  rules_.push_back(
      plain.finish(operand, {word}, plain.primitive(rules::Builtin::lazy_plain_word, {word})));
  rules_.push_back(rules::RuleBuilder(terms_).finish(operand, {terms_.list({})}, terms_.list({})));

  rules::RuleBuilder list(terms_);
  const TermId first = list.variable();
  const TermId rest = list.run();
  const TermId others = terms_.splice(terms_.apply(operand, {terms_.list({rest})}));
  rules_.push_back(list.finish(operand, {terms_.list({first, rest})},
                               terms_.list({terms_.apply(operand, {first}), others})));

  rules::RuleBuilder other(terms_);
  const TermId term = other.variable();
  const SymbolId input = program_.signature().input_function.value();
  rules_.push_back(other.finish_last(operand, {term}, terms_.apply(input, {term})));
}

// A rule of its own in the input function and in Resume takes some fifty lines of C, and a
// language's library has dozens of functions that a specification never mentions. Those that take
// all their arguments rewritten share the last rule, which is a little slower. So do functions that
// wait for more arguments.
bool Output::shares_last_rule(SymbolId id) const {
  const Function& function = program_[id];
  const rules::Origin& origin = program_.symbol(id).origin;
  if (!function.in_input || !function.is_strict()) return false;
  if (origin.maker != rules::Origin::Maker::Functions) return origin.is_predefined;
  return !function.defined || program_.symbol(origin.source.value()).origin.is_predefined;
}

void Output::add_dispatch_rules(SymbolId dispatch) {
  for (SymbolId id = 0; id < program_.size(); ++id) {
    if (!is_dispatched(id)) continue;
    rules::RuleBuilder builder(terms_);
    const TermId term = terms_.apply(id, builder.variables(program_.symbol(id).arity));
    rules_.push_back(builder.finish(dispatch, {term}, term));
  }
  rules::RuleBuilder other(terms_);
  const TermId term = other.variable();
  rules_.push_back(other.finish_last(dispatch, {term}, term));
}

void Output::make_resumable(SymbolId id) {
  const bool is_always_normal = !program_[id].defined && program_.symbol(id).arity == 0;
  if (!is_always_normal && resumable_.insert(id).second) add_resume_rule(id);
}

void Output::add_resume_rule(SymbolId id) {
  const Function& function = program_[id];
  rules::RuleBuilder builder(terms_, program_.symbol(id).place);
  const std::vector<TermId> patterns = builder.variables(function.passing.size());
  std::vector<TermId> arguments = patterns;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (function.is_lazy(i) || function.may_delay(i)) continue;
    arguments[i] = call(Helper::Force, {arguments[i]});
  }
  const TermId left = terms_.apply(id, patterns);
  const SymbolId resume = symbol_of(Helper::Resume);
  const SymbolId callee = function.defined ? variant(id, all_that_may_be_delayed(id)) : id;
  if (callee != id) {
    // Where nothing is left to delay, the function's plain rules are the faster.
    rules::RuleBuilder shortcut = builder;
    std::vector<TermId> values = arguments;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (function.may_delay(i))
        values[i] = shortcut.primitive(rules::Builtin::lazy_value, {values[i]});
    }
    const SymbolId plain = variant(id, Delayed(values.size()));
    rules_.push_back(shortcut.finish(resume, {left}, terms_.apply(plain, values)));
  }
  rules_.push_back(builder.finish(resume, {left}, terms_.apply(callee, arguments)));
}

// The last rule of `function`, for lists, values and the symbols that input terms bring: it gives
// the same term with `each` applied to its arguments. If that may be a call, it is dispatched.
void Output::add_argumentwise_rules(SymbolId function, SymbolId each, bool takes_any_symbol) {
  const SymbolId loop = add_helper(program_, "(each argument)", 2);
  rules::RuleBuilder end(terms_);
  const TermId result = end.variable();
  rules_.push_back(end.finish(loop, {terms_.list({}), result}, result));

  rules::RuleBuilder step(terms_);
  const TermId first = step.variable();
  const TermId rest = step.run();
  const TermId done = step.run();
  const TermId more_done = terms_.list({done, terms_.apply(each, {first})});
  rules_.push_back(step.finish(loop, {terms_.list({first, rest}), terms_.list({done})},
                               terms_.apply(loop, {terms_.list({rest}), more_done})));

  rules::RuleBuilder whole(terms_);
  const TermId term = whole.variable();
  const TermId before = whole.primitive(rules::Builtin::term_arguments, {term});
  const TermId after = whole.bind(terms_.apply(loop, {before, terms_.list({})}));
  TermId rebuilt = whole.primitive(rules::Builtin::term_with_arguments, {term, after});
  for (SymbolId id = 0; takes_any_symbol && id < program_.size(); ++id) {
    if (!is_dispatched(id)) continue;
    rebuilt = call(Helper::Dispatch, {rebuilt});
    break;
  }
  rules_.push_back(whole.finish_last(function, {term}, rebuilt));
}

void Output::add_input_function() {
  const std::size_t count = program_.size();
  const SymbolId input = add_helper(program_, "(input)", 1);
  program_.signature().input_function = input;
  const auto add_rules = [&](bool defined) {
    for (SymbolId id = 0; id < count; ++id) {
      if (program_[id].in_input && program_[id].defined == defined && !shares_last_rule(id))
        add_input_rule(input, id);
    }
  };
  add_rules(true);
  rules::RuleBuilder packed(terms_);
  const TermId word = packed.variable();
  rules_.push_back(
      packed.finish(input, {word}, packed.primitive(rules::Builtin::lazy_plain_word, {word})));
  add_rules(false);

  // A host may take a lazy argument out of an answer, and hand it back.
  rules::RuleBuilder held(terms_);
  const TermId term = held.variable();
  const TermId suspension = held.primitive(rules::Builtin::lazy_suspension, {term});
  rules_.push_back(held.finish(input, {term}, call(Helper::Force, {suspension})));
  add_argumentwise_rules(input, input, true);

  // Any part of an input term may come to be a value.
  const std::optional<SymbolId> value = program_.signature().value_function;
  for (rules::Rule& rule : rules_) {
    if (!value || terms_.value(rule.left) != input) continue;
    const TermId part = terms_.child(rule.left, 0);
    if (terms_.is_variable(part) || !program_[terms_.value(part)].only_in_evals)
      rule.right = terms_.apply(*value, {rule.right});
  }
}

void Output::add_input_rule(SymbolId input, SymbolId id) {
  const Function& function = program_[id];
  if (!function.defined && function.passing.empty()) return;
  rules::RuleBuilder builder(terms_, program_.symbol(id).place);
  const std::vector<TermId> patterns = builder.variables(function.passing.size());
  rules::RuleBuilder shortcut = builder;
  std::vector<TermId> arguments;
  std::vector<TermId> values;
  // A helper that the grammar makes, as for `T :: S`, has the user's term first and then its own.
  const bool is_helper = program_.symbol(id).origin.maker == rules::Origin::Maker::Other;
  const auto rewriter_of = [&](std::size_t argument) {
    const bool may_be_own = function.only_in_evals || (is_helper && argument > 0);
    return may_be_own && program_.signature().value_function ? symbol_of(Helper::Operand) : input;
  };
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (function.may_delay(i)) {
      make_resumable(input);
      const TermId work = terms_.build(input, {patterns[i]});
      arguments.push_back(call(Helper::SuspendUnseen, {work}));
      values.push_back(shortcut.primitive(rules::Builtin::lazy_plain_word, {patterns[i]}));
    } else {
      arguments.push_back(function.is_lazy(i) ? call(Helper::Quote, {patterns[i]})
                                              : terms_.apply(rewriter_of(i), {patterns[i]}));
      values.push_back(arguments.back());
    }
  }
  const TermId left = terms_.apply(id, patterns);
  const SymbolId callee = function.defined ? variant(id, all_that_may_be_delayed(id)) : id;
  if (callee != id) {
    rules_.push_back(shortcut.finish(input, {left}, terms_.apply(id, values)));
  }
  rules_.push_back(builder.finish(input, {left}, terms_.apply(callee, arguments)));
}

}  // namespace trsc::lower::lazy
