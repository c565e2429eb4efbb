#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "rules/specification.h"

/// The way of Fokkink, Kamperman and Walters, "Within ARM's Reach" (1997). See docs/machines.md.
namespace trsc::arm97 {

using rules::SymbolId;
using TermIds = std::vector<TermId>;

/// The most that the steps may add. The arguments can be quadratic in the size of a rule.
inline constexpr std::size_t max_symbols = 2'000'000;
inline constexpr std::size_t max_arguments = 10'000'000;

struct Symbol {
  std::string name;
  unsigned arity = 0;
  unsigned locus = 0;
  /// The user's function that it is a step of or, if it has no rules, that it prints as.
  SymbolId origin = 0;
};

/// Left-linear. Its terms hold only Apply and Variable.
struct Rule {
  TermId left = no_term;
  TermId right = no_term;
  bool is_default = false;
};

/// Thrown when a system passes a limit while the rules of the user's `function` are split.
struct TooLarge {
  SymbolId function;
};

/// A rewrite system on its way to being minimal. The user's symbols keep their numbers.
class System {
 public:
  /// The specification must have passed `refuse_unsupported`. Of rules that have one left-hand
  /// side, only the first is kept.
  explicit System(const rules::Specification& specification);

  std::vector<Symbol> symbols;
  rules::Terms terms;
  std::map<SymbolId, std::vector<Rule>> functions;  ///< Each one's rules, most specific first.

  /// A symbol named `parent_suffix`, as nearly as is short and still free. It has the origin
  /// of `owner`, or else of `parent`.
  SymbolId add_symbol(SymbolId parent, const std::string& suffix, std::size_t arity,
                      std::size_t locus, std::optional<SymbolId> owner = std::nullopt);
  SymbolId add_duplicate(SymbolId parent, std::size_t locus);

  bool is_variable(TermId term) const { return terms.kind(term) == rules::Kind::Variable; }
  SymbolId head(TermId term) const { return terms.value(term); }
  /// The position of the first argument that is no variable, or the arity.
  std::size_t first_symbol(TermId term) const;
  bool is_most_general(const Rule& rule) const;

  TermId apply(SymbolId symbol, std::span<const TermId> arguments);
  TermId variable(std::size_t number);
  TermIds variables(std::size_t count);
  /// The term with another symbol on top.
  TermId renamed(TermId term, SymbolId symbol);
  /// `symbol(x, y, z)` from `f(x, g(y), z)`, where `x` has `position` members.
  TermId opened(TermId term, std::size_t position, SymbolId symbol);
  /// `symbol(x, inner(y), z)` over the variables from 0, likewise.
  TermId nested(SymbolId symbol, std::size_t position, SymbolId inner);
  /// `from(x) = to(x)`.
  Rule hand_over(SymbolId from, SymbolId to);

 private:
  std::set<std::string> names_;
  std::map<std::string, unsigned> namesakes_;
  std::size_t added_symbols_ = 0;
  std::size_t added_arguments_ = 0;
};

}  // namespace trsc::arm97
