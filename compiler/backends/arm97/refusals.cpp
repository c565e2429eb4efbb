#include "backends/arm97/refusals.h"

#include <fmt/format.h>

#include <algorithm>

namespace trsc::arm97 {
namespace {

using rules::Kind;

class Refusals {
 public:
  Refusals(const rules::Specification& specification, Diagnostics& diagnostics)
      : specification_(specification),
        signature_(specification.signature),
        terms_(specification.terms),
        diagnostics_(diagnostics) {
    for (TermId term = 0; term < terms_.size(); ++term) obstacles_.push_back(obstacle_in(term));
  }

  void run() {
    if (refuse_features()) return;
    for (const rules::Symbol& symbol : signature_.symbols) check(symbol);
    for (const rules::Rule& rule : specification_.rules) check(rule);
    for (std::size_t i = 0; i < specification_.evals.size(); ++i) {
      if (const char* what = obstacles_[specification_.evals[i]])
        refuse({}, fmt::format("eval term {}: it has {}", i + 1, what));
    }
  }

 private:
  void refuse(Place place, const std::string& what) {
    diagnostics_.error(place, "the 1997 machine can't run " + what);
  }

  /// These come with rules that the user didn't write, which are not worth reporting too.
  bool refuse_features() {
    if (specification_.language.with_library != nullptr) {
      refuse({}, specification_.language.with_library);
      return true;
    }
    if (signature_.string_sort || signature_.integer_sort) {
      refuse({}, signature_.string_sort ? "built-in strings ('imports String')"
                                        : "built-in integers ('imports Int')");
      return true;
    }
    if (!signature_.subsorts.empty()) refuse({}, "subsorts");
    if (!specification_.transitions.empty())
      refuse(specification_.transitions[0].place, "transitions");
    if (!specification_.expectations.empty()) refuse({}, "'A = B' among the eval terms");
    if (specification_.stuck == rules::Stuck::Error) refuse({}, "stuck=error");
    if (!specification_.applied.empty()) refuse({}, "the option 'apply'");
    if (specification_.strategy == rules::Strategy::Jitty)
      refuse({}, "strategy=jitty; --strategy=innermost overrides it");
    return false;
  }

  /// Its children's are known.
  const char* obstacle_in(TermId term) const {
    const Kind kind = terms_.kind(term);
    if (kind == Kind::List || kind == Kind::Splice) return "a list";
    if (kind == Kind::ApplyVariable ||
        (kind == Kind::Apply && terms_.arity(term) != signature_.symbols[terms_.value(term)].arity))
      return "a function as a value";
    if (kind != Kind::Apply && kind != Kind::Variable) return "a built-in value";
    for (std::size_t i = 0; i < terms_.arity(term); ++i) {
      if (const char* what = obstacles_[terms_.child(term, i)]) return what;
    }
    return nullptr;
  }

  bool has_function_sort(const rules::Profile& profile) const {
    const auto is_function = [&](rules::SortId sort) {
      return signature_.sorts[sort].form == rules::Sort::Form::Function;
    };
    return is_function(profile.result) || std::ranges::any_of(profile.arguments, is_function);
  }

  void check(const rules::Symbol& symbol) {
    if (symbol.axioms.any())
      refuse(symbol.place, fmt::format("'{}' modulo its axioms", symbol.name));
    const auto refuse_if = [&](bool holds, const char* why) {
      if (holds) refuse(symbol.place, fmt::format("'{}': {}", symbol.name, why));
    };
    refuse_if(symbol.is_lazy(), "it has lazy arguments");
    refuse_if(symbol.total, "it is {total}");
    refuse_if(symbol.external, "it is {extern}");
    refuse_if(symbol.builtin != rules::Builtin::none, "it is built in");
    refuse_if(std::ranges::any_of(symbol.profiles,
                                  [&](const auto& profile) { return has_function_sort(profile); }),
              "it takes or gives a function as a value");
    if (symbol.memo) {
      diagnostics_.warning(
          symbol.place,
          fmt::format("the 1997 machine keeps no results, so '{}' runs without {{memo}}",
                      symbol.name));
    }
  }

  void check(const rules::Rule& rule) {
    std::string why;
    if (!rule.conditions.empty()) {
      why = "it has a condition";
    } else if (const char* what = obstacles_[rule.left] != nullptr ? obstacles_[rule.left]
                                                                   : obstacles_[rule.right]) {
      why = fmt::format("it has {}", what);
    } else if (const rules::Variable* variable = repeated_variable(rule)) {
      why = fmt::format("its left-hand side has the repeated variable '{}'", variable->name);
    } else {
      return;
    }
    refuse(rule.place, fmt::format("{} of '{}': {}",
                                   rule.label.empty() ? "this rule" : "rule [" + rule.label + "]",
                                   signature_.symbols[terms_.value(rule.left)].name, why));
  }

  const rules::Variable* repeated_variable(const rules::Rule& rule) const {
    std::vector<bool> seen(rule.variables.size());
    std::vector<TermId> pending{rule.left};
    while (!pending.empty()) {
      const TermId term = pending.back();
      pending.pop_back();
      if (terms_.kind(term) == Kind::Variable) {
        if (seen[terms_.value(term)]) return &rule.variables[terms_.value(term)];
        seen[terms_.value(term)] = true;
      }
      for (std::size_t i = terms_.arity(term); i-- > 0;) pending.push_back(terms_.child(term, i));
    }
    return nullptr;
  }

  const rules::Specification& specification_;
  const rules::Signature& signature_;
  const rules::Terms& terms_;
  Diagnostics& diagnostics_;
  std::vector<const char*> obstacles_;  ///< For each term, what it has that the machine lacks.
};

}  // namespace

void refuse_unsupported(const rules::Specification& specification, Diagnostics& diagnostics) {
  Refusals(specification, diagnostics).run();
}

}  // namespace trsc::arm97
