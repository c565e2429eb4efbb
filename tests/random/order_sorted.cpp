#include "random/order_sorted.h"

#include <algorithm>
#include <map>

namespace random_test {
namespace {

class OrderSortedRewriter {
 public:
  struct Ambiguous {};
  using Bindings = std::map<std::string, Term>;

  explicit OrderSortedRewriter(const System& system) : system_(system) {}

  Term evaluate(const Term& term, const Bindings& bindings) const {
    if (term->is_variable()) return bindings.at(term->name);
    Terms arguments;
    for (const Term& each : term->arguments) arguments.push_back(evaluate(each, bindings));
    if (vanishes(term->name, 0) && arguments[0]->name == "e") return arguments[1];
    if (vanishes(term->name, 1) && arguments[1]->name == "e") return arguments[0];
    return rewrite(call(term->name, arguments));
  }

 private:
  static bool vanishes(const std::string& name, int side) {
    return name == "both" || name == (side == 0 ? "lid" : "rid");
  }

  static bool is_subsort(const Sort& lower, const Sort& upper) {
    return lower == upper || std::ranges::any_of(kSubsorts, [&](const auto& pair) {
             return pair[0] == lower && is_subsort(pair[1], upper);
           });
  }

  bool has_sort(const Term& term, const Sort& sort) const {
    const auto fits = [&](const Term& argument, const Sort& own) {
      return has_sort(argument, own);
    };
    return sort == "K" || std::ranges::any_of(system_.declarations, [&](const Declaration& each) {
             return each.name == term->name && is_subsort(each.result, sort) &&
                    std::ranges::equal(term->arguments, each.arguments, fits);
           });
  }

  // Every extension of one of `found` by which the pattern matches.
  std::vector<Bindings> match(const Term& pattern, const Term& term,
                              std::vector<Bindings> found) const {
    std::vector<Bindings> all;
    if (pattern->is_variable()) {
      if (!has_sort(term, pattern->name.substr(0, 1))) return {};
      for (Bindings& each : found) {
        if (equal(each.emplace(pattern->name, term).first->second, term)) all.push_back(each);
      }
      return all;
    }
    std::vector<Terms> ways;
    if (pattern->name == term->name) ways.push_back(term->arguments);
    if (vanishes(pattern->name, 0)) ways.push_back({call("e"), term});
    if (vanishes(pattern->name, 1)) ways.push_back({term, call("e")});
    for (const Terms& way : ways) {
      std::vector<Bindings> left = found;
      for (std::size_t i = 0; i < way.size() && !left.empty(); ++i)
        left = match(pattern->arguments[i], way[i], left);
      all.insert(all.end(), left.begin(), left.end());
    }
    return all;
  }

  Term rewrite(const Term& term) const {
    for (const Rule& rule : system_.rules) {
      if (rule.left->name != term->name) continue;
      Term answer;
      for (const Bindings& bindings : match(rule.left, term, {{}})) {
        const auto holds = [&](const Condition& each) {
          return equal(evaluate(each.left, bindings), evaluate(each.right, bindings));
        };
        if (!std::ranges::all_of(rule.conditions, holds)) continue;
        const Term next = evaluate(rule.right, bindings);
        if (answer && !equal(answer, next)) throw Ambiguous{};
        answer = next;
      }
      if (answer) return answer;
    }
    return term;
  }

  const System& system_;
};

}  // namespace

Terms order_sorted_normal_forms(const System& system) {
  Terms answers;
  for (const Term& input : system.inputs) {
    try {
      answers.push_back(OrderSortedRewriter(system).evaluate(input, {}));
    } catch (const OrderSortedRewriter::Ambiguous&) {
      answers.push_back(nullptr);
    }
  }
  return answers;
}

}  // namespace random_test
