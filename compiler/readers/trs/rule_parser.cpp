#include "readers/trs/rule_parser.h"

#include <fmt/format.h>

#include "readers/syntax/operators.h"
#include "readers/trs/expression_parser.h"
#include "support/diagnostics.h"

namespace trsc::readers::trs {
namespace {

class RuleParser {
 public:
  RuleParser(syntax::Scanner& scanner, syntax::Tree& tree, syntax::Rule& rule)
      : scanner_(scanner), tree_(tree), rule_(rule) {}

  void parse() {
    const auto first = parse_expression(scanner_, tree_);
    if (!first) throw scanner_.expected_item("a rule");
    std::vector<Clause> clauses{finish_clause(*first)};
    while (scanner_.take(',')) clauses.push_back(finish_clause(term()));
    if (take("==>")) {
      for (const Clause& each : clauses) add_condition(each);
      clauses = {finish_clause(term())};
    }
    take_sides(clauses);
    if (take_when()) {
      do {
        add_condition(finish_clause(term()));
      } while (scanner_.take(','));
    }
    refuse_rest_of_line();
  }

 private:
  using Form = syntax::Condition::Form;
  using Term = syntax::Term;

  /// A term, or two with a relation between them.
  struct Clause {
    Term left;
    std::string_view relation;
    Term right;
  };

  bool take(std::string_view token) {
    scanner_.skip();
    if (!scanner_.rest().starts_with(token)) return false;
    scanner_.seek(scanner_.position() + token.size());
    return true;
  }

  /// The next rule may be one for a constant of that name.
  bool take_when() {
    const char* const start = scanner_.position();
    if (take_keyword(scanner_, "when") && scanner_.peek() != '=') return true;
    scanner_.seek(start);
    return false;
  }

  Term term() {
    const auto parsed = parse_expression(scanner_, tree_);
    if (!parsed) throw scanner_.expected("a term");
    return *parsed;
  }

  Clause finish_clause(Term left) {
    scanner_.skip();
    if (scanner_.rest().starts_with("==>") || scanner_.rest().starts_with("=>")) return {left};
    for (const std::string_view relation : {"=", ":=", "?=", "~>"}) {
      if (take(relation)) return {left, relation, term()};
    }
    return {left};
  }

  void take_sides(const std::vector<Clause>& clauses) {
    const Clause& sides = clauses.back();
    if (clauses.size() == 1 && sides.relation.empty()) throw lacks_relation(sides.left);
    if (clauses.size() > 1 || (sides.relation != "=" && sides.relation != "~>"))
      throw scanner_.expected("'==>' and a rule after these conditions");
    rule_.left = sides.left;
    rule_.right = sides.right;
    rule_.is_transition = sides.relation == "~>";
  }

  syntax::SyntaxError lacks_relation(Term left) {
    const syntax::Node& top = tree_.nodes[left.begin];
    const std::string& word = tree_.names[top.name];
    const bool is_name = top.form == syntax::Node::Form::Name;
    const syntax::SyntaxError error = scanner_.expected("'='");
    Advice advice;
    if (is_name && (word == "where" || word == "when")) {
      advice.text = "; conditions follow a rule after 'when' and a space";
    } else if (scanner_.rest().starts_with("->") || scanner_.rest().starts_with("=>") ||
               is(left, "_==_")) {
      advice = advise_equals_sign(scanner_);
    } else if (scanner_.peek() == '(') {
      advice.text = "; a call's '(' follows its name at once";
    } else if (scanner_.rest().starts_with("when ")) {
      advice.text = "; 'when' follows the right-hand side";
    } else if (Advice keyword =
                   did_you_mean(tree_.place(left), is_name && top.arity == 0 ? word : "",
                                {"module", "imports", "exports", "options", "sorts", "subsorts",
                                 "functions", "variables", "equations", "eval", "when"});
               !keyword.text.empty()) {
      advice = std::move(keyword);
    } else if (!scanner_.line_continues()) {
      advice.text = "; a term to rewrite goes in an 'eval' section";
    }
    return {error.place, error.what(), advice};
  }

  /// Another rule may follow on the line, but these are far more likely mistakes.
  void refuse_rest_of_line() {
    if (!scanner_.line_continues()) return;
    const Place place = scanner_.place();
    if (scanner_.peek() == '-') throw lacks_spaces(scanner_, "-");
    if (scanner_.peek() == '(')
      throw syntax::SyntaxError(place, "a call's '(' follows its name at once");
    if (take_keyword(scanner_, "if"))
      throw syntax::SyntaxError(place, "a rule's conditions follow 'when', not 'if'",
                                {{}, {Fix::replace(place, "if", "when")}});
    if (take_keyword(scanner_, "then"))
      throw syntax::SyntaxError(place, "this 'then' has no 'if', which has a space before a '('");
  }

  bool is(Term term, std::string_view symbol) const {
    const syntax::Node& top = tree_.nodes[term.begin];
    return top.is_notation && tree_.names[top.name] == symbol;
  }

  /// The term that starts at that node.
  Term subterm(Term whole, std::uint32_t begin) const {
    std::uint32_t end = begin;
    for (std::uint32_t missing = 1; missing > 0; --missing) missing += tree_.nodes[end++].arity;
    return {whole.file, begin, end};
  }

  void add_condition(const Clause& clause) {
    if (clause.relation == "~>")
      throw syntax::SyntaxError(tree_.place(clause.left), "a condition can't be a transition");
    if (clause.relation.empty()) return add_truth(clause.left, 0);
    const Form form = clause.relation == "="    ? Form::EqualOrMatch
                      : clause.relation == ":=" ? Form::Match
                                                : Form::MatchOrPass;
    rule_.conditions.push_back({form, clause.left, clause.right});
  }

  void add_truth(Term term, unsigned depth) {
    constexpr unsigned deepest_split = 100;
    const bool compares = is(term, "_==_") || is(term, "_!=_");
    const bool is_conjunction = is(term, syntax::choice_symbol) && depth < deepest_split;
    if (compares || is_conjunction) {
      const Term first = subterm(term, term.begin + 1);
      const Term second = subterm(term, first.end);
      if (compares) {
        rule_.conditions.push_back(
            {is(term, "_==_") ? Form::Equal : Form::NotEqual, first, second});
        return;
      }
      if (is(subterm(term, second.end), "false")) {
        add_truth(first, depth + 1);
        return add_truth(second, depth + 1);
      }
    }
    syntax::Node truth = tree_.nodes[term.begin];
    truth = {.name = tree_.names.intern("true"),
             .offset = truth.offset,
             .form = syntax::Node::Form::BarredName,
             .size = truth.size,
             .is_notation = true};
    const auto index = static_cast<std::uint32_t>(tree_.nodes.size());
    tree_.nodes.push_back(truth);
    rule_.conditions.push_back({Form::Equal, term, {term.file, index, index + 1}});
  }

  syntax::Scanner& scanner_;
  syntax::Tree& tree_;
  syntax::Rule& rule_;
};

}  // namespace

Advice advise_equals_sign(const syntax::Scanner& scanner) {
  Advice advice{"; a rule is written 'left = right'"};
  for (const char* arrow : {"->", "=>"}) {
    if (scanner.rest().starts_with(arrow))
      advice.fixes = {Fix::replace(scanner.place(), arrow, "=")};
  }
  return advice;
}

void parse_rule_with_notation(syntax::Scanner& scanner, syntax::Tree& tree, syntax::Rule& rule) {
  RuleParser(scanner, tree, rule).parse();
}

}  // namespace trsc::readers::trs
