// Order-sorted systems whose terms are often ill-sorted. Those with identities are Maude modules,
// since .trs has none.
#include "random/order_sorted.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/dynamic_test.h"
#include "random/comparison.h"

namespace random_test {
namespace {

constexpr int kVariablesOfASort = 4;

// A function calls only earlier ones, so every term has a normal form.
class OrderSortedMaker {
 public:
  explicit OrderSortedMaker(Dice& dice) : dice_(dice) {}

  System make(bool with_identities, int functions) {
    for (const char* name : {"a", "b", "c", "d"}) declare(name, {}, Sort(1, name[0] - 'a' + 'A'));
    declare("e", {}, dice_.pick({"A", "B", "D"}));
    overload("u", 1);
    overload("p", 2);
    for (const char* name : {"both", "both", "lid", "rid"}) {
      if (!with_identities) break;
      if (symbols_.back().name != name)
        overload(name, 2);
      else
        symbols_.push_back(symbols_.back());
    }
    constructors_ = symbols_.size();
    for (int number = 0; number < functions; ++number) {
      const Declaration function{"f" + std::to_string(number),
                                 std::vector<Sort>(dice_.between(1, 3))};
      for (int count = dice_.between(2, 4); count > 0; --count) add_rule(function);
      overload(function.name, function.arguments.size());
      variables_.clear();
      for (int count = 0; count < 160 / functions; ++count) {
        system_.inputs.push_back(
            applied(function, [&] { return expression(dice_.between(0, 2)); }));
      }
    }
    return system_;
  }

 private:
  void declare(const std::string& name, const std::vector<Sort>& arguments, const Sort& result) {
    system_.declarations.push_back({name, arguments, result});
    if (symbols_.empty() || symbols_.back().name != name) symbols_.push_back({name, arguments});
  }

  // Each declaration lies below the one before, so every term with a sort has a least one.
  void overload(const std::string& name, std::size_t arity) {
    std::vector<Sort> sorts(arity + 1, "E");
    for (int count = dice_.between(1, 3); count > 0; --count) {
      const std::vector<Sort> before = sorts;
      for (Sort& sort : sorts) {
        if (dice_.percent(60))
          sort = sort == "E" ? "D" : sort == "D" ? dice_.pick({"B", "C"}) : "A";
      }
      const bool is_new = symbols_.back().name != name;
      if (is_new || !std::equal(sorts.begin(), sorts.end() - 1, before.begin())) {
        declare(name, {sorts.begin(), sorts.end() - 1}, sorts.back());
      }
    }
  }

  template <class Maker>
  Term applied(const Declaration& symbol, Maker argument) {
    Terms arguments(symbol.arguments.size());
    std::ranges::generate(arguments, argument);
    return call(symbol.name, arguments);
  }

  Term pattern(int depth) {
    if (depth > 0 && dice_.percent(depth == 2 ? 60 : 25)) {
      return applied(symbols_[5 + dice_.below(constructors_ - 5)],
                     [&] { return pattern(depth - 1); });
    }
    if (dice_.percent(10)) return call(symbols_[dice_.below(4)].name);
    const std::string sort = dice_.pick({"A", "B", "C", "D", "D", "E", "E", "K"});
    return variables_.emplace_back(
        random_test::make(Kind::Variable, sort + std::to_string(dice_.below(kVariablesOfASort))));
  }

  Term expression(int depth) {
    if (!variables_.empty() && dice_.percent(depth > 0 ? 30 : 80)) return dice_.pick(variables_);
    if (depth == 0) return call(symbols_[dice_.below(5)].name);
    return applied(symbols_[dice_.below(dice_.percent(30) ? symbols_.size() : constructors_)],
                   [&] { return expression(depth - 1); });
  }

  void add_rule(const Declaration& function) {
    variables_.clear();
    Rule rule{.left = applied(function, [&] { return pattern(2); })};
    if (dice_.percent(20)) rule.conditions.push_back({expression(0), "=", expression(1)});
    rule.right = expression(2);
    system_.rules.push_back(rule);
  }

