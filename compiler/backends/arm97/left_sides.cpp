#include <algorithm>
#include <utility>

#include "backends/arm97/forms.h"
#include "backends/arm97/steps.h"

namespace trsc::arm97 {
namespace {

/// Splits one function's rules, an argument position at a time. They are in order of specificity,
/// so those that first test the same position for the same symbol are neighbours.
class Splitter {
 public:
  Splitter(System& system, SymbolId function)
      : system_(system),
        function_(function),
        waiting_(std::exchange(system.functions.at(function), {})) {}

  void run() {
    while (!system_.is_most_general(waiting_[next_])) {
      const std::size_t position = system_.first_symbol(waiting_[next_].left);
      std::optional<SymbolId> fallback;
      while (tests(position)) add_match(position, fallback);
      if (!fallback) continue;
      for (; next_ < waiting_.size(); ++next_) move_to(*fallback, waiting_[next_]);
      return add(system_.hand_over(function_, *fallback));
    }
    add(waiting_[next_]);
  }

 private:
  bool tests(std::size_t position) const {
    return !system_.is_variable(system_.terms.child(waiting_[next_].left, position));
  }

  SymbolId tested(std::size_t position) const {
    return system_.head(system_.terms.child(waiting_[next_].left, position));
  }

  void add(const Rule& rule) { system_.functions[system_.head(rule.left)].push_back(rule); }

  void move_to(SymbolId function, const Rule& rule) {
    add({system_.renamed(rule.left, function), rule.right});
  }

  /// Takes the rules with one symbol at `position`. If all of them may yet fail, the term is put
  /// together again for `fallback`, which gets the less specific rules.
  void add_match(std::size_t position, std::optional<SymbolId>& fallback) {
    const SymbolId symbol = tested(position);
    const std::size_t first = next_;
    while (tests(position) && tested(position) == symbol) ++next_;
    if (next_ == first + 1 && form_of(system_, waiting_[first])) return add(waiting_[first]);

    const std::size_t arity = system_.symbols[function_].arity + system_.symbols[symbol].arity - 1;
    const SymbolId matched =
        system_.add_symbol(function_, system_.symbols[symbol].name, arity, position);
    const TermId call = system_.apply(matched, system_.variables(arity));
    add({system_.nested(function_, position, symbol), call});
    for (std::size_t i = first; i < next_; ++i)
      add({system_.opened(waiting_[i].left, position, matched), waiting_[i].right});
    if (system_.is_most_general(system_.functions[matched].back())) return;
    if (!fallback) fallback = system_.add_duplicate(function_, position);
    add({call, system_.nested(*fallback, position, symbol)});
  }

  System& system_;
  SymbolId function_;
  std::vector<Rule> waiting_;
  std::size_t next_ = 0;
};

}  // namespace

void minimize_left_sides(System& system) {
  // New functions have higher numbers, so the loop reaches them too.
  for (const auto& entry : system.functions) Splitter(system, entry.first).run();
}

}  // namespace trsc::arm97
