#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "readers/mcrl2/declarations.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::readers::mcrl2 {

/// Shorthands for terms and rules, and the rules that mCRL2 leaves implicit.
class RuleMaker {
 public:
  RuleMaker(rules::Specification& specification, Declarations& declarations)
      : signature_(specification.signature),
        terms_(specification.terms),
        declarations_(declarations) {}

  rules::Terms& terms() { return terms_; }
  rules::Signature& signature() { return signature_; }
  Declarations& declarations() { return declarations_; }

  TermId apply(SymbolId symbol, const std::vector<TermId>& arguments) {
    return terms_.make(rules::Kind::Apply, symbol, arguments);
  }
  /// An operation of the library.
  TermId call(const std::string& name, const std::vector<TermId>& arguments = {}) {
    return apply(declarations_.library(name, static_cast<unsigned>(arguments.size())), arguments);
  }
  TermId number(std::string_view digits) { return terms_.make_text(rules::Kind::Integer, digits); }
  TermId list(const std::vector<TermId>& items) { return terms_.make(rules::Kind::List, 0, items); }
  void require(rules::Rule& rule, TermId test);
  std::string fresh_name(const std::string& stem) { return stem + std::to_string(++uses_[stem]); }

  /// Projections, recognisers, `==` and `<`.
  void add_constructor_rules();
  /// The symbol for `f[a -> b]` at this function type.
  SymbolId update(Type type, Place place);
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
  void add_comparisons(SymbolId constructor);

  rules::Signature& signature_;
  rules::Terms& terms_;
  Declarations& declarations_;
  rules::Rule rule_;
  std::vector<rules::Rule> rules_;
  std::map<Type, SymbolId> updates_, sort_tests_;
  std::map<std::string, unsigned> uses_;
};

}  // namespace trsc::readers::mcrl2
