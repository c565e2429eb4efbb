// Families with delayed arguments. JITty keeps the written order of overlapping rules, so it must
// give the innermost answer wherever there is one: confluent systems are a special case.
#include <algorithm>
#include <map>

#include "random/comparison.h"
#include "random/naive.h"
#include "random/shapes.h"

namespace random_test {
namespace {

// Puts calls of if-like functions into right-hand sides: t becomes if(test(u), t, w).
class Brancher {
 public:
  Brancher(Dice& dice, System& system, bool lazy) : dice_(dice), system_(system), lazy_(lazy) {
    for (const Declaration& symbol : system.declarations) sorts_[symbol.name] = symbol.result;
  }

  void run() {
    for (Rule& rule : system_.rules) {
      for (int count = dice_.between(-2, 3); count > 0; --count) branch_in(rule.right);
    }
    system_.rules.insert(system_.rules.end(), added_.begin(), added_.end());
  }

 private:
  void branch_in(Term& right) {
    const Terms parts = subterms(right);
    const std::size_t number = dice_.below(parts.size());
    const Term tested = dice_.pick(parts);
    if (sort_of(parts[number]).empty() || sort_of(tested).empty()) return;
    const Sort sort = sort_of(parts[number]);
    Terms others;
    for (const Term& part : parts) {
      if (sort_of(part) == sort) others.push_back(part);
    }
    const Term condition = call(test_for(sort_of(tested)), {tested});
    const Term other = dice_.pick(others);
    right = replaced(right, number, call(if_for(sort), {condition, parts[number], other}));
  }

  Sort sort_of(const Term& term) {
    const Sort sort = term->kind == Kind::Call ? sorts_[term->name] : "";
    return sort.empty() || is_list(sort) ? "" : sort;
  }

  bool declare(const Declaration& declaration) {
    if (!sorts_.emplace(declaration.name, declaration.result).second) return false;
    system_.declarations.push_back(declaration);
    return true;
  }

  std::string test_for(const Sort& sort) {
    std::string name = "test_" + sort;
    if (!declare({name, {sort}, "Bool"})) return name;
    for (const Declaration& symbol : system_.declarations) {
      if (!symbol.constructor || symbol.result != sort || dice_.percent(10)) continue;
      const Terms anything(symbol.arguments.size(), make(Kind::Variable, "_"));
      added_.push_back(
          {call(name, {call(symbol.name, anything)}), call(dice_.pick({"true", "false"}))});
    }
    return name;
  }

  std::string if_for(const Sort& sort) {
    std::string name = "if_" + sort;
    Declaration declaration{name, {"Bool", sort, sort}, sort};
    if (lazy_ && dice_.percent(70)) declaration.lazy = {1, 2};
    if (!declare(declaration)) return name;
    added_.push_back(read_rule(name + "(true, X, Y) = X"));
    added_.push_back(read_rule(name + "(false, X, Y) = Y"));
    if (dice_.percent(50)) added_.push_back(read_rule(name + "(B, X, X) = X"));
    return name;
  }

  Dice& dice_;
  System& system_;
  bool lazy_;
  std::map<std::string, Sort> sorts_;
  std::vector<Rule> added_;
};

}  // namespace

System jitty_system(Dice& dice, std::uint64_t seed) {
  System system = random_system(dice, seed % 2 == 0, 12);
  Brancher(dice, system, false).run();
  system.header = "options strategy=jitty\n";
  return system;
}

namespace {

// Innermost and JITty in turn. The naive rewriter can't keep a spliced call in a lazy place.
System lazy_system(Dice& dice, std::uint64_t seed) {
  System system = random_system(dice, true, 12);
  const auto is_splice = [](const Term& term) { return term->kind == Kind::Splice; };
  std::erase_if(system.rules, [&](Rule& rule) {
    return std::ranges::any_of(rule.terms(), [&](const Term* term) {
      return std::ranges::any_of(subterms(*term), is_splice);
    });
  });
  for (Declaration& declaration : system.declarations) {
    for (std::size_t i = 0; i < declaration.arguments.size(); ++i) {
      if (dice.percent(15)) declaration.lazy.push_back(i);
    }
  }
  Brancher(dice, system, true).run();
  if (seed % 2 == 0) system.header = "options strategy=jitty\n";
  return system;
}

const bool laziness_registered =
    register_family({"Jitty", jitty_system, innermost_normal_forms, kLazyRounds}) &&
    register_family({"Lazy", lazy_system, innermost_normal_forms, kLazyRounds});

}  // namespace
}  // namespace random_test
