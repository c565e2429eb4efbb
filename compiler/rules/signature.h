#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rtrs/syntax.h"
#include "rules/terms.h"
#include "support/place.h"

namespace trsc::rules {

using SortId = std::uint32_t;

struct Sort {
  enum class Form : std::uint8_t { Named, List, NonemptyList, Function };
  std::string name;  ///< As written: `Nat`, `Nat*`, `Nat -> Nat`.
  Form form = Form::Named;
  SortId first = 0;   ///< A list's elements, or a function's argument.
  SortId second = 0;  ///< A function's result.
  /// A kind, such as `[Nat]`, is the sort above all others of a connected component. Terms that fit
  /// no declaration have only their kind.
  bool is_kind = false;
};

/// One declaration of a symbol.
struct Profile {
  std::vector<SortId> arguments;
  SortId result = 0;
  bool operator==(const Profile&) const = default;
};

/// The equations that matching respects, for a symbol of two arguments.
struct Axioms {
  bool associative = false;
  bool commutative = false;
  bool idempotent = false;
  /// Ground terms, or no_term. Where there are both they are the same.
  TermId left_identity = no_term;
  TermId right_identity = no_term;

  TermId identity() const { return left_identity != no_term ? left_identity : right_identity; }
  bool any() const { return associative || commutative || idempotent || identity() != no_term; }
};

/// The symbols that floats are made of; see runtime/values/floats.h.
struct FloatConstructors {
  SymbolId finite = 0;
  SymbolId negative_infinity = 0;
  SymbolId infinity = 0;
};

/// What the runtime needs to normalise the multisets of a built-in operation, such as `n + 1 + 2`
/// or `a and (b xor c)`. See runtime/sorts/stuck_operations.h.
struct StuckOperation {
  unsigned operation = 0;  ///< An rtrs_stuck_operation.
  // These are for a boolean one.
  SymbolId conjunction = 0;
  SymbolId exclusion = 0;
  SortId truth = 0;
};

/// Where a symbol comes from.
struct Origin {
  enum class Maker : std::uint8_t {
    Text,    ///< A module declares it: the user's, or one that is built in.
    Reader,  ///< A reader's helper, whose rules are not the user's wherever they are placed.
    Sorts,
    Chains,    ///< Its one argument is the list of the operands of its associative source.
    Operands,  ///< A function from a list of such operands to their term, as Chains would hold it.
    Functions,
    Applications,  ///< It stands for `F(X, ...)`, with F as its first argument.
    Laziness,
    Memo,
    Other,  ///< A pass's helper, which stands for no other symbol.
  };
  Maker maker = Maker::Text;
  /// The earlier symbol that it stands for in answers and explanations.
  std::optional<SymbolId> source;
  /// Maude's built-in modules or mCRL2's library declare it, so it is there whether used or not.
  bool is_predefined = false;
};

/// What a symbol of the .trs library Std is to the passes that specialise its calls.
enum class LibraryRole : std::uint8_t {
  None,  ///< It is not the library's.
  Public,
  Helper,  ///< Only the library calls it, and so that it is never stuck.
  BottomUp,
  TopDown,
  Collect,
  Exhaustively,
  // The library leaves some rules of these two to lower_library.
  Attempt,      ///< `(F, T)`: `[F(T)]` if a rule of F applies, and else `[]`.
  Renormalise,  ///< `(T, N, L)`: T, whose symbol has the number N, with the arguments in L.
};

/// How the runtime prints a symbol; see rtrs_syntax.
struct Syntax {
  unsigned flags = 0;
  int precedence = 0;
  int first_kind = 0, last_kind = 0;
  std::string spacing, sort, text;

