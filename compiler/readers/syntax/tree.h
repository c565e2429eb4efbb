#pragma once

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
  bool builtin = false;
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
  bool integers = false;  ///< Numerals are values of the declared sort `Int`.
  bool strings = false;   ///< Strings are values of the declared sort `String`.

  // What was lost to errors that have been reported. Its absence is no further error.
  bool lacks_import = false;
  std::unordered_set<NameId> lost_declarations;

  Place place(Term term, std::uint32_t index = 0) const {
    return {term.file, nodes[term.begin + index].offset, nodes[term.begin + index].size};
  }
};

}  // namespace trsc::readers::syntax
