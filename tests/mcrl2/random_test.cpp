// Random expressions over sets, bags and quantifiers, against a direct evaluator.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <random>
#include <sstream>

#include "harness/harness.h"

namespace {

using namespace harness;

enum class Sort : std::uint8_t { Bool, Nat, Element, Set, Bag, NatSet };

// A number, or the counts of a set or bag, none of them 0.
struct Value {
  long number = 0;
  std::map<long, long> counts;

  long count(long element) const { return counts.contains(element) ? counts.at(element) : 0; }
  void add(long element, long more) {
    if (more > 0) counts[element] += more;
  }
};

using Bindings = std::map<std::string, long>;

struct Expression {
  std::string text;
  std::function<Value(const Bindings&)> value;
};

constexpr long element_count = 3;

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  Expression make(Sort sort, int depth) {
    if (depth > 0 && below(8) == 0) return choice(sort, depth - 1);
    if (sort == Sort::Bool) return truth(depth - 1);
    if (sort == Sort::Nat && depth > 0 && below(2) == 0) return number(depth - 1);
    if (sort == Sort::Nat || sort == Sort::Element) return atom(sort);
    return depth > 0 && below(4) > 0 ? collection(sort, depth - 1) : enumeration(sort, depth - 1);
  }

 private:
  long below(long bound) { return static_cast<long>(random_() % static_cast<unsigned>(bound)); }
  static Sort element_of(Sort sort) { return sort == Sort::NatSet ? Sort::Nat : Sort::Element; }
  Sort any_collection() { return static_cast<Sort>(static_cast<long>(Sort::Set) + below(3)); }

  template <class Combine>
  Expression binary(const std::string& form, Sort left, Sort right, int depth, Combine combine) {
    const Expression a = make(left, depth);
    const Expression b = make(right, depth);
    return {fmt::format(fmt::runtime(form), a.text, b.text),
            [=](const Bindings& at) { return Value{combine(a.value(at), b.value(at))}; }};
  }

  Expression choice(Sort sort, int depth) {
    const Expression test = make(Sort::Bool, depth);
    const Expression a = make(sort, depth);
    const Expression b = make(sort, depth);
    return {fmt::format("if({}, {}, {})", test.text, a.text, b.text),
            [=](const Bindings& at) { return (test.value(at).number != 0 ? a : b).value(at); }};
  }

  Expression atom(Sort sort) {
    const std::string name = fmt::format("{}{}", sort == Sort::Nat ? 'k' : 'x', below(2));
    if (std::ranges::count(scope_, name) > 0 && below(4) > 0)
      return {name, [=](const Bindings& at) { return Value{at.at(name)}; }};
    const long constant = below(sort == Sort::Nat ? 7 : element_count);
    return {(sort == Sort::Nat ? "" : "e") + std::to_string(constant),
            [=](const Bindings&) { return Value{constant}; }};
  }

  Expression number(int depth) {
    const auto arithmetic = [&](const char* form, auto operation) {
      return binary(form, Sort::Nat, Sort::Nat, depth,
                    [=](const Value& a, const Value& b) { return operation(a.number, b.number); });
    };
    switch (below(5)) {
      case 0:
        return arithmetic("({} + {})", std::plus());
      case 1:
        return arithmetic("({} * {})", std::multiplies());
      case 2:
        return arithmetic("({} mod ({} + 1))", [](long a, long b) { return a % (b + 1); });
      case 3:
        return binary(
            "(#{} + {})", Sort::NatSet, Sort::Nat, depth,
            [](const Value& a, const Value& b) { return std::ssize(a.counts) + b.number; });
      default:
        return binary("count({}, {})", Sort::Element, Sort::Bag, depth,
                      [](const Value& a, const Value& b) { return b.count(a.number); });
    }
  }

  Expression truth(int depth) {
    const long form = depth < 0 ? below(2) : below(9);
    if (form >= 7) return quantifier(depth);
    if (form >= 4) return comparison(any_collection(), depth);
    if (form == 3) {
      const Sort sort = any_collection();
      return binary("({} in {})", element_of(sort), sort, depth,
                    [](const Value& a, const Value& b) { return b.count(a.number) > 0; });
    }
    if (form == 2) {
      const long which = below(3);
      return binary(std::array{"({} && {})", "({} || {})", "({} => {})"}.at(which), Sort::Bool,
                    Sort::Bool, depth, [=](const Value& a, const Value& b) {
                      return which == 0 ? a.number & b.number : (a.number ^ (which - 1)) | b.number;
                    });
    }
    return comparison(form == 0 ? Sort::Nat : Sort::Element, depth);
  }

  Expression comparison(Sort sort, int depth) {
    const long which = below(4);
    const auto at_most = [](const Value& a, const Value& b) {
      return a.number <= b.number && std::ranges::all_of(a.counts, [&](const auto& entry) {
               return entry.second <= b.count(entry.first);
             });
    };
    return binary(std::array{"({} == {})", "({} != {})", "({} <= {})", "({} > {})"}.at(which), sort,
                  sort, depth, [=](const Value& a, const Value& b) {
                    const bool up = at_most(a, b);
                    const bool down = at_most(b, a);
                    return std::array{up && down, !up || !down, up, down && !up}.at(which);
                  });
  }