  bool has(rtrs_syntax_flag flag) const { return (flags & flag) != 0; }
  auto operator<=>(const Syntax&) const = default;
};

struct Symbol {
  std::string name;  ///< Without bars. Among symbols that are not hidden, unique with the arity.
  unsigned arity = 0;
  std::vector<Profile> profiles;  ///< None if undeclared, several if overloaded.
  Place place;
  bool hidden = false;  ///< Made by a pass; input terms can't name it. It prints as `name`.
  // Passes only copy these two.
  Syntax syntax;
  rtrs_role role = RTRS_ROLE_NONE;
  /// A hidden function over terms of all sorts, whose result has its first argument's.
  bool generic = false;
  Origin origin;
  /// Terms are ordered by their top symbols' ranks first, as in a multiset, and then by their
  /// names. Stand-ins have their source's rank.
  std::uint32_t rank = 0;
  /// The grammar of input terms makes it, so they may hold it even if it is hidden.
  bool in_grammar = false;
  bool is_in_tables = false;  ///< The runtime may call it by a number that it finds there.
  /// Set if it stands for an `if` of Std: the name of the function whose rule has that, or none.
  std::optional<std::string> undecided_in;

  // Each of these is consumed by a pass in lower/.
  std::vector<unsigned> lazy_arguments;    ///< Positions, from 0.
  std::vector<unsigned> strategy;          ///< An OBJ `strat`: positions from 1, and 0 for the top.
  std::vector<unsigned> frozen_arguments;  ///< Positions, from 0, that transitions keep out of.
  /// As a value it has none of its arguments or all of them, never some.
  bool takes_arguments_together = false;
  unsigned most_arguments = 0;  ///< That it can get as a value, if its sorts don't say.
  bool memo = false;
  bool external = false;
  Builtin builtin = Builtin::none;
  /// As a pattern it matches numerals too: the positive ones, or for `int_neg` the negative ones.
  bool matches_numerals = false;
  FloatConstructors floats;  ///< If the built-in takes or gives floats.
  Axioms axioms;
  /// Set on an associative and commutative symbol that has no rules, since the runtime stands in.
  std::optional<StuckOperation> stuck_operation;
  bool total = false;    ///< A call that is stuck is an error.
  bool partial = false;  ///< It is none, whatever Specification::stuck says.
  LibraryRole library = LibraryRole::None;
  bool is_open = false;  ///< Plug-ins may add rules to it.
  bool is_hook = false;  ///< Its calls may be redirected to theirs; see lower/open/hooks.h.

