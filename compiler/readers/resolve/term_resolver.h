#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "readers/resolve/scope.h"
#include "rules/specification.h"

namespace trsc::readers::resolve {

/// An Asked term is one whose sort a user asks for. It may have variables, and lack arguments.
enum class Role : std::uint8_t { LeftSide, Pattern, Value, Eval, Asked };
inline bool is_pattern(Role role) { return role == Role::LeftSide || role == Role::Pattern; }

/// What a node of a term stands for.
struct Meaning {
  enum class Form : std::uint8_t { Faulty, Symbol, Variable, List, Integer, String };
  Form form = Form::Faulty;
  bool spliced = false;     ///< A list variable, or a call with `*`.
  std::uint32_t value = 0;  ///< The symbol, or the variable's index in the rule.
};

struct ResolvedTerm {
  syntax::Term term;
  Role role = Role::Value;
  std::vector<Meaning> meanings;  ///< One for each node.
};

struct RuleVariable {
  rules::Variable variable;
  Place place;
  Role bound_in = Role::LeftSide;
  bool declared = false;
  bool used = false;
  bool faulty = false;
  /// Its sort is only the connected component that checking found, and must not limit matching.
  bool loose = false;
  const syntax::Sort* written = nullptr;  ///< Its declaration.
};

/// Resolves the names in the terms of one rule, which it must be given in the order of binding.
class TermResolver {
 public:
  TermResolver(Declarations& declarations, Scope& scope)
      : declarations_(declarations), tree_(declarations.tree()), scope_(scope) {}

  /// With `partial_top` the top symbol may lack arguments even where no sort is a function's.
  ResolvedTerm resolve(syntax::Term term, Role role, bool partial_top = false);
  /// The index in the term of its first variable that nothing binds yet.
  std::optional<std::uint32_t> first_new_variable(syntax::Term term);
  /// Whether the top is a declared symbol with too few arguments.
  bool is_partial(syntax::Term term);

  std::vector<RuleVariable>& variables() { return variables_; }

 private:
  Meaning resolve_node(const syntax::Node& node, Place place, Role role, bool may_be_partial);
  Meaning symbol(const syntax::Node& node, Place place, Role role, bool may_be_partial);
  std::optional<rules::SymbolId> symbol_for_arity(const syntax::Node& node, bool may_be_partial);
  bool is_function_value(const syntax::Node& node, Role role) const;
  Meaning refuse_undeclared(const syntax::Node& node, Place place);
  void warn_if_private(const syntax::Node& node, Place place);
  void add_undeclared(const syntax::Node& node, Place place);
  bool check_splice(const syntax::Node& node, Place place, Role role);
  Meaning variable(const syntax::Node& node, const NameClass& name, Place place, Role role);
  rules::Variable as_written(const syntax::Node& node, const NameClass& name, Place place);
  void report_unbound(const std::string& name, Place place, Role role);
  std::vector<std::string> names_in_reach() const;
  Meaning error(Place place, std::string message, Advice advice = {});

  Declarations& declarations_;
  const syntax::Tree& tree_;
  Scope& scope_;
  std::vector<RuleVariable> variables_;
  std::unordered_map<syntax::NameId, std::uint32_t> indices_;
  bool is_at_top_ = false;  ///< Of the term that is being resolved.
};

/// For messages: `'f'`, `this string` or the like.
std::string describe_node(const syntax::Tree& tree, const syntax::Node& node);

/// The term in the rule representation. Nothing in it may be Faulty.
TermId build_term(const syntax::Tree& tree, const ResolvedTerm& resolved, rules::Terms& terms);

}  // namespace trsc::readers::resolve
