#pragma once

#include <unordered_map>

#include "lower/sorts/entries.h"
#include "lower/sorts/type_analysis.h"
#include "lower/theories/lists.h"
#include "lower/theories/views.h"

namespace trsc::lower::theories {

/// The parts of the pass that serve all rules.
struct Lowering {
  const SortedSignature& sorted;
  const SortAutomaton& automaton;
  const TypeAnalysis& analysis;
  Variants& variants;
  Lists& lists;
  Views& views;
  Entries& entries;
  RuleWriter& writer;
  /// Whether only input terms call the rule at hand, so that its size matters more than its speed.
  bool runs_once = false;
};

/// What matching has shown of a variable.
struct Binding {
  Types types;
  /// If it stands for a run of an associative operator's operands: the list variable that has it.
  TermId run = no_term;
  SymbolId run_of = 0;
  bool may_be_empty = false;
};

/// By variable.
using Environment = std::map<std::uint32_t, Binding>;

/// Lowers terms that are no patterns. Where types are known, it builds variants without tests.
/// A chain becomes one list, into which the runs that the pattern has bound are spliced:
///
///     f(E ; L) = L ; E ; E         f(;'([E, Run+])) = ;'([Run+, E, E])
class ExpressionLowering {
 public:
  ExpressionLowering(Lowering& lowering, const Environment& environment)
      : l_(lowering), terms_(lowering.writer.terms()), environment_(environment) {}

  TermId lower(TermId term);
  /// The term must have been lowered.
  const Types& types_of(TermId term) const { return values_.at(term).types; }

 private:
  /// A chain has no term until it is known not to be a part of a longer one.
  struct Value {
    TermId term = no_term;
    Types types;
  };

  Value lower_node(TermId term, const std::vector<Value>& children);
  TermId finish(TermId term);
  TermId lower_chain(SymbolId symbol, const std::vector<TermId>& operands);
  TermId join_all(SymbolId symbol, std::span<const TermId> operands);
  const Binding* run_of(SymbolId symbol, TermId term) const;
  bool is_one_operand(SymbolId symbol, TermId term) const;

  Lowering& l_;
  rules::Terms& terms_;
  const Environment& environment_;
  std::unordered_map<TermId, Value> values_;
};

/// Gives the operators with `assoc` or `id:` the rules that those attributes stand for.
void define_attributes(Lowering& lowering);

}  // namespace trsc::lower::theories