  bool may_be_input() const { return !hidden || in_grammar; }
  /// Whether code other than its rules computes its calls.
  bool is_foreign() const { return external || builtin != Builtin::none; }
  /// Whether it is a function even if it has no rules.
  bool is_declared_function() const { return is_foreign() || is_open; }
  /// Whether its declaration leaves some argument unevaluated for a time.
  bool is_lazy() const { return !lazy_arguments.empty() || !strategy.empty(); }
  /// Whether the argument is still as it was written when the symbol's rules are first tried.
  bool delays(unsigned position) const {
    if (strategy.empty()) return std::ranges::count(lazy_arguments, position) > 0;
    return std::ranges::find(strategy, position + 1) >= std::ranges::find(strategy, 0U);
  }
  /// Whether it stays so in a normal form.
  bool never_rewrites(unsigned position) const {
    return delays(position) && std::ranges::count(strategy, position + 1) == 0;
  }
  bool is_chain() const { return origin.maker == Origin::Maker::Chains; }
};

/// How the runtime reads and prints names; see rtrs_notation.
enum class Notation : std::uint8_t { Trs, Verbatim, Mixfix };

struct DeclaredVariable {
  std::string name;
  SortId sort = 0;
};

/// Where a value's sort depends on the value: one that all values of a class have.
struct ValueSort {
  enum class Class : std::uint8_t { Zero, Positive, Negative, String, Character };
  static constexpr std::array class_names{"zero", "positive", "negative", "string", "character"};
  Class values = Class::Zero;
  SortId sort = 0;
  std::uint32_t rank = 0;  ///< Their place among symbols; see Symbol::rank.
};

/// How the debugging tools ask the passes in lower/ to leave more of the user's rules in sight.
/// None changes a normal form.
struct Observed {
  /// Each step will be shown: apply no rule ahead of need, and give each variable its value.
  bool steps = false;
  /// Conditions will be run as input terms, whichever module's symbols they hold.
  bool conditions = false;
  /// The stuck calls that decide a condition will be shown.
  bool stuck_calls = false;
};

/// What a rewriter knows beside its rules. It passes unchanged from the last lowering to the
/// runtime.
struct Signature {
  std::vector<Symbol> symbols;
  std::vector<Sort> sorts;
  std::vector<std::pair<SortId, SortId>> subsorts;  ///< Lower, upper.
  /// A symbol with a generic declaration has no profile. These are the instances of such
  /// constructors for the sorts that occur, as `node(Tree(Int), Int, Tree(Int)) : Tree(Int)`.
  std::vector<std::pair<SymbolId, Profile>> instances;
  std::vector<DeclaredVariable> variables;  ///< The main module's, for open input terms.
  bool sorted = false;
  Notation notation = Notation::Trs;
  bool mcrl2_terms = false;  ///< For the runtime alone: it reads and checks terms as mCRL2 does.
  std::optional<SortId> integer_sort;  ///< Set if numerals are values.
  std::optional<SortId> string_sort;   ///< Set if strings are.
  std::vector<ValueSort> value_sorts;  ///< If empty, each value has one of those two.
  /// If set, each input and eval term is built as written and given to this unary function.
  std::optional<SymbolId> input_function;
  /// If set, a function with the rules that apply to values. The input function calls it too.
  std::optional<SymbolId> value_function;
  std::vector<std::string> externs;      ///< The C functions in rtrs_program.externs.
  std::vector<SymbolId> extern_symbols;  ///< Theirs, in the same order.
  Observed observed;
  std::string base_digest;  ///< Not empty if it has hooks. A plug-in must have been made for this.
  /// Rows that a pass leaves for its counterpart in the runtime; see rtrs_table. The compiler
  /// never reads them: what it must know is a field, which stored_text.h encodes.
  std::map<std::string, std::vector<std::string>> tables;

  SymbolId add(Symbol symbol) {
    symbols.push_back(std::move(symbol));
    return static_cast<SymbolId>(symbols.size() - 1);
  }

  SymbolId add_hidden(std::string name, unsigned arity) {
    return add({.name = std::move(name),
                .arity = arity,
                .hidden = true,
                .origin = {Origin::Maker::Other}});
  }

  /// A hidden symbol that stands for `source`, with its name and place.
  SymbolId add_stand_in(Origin::Maker maker, SymbolId source, unsigned arity) {
    assert(source < symbols.size());  // So following sources always ends.
    const Symbol& model = symbols[source];
    return add({.name = model.name,
                .arity = arity,
                .place = model.place,
                .hidden = true,
                .origin = {maker, source}});
  }

  /// The same with its arity, sorts, syntax and role too.
  SymbolId add_twin(Origin::Maker maker, SymbolId source) {
    const SymbolId twin = add_stand_in(maker, source, symbols[source].arity);
    symbols[twin].profiles = symbols[source].profiles;
    symbols[twin].syntax = symbols[source].syntax;
    symbols[twin].role = symbols[source].role;
    return twin;
  }

  /// Whether a variable's sort can keep it from matching: there are subsorts or overloads.
  bool sorts_matter() const {
    return !subsorts.empty() || std::ranges::any_of(symbols, [](const Symbol& each) {
      return each.profiles.size() > 1;
    });
  }

  bool has_open_functions() const { return std::ranges::any_of(symbols, &Symbol::is_open); }

  /// The constant that input terms mean by this name. It takes time for each symbol.
  std::optional<SymbolId> find_constant(std::string_view name) const {
    for (SymbolId id = 0; id < symbols.size(); ++id) {
      if (!symbols[id].hidden && symbols[id].arity == 0 && symbols[id].name == name) return id;
    }
    return std::nullopt;
  }
};

}  // namespace trsc::rules
