#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "readers/mcrl2/library/library.h"
#include "readers/mcrl2/sorts/survey.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::readers::mcrl2 {

/// Calls of the library's operations, and the rules that mCRL2 leaves implicit.
class RuleMaker {
 public:
  RuleMaker(rules::Specification& specification, Declarations& declarations, const Library& library,
            const Survey& survey, const Sources& sources)
      : signature_(specification.signature),
        terms_(specification.terms),
        declarations_(declarations),
        library_(library),
        survey_(survey),
        sources_(sources) {}

  rules::Terms& terms() { return terms_; }
  rules::Signature& signature() { return signature_; }
  Declarations& declarations() { return declarations_; }
  const Survey& survey() const { return survey_; }

  /// An operation of the library.
  TermId call(const std::string& name, const std::vector<TermId>& arguments = {}) {
    return terms_.apply(declarations_.library(name, static_cast<unsigned>(arguments.size())),
                        arguments);
  }
  void require(rules::Rule& rule, TermId test);
  /// A variable that a new condition binds to the primitive's result.
  TermId bind_primitive(rules::Rule& rule, rules::Builtin primitive,
                        const std::vector<TermId>& arguments);
  /// How the runtime knows a sort, and a quantifier's place.
  TermId sort_number(Type type);
  TermId place_number(Place place);
  /// Whether `==` is not enough for this sort, and the library has more.
  bool is_extensional(Type type) const {
    return library_.has(Part::Search) && survey_.is_extensional(type);
  }
  TermId equality(TermId left, TermId right, Type type);
  std::string fresh_name(const std::string& stem) { return stem + std::to_string(++uses_[stem]); }

  /// Projections, recognisers, `==` and `<`.
  void add_constructor_rules();
  /// `@apply`, for each number of arguments that a function value may get.
  void add_application_rules();
  /// A test by the term's top symbol, for equations that extend a polymorphic operation.
  SymbolId sort_test(Type type, Place place);
  /// Of the symbols with one name and arity, one keeps the name in input terms. The others get
  /// stand-ins `f@2`, `f@3`, ... among which the runtime chooses by sorts.
  void name_overloads();

  std::vector<rules::Rule> take_rules() { return std::move(rules_); }

 private:
  /// The rule's place is in the library, which keeps it out of warnings and traces.
  std::vector<TermId> start_rule(std::size_t variables);
  void finish_rule(TermId left, TermId right);
  void add_projection(const ConstructorInfo& constructor, std::size_t rank, unsigned position,
                      SymbolId projection);
  void add_comparisons(const ConstructorInfo& constructor);

  rules::Signature& signature_;
  rules::Terms& terms_;
  Declarations& declarations_;
  const Library& library_;
  const Survey& survey_;
  const Sources& sources_;
  rules::Rule rule_;
  std::vector<rules::Rule> rules_;
  std::map<Type, SymbolId> sort_tests_;
  std::map<std::string, unsigned> uses_;
};

}  // namespace trsc::readers::mcrl2
