#pragma once

#include <map>
#include <memory>
#include <tuple>

#include "lower/library/traversal.h"
#include "lower/library/workshop.h"

namespace trsc::lower::library {

/// Copies a function of the library for each function that it is given by name:
///
///     list_map(F, [Xs*]) = map(F, [Xs*], [])       list_map'(add(N), [Xs*]) = map'(N, [Xs*], [])
///     map(F, [X, Xs*], [Ys*]) = ... F(X) ...       map'(N, [X, Xs*], [Ys*]) = ... add(N, X) ...
///
/// A public function keeps its parameter, so that a stuck call prints as it was written.
class Specialiser {
 public:
  explicit Specialiser(Workshop& workshop);

  /// Goes over the rules that it has not seen, which includes those that it adds.
  void run();

 private:
  /// The library's function, the function that it is given, and how many arguments that holds.
  using Key = std::tuple<SymbolId, SymbolId, unsigned>;

  void find_function_parameters();
  void specialise(Rule& rule);
  TermId specialised(TermId root, const Rule& rule);
  std::optional<TermId> specialised_call(SymbolId callee, TermList arguments, const Rule& rule);
  bool is_known_function(TermId term);
  TermList with_closure(SymbolId callee, TermList arguments, TermId closure);
  SymbolId copy(const Key& key);

  Workshop& shop_;
  rules::Terms& terms_;
  std::map<SymbolId, unsigned> parameters_;  ///< Where each such function takes a function.
  std::map<Key, SymbolId> copies_;
  std::map<Key, std::unique_ptr<Traversal>> traversals_;
  std::size_t rules_seen_ = 0;
};

}  // namespace trsc::lower::library
