#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/signature.h"
#include "rules/terms.h"
#include "support/place.h"

namespace trsc {
class Diagnostics;
}

namespace trsc::rules {

/// How deep a rule's terms may nest. Ground constructor terms outside patterns, and eval terms,
/// may have any depth: no pass recurses over those.
inline constexpr unsigned max_nesting = 2000;

struct Variable {
  enum class Length : std::uint8_t { One, Any, AtLeastOne };
  std::string name;
  Length length = Length::One;  ///< Other than One, its value is a list.
  std::optional<SortId> sort;   ///< A list variable has a list sort.
  /// Under Observed::steps, the term that inlining has put in its place, for traces to show.
  TermId replacement = no_term;
  /// Under Observed::steps, on the first variable of a user's rule: that rule's origin.
  std::optional<std::uint32_t> first_of_rule;
};

struct Condition {
  /// In a Match `left` is a pattern, in which variables that are already bound are compared.
  /// A Reach is the same on each state that `right` leads to, and stands only in a transition.
  enum class Form : std::uint8_t { Equal, NotEqual, Match, Reach };
  Form form = Form::Equal;
  TermId left = no_term;
  TermId right = no_term;
  Place place;
  bool passes_failure = false;  ///< `?=`: if this Match fails, `right` is the rule's result.
};

struct Rule {
  std::string label;  ///< Empty if it has none.
  Place place;
  bool is_default = false;
  std::vector<Variable> variables;
  TermId left = no_term;  ///< An Apply.
  std::vector<Condition> conditions;
  TermId right = no_term;
  /// Its index among the rules as read. A pass that rewrites a rule keeps this on the rule whose
  /// application stands for the user's, and leaves it empty on the rules that it adds.
  std::optional<std::uint32_t> origin;
};

/// Maude's `mb` and `cmb`: a normal form that `rule` applies to has `sort`.
struct Membership {
  Rule rule;  ///< It has no right-hand side.
  SortId sort = 0;
};

/// What to do with an eval term's normal form, in place of printing it.
struct Command {
  /// The last three go on from an earlier command, and ignore their terms.
  enum class Form : std::uint8_t { Rewrite, FairRewrite, Search, Match, Continue, Path, Labels };
  /// How many steps a search takes to a solution: `=>1`, `=>+`, `=>*` and `=>!`.
  enum class Arrow : std::uint8_t { One, OneOrMore, Any, Final };
  Form form = Form::Rewrite;
  std::size_t eval = 0;
  std::optional<SortId> sort;          ///< One of the term's kind.
  std::optional<std::uint64_t> bound;  ///< On steps or solutions. For a path, its last state.
  std::optional<std::uint64_t> depth;  ///< For FairRewrite, the steps at a position in each pass.
  Arrow arrow = Arrow::Any;
  Rule goal;  ///< Any pattern on the left, and no right side. Solutions show all its variables.
};

/// `explore(State, Formula)` looks for a run on which the formula holds, and asks
/// `satisfies(State, Proposition)` whether each of its atoms is `true`.
struct ModelChecker {
  SymbolId explore = 0;
  SymbolId satisfies = 0;
};

enum class Strategy : std::uint8_t { Innermost, Jitty };
enum class Order : std::uint8_t { Written, Specificity };
/// What a call of a function is when no rule applies to it.
enum class Stuck : std::uint8_t { NormalForm, Error };

/// `A = B` among the eval terms.
struct Expectation {
  std::size_t eval = 0;  ///< The index of A.
  TermId expected = no_term;
  std::string place;  ///< `file:line:column`, for the message.
  std::string text;   ///< The start of A as it is written.
};

/// The library's symbols with which lower_cases.h prepares rules for the enumerator.
struct CaseSymbols {
  SymbolId truth = 0, falsity = 0;
  SymbolId open_list = 0;  ///< An element before a list that is unknown, or is open again.
  SymbolId prepend = 0, append = 0;
  SymbolId equal = 0, conjunction = 0;
  /// For `if` and each lazy connective, a twin that gives up on an undecided condition.
  std::map<SymbolId, SymbolId> cautious;
};

struct Specification;

/// What a reader tells later stages of its language, so that none asks which format it was.
struct Language {
  /// Set if its files come with a library of operators. A phrase for those that can't take one.
  const char* with_library = nullptr;
  /// An undeclared name is a variable or a symbol by its spelling, so a slip makes a new symbol.
  bool spelling_declares = false;
  /// The reader adds rules of its own, at the places of their symbols' declarations.
  bool adds_rules_at_declarations = false;
  /// Only the reader can parse its terms, so the tools translate input terms to prefix form.
  bool has_mixfix_input = false;
  /// Input terms may use the operators of Std, which the tools likewise translate.
  bool has_operator_input = false;
  /// Set if .trs can't say its rules as they are. Gives them in a form that it can, or reports why
  /// there is none.
  std::optional<Specification> (*as_trs)(Specification, Diagnostics&) = nullptr;
};

/// The one rule representation: what every reader gives and every pass in lower/ transforms.
struct Specification {
  std::string name;
  Language language;
  Signature signature;
  std::optional<CaseSymbols> cases;  ///< Set if terms may have the enumerator's unknowns.
  /// A unary function that rewrites its argument as an input term is. It calls itself until then.
  std::optional<SymbolId> evaluator;
  Terms terms;
  std::vector<Rule> rules;  ///< In written order, imports first. Default rules stand anywhere.
  std::vector<Membership> memberships;
  /// The steps of a system, which play no part in normalising. A left side may be a variable.
  std::vector<Rule> transitions;
  std::vector<TermId> evals;      ///< Ground: Apply, Build, List, Integer and String.
  std::vector<Command> commands;  ///< In the order of their eval terms.
  std::vector<ModelChecker> model_checkers;
  Strategy strategy = Strategy::Innermost;
  Order order = Order::Written;
  Stuck stuck = Stuck::NormalForm;
  std::vector<Expectation> expectations;
  std::string applied;     ///< The function that each input is given to by default, or none.
  std::string asked_sort;  ///< The least sort of readers::Context::asked_term, if it has one.

  /// The constant `true` or `false`, which the signature must have.
  TermId truth(bool value) {
    return terms.apply(signature.find_constant(value ? "true" : "false").value());
  }
};

}  // namespace trsc::rules
