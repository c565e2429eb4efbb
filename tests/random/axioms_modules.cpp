#include <algorithm>
#include <utility>

#include "random/axioms.h"

namespace random_test {
namespace {

const std::map<std::string, Axioms> kMixes{
    {"comm", {.comm = true}},
    {"idem", {.idem = true}},
    {"comm idem", {.comm = true, .idem = true}},
    {"id: e", {.left_id = true, .right_id = true}},
    {"left id: e", {.left_id = true}},
    {"right id: e", {.right_id = true}},
    {"comm id: e", {.comm = true, .left_id = true, .right_id = true}},
    {"idem left id: e", {.idem = true, .left_id = true}},
    {"comm idem id: e", {.comm = true, .idem = true, .left_id = true, .right_id = true}},
    {"assoc", {.assoc = true}},
    {"assoc id: e", {.assoc = true, .left_id = true, .right_id = true}},
    {"assoc left id: e", {.assoc = true, .left_id = true}},
    {"assoc right id: e", {.assoc = true, .right_id = true}},
    {"assoc comm", {.assoc = true, .comm = true}},
    {"assoc comm id: e", {.assoc = true, .comm = true, .left_id = true, .right_id = true}}};

constexpr int kFunctions = 10;
constexpr int kNamesOfASort = 3;

class AxiomModuleMaker {
 public:
  explicit AxiomModuleMaker(Dice& dice) : dice_(dice) {}

  AxiomModule make() {
    const bool has_low_identity = dice_.percent(25);
    module_.declarations = {{"a", {}, "A"},        {"b", {}, "B"},
                            {"c", {}, "E"},        {"n", {}, "N"},
                            {"u", {}, "K"},        {"e", {}, has_low_identity ? "E" : "L"},
                            {"g", {"L"}, "E"},     {"g", {dice_.pick({"A", "S", "P"})}, "B"},
                            {"t", {"L", "L"}, "E"}};
    add_operator("p", dice_.pick({"assoc comm", "assoc comm id: e"}), has_low_identity);
    add_operator("q", dice_.pick({"assoc", "assoc id: e", "assoc comm id: e", ""}),
                 has_low_identity);
    add_operator("r", "", has_low_identity);
    for (int count = dice_.percent(40) ? dice_.between(1, 4) : 0; count > 0; --count)
      add_membership();
    for (int count = dice_.between(0, 3); count > 0; --count) add_own_equation();
    for (int number = 0; number < kFunctions; ++number) add_function("f" + std::to_string(number));
    return module_;
  }

 private:
  void add_operator(const std::string& name, const std::string& mix, bool has_low_identity) {
    const Axioms axioms = module_.axioms[name] =
        mix.empty() ? std::next(kMixes.begin(), dice_.between(0, kMixes.size() - 1))->second
                    : kMixes.at(mix);
    const auto declare = [&](const char* left, const char* right, const char* result) {
      module_.declarations.push_back({name, {left, right}, result});
    };
    const int form = dice_.between(0, 9);
    if (form == 0) return declare("K", "K", "K");
    if (form == 1 && !axioms.left_id && !axioms.right_id && !axioms.idem)
      return declare("N", "N", "N");
    declare("L", "L", "L");
    if (form == 2) declare("E", "E", "E");
    if (form == 3) declare("N", "N", "N");
    if (form < 7 || has_low_identity) return;
    declare("N", "L", "N");
    declare("L", "N", "N");
  }

  std::string any_operator() { return dice_.pick({"p", "p", "q", "r"}); }
  Term constant() { return call(dice_.pick({"a", "a", "a", "b", "b", "b", "c", "c", "n", "e"})); }

  template <class Maker>
  Term chain(const std::string& name, Maker operand) {
    Term term = operand();
    const int more = module_.axioms.at(name).assoc ? dice_.pick({1, 1, 1, 2, 2, 3}) : 1;
    for (int i = 0; i < more; ++i) term = call(name, {term, operand()});
    return term;
  }

