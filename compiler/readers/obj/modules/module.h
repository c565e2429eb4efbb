#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "readers/obj/text/tokens.h"
#include "rules/specification.h"

namespace trsc::readers::obj {

/// Modules name sorts, since what a name is connected to depends on who imports it. A kind is
/// written `[S]`.
using SortName = std::string;
/// An argument or result of any kind. No sort can have this name.
inline constexpr std::string_view any_sort = "any sort";

/// What a built-in module gives a sort by `values CLASS : Sort`. The first five are those of
/// rules::ValueSort::Class.
enum class Values : std::uint8_t {
  Zero,
  Positive,
  Negative,
  String,
  Character,
  Quoted,
  Float,
  WholeFloat,  ///< Numerals, where the module has no integers.
  Truth,
};

using OperatorId = std::uint32_t;

enum class Node : std::uint8_t {
  Variable,  ///< value: index into Library::variables.
  Apply,     ///< value: any one of the operator's declarations.
  Integer,
  String,
  Quoted,    ///< text: with its quote.
  SortTest,  ///< `T :: S`. text: the sort.
  // The rest occur only on top of a statement.
  Equation,    ///< children: two sides, and perhaps a condition.
  Transition,  ///< The same.
  Membership,  ///< children: a term, and perhaps a condition. text: the sort.
  Holds,       ///< Conditions: one or two terms, and perhaps the next condition.
  Equal,
  Match,
  Reach,
  HasSort,  ///< text: the sort.
};
using Syntax = TermPool<Node>;

struct Attributes {
  std::optional<int> precedence;
  std::string gather;  ///< Of `e`, `E` and `&`.
  bool associative = false;
  bool commutative = false;
  bool idempotent = false;
  bool symmetric = false;  ///< A built-in commutative operator; see instance/stuck_terms.cpp.
  std::optional<unsigned> stuck_operation;  ///< Set if it is associative too.
  bool variadic = false;                    ///< In prefix form it takes two or more arguments.
  bool iterated = false;
  bool memo = false;
  bool ditto = false;
  std::vector<std::string> format;
  std::vector<unsigned> strategy;
  std::vector<unsigned> frozen;  ///< Positions, from 0.
  std::vector<Token> identity_tokens;
  bool left_identity = false;
  bool right_identity = false;
  bool identity_only_rewrites = false;  ///< OBJ3's `idr:`, which with `comm` is an equation.
  TermId identity = no_term;
  rules::Builtin builtin = rules::Builtin::none;
  std::vector<unsigned> polymorphic;  ///< Positions from 1, and 0 for the result.
  bool takes_parameter_name = false;  ///< `pconst`: in a parameter `X`, `c` is `X$c`.
  bool is_public = false;             ///< Users see it, though its name starts with `$`.
};

/// One declaration.
struct Operator {
  std::string name;                 ///< As one token, with backquotes: "_`,_".
  std::vector<std::string> syntax;  ///< Its tokens, with "_" for each argument.
  std::vector<SortName> arguments;
  SortName result;
  Place place;
  Attributes attributes;
  bool predefined = false;
  /// The tokens of a second way to write it: in an instance, `c{X}` is also `c{Nat}`.
  std::vector<std::string> alias;
  std::optional<OperatorId> origin;  ///< Of a copy: the declaration as it was written.

  bool is_mixfix() const { return name.find('_') != std::string::npos; }
  /// A built-in module's own helper.
  bool is_private() const { return predefined && name.starts_with('$') && !attributes.is_public; }
  bool is_truth_value() const { return predefined && (name == "true" || name == "false"); }

  void take_notation(const Operator& model) {
    name = model.name;
    syntax = model.syntax;
    alias.clear();
    attributes.precedence = model.attributes.precedence;
    attributes.gather = model.attributes.gather;
    attributes.format = model.attributes.format;
  }
};

struct Variable {
  std::string name;
  SortName sort;
  auto operator<=>(const Variable&) const = default;
};

enum class Role : std::uint8_t { Equation, Membership, Transition };

/// An equation, a membership or a rule.
struct Equation {
  /// Only built-in modules have other than ordinary equations; see instance/stuck_terms.cpp.
  enum class Use : std::uint8_t { Ordinary, OnCalls, OnStuckTerms };
  std::string label;
  Place place;
  bool otherwise = false;
  TermId left = no_term;
  TermId right = no_term;  ///< A membership has none.
  std::vector<rules::Condition> conditions;
  SortName sort = {};  ///< What a membership gives.
  Use use = Use::Ordinary;
};

struct Subsort {
  SortName lower, upper;
  Place place;
};

struct Module {
  enum class Form : std::uint8_t {
    Module,
    Theory,
    Parameter,  ///< A parameter's own copy of a theory.
    Sum,        ///< It has nothing but imports.
  };

  std::string name;
  Form form = Form::Module;
  bool predefined = false;
  std::vector<const Module*> imports;
  std::vector<SortName> sorts;
  std::vector<Subsort> subsorts;
  std::vector<OperatorId> operators;
  std::map<std::string, SortName> variables;
  std::vector<Equation> equations, memberships, transitions;
  std::map<Values, SortName> value_sorts;

  std::string parameter;           ///< Which one, for Form::Parameter.
  const Module* origin = nullptr;  ///< Of a copy: the module as it was written.
  std::size_t serial = 0;          ///< Its place in the order of definitions.
  SortName principal;              ///< OBJ3's default views go by it. It may be empty.
  std::string hidden_part;         ///< What the names of its sorts end in; see sort_names.h.

  bool is_theory() const;
};

/// Imports first, each once.
std::vector<const Module*> with_imports(const Module& module);

/// All that has been read. Modules share terms and declarations with those that import them.
struct Library {
  Dialect dialect = Dialect::Maude;
  std::deque<Module> modules;
  std::deque<Operator> operators;
  std::vector<Variable> variables;
  std::map<Variable, std::uint32_t> variable_numbers;
  Syntax terms;
  /// OBJ3's `(k).MODULE` has chosen these, so an answer does not show a sort to tell them apart.
  std::set<OperatorId> qualified_by_module;
  /// By original, so that equal copies are made once. A module's are also by their last import.
  std::map<OperatorId, std::vector<OperatorId>> operator_copies;
  std::map<std::pair<const Module*, std::size_t>, std::vector<const Module*>> module_copies;

  /// The serial numbers below this one are for Maude's own modules.
  static constexpr std::size_t first_serial = 1000;
  Module& add(Module module) {
    module.serial = first_serial + modules.size();
    return modules.emplace_back(std::move(module));
  }

  TermId variable(const Variable& wanted) {
    const auto [entry, is_new] =
        variable_numbers.try_emplace(wanted, static_cast<std::uint32_t>(variables.size()));
    if (is_new) variables.push_back(wanted);
    return terms.make(Node::Variable, entry->second);
  }
};

/// A command that prints something.
struct Reduction {
  const Module* module = nullptr;
  TermId term = no_term;                       ///< None if it goes on from an earlier command.
  std::optional<rules::Command> command = {};  ///< None for `reduce`.
  Equation goal = {};                          ///< A search's pattern and conditions.
};

}  // namespace trsc::readers::obj
