#pragma once

#include <map>
#include <optional>
#include <set>
#include <unordered_map>

#include "readers/obj/instance/notation.h"

namespace trsc::readers::obj {

/// A module's own copy of its sorts, operators and equations within a specification, so that no
/// other module's equations reach its terms. It holds only what its terms can come to use.
class Instance {
 public:
  /// Input terms can name all operators of the main instance, and none of the others.
  Instance(Library& library, const Module& module, rules::Specification& specification,
           bool is_main);

  TermId add_eval(TermId term) { return convert(term, nullptr); }
  /// Gives the command's eval term, which must become the next.
  TermId add_command(const Reduction& reduction);
  /// Adds the module's rules in Maude's order: its own, and then its imports'. Before `finish`.
  void add_transitions();
  /// Adds the equations and memberships.
  void finish();
  /// Settles what all instances have in common: the integers' sort, and the literals that are also
  /// constants.
  static void finish_values(const std::deque<Instance>& instances, rules::Signature& signature);

 private:
  using SymbolId = rules::SymbolId;

  rules::SortId sort_id(SortIndex sort);
  void add_sorts();

  std::vector<rules::Profile> profiles_of(const Family& family);
  SymbolId symbol_of(std::size_t family);
  SymbolId constant(const std::string& name, SortIndex sort, bool hidden);
  TermId truth(const char* name);
  SymbolId sort_test(SortIndex sort);
  TermId convert(TermId term, rules::Rule* rule);
  TermId convert_variable(const Variable& variable, rules::Rule* rule);
  rules::Rule rule_of(const Equation& equation);
  void add_identity(std::size_t family);
  void add_own_rules(std::size_t family, SymbolId symbol);
  void add_rule(SymbolId symbol, const std::vector<TermId>& arguments, TermId right,
                std::vector<std::optional<rules::SortId>> variable_sorts);

  // In commands.cpp, with add_command.
  std::optional<rules::SortId> sort_in_kind_of(TermId term);
  void connect_model_checker(std::size_t family);

  // In values.cpp.
  void add_float_sorts();
  void connect_floats(std::size_t family, SymbolId symbol);

  // In stuck_terms.cpp.
  void find_matched_operations();
  bool is_left_to_runtime(std::size_t family) const;
  void add_multiset(std::size_t family, SymbolId call);
  SymbolId in_patterns(SymbolId symbol) const;
  TermId as_pattern(TermId term);
  void connect_multisets();
  rules::SortId integer_values(SortIndex kind);

  // In input_grammar.cpp.
  void add_input_grammar();
  std::string grammar_symbol(const Family* family);
  void add_literal_rows(std::vector<std::string>& rows);

  // In input_names.cpp.
  void add_input_names();
  SymbolId add_entry_symbol(const std::vector<std::size_t>& members);
  void add_shared_constant(const std::vector<std::size_t>& members);
  void add_entry(const std::vector<std::size_t>& members);
  void add_entry_rule(SymbolId entry, std::size_t family, const std::vector<SortIndex>& kinds,
                      bool tests_kinds);

  Library& library_;
  Scope scope_;
  rules::Specification& specification_;
  rules::Terms& terms_;
  bool is_main_;
  std::vector<Overloading> overloading_;
  std::vector<std::uint32_t> ranks_;  ///< By family.
  bool has_transitions_ = false;
  std::map<SortIndex, rules::SortId> sorts_;
  std::map<std::size_t, SymbolId> symbols_;  ///< By family.
  std::vector<std::size_t> used_families_;
  std::map<SymbolId, SymbolId> multisets_;     ///< By the built-in operation that they serve.
  std::set<std::size_t> rewritten_multisets_;  ///< The families that statements may apply to.
  std::optional<rules::SortId> integer_values_;
  std::map<SortIndex, SymbolId> settlers_;  ///< By kind: gives a shared constant that kind.
  std::map<SortIndex, SymbolId> sort_tests_;
  std::map<std::string, SymbolId> quoted_;
  std::map<Variable, SymbolId> free_variables_;
  std::unordered_map<TermId, TermId> converted_evals_;
};

}  // namespace trsc::readers::obj