  Dice& dice_;
  System system_;
  std::vector<Declaration> symbols_;  // Five constants, the other constructors, and functions.
  std::size_t constructors_ = 0;
  Terms variables_;
};

// Every other system is so large that the table chooses the variants of its stuck calls.
int function_count(std::uint64_t seed) { return seed % 2 == 0 ? 160 : 10; }

std::string variables_of(char sort, const char* separator) {
  std::string names = fmt::format("{}0", sort);
  for (int i = 1; i < kVariablesOfASort; ++i) names += fmt::format("{}{}{}", separator, sort, i);
  return names;
}

// .trs has no variables for a whole kind, so those get the largest sort.
System subsorted_system(Dice& dice, std::uint64_t /*seed*/) {
  System system = OrderSortedMaker(dice).make(false, 10);
  for (Rule& rule : system.rules) {
    for (Term* term : rule.terms()) {
      *term = transformed(*term, [](const Term& each) {
        return each->name[0] == 'K' ? make(Kind::Variable, "E" + each->name.substr(1)) : each;
      });
    }
  }
  std::string& text = system.header = "sorts A B C D E\n";
  for (const auto& [lower, upper] : kSubsorts)
    text += fmt::format("subsorts {} < {}\n", lower, upper);
  text += "functions\n";
  for (const Declaration& each : system.declarations) {
    const std::string arguments = fmt::format("({})", fmt::join(each.arguments, ", "));
    text += fmt::format("  {}{} : {}\n", each.name, each.arguments.empty() ? "" : arguments,
                        each.result);
  }
  text += "variables\n";
  for (const char sort : std::string("ABCDE"))
    text += fmt::format("  {} : {}\n", variables_of(sort, ", "), sort);
  return system;
}

System system_with_identities(Dice& dice, std::uint64_t seed) {
  return OrderSortedMaker(dice).make(true, function_count(seed));
}

std::string module_of(const System& system) {
  std::string text = "fmod R is\n  sorts A B C D E .\n";
  for (const auto& [lower, upper] : kSubsorts)
    text += fmt::format("  subsort {} < {} .\n", lower, upper);
  for (const Declaration& each : system.declarations) {
    const char* axiom = each.name == "both"  ? "[id: e]"
                        : each.name == "lid" ? "[left id: e]"
                        : each.name == "rid" ? "[right id: e]"
                                             : "";
    text += fmt::format("  op {} : {} -> {} {} .\n", each.name, fmt::join(each.arguments, " "),
                        each.result, axiom);
  }
  for (const char sort : std::string("ABCDEK")) {
    text += fmt::format("  vars {} : {} .\n", variables_of(sort, " "),
                        sort == 'K' ? "[E]" : Sort(1, sort));
  }
  for (const Rule& rule : system.rules) {
    text += fmt::format("  {} {} = {}", rule.conditions.empty() ? "eq" : "ceq", text_of(rule.left),
                        text_of(rule.right));
    for (const Condition& each : rule.conditions)
      text += " if " + text_of(each.left) + " = " + text_of(each.right);
    text += " .\n";
  }
  return text + "endfm\n";
}

const Family kSubsorted{"Subsorts", subsorted_system, order_sorted_normal_forms, 3};
const Family kIdentities{"Identities", system_with_identities, order_sorted_normal_forms, 6};

void run_with_identities(std::uint64_t seed) {
  Dice dice(seed);
  System system = system_with_identities(dice, seed);
  const Terms answers = keep_answerable(system, order_sorted_normal_forms);
  ASSERT_GT(answers.size(), 40);
  std::string inputs;
  for (const Term& input : system.inputs) inputs += text_of(input) + "\n";
  const std::string module = module_of(system);
  // The C compiler would take most of the time on the large ones.
  const auto mode = seed % 4 == 1 ? harness::Mode::Compiled : harness::Mode::Interpreted;
  const harness::Outcome outcome = harness::Rewriter::from_text(module, mode, {}, "spec.maude")
                                       .run({"--prefix-form", "-"}, {.input = inputs});
  const std::vector<std::string> lines = harness::lines_of(outcome.out);
  ASSERT_EQ(lines.size(), answers.size()) << outcome << module;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    ASSERT_EQ(lines[i], text_of(answers[i])) << text_of(system.inputs[i]) << " in\n" << module;
  }
}

const bool order_sorted_registered = [] {
  for (const std::uint64_t seed : seeds_of(kIdentities)) {
    harness::add_test("RandomIdentities", "seed" + std::to_string(seed),
                      [seed] { run_with_identities(seed); });
  }
  return register_family(kSubsorted);
}();

}  // namespace
}  // namespace random_test