  // Gives the body's number for each value of the variable. Names are few, so binders often nest
  // with one name.
  Expression table(const std::string& name, long count, Sort sort, int depth) {
    scope_.push_back(name);
    const Expression body = make(sort, depth);
    scope_.pop_back();
    return {body.text, [=](Bindings at) {
              Value all;
              for (at[name] = 0; at[name] < count; ++at[name])
                all.add(at[name], body.value(at).number);
              return all;
            }};
  }

  Expression quantifier(int depth) {
    const bool is_number = below(2) == 0;
    const bool exists = below(2) == 0;
    const std::string name = fmt::format("{}{}", is_number ? 'k' : 'x', below(2));
    const long count = !is_number ? element_count : below(4) == 0 ? 70 : below(9);
    const Expression body = table(name, count, Sort::Bool, depth);
    const std::string bound =
        is_number ? fmt::format("Nat. {} < {} {}", name, count, exists ? "&&" : "=>") : "D.";
    return {fmt::format("({} {}: {} {})", exists ? "exists" : "forall", name, bound, body.text),
            [=](const Bindings& at) {
              const long holding = std::ssize(body.value(at).counts);
              return Value{static_cast<long>(exists ? holding > 0 : holding == count)};
            }};
  }

  Expression enumeration(Sort sort, int depth) {
    std::vector<std::pair<Expression, Expression>> entries(static_cast<std::size_t>(below(4)));
    std::string text;
    for (auto& [element, count] : entries) {
      element = make(element_of(sort), depth);
      count = make(Sort::Nat, depth);
      text +=
          (text.empty() ? "" : ", ") + element.text + (sort == Sort::Bag ? ": " + count.text : "");
    }
    return {'{' + (text.empty() && sort == Sort::Bag ? ":" : text) + '}', [=](const Bindings& at) {
              Value all;
              for (const auto& [element, count] : entries) {
                const long key = element.value(at).number;
                all.add(key, sort == Sort::Bag ? count.value(at).number : 1 - all.count(key));
              }
              return all;
            }};
  }

  Expression collection(Sort sort, int depth) {
    const long form = below(sort == Sort::NatSet ? 3 : 6);
    if (form == 5) {
      const std::string name = fmt::format("x{}", below(2));
      Expression all =
          table(name, element_count, sort == Sort::Set ? Sort::Bool : Sort::Nat, depth);
      all.text = fmt::format("{{ {}: D | {} }}", name, all.text);
      return all;
    }
    const bool converts = form == 4 || (form == 3 && sort == Sort::Bag);
    const Expression a = make(!converts ? sort : sort == Sort::Set ? Sort::Bag : Sort::Set, depth);
    const Expression b = form < 3 ? make(sort, depth) : a;
    const std::string text = form < 3 ? fmt::format("({} {} {})", a.text, "+-*"[form], b.text)
                             : converts
                                 ? (sort == Sort::Set ? "Bag2Set(" : "Set2Bag(") + a.text + ')'
                                 : "(!" + a.text + ')';
    return {text, [=](const Bindings& at) {
              const Value left = a.value(at);
              const Value right = b.value(at);
              std::map<long, long> keys{{0, 0}, {1, 0}, {2, 0}};
              keys.insert(left.counts.begin(), left.counts.end());
              keys.insert(right.counts.begin(), right.counts.end());
              Value all;
              for (const auto& [key, unused] : keys) {
                const long m = left.count(key);
                const long n = right.count(key);
                const long count =
                    converts ? m : std::array{m + n, m - n, std::min(m, n), 1 - m}.at(form);
                all.add(key, sort == Sort::Bag ? count : std::min(count, 1L));
              }
              return all;
            }};
  }

  std::mt19937 random_;
  std::vector<std::string> scope_;
};

const std::string declarations = "sort D = struct e0 | e1 | e2;\n";

std::vector<Expression> random_expressions(unsigned count) {
  std::vector<Expression> all;
  for (unsigned seed = 0; seed < count; ++seed)
    all.push_back(Generator(seed).make(Sort::Bool, 3 + static_cast<int>(seed % 3)));
  return all;
}

void expect_values(const Outcome& outcome, const std::vector<Expression>& expressions) {
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  std::istringstream answers(outcome.out);
  for (const Expression& each : expressions) {
    std::string answer;
    std::getline(answers, answer);
    ASSERT_EQ(answer, each.value({}).number != 0 ? "true" : "false") << each.text;
  }
}

TEST(RandomExpressions, AgreeAsInput) {
  const std::vector<Expression> expressions = random_expressions(1500);
  std::string input;
  for (const Expression& each : expressions) input += each.text + '\n';
  const Rewriter rewriter = Rewriter::from_text(declarations, Mode::Interpreted, {}, "a.mcrl2");
  expect_values(rewriter.run({"-"}, {.input = input}), expressions);
}

TEST(RandomExpressions, AgreeAsCompiledEquations) {
  const std::vector<Expression> expressions = random_expressions(40);
  std::string text = declarations;
  std::string input;
  for (std::size_t i = 0; i < expressions.size(); ++i) {
    text += fmt::format("map t{0}: Bool; eqn t{0} = {1};\n", i, expressions[i].text);
    input += fmt::format("t{}\n", i);
  }
  const Rewriter rewriter = Rewriter::from_text(text, Mode::Compiled, {}, "a.mcrl2");
  expect_values(rewriter.run({"-"}, {.input = input}), expressions);
}

}  // namespace
