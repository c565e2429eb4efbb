#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "rules/signature.h"
#include "support/place.h"

/// A specification as written, with places and unresolved names. The grammars of all the prefix
/// formats fill a Tree, and readers/resolve/ turns it into rules.
namespace trsc::readers::syntax {

using NameId = std::uint32_t;

class Names {
 public:
  NameId intern(std::string_view text) {
    if (const auto known = ids_.find(text); known != ids_.end()) return known->second;
    const auto id = static_cast<NameId>(texts_.size());
    ids_.emplace(texts_.emplace_back(text), id);
    return id;
  }
  /// A name that differs from all others, however it is spelt.
  NameId add_private(std::string text) {
    texts_.push_back(std::move(text));
    return static_cast<NameId>(texts_.size() - 1);
  }
  std::optional<NameId> find(std::string_view text) const {
    const auto known = ids_.find(text);
    return known == ids_.end() ? std::nullopt : std::optional(known->second);
  }
  const std::string& operator[](NameId id) const { return texts_[id]; }
  std::size_t size() const { return texts_.size(); }

 private:
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, NameId> ids_;
};

struct Name {
  NameId id = 0;
  Place place;
  bool barred = false;  ///< Written so that it can only be a symbol.
};

/// One name, string or list of a term. Its children follow it.
struct Node {
  enum class Form : std::uint8_t { Name, BarredName, String, List };
  NameId name = 0;
  std::uint32_t arity = 0;
  std::uint32_t offset = 0;
  Form form = Form::Name;
  bool parentheses = false;
  bool in_list = false;
  char suffix = 0;         ///< `*`, `+` or none.
  std::uint32_t size = 0;  ///< In bytes, with its arguments.
  bool curried = false;    ///< Its arguments stand in several pairs of parentheses.
  /// Not written as a name: the library's symbol for an operator, a tuple or the like.
  bool is_notation = false;
};

/// A run of Tree::nodes in prefix order, so that no walk over it needs recursion.
struct Term {
  std::uint32_t file = 0;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

struct Sort {
  rules::Sort::Form form = rules::Sort::Form::Named;
  Name name;
  std::vector<Sort> parts;  ///< A list's elements, or a function's argument and result.
  /// A Named sort is also `?A`, or has parts: `Tree(Int)`, or a tuple, whose name is `(,)`.
  bool is_variable = false;

  bool is_generic() const { return is_variable || std::ranges::any_of(parts, &Sort::is_generic); }
};

struct Function {
  Name name;
  unsigned arity = 0;
  std::vector<Sort> arguments;
  std::optional<Sort> result;  ///< None in formats that declare only arities.
  std::vector<unsigned> lazy_arguments;
  bool memo = false;
  bool external = false;
  bool associative = false;
  bool commutative = false;
  bool idempotent = false;
  rules::Builtin builtin = rules::Builtin::none;
  bool total = false;
  bool partial = false;
  bool is_private = false;  ///< Only in the library.

  bool is_generic() const {
    return (result && result->is_generic()) || std::ranges::any_of(arguments, &Sort::is_generic);
  }
};

struct Variable {
  Name name;
  std::optional<Sort> sort;
};

struct Condition {
  enum class Form : std::uint8_t {
    Equal,
    NotEqual,
    Match,         ///< The left side is a pattern.
    EqualOrMatch,  ///< A side with new variables is a pattern.
    MatchOrPass,   ///< `?=`.
  };
  Form form = Form::Equal;
  Term left;
  Term right;
};

struct Rule {
  std::string label;
  Place place;
  std::vector<Condition> conditions;
  Term left;
  Term right;
  bool is_transition = false;
};

/// `A = B` among the eval terms.
struct Expectation {
  std::size_t eval = 0;
  Term expected;
};

/// What could not be parsed, for an editor's index.
struct Fragment {
  Place place;
  Term names;  ///< No term: one node for each name.
};

struct Module {
  std::vector<std::size_t> imports;  ///< Indices in Tree::modules.
  bool sort_checked = false;
  bool allows_overloading = false;
  std::vector<Name> sorts;
  std::vector<std::pair<Name, Name>> subsorts;  ///< Lower, upper.
  std::vector<Function> functions;
  std::vector<Variable> variables;
  std::vector<Rule> rules;
  std::vector<Term> evals;
  std::vector<Expectation> expectations;
  std::vector<Fragment> fragments;
  std::vector<Function> unused_functions;                ///< The library's, which nothing reaches.
  std::unordered_map<NameId, unsigned> sort_parameters;  ///< How many each generic sort has.
  std::optional<std::vector<Name>> exports;
  bool is_last_eval_asked = false;  ///< It is Context::asked_term, and not to be rewritten.
  bool has_notation = false;        ///< It imports the shipped Std, or is that.
  bool is_library = false;          ///< It is that. Its rules are not sort-checked.

  /// Gives `visit` each of its terms, and whether that may be a pattern.
  template <class Visit>
  void for_each_term(Visit visit) const {
    for (const Rule& rule : rules) for_each_term(rule, visit);
    for (const Term term : evals) visit(term, false);
    for (const Expectation& each : expectations) visit(each.expected, false);
  }
  template <class Visit>
  static void for_each_term(const Rule& rule, Visit visit) {
    using Form = Condition::Form;
    visit(rule.left, true);
    for (const Condition& each : rule.conditions) {
      visit(each.left, each.form == Form::Match || each.form == Form::MatchOrPass);
      visit(each.right, false);
    }
    visit(rule.right, false);
  }
};

/// What a symbol of some name gets beside its declaration.
struct NameTraits {
  bool hidden = false;
  rules::LibraryRole library = rules::LibraryRole::None;
  rules::Syntax syntax;
  /// For a function that makes terms which print as its calls: their constructor, which is what
  /// the name means in a pattern. That has the function as `stands_for`.
  std::optional<NameId> in_patterns, stands_for;
};

/// What a name is when nothing declares it.
enum class Undeclared : std::uint8_t {
  BySpelling,  ///< As in .trs, where `N` also declares `N1` and each `_` is a new variable.
  Symbol,
  Variable,
};

struct Tree {
  Names names;
  std::vector<Node> nodes;
  std::vector<Module> modules;  ///< Imports first, and the main module last.
  std::string name;
  Undeclared undeclared = Undeclared::Symbol;
  rules::Notation notation = rules::Notation::Verbatim;
  bool integers = false;           ///< Numerals are values of the declared sort `Int`.
  bool strings = false;            ///< Strings are values of the declared sort `String`.
  bool has_library = false;        ///< Some module imports the shipped Std.
  bool has_generic_sorts = false;  ///< It has that, or some sort has parameters.
  std::unordered_map<NameId, NameTraits> traits;
  std::unordered_map<NameId, Place> kept_private;  ///< Names that some module does not export.

  // What was lost to errors that have been reported. Its absence is no further error.
  bool lacks_import = false;
  std::unordered_set<NameId> lost_declarations;

  /// By module: this one, and what it imports at any remove.
  std::vector<bool> visible_modules(std::size_t module) const {
    std::vector<bool> visible(modules.size());
    for (std::vector<std::size_t> pending{module}; !pending.empty();) {
      const std::size_t next = pending.back();
      pending.pop_back();
      if (visible[next]) continue;
      visible[next] = true;
      pending.insert(pending.end(), modules[next].imports.begin(), modules[next].imports.end());
    }
    return visible;
  }

  Place place(Term term, std::uint32_t index = 0) const {
    return {term.file, nodes[term.begin + index].offset, nodes[term.begin + index].size};
  }
};

}  // namespace trsc::readers::syntax
