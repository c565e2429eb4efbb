#include "readers/obj/declare/equations.h"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "support/post_order.h"

namespace trsc::readers::obj {
namespace {

using Form = rules::Condition::Form;

class EquationReader {
 public:
  EquationReader(Library& library, const TermParser& parser, const Statement& statement)
      : library_(library), terms_(library.terms), parser_(parser), statement_(statement) {
    equation_.label = statement.label;
    equation_.place = statement.keyword.place;
  }

  std::optional<Equation> read() {
    const Tokens tokens = without_attributes(without_label(statement_.body));
    const Grammar& grammar = parser_.grammar();
    const Role role = role_of(statement_.keyword.text);
    const bool is_conditional = statement_.keyword.text.starts_with('c');
    const Category goal = grammar.statement(role, is_conditional);
    const TermId whole = parser_.parse(tokens, statement_.end, goal).term;
    if (!executable_) return std::nullopt;
    if (parser_.scope().module().predefined && is_one_of(equation_.label, "call stuck")) {
      equation_.use = std::exchange(equation_.label, "") == "call" ? Equation::Use::OnCalls
                                                                   : Equation::Use::OnStuckTerms;
    }
    try {
      take_apart(whole, role, is_conditional, tokens[0].place);
    } catch (const Fault&) {
      // A theory's axioms say what its models must satisfy, and need not be able to run.
      if (parser_.scope().module().is_theory()) return std::nullopt;
      throw;
    }
    return std::move(equation_);
  }

  Equation read_goal(bool is_conditional) {
    const Category goal = parser_.grammar().statement(Role::Transition, is_conditional);
    const TermId whole = parser_.parse(statement_.body, statement_.end, goal).term;
    equation_.left = terms_.child(whole, 0);
    equation_.right = terms_.child(whole, 1);
    bind(equation_.left);
    if (is_conditional) add_conditions(terms_.child(whole, 2));
    return std::move(equation_);
  }

 private:
  void take_apart(TermId whole, Role role, bool is_conditional, Place start) {
    equation_.left = terms_.child(whole, 0);
    if (role == Role::Membership) {
      equation_.sort = terms_.text(whole);
    } else {
      equation_.right = terms_.child(whole, 1);
    }
    if (role == Role::Equation && terms_.kind(equation_.left) != Node::Apply) {
      throw Fault{start,
                  "a left-hand side needs an operator on top, not a variable or "
                  "a value"};
    }
    bind(equation_.left);
    if (is_conditional) add_conditions(terms_.child(whole, terms_.arity(whole) - 1));
    if (role != Role::Membership) check_bound(equation_.right);
  }

  Tokens without_label(Tokens tokens) {
    if (tokens.size() < 4 || tokens[0].text != "[" || tokens[2].text != "]" ||
        tokens[3].text != ":") {
      return tokens;
    }
    equation_.label = tokens[1].text;
    return tokens.subspan(4);
  }

  Tokens without_attributes(Tokens tokens) {
    if (tokens.size() < 3 || tokens.back().text != "]") return tokens;
    std::size_t open = tokens.size() - 2;
    while (open > 0 && tokens[open].text != "[") --open;
    constexpr std::string_view words =
        "owise otherwise label metadata nonexec variant narrowing print";
    if (open == 0 || !is_one_of(tokens[open + 1].text, words)) return tokens;
    Cursor cursor(tokens.subspan(open + 1, tokens.size() - open - 2), tokens.back().place);
    while (!cursor.done()) {
      if (cursor.accept("owise") || cursor.accept("otherwise")) {
        equation_.otherwise = true;
      } else if (cursor.accept("label")) {
        equation_.label = cursor.take("a label").text;
      } else if (cursor.accept("metadata")) {
        cursor.take("a string");
      } else if (cursor.accept("nonexec")) {
        executable_ = false;
      } else if (cursor.accept("print")) {
        while (!cursor.done() && !is_one_of(cursor.rest()[0].text, words)) cursor.take("an item");
      } else if (!cursor.accept("variant") && !cursor.accept("narrowing")) {
        cursor.fail("an attribute of an equation");
      }
    }
    return tokens.first(open);
  }

