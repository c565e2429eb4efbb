// What the parser and the printer share: operators, keywords, names and the shape of expressions.
#pragma once

#include <cstddef>
#include <rtrs.hpp>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "microrogue.h"

namespace rogue {

enum class Language { Rogue, Micro };

// How tightly something binds, loosest first.
enum class Level {
  Scope,
  Definition,
  LeftSequence,
  Sequence,
  Bang,
  Switch,
  Label,
  Assignment,
  Bar,
  Arrow,
  Comma,
  Comparison,
  Sum,
  Product,
  Sign,
  Application,
  Attribute,
  Atom
};

enum class Form { Left, Right, Prefix, Postfix };

struct Operator {
  rtrs_symbol symbol;
  std::string_view in_rogue;  // as it is printed; empty if Rogue has no such operator
  std::string_view in_micro;
  Level level;
  Form form;

  std::string_view text(Language language) const {
    return language == Language::Rogue ? in_rogue : in_micro;
  }
};

inline constexpr Operator operators[] = {
    {micro_sym_dot, ".", ".", Level::Attribute, Form::Left},
    {micro_sym_apply, " @ ", " @ ", Level::Application, Form::Left},
    {micro_sym_multiply, "*", "*", Level::Product, Form::Left},
    {micro_sym_divide, "/", "/", Level::Product, Form::Left},
    {micro_sym_remainder, "%", "%", Level::Product, Form::Left},
    {micro_sym_add, "+", "+", Level::Sum, Form::Left},
    {micro_sym_subtract, "-", "-", Level::Sum, Form::Left},
    {micro_sym_less, " < ", " < ", Level::Comparison, Form::Right},
    {micro_sym_at_most, " <= ", " <= ", Level::Comparison, Form::Right},
    {micro_sym_greater, " > ", " > ", Level::Comparison, Form::Right},
    {micro_sym_at_least, " >= ", " >= ", Level::Comparison, Form::Right},
    {micro_sym_comma, ",", ",", Level::Comma, Form::Right},
    {micro_sym_arrow, " -> ", " -> ", Level::Arrow, Form::Right},
    {micro_sym_lazy_arrow, " => ", " => ", Level::Arrow, Form::Right},
    {micro_sym_bar, " | ", " | ", Level::Bar, Form::Right},
    {micro_sym_assign, " := ", " ::= ", Level::Assignment, Form::Right},
    {micro_sym_named, "", " : ", Level::Label, Form::Right},
    {micro_sym_on, "", "ON ", Level::Switch, Form::Prefix},
    {micro_sym_off, "", "OFF ", Level::Switch, Form::Prefix},
    {micro_sym_bang, "", " !", Level::Bang, Form::Postfix},
    {micro_sym_sequence, "; ", "; ", Level::Sequence, Form::Right},
    {micro_sym_left_sequence, " ~; ", " ~; ", Level::LeftSequence, Form::Right}};

struct Command {
  rtrs_symbol symbol;
  std::string_view word;
  bool in_rogue;
};

inline constexpr Command commands[] = {{micro_sym_push, "PUSH", true},
                                       {micro_sym_pop, "POP", true},
                                       {micro_sym_done, "DONE", false},
                                       {micro_sym_endcore, "ENDCORE", false},
                                       {micro_sym_continue, "CONTINUE", false}};

// The arguments of node(Operator, Hash, Scope, Left, Right).
enum Field : std::size_t { operator_field = 0, scope_field = 2, left_field, right_field };

inline rtrs::Term unmarked(rtrs::Term term) {
  if (term.is(micro_sym_normal)) return term[0];
  return term;
}

inline bool has_operator(const rtrs::Term& term, rtrs_symbol symbol) {
  return term.is(micro_sym_node) && term[operator_field].is(symbol);
}

// The semantics knows constants and variables by number.
class Names {
 public:
  long constant(const std::string& spelling) {
    const auto [entry, is_new] = constants_.try_emplace(spelling, 0);
    if (is_new) entry->second = fresh(spelling);
    return entry->second;
  }

  long fresh(const std::string& spelling) {
    spellings_.push_back(spelling);
    return static_cast<long>(spellings_.size()) - 1;
  }

  const std::string& spelling(long number) const {
    return spellings_[static_cast<std::size_t>(number)];
  }

 private:
  std::vector<std::string> spellings_;
  std::unordered_map<std::string, long> constants_;
};

}  // namespace rogue
