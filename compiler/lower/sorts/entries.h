#pragma once

#include <deque>

#include "lower/sorts/variants.h"

namespace trsc::lower::sorts {

/// A copy of a function for the calls whose arguments are known to pass some of its sort tests.
struct Entry {
  SymbolId symbol = 0;
  SymbolId function = 0;
  std::vector<Types> arguments;
};

/// Makes those copies as calls ask for them, so that a recursion tests an argument only once.
/// This is specialisation by argument sorts. With `s : Nat -> Nat`:
///
///     f(s(N:Nat)) = f(N)       f(s'(N)) = f'(N)                    f'(s'(N)) = f'(N)
///     f(N:Nat) = a             f(N) = a  if  is Nat(N) = yes       f'(N) = a
class Entries {
 public:
  Entries(const SortedSignature& sorted, const SortAutomaton& automaton,
          const rules::Specification& specification, Variants& variants, RuleWriter& writer);

  /// The function to call for the symbol, on arguments of these types.
  SymbolId choose(SymbolId symbol, const std::vector<Types>& arguments);
  /// An entry that has yet to get the symbol's rules, or null.
  const Entry* take_new();

 private:
  using Tests = std::set<std::pair<std::size_t, SortId>>;  ///< Position and sort.
  struct Function {
    Tests tests;
    std::map<Tests, SymbolId> entries;  ///< By the tests that they can skip.
  };

  SymbolId add(SymbolId symbol, const Tests& passed);

  const SortAutomaton& automaton_;
  Variants& variants_;
  RuleWriter& writer_;
  std::map<SymbolId, Function> functions_;
  std::deque<Entry> entries_;
  std::size_t taken_ = 0;
};

}  // namespace trsc::lower::sorts
