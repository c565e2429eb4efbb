#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "arm/layouts.h"
#include "arm/terms.h"
#include "arm/types.h"
#include "rules/signature.h"
#include "support/place.h"

namespace trsc::arm {

using rules::SymbolId;
using LocalId = std::uint32_t;

struct Statement;

/// A statement and its failure parts: each is tried when the one before it has failed.
using Block = std::vector<Statement>;

struct Case {
  SymbolId symbol = 0;
  Block body;
};

/// A piece of a list that is divided. It holds `minimum` elements, and as many as each of the
/// lists in `lengths_of`; if it stretches, it may hold more.
struct Segment {
  LocalId local = 0;
  std::uint32_t minimum = 0;
  std::vector<TermId> lengths_of;
  bool stretches = false;

  bool operator==(const Segment&) const = default;
};

/// Within one call of a function, equal meta-terms are computed once.
struct Statement {
  enum class Form : std::uint8_t { Select, Check, Let, For, Proceed };
  Form form = Form::Proceed;
  TermId term = no_term;  ///< What is selected on, checked, named, divided or given.
  Block body;             ///< Of a check, let or for.

  std::vector<Case> cases;            ///< Select.
  TermId other = no_term;             ///< Check.
  bool must_equal = true;             ///< Check.
  LocalId local = 0;                  ///< Let.
  std::vector<Segment> segments;      ///< For.
  std::optional<std::uint32_t> rule;  ///< Proceed: index into Program::rules.
  std::vector<TermId> memo_keys;      ///< Proceed: if any, its results are kept by these sources.

  /// Whether its body may be tried in several ways: it is a for with more than one division, or a
  /// let of a generator.
  bool searches(const Terms& terms) const;
};

Statement proceed(TermId term, std::optional<std::uint32_t> rule = std::nullopt);

/// A function's results for the arguments in some ranges. The first argument varies fastest.
struct Table {
  std::vector<Range> arguments;
  std::vector<TermId> results;  ///< Values, or no_term.
  bool comes_first = false;  ///< The body lacks what it answers, so the function must look in it.
};

/// A case of the outer select. When its body fails, the call is a normal form.
struct Function {
  /// What a call of itself may stand under and still be a jump.
  enum class ModuloCons : std::uint8_t { None, Nodes, Count };

  /// Locals below the arity are the arguments. Each other one has one binder, and a greater
  /// number than the locals that are in scope there.
  LocalId local_count = 0;
  Block body;

  // The optimiser's.
  std::optional<Table> table;
  ModuloCons modulo_cons = ModuloCons::None;
  unsigned count_kind = 0;              ///< For ModuloCons::Count.
  bool is_leaf = false;                 ///< Needs neither the control stack nor a collection.
  std::vector<Range> cached_arguments;  ///< If any, the leaf function keeps its results for these.
};

struct RuleInfo {
  std::string label;
  Place place;
};

struct Program {
  std::string name;
  rules::Signature signature;
  Terms terms;
  std::map<SymbolId, Function> functions;
  std::vector<TermId> evals;
  std::vector<RuleInfo> rules;
  Layouts layouts;
  /// The optimiser's: those that the rules as written never call, and so input does.
  std::vector<SymbolId> entry_functions;
  Expectations expectations;
  bool is_split = false;      ///< Whether large functions are in pieces already.
  bool is_patchable = false;  ///< Whether any function may be replaced; see incremental/patch.h.
  bool has_fixed_layouts = false;  ///< They are those of the code that it will run over.

  unsigned arity(SymbolId symbol) const { return signature.symbols[symbol].arity; }
  bool is_hook(SymbolId symbol) const { return signature.symbols[symbol].is_hook; }
};

/// Whether the symbol's terms may be stored so.
bool may_have_layout(const Program& program, SymbolId symbol, Layout::Form form);

/// Calls `action` on the bodies directly inside a statement. `AnyStatement` may be const.
template <class AnyStatement, class Action>
void for_each_body(AnyStatement& statement, const Action& action) {
  for (auto& each : statement.cases) action(each.body);
  if (!statement.body.empty()) action(statement.body);
}

/// Calls `action` on a statement's own terms.
template <class AnyStatement, class Action>
void for_each_term(AnyStatement& statement, const Action& action) {
  action(statement.term);
  if (statement.other != no_term) action(statement.other);
  for (auto& segment : statement.segments) {
    for (auto& list : segment.lengths_of) action(list);
  }
  for (auto& key : statement.memo_keys) action(key);
}

/// Calls `action` on every statement in a block, outer ones first.
template <class AnyBlock, class Action>
void for_each_statement(AnyBlock& block, const Action& action) {
  for (auto& statement : block) {
    action(statement);
    for_each_body(statement, [&](auto& body) { for_each_statement(body, action); });
  }
}

/// Calls `action` once on each term and subterm in a block that is no value.
template <class Action>
void for_each_subterm(const Terms& terms, const Block& block, const Action& action) {
  std::unordered_set<TermId> seen;
  for_each_statement(block, [&](const Statement& statement) {
    for_each_term(statement, [&](TermId root) {
      terms.visit(root, seen, [&](TermId term) {
        action(term);
        return true;
      });
    });
  });
}

bool can_fail(const Terms& terms, const Block& block);

/// Whether some rule of it looks for a kept result.
bool is_memoised(const Function& function);

/// For each symbol, whether some select has a case for it.
std::vector<bool> matched_symbols(const Program& program);

/// About how much code a block takes: its statements, cases and distinct subterms. The count may
/// stop once it has reached `enough`.
std::size_t weight(const Terms& terms, const Block& block, std::size_t enough = SIZE_MAX);

}  // namespace trsc::arm