  void add_conditions(TermId condition) {
    for (;;) {
      const Node node = terms_.kind(condition);
      const TermId first = terms_.child(condition, 0);
      const std::size_t operands = node == Node::Holds || node == Node::HasSort ? 1 : 2;
      if (node == Node::Holds) {
        add_equal(first, truth());
      } else if (node == Node::Equal) {
        add_equal(first, terms_.child(condition, 1));
      } else if (node == Node::Match) {
        add(Form::Match, first, terms_.child(condition, 1));
      } else if (node == Node::Reach) {
        if (statement_.keyword.text != "crl") {
          throw Fault{place_of("=>"), "only the condition of a rule can hold a rewrite"};
        }
        add(Form::Reach, terms_.child(condition, 1), first);
      } else {
        const std::string name = fmt::format("_{}", equation_.conditions.size());
        add(Form::Match, library_.variable({name, terms_.text(condition)}), first);
      }
      if (terms_.arity(condition) == operands) return;
      condition = terms_.child(condition, operands);
    }
  }

  /// `A == B and C =/= D = true` is two plain comparisons.
  void add_equal(TermId left, TermId right) {
    if (!is_predefined(right, "true")) return add(Form::Equal, left, right);
    for (std::vector<TermId> pending{left}; !pending.empty();) {
      const TermId test = pending.back();
      pending.pop_back();
      if (is_predefined(test, "_and_")) {
        pending.insert(pending.end(), {terms_.child(test, 1), terms_.child(test, 0)});
      } else if (is_predefined(test, "_==_") || is_predefined(test, "_=/=_")) {
        add(is_predefined(test, "_==_") ? Form::Equal : Form::NotEqual, terms_.child(test, 0),
            terms_.child(test, 1));
      } else {
        add(Form::Equal, test, right);
      }
    }
  }

  void add(Form form, TermId left, TermId right) {
    check_bound(right);
    if (form == Form::Match || form == Form::Reach) {
      bind(left);
    } else {
      check_bound(left);
    }
    equation_.conditions.push_back({form, left, right, equation_.place});
  }

  bool is_predefined(TermId term, std::string_view name) const {
    if (terms_.kind(term) != Node::Apply) return false;
    const Operator& declared = library_.operators[terms_.value(term)];
    return declared.predefined && declared.name == name &&
           (name == "true" || !parser_.scope().family(terms_.value(term)).has_user_declaration);
  }

  TermId truth() {
    for (const Family& family : parser_.scope().families()) {
      const Operator& declared = library_.operators[family.first];
      if (declared.predefined && declared.name == "true") {
        return terms_.make(Node::Apply, family.first);
      }
    }
    throw Fault{equation_.place, "a boolean condition needs BOOL"};
  }

  void bind(TermId pattern) {
    check_depth(pattern);
    for_each_subterm(terms_, pattern, [&](TermId term) {
      if (terms_.kind(term) == Node::Variable) bound_.insert(term);
    });
  }

  void check_bound(TermId root) const {
    if (terms_.is_ground(root)) return;
    check_depth(root);
    for_each_subterm(terms_, root, [&](TermId term) {
      if (terms_.kind(term) != Node::Variable || bound_.contains(term)) return;
      const std::string& name = library_.variables[terms_.value(term)].name;
      throw Fault{place_of(name),
                  fmt::format("the variable '{}' is used before any pattern binds it", name)};
    });
  }

  void check_depth(TermId term) const {
    if (terms_.depth(term) <= rules::max_nesting) return;
    throw Fault{equation_.place,
                fmt::format("this equation nests more than {} levels deep", rules::max_nesting)};
  }

  Place place_of(const std::string& variable) const {
    for (const Token& token : statement_.body) {
      if (token.text == variable || token.text.starts_with(variable + ':')) return token.place;
    }
    return equation_.place;
  }

  Library& library_;
  Syntax& terms_;
  const TermParser& parser_;
  const Statement& statement_;
  Equation equation_;
  bool executable_ = true;
  std::set<TermId> bound_;
};

}  // namespace

Role role_of(std::string_view keyword) {
  return keyword.ends_with("mb")   ? Role::Membership
         : keyword.ends_with("rl") ? Role::Transition
                                   : Role::Equation;
}

std::optional<Equation> read_equation(Library& library, const TermParser& parser,
                                      const Statement& statement) {
  return EquationReader(library, parser, statement).read();
}

Equation read_goal(Library& library, const TermParser& parser, const Statement& statement,
                   bool is_conditional) {
  return EquationReader(library, parser, statement).read_goal(is_conditional);
}

}  // namespace trsc::readers::obj
