// Left-linear systems whose rules overlap, by specificity: on every back end and on the 1997
// machine, and once more after the transformation to minimal rules.
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/dynamic_test.h"
#include "harness/harness.h"
#include "random/comparison.h"
#include "random/naive.h"

namespace random_test {
namespace {

// Definition 2.8 of the 1997 paper, as it stands.
bool is_renaming(const Term& one, const Term& other) {
  if (one->is_variable() || other->is_variable()) return one->kind == other->kind;
  return one->name == other->name &&
         std::ranges::equal(one->arguments, other->arguments, is_renaming);
}

bool is_less_specific(const Term& one, const Term& other) {
  if (one->is_variable() || other->is_variable()) return !other->is_variable();
  if (one->name != other->name) return false;
  const auto [mine, theirs] = std::ranges::mismatch(one->arguments, other->arguments, is_renaming);
  return mine != one->arguments.end() && is_less_specific(*mine, *theirs);
}

Terms specific_normal_forms(const System& system) {
  System ordered = system;
  ordered.rules.clear();
  for (const Rule& rule : system.rules) {
    const auto gives_way = [&](const Rule& other) {
      return is_less_specific(other.left, rule.left);
    };
    ordered.rules.insert(std::ranges::find_if(ordered.rules, gives_way), rule);
  }
  return innermost_normal_forms(ordered);
}

class OverlapMaker {
 public:
  explicit OverlapMaker(Dice& dice) : dice_(dice) {}

  System make() {
    System system{.header = "options order=specificity\n"};
    for (int number = 0; number < 16; ++number) {
      const Symbol function{"f" + std::to_string(number), dice_.pick({0, 1, 1, 2, 2, 2, 3, 3, 4})};
      for (int count = dice_.between(1, 8); count > 0; --count)
        system.rules.push_back(rule(function));
      symbols_.push_back(function);
      variables_ = {make_variable("Open")};
      for (int count = 0; count < 16; ++count)
        system.inputs.push_back(applied(function, [&] { return input(3); }));
    }
    dice_.shuffle(system.rules);
    return system;
  }

 private:
  struct Symbol {
    std::string name;
    int arity;
  };

  static Term make_variable(const std::string& name) {
    return random_test::make(Kind::Variable, name);
  }

  template <class Maker>
  Term applied(const Symbol& symbol, Maker argument) {
    Terms arguments(symbol.arity);
    std::ranges::generate(arguments, argument);
    return call(symbol.name, arguments);
  }

  // Mostly a constructor, and at the bottom a constant.
  Symbol any_symbol(int depth, int function_percent) {
    if (depth <= 0) return symbols_[dice_.below(2)];
    return dice_.percent(function_percent) ? dice_.pick(symbols_) : symbols_[dice_.below(4)];
  }

  Term pattern(int depth) {
    if (dice_.percent(50)) {
      variables_.push_back(make_variable("X" + std::to_string(variables_.size())));
      return variables_.back();
    }
    return applied(any_symbol(depth, 12), [&] { return pattern(depth - 1); });
  }

  Term expression(int depth) {
    if (!variables_.empty() && dice_.percent(depth > 1 ? 25 : 75)) return dice_.pick(variables_);
    return applied(any_symbol(depth, 50), [&] { return expression(depth - 1); });
  }

  Term input(int depth) {
    if (dice_.percent(2)) return variables_[0];
    if (dice_.percent(2) && depth > 0) return call("unknown", {input(depth - 1), input(0)});
    return applied(any_symbol(depth, 12), [&] { return input(depth - 1); });
  }

  Rule rule(const Symbol& function) {
    variables_.clear();
    Rule made{.left = applied(function, [&] { return pattern(2); })};
    made.is_default = dice_.percent(15);
    made.right = dice_.percent(12) ? applied(function, [&] { return expression(0); })
                                   : expression(dice_.between(1, 3));
    return made;
  }

  Dice& dice_;
  std::vector<Symbol> symbols_{{"a", 0}, {"b", 0}, {"s", 1}, {"p", 2}};
  Terms variables_;
};

System overlapping_system(Dice& dice, std::uint64_t /*seed*/) { return OverlapMaker(dice).make(); }

const Family kSpecificity{"Specificity", overlapping_system, specific_normal_forms, 4};
const Way kMachine{harness::Mode::Interpreted, {"--machine=1997"}};

void run_on_1997(std::uint64_t seed) {
  Dice dice(seed);
  System system = overlapping_system(dice, seed);
  const Terms answers = keep_answerable(system, specific_normal_forms);
  ASSERT_GT(answers.size(), 50);
  system.header.clear();
  if (const std::optional<Fault> fault = fault_in(system, answers, kMachine)) {
    FAIL() << fault->description << "\n--- from\n"
           << text_of(minimised(system, specific_normal_forms, kMachine, *fault));
  }

  const harness::Outcome minimal =
      harness::run_trsc({"-", "--emit=mtrs"}, {.input = text_of(system)});
  ASSERT_EQ(minimal.status, 0) << minimal;
  std::string inputs;
  std::string expected;
  for (const Term& input : system.inputs) inputs += text_of(input) + "\n";
  for (const Term& answer : answers) expected += text_of(answer) + "\n";
  const harness::Outcome outcome =
      harness::Rewriter::from_text(minimal.out, harness::Mode::Interpreted, {"-O0"})
          .run({"-"}, {.input = inputs});
  std::string printed = outcome.out;
  for (std::size_t at = 0; (at = printed.find("_c", at)) != std::string::npos;)
    printed.erase(at, 2);
  EXPECT_EQ(printed, expected) << outcome;
}

const bool registered = [] {
  for (const std::uint64_t seed : seeds_of(kSpecificity))
    harness::add_test("RandomMachine1997", "seed" + std::to_string(seed),
                      [seed] { run_on_1997(seed); });
  return register_family(kSpecificity);
}();

TEST(Generator, MakesOverlapsThatSpecificityDecides) {
  Dice dice(1);
  System system = overlapping_system(dice, 1);
  const Terms specific = keep_answerable(system, specific_normal_forms);
  const Terms written = innermost_normal_forms(system);
  std::size_t differing = 0;
  for (std::size_t i = 0; i < specific.size(); ++i)
    differing += written[i] && !equal(written[i], specific[i]) ? 1 : 0;
  EXPECT_GT(differing, specific.size() / 20);
}

}  // namespace
}  // namespace random_test
