#include "random/naive.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "random/built_ins.h"

namespace random_test {
namespace {

constexpr long kFuel = 150000;
constexpr int kMostDepth = 2000;
constexpr std::size_t kMostSize = 2500;
constexpr std::size_t kLongestValue = 300;

struct GaveUp {};

// A list variable is bound to the list of its elements.
using Bindings = std::vector<std::pair<const std::string*, Term>>;
using Sequence = std::span<const Term>;
// What must hold after a match. If it gives false, the match goes on to its next division.
using Then = std::function<bool()>;

Term bound(const Node& variable, const Bindings& bindings) {
  if (variable.name == "_") return nullptr;
  for (const auto& [name, value] : bindings) {
    if (*name == variable.name) return value;
  }
  return nullptr;
}

bool has_new_variable(const Term& term, const Bindings& bindings) {
  if (term->is_variable()) return !bound(*term, bindings);
  return std::any_of(term->arguments.begin(), term->arguments.end(),
                     [&](const Term& argument) { return has_new_variable(argument, bindings); });
}

class Naive {
 public:
  explicit Naive(const System& system) {
    for (const Declaration& declaration : system.declarations) {
      for (const std::size_t i : declaration.lazy) lazy_places_.emplace(declaration.name, i);
    }
    for (const bool defaults : {false, true}) {
      for (const Rule& rule : system.rules) {
        if (rule.is_default == defaults) rules_[rule.left->name].push_back(&rule);
      }
    }
  }

  Term normal_form(const Term& input) {
    fuel_ = kFuel;
    depth_ = 0;
    try {
      return evaluate(input, {});
    } catch (const GaveUp&) {
      return nullptr;
    }
  }

 private:
  class Step {
   public:
    explicit Step(Naive& naive) : naive_(naive) {
      if (--naive.fuel_ < 0 || ++naive.depth_ > kMostDepth) throw GaveUp{};
    }
    ~Step() { --naive_.depth_; }

   private:
    Naive& naive_;
  };

  Term evaluate(const Term& term, const Bindings& bindings, bool is_lazy = false) {
    const Step step(*this);
    if (term->is_variable()) {
      const Term value = bound(*term, bindings);
      // The value may come from a lazy place. A normal form is rewritten to itself.
      if (value && !is_lazy && !lazy_places_.empty()) return evaluate(value, {});
      return value ? value : term;  // An open input's variable is its own value.
    }
    Terms arguments;
    for (std::size_t i = 0; i < term->arguments.size(); ++i) {
      const Term& argument = term->arguments[i];
      const Term value =
          evaluate(argument, bindings, is_lazy || lazy_places_.contains({term->name, i}));
      const bool spliced = argument->is_list_variable() || argument->kind == Kind::Splice;
      if (spliced && value->kind == Kind::List) {
        arguments.insert(arguments.end(), value->arguments.begin(), value->arguments.end());
      } else {
        arguments.push_back(value);
      }
    }
    const bool is_list = term->kind == Kind::List;
    const Term built = make(is_list ? Kind::List : Kind::Call, term->name, std::move(arguments));
    if (built->size > kMostSize) throw GaveUp{};
    return is_list || is_lazy ? built : rewrite(built);
  }

  Term rewrite(const Term& term) {
    if (const Term result = built_in_result(term)) {
      if (result->name.size() > kLongestValue) throw GaveUp{};
      return result;
    }
    for (const Rule* rule : rules_[term->name]) {
      Bindings bindings;
      if (match({&rule->left, 1}, {&term, 1}, bindings,
                [&] { return hold(rule->conditions, bindings); })) {
        return evaluate(rule->right, bindings);
      }
    }
    return term;
  }

  bool hold(std::span<const Condition> conditions, Bindings& bindings) {
    if (conditions.empty()) return true;
    const Then rest = [&] { return hold(conditions.subspan(1), bindings); };
    const auto matches = [&](const Term& pattern, const Term& other) {
      const Term value = evaluate(other, bindings);
      return match({&pattern, 1}, {&value, 1}, bindings, rest);
    };
    const auto& [left, relation, right] = conditions.front();
    if (relation == ":=" || has_new_variable(left, bindings)) return matches(left, right);
    if (has_new_variable(right, bindings)) return matches(right, left);
    return equal(evaluate(left, bindings), evaluate(right, bindings)) == (relation == "=") &&
           rest();
  }

  bool match(Sequence patterns, Sequence terms, Bindings& bindings, const Then& then) {
    const Step step(*this);
    if (patterns.empty()) return terms.empty() && then();
    const Node& pattern = *patterns.front();
    const auto after = [&](std::size_t taken) -> Then {
      return
          [&, taken] { return match(patterns.subspan(1), terms.subspan(taken), bindings, then); };
    };
    if (pattern.is_list_variable()) {
      for (std::size_t taken = pattern.kind == Kind::Plus ? 1 : 0; taken <= terms.size(); ++taken) {
        const Sequence part = terms.first(taken);
        if (bind(pattern, list({part.begin(), part.end()}), bindings, after(taken))) return true;
      }
      return false;
    }
    if (terms.empty()) return false;
    const Term& term = terms.front();
    if (pattern.kind == Kind::Variable) return bind(pattern, term, bindings, after(1));
    return pattern.kind == term->kind && pattern.name == term->name &&
           match(pattern.arguments, term->arguments, bindings, after(1));
  }

  static bool bind(const Node& variable, const Term& value, Bindings& bindings, const Then& then) {
    if (const Term earlier = bound(variable, bindings)) return equal(earlier, value) && then();
    bindings.emplace_back(&variable.name, value);
    if (then()) return true;
    bindings.pop_back();
    return false;
  }

  std::map<std::string, std::vector<const Rule*>> rules_;
  std::set<std::pair<std::string, std::size_t>> lazy_places_;
  long fuel_ = 0;
  int depth_ = 0;
};

}  // namespace

Terms innermost_normal_forms(const System& system) {
  Naive naive(system);
  Terms answers;
  for (const Term& input : system.inputs) answers.push_back(naive.normal_form(input));
  return answers;
}

}  // namespace random_test
