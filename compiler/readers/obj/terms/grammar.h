#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "readers/obj/modules/scope.h"
#include "text/chart.h"

namespace trsc::readers::obj {

/// A nonterminal: one for each kind of the scope, by its own number, and then some more.
using Category = int;
using Terminal = int;
inline constexpr int none = RTRS_NONE;

/// A token, or a hole for a phrase of at most some precedence.
struct Part {
  Terminal terminal = none;
  Category category = none;
  int bound = max_precedence;
  SortIndex sort = none;  ///< What messages call the hole.

  bool is_hole() const { return terminal == none; }
};

/// None is empty or a lone hole, so a phrase is always longer than the phrases in it.
struct Production {
  enum class Action : std::uint8_t { Pass, Make };
  Category category = none;
  int precedence = 0;
  std::vector<Part> parts;
  Action action = Action::Pass;  ///< Pass gives the one hole's term.
  Node node = Node::Apply;
  std::uint32_t value = 0;  ///< An operator, or for HasSort, SortTest and Membership a sort.
  /// OBJ3's `(T).S` and `(T).MODULE`, which choose among operators of one kind.
  SortIndex within_sort = none;
  const Module* within_module = nullptr;
};

/// A module's terms and equations as a context-free grammar over kinds.
class Grammar {
 public:
  Grammar(const Library& library, const Scope& scope);
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;

  /// Follows the last token.
  static constexpr Terminal end = RTRS_END_TERMINAL;
  Category term() const { return scope_.kind_end(); }
  Category statement(Role role, bool is_conditional) const {
    return term() + 1 + 2 * static_cast<int>(role) + static_cast<int>(is_conditional);
  }
  /// A term of this kind, and the end.
  Category term_of(SortIndex kind) const { return condition() + 1 + kind - scope_.sort_count(); }
  int category_count() const { return category_count_; }

  Terminal find(const std::string& token) const;
  const std::vector<std::string>& spellings() const { return spellings_; }
  const Production& production(int number) const { return productions_[number]; }
  const std::vector<Production>& productions() const { return productions_; }
  /// Whether whole terms can hold phrases of this category. The others are for statements.
  bool serves_terms(Category category) const {
    return category <= term() || category > condition();
  }
  /// The same productions, as the chart wants them.
  const rtrs_grammar& indexed() const { return indexed_; }

 private:
  Category condition() const { return statement(Role::Transition, true) + 1; }
  Part token(const std::string& text);
  Part hole(SortIndex sort, int bound = max_precedence) const;
  void add(Production production);
  void index();
  void add_kind(SortIndex kind);
  void add_qualified(SortIndex kind, const std::string& name, SortIndex sort, const Module* module);
  void add_statement(Role role, std::vector<Part> parts, Node node, std::uint32_t value = 0);
  void add_condition(std::vector<Part> parts, Node node, std::uint32_t value = 0);
  void add_operator(const Operator& declared, const Family& family, SortIndex any);
  void add_prefix_form(const Operator& declared, const Family& family, const Declaration& sorts);

  const Scope& scope_;
  int category_count_;
  std::vector<Production> productions_;
  std::unordered_map<std::string, Terminal> terminals_;
  std::vector<std::string> spellings_;
  std::vector<rtrs_grammar_part> indexed_parts_;
  std::vector<rtrs_production> indexed_productions_;
  std::vector<int> index_;
  rtrs_grammar indexed_{};  ///< It points into those three.
};

}  // namespace trsc::readers::obj
