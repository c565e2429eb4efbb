// Greedy shrinking of a system that shows a fault.
#include <algorithm>
#include <set>

#include "random/comparison.h"

namespace random_test {
namespace {

constexpr int kMostTries = 300;

using Names = std::set<std::string>;

void add_names(const Term& term, Names& names) {
  for (const Term& part : subterms(term)) names.insert(part->name);
}

// Whether each variable is bound before it is used.
bool well_formed(const Rule& rule) {
  Names bound;
  const auto is_bound = [&](const Term& term) {
    const Terms parts = subterms(term);
    return std::none_of(parts.begin(), parts.end(), [&](const Term& part) {
      return part->is_variable() && (part->name == "_" || !bound.contains(part->name));
    });
  };
  add_names(rule.left, bound);
  for (const auto& [left, relation, right] : rule.conditions) {
    const bool right_may_bind = relation == "=" && is_bound(left);
    if (!is_bound(right) && !right_may_bind) return false;
    if (!is_bound(left) && relation == "!=") return false;
    add_names(left, bound);
    add_names(right, bound);
  }
  return is_bound(rule.right);
}

// The names in the inputs, and in the rules that those can reach.
Names reachable_names(System system) {
  Names names;
  for (const Term& input : system.inputs) add_names(input, names);
  for (std::size_t known = 0; known < names.size();) {
    known = names.size();
    for (Rule& rule : system.rules) {
      if (!names.contains(rule.left->name)) continue;
      for (const Term* side : rule.terms()) add_names(*side, names);
    }
  }
  return names;
}

class Minimiser {
 public:
  Minimiser(System system, Oracle oracle, const Way& way, const Fault& fault)
      : best_(std::move(system)), oracle_(oracle), way_(way), fault_(fault) {}

  System run() {
    if (!attempt([&](System& s) { s.inputs = fault_.input ? Terms{fault_.input} : Terms{}; })) {
      remove_from(&System::inputs);
    }
    if (best_.sorted) attempt([](System& s) { s.sorted = false; });
    for (std::string before; tries_ < kMostTries && before != text_of(best_);) {
      before = text_of(best_);
      remove_unreachable();
      remove_from(&System::rules);
      for (std::size_t i = 0; i < best_.inputs.size(); ++i) {
        shrink([i](System& s) -> Term& { return s.inputs[i]; });
      }
      for (std::size_t i = 0; i < best_.rules.size(); ++i) shrink_rule(i);
    }
    return best_;
  }

 private:
  // Keeps a change if the fault stays.
  bool attempt(const std::function<void(System&)>& change) {
    if (tries_ >= kMostTries) return false;
    System system = best_;
    change(system);
    if (!std::all_of(system.rules.begin(), system.rules.end(), well_formed)) return false;
    const Terms answers = oracle_(system);
    if (std::count(answers.begin(), answers.end(), nullptr) > 0) return false;
    const std::optional<Fault> fault = fault_in(system, answers, way_);
    tries_ += fault && fault->description.find("timed out") != std::string::npos ? 100 : 1;
    if (!fault || fault->stage != fault_.stage) return false;
    best_ = std::move(system);
    return true;
  }

  void remove_unreachable() {
    const Names names = reachable_names(best_);
    const auto unreachable = [&](const std::string& name) { return !names.contains(name); };
    attempt([&](System& s) {
      std::erase_if(s.rules, [&](const Rule& rule) { return unreachable(rule.left->name); });
      std::erase_if(s.declarations,
                    [&](auto& d) { return !d.constructor && !d.built_in && unreachable(d.name); });
    });
  }

  // Removes halves, then quarters, and so on down to single items.
  template <typename T>
  void remove_from(std::vector<T> System::*items) {
    const auto size = [&] { return static_cast<std::ptrdiff_t>((best_.*items).size()); };
    for (std::ptrdiff_t chunk = (size() + 1) / 2; chunk > 0; chunk /= 2) {
      for (std::ptrdiff_t start = 0; start < size();) {
        const std::ptrdiff_t end = std::min(start + chunk, size());
        const auto remove = [&](System& s) {
          (s.*items).erase((s.*items).begin() + start, (s.*items).begin() + end);
        };
        if (!attempt(remove)) start = end;
      }
    }
  }

  void shrink_rule(std::size_t i) {
    for (auto c = static_cast<std::ptrdiff_t>(best_.rules[i].conditions.size()); c-- > 0;) {
      attempt([&](System& s) { s.rules[i].conditions.erase(s.rules[i].conditions.begin() + c); });
    }
    shrink([i](System& s) -> Term& { return s.rules[i].right; });
  }

  void shrink(const std::function<Term&(System&)>& place) {
    // To shrink what trsc refuses would only find some other thing that it rightly refuses.
    if (fault_.stage == Fault::Stage::Refused) return;
    for (std::size_t number = 0; number < place(best_)->size && tries_ < kMostTries;) {
      const Terms candidates = smaller_than(subterms(place(best_))[number]);
      const bool shrunk = std::any_of(candidates.begin(), candidates.end(), [&](const Term& term) {
        return attempt([&](System& s) { place(s) = replaced(place(s), number, term); });
      });
      if (!shrunk) ++number;
    }
  }

  static Terms smaller_than(const Term& term) {
    Terms candidates;
    const Terms parts = subterms(term);
    if (parts.size() > 3) candidates = {parts.back(), parts[parts.size() / 2]};
    for (std::size_t i = 0; i < term->arguments.size(); ++i) {
      Terms others = term->arguments;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      candidates.push_back(term->kind == Kind::List ? list(others) : term->arguments[i]);
    }
    std::erase_if(candidates,
                  [](const Term& t) { return t->is_list_variable() || t->kind == Kind::Splice; });
    return candidates;
  }

  System best_;
  Oracle oracle_;
  const Way& way_;
  const Fault& fault_;
  int tries_ = 0;
};

}  // namespace

System minimised(System system, Oracle oracle, const Way& way, const Fault& fault) {
  return Minimiser(std::move(system), oracle, way, fault).run();
}

}  // namespace random_test
