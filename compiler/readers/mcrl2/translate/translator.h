#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "readers/mcrl2/translate/equations.h"

namespace trsc::readers::mcrl2 {

/// Turns one equation into rules. Its parts are in patterns.cpp and equations.cpp.
class Translator {
 public:
  Translator(const TypedEquation& equation, RuleMaker& maker)
      : equation_(equation),
        maker_(maker),
        terms_(maker.terms()),
        declarations_(maker.declarations()),
        types_(declarations_.types()) {}

  std::vector<rules::Rule> translate() &&;

 private:
  using Form = Expression::Form;
  using Kind = rules::Kind;
  using Length = rules::Variable::Length;

  /// A rule in the making, and the terms that stand for the equation's variables in it.
  struct Scope {
    rules::Rule rule;
    std::map<std::size_t, TermId> terms;
  };

  std::string operation(const Typed& typed) const { return operation_of(typed, declarations_); }
  TermId applied(TermId function, const std::vector<TermId>& arguments);
  std::optional<TermId> joined(const std::string& name, const std::vector<TermId>& operands);
  TermId bind(Scope& scope, std::size_t variable, Length length = Length::One);

  [[noreturn]] void refuse_left_side();
  void find_list_variables(const Typed& typed);
  TermId pattern(const Typed& typed, bool is_unsorted);
  std::vector<TermId> patterns(const Typed& whole, std::size_t first, bool is_unsorted);
  TermId application_pattern(const Typed& typed, bool is_unsorted);
  TermId variable_pattern(const Typed& typed, bool is_unsorted);
  std::optional<TermId> number_pattern(const Typed& typed, const std::string& name);
  void require_range(TermId term, Type type, Type wanted);

  bool is_extensional(const Typed& comparison) const;
  void add_condition(const Typed& typed);
  TermId value(const Typed& typed, Scope& scope);
  TermId variable_value(std::size_t variable, Place place, const Scope& scope);
  TermId call_value(const Typed& typed, Scope& scope);
  std::optional<TermId> change_of_set(const Typed& typed, const std::string& name, Scope& scope);
  std::optional<TermId> extensional_comparison(const Typed& typed, const std::string& name,
                                               const std::vector<TermId>& operands);
  TermId binder_value(const Typed& binder, Scope& scope);
  TermId lift(const Typed& binder, Scope& outer);

  const TypedEquation& equation_;
  RuleMaker& maker_;
  rules::Terms& terms_;
  Declarations& declarations_;
  Types& types_;
  Scope main_;
  std::set<std::size_t> list_variables_;
  /// Sets, bags and ratios on the left side, which are compared once all variables have values.
  std::vector<std::pair<TermId, const Typed*>> compared_;
  std::vector<rules::Rule> lifted_;
};

}  // namespace trsc::readers::mcrl2