  Term variable() {
    if (!variables_.empty() && (variables_.size() > 4 || dice_.percent(20)))
      return dice_.pick(variables_);
    std::string sort = dice_.pick({"A", "B", "E", "E", "E", "N", "L", "L", "L", "K"});
    if (!module_.memberships.empty() && dice_.percent(25)) sort = dice_.pick({"P", "S", "S"});
    return variables_.emplace_back(
        random_test::make(Kind::Variable, sort + std::to_string(dice_.below(kNamesOfASort))));
  }

  Term pattern(int depth) {
    const int kind = dice_.between(0, 99);
    if (depth > 0 && kind < (depth > 1 ? 80 : 15))
      return chain(any_operator(), [&] { return pattern(depth - 1); });
    if (depth > 0 && kind >= 88) return call("g", {pattern(depth - 1)});
    if (depth > 0 && kind >= 84) return call("t", {pattern(0), pattern(depth - 1)});
    return dice_.percent(20) ? constant() : variable();
  }

  Term expression(int depth) {
    const int kind = dice_.between(0, 99);
    if (depth > 0 && kind < 55) return chain(any_operator(), [&] { return expression(depth - 1); });
    if (depth > 0 && kind < 70) return call("g", {expression(depth - 1)});
    if (!variables_.empty() && dice_.percent(75)) return dice_.pick(variables_);
    return dice_.percent(3) ? call("u") : constant();
  }

  void add_conditions(Rule& statement) {
    if (dice_.percent(15)) {
      const Term subject = expression(dice_.between(0, 1));
      statement.conditions.push_back({pattern(dice_.between(0, 2)), ":=", subject});
    }
    if (dice_.percent(70)) return;
    statement.conditions.push_back({expression(0), dice_.pick({"=", "=/=", "=/="}), expression(0)});
  }

  // Terms that are likely to match, some of them with more operands.
  void add_inputs_like(const Term& left, int count) {
    const Terms bound = std::exchange(variables_, {});
    for (; count > 0; --count) {
      std::map<std::string, Term> values;
      Term input = transformed(left, [&](const Term& each) {
        if (module_.axioms.contains(each->name) && dice_.percent(12))
          return call(each->name, {each, expression(0)});
        if (!each->is_variable()) return each;
        if (!values.contains(each->name) || dice_.percent(10)) values[each->name] = value_for(each);
        return values[each->name];
      });
      module_.inputs.push_back(input);
    }
    variables_ = bound;
  }

  Term value_for(const Term& variable) {
    const char sort = variable->name[0];
    if (dice_.percent(15)) return expression(1);
    if (sort == 'A' || sort == 'B' || sort == 'P') return call(sort == 'A' ? "a" : "b");
    if (sort == 'L' && dice_.percent(30)) return call("e");
    return expression(sort == 'E' ? 0 : dice_.between(0, 1));
  }

  void add_membership() {
    variables_.clear();
    Rule membership{pattern(dice_.pick({0, 1, 2, 2})),
                    call(dice_.pick({"P", "P", "S", "S", "S", "B", "N"}))};
    // It rewrites no constant, since that could ask for this sort again.
    if (!variables_.empty() && dice_.percent(60)) {
      const Term subject = dice_.pick(variables_);
      const bool is_match = variables_.size() == 1 || dice_.percent(40);
      membership.conditions.push_back(
          {is_match ? constant() : dice_.pick(variables_), is_match ? ":=" : "=/=", subject});
    }
    module_.memberships.push_back(membership);
    add_inputs_like(membership.left, 8);
    add_inputs_like(call("g", {membership.left}), 4);
  }

  void add_own_equation() {
    variables_.clear();
    const std::string name = any_operator();
    Rule equation{chain(name, [&] { return pattern(1); })};
    if (dice_.percent(25)) {
      const Term repeated = variable();
      equation.left = call(name, {repeated, dice_.percent(60) ? repeated : equation.left});
      if (equation.left->size == 3) variables_ = {repeated};
    }
    add_conditions(equation);
    equation.right =
        dice_.percent(30) ? call("g", {expression(0)}) : expression(dice_.below(4) / 3);
    // It must leave the identity alone, and enough other terms with an answer.
    AxiomModule trial = module_;
    trial.equations.push_back(equation);
    trial.inputs = {call("e"), call("a"), call("b"), call("c"), call(name, {call("a"), call("c")})};
    const std::vector<std::string> answers = answers_modulo_axioms(trial);
    if (!answers[0].ends_with(": e") || std::ranges::count(answers, "") > 1) return;
    module_.equations.push_back(equation);
    add_inputs_like(equation.left, 20);
  }

  void add_function(const std::string& name) {
    const std::size_t arity = dice_.percent(30) ? 2 : 1;
    module_.declarations.push_back({name, std::vector<Sort>(arity, "L"), "L"});
    for (int count = dice_.percent(20) ? 2 : 1; count > 0; --count) {
      variables_.clear();
      Terms arguments{pattern(2)};
      if (arity == 2) arguments.insert(arguments.begin() + dice_.between(0, 1), pattern(1));
      Rule equation{call(name, arguments)};
      add_conditions(equation);
      equation.right = dice_.percent(40) ? constant() : expression(dice_.between(0, 2));
      module_.equations.push_back(equation);
      add_inputs_like(equation.left, 14);
    }
    if (dice_.percent(50)) return;
    Terms any{random_test::make(Kind::Variable, "K0"), random_test::make(Kind::Variable, "K1")};
    any.resize(arity);
    module_.equations.push_back({call(name, any), call("u"), {}, true});
  }

  Dice& dice_;
  AxiomModule module_;
  Terms variables_;
};

std::string maude_sort(const Sort& sort) { return sort == "K" ? "[L]" : sort; }

std::string attributes_text(const Axioms& axioms) {
  std::string text = axioms.assoc ? " assoc" : "";
  if (axioms.comm) text += " comm";
  if (axioms.idem) text += " idem";
  if (axioms.left_id != axioms.right_id) text += axioms.left_id ? " left" : " right";
  if (axioms.left_id || axioms.right_id) text += " id: e";
  return " [" + text.substr(1) + "]";
}

std::string statement_text(const Rule& statement, const char* keyword, const char* sign) {
  std::string text = (statement.conditions.empty() ? "  " : "  c") + std::string(keyword) +
                     text_of(statement.left) + sign + text_of(statement.right);
  for (const Condition& each : statement.conditions) {
    text += &each == statement.conditions.data() ? " if " : " /\\ ";
    text += text_of(each.left) + ' ' + each.relation + ' ' + text_of(each.right);
  }
  return text + (statement.is_default ? " [owise] .\n" : " .\n");
}

}  // namespace

AxiomModule random_axiom_module(Dice& dice) { return AxiomModuleMaker(dice).make(); }

std::string maude_text(const AxiomModule& module) {
  std::string text =
      "fmod R is\n  sorts A P B E S N L .\n  subsorts P < B < E < S < N < L .\n  subsort A < E .\n";
  for (const Declaration& each : module.declarations) {
    text += "  op " + each.name + " :";
    for (const Sort& sort : each.arguments) text += ' ' + maude_sort(sort);
    text += " -> " + maude_sort(each.result);
    if (module.axioms.contains(each.name)) text += attributes_text(module.axioms.at(each.name));
    text += " .\n";
  }
  for (const char sort : std::string("APBESNLK")) {
    text += "  vars";
    for (int i = 0; i < kNamesOfASort; ++i) text += std::string{' ', sort} + std::to_string(i);
    text += " : " + maude_sort({sort}) + " .\n";
  }
  for (const Rule& each : module.memberships) text += statement_text(each, "mb ", " : ");
  for (const Rule& each : module.equations) text += statement_text(each, "eq ", " = ");
  return text + "endfm\n";
}

}  // namespace random_test
