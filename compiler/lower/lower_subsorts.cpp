#include "lower/lower_subsorts.h"

#include <algorithm>

#include "lower/sorts/one_sort.h"
#include "lower/sorts/rule_order.h"
#include "lower/theories/attributes.h"
#include "lower/theories/one_sided_identities.h"
#include "lower/theories/rule_lowering.h"
#include "lower/theories/streams.h"
#include "lower/theories/top_collapse.h"

namespace trsc::lower {
namespace {

using namespace sorts;
using namespace theories;

bool is_marked(const rules::Symbol& symbol) {
  return symbol.axioms.any() || symbol.builtin == rules::Builtin::successor;
}

/// Overloading alone asks for nothing, as long as no variable has a sort to be tested.
bool needs_pass(const rules::Specification& specification) {
  const rules::Signature& signature = specification.signature;
  const auto tests_sorts = [](const rules::Rule& rule) {
    return std::ranges::any_of(rule.variables,
                               [](const rules::Variable& each) { return each.sort.has_value(); });
  };
  return !signature.subsorts.empty() || !specification.memberships.empty() ||
         std::ranges::any_of(signature.symbols, is_marked) ||
         (signature.sorts_matter() && std::ranges::any_of(specification.rules, tests_sorts));
}

/// Gives their rules to the functions that earlier passes have asked for; see Maker::Operands.
void define_parts(Lowering& l) {
  for (SymbolId part = 0; part < l.sorted.symbol_count(); ++part) {
    const rules::Origin origin = l.writer.symbol(part).origin;
    if (origin.maker != rules::Origin::Maker::Operands) continue;
    const TermId list = l.terms.variable(0);
    l.writer.add_rule(l.terms.apply(part, {list}), l.lists.wrap(*origin.source, nullptr, list));
  }
}

}  // namespace

void lower_subsorts(rules::Specification& specification, Diagnostics& diagnostics) {
  if (!needs_pass(specification)) return;
  const OneSort one_sort(specification.signature);
  make_multisets_eager(specification.signature, diagnostics);
  add_idempotence_rules(specification);
  std::vector<rules::Rule> topless = lower_one_sided_identities(specification, diagnostics);
  RuleWriter writer(specification);
  SortedSignature sorted(specification);
  auto memberships = add_membership_predicates(specification, sorted, writer);
  if (!memberships.empty()) sorted = SortedSignature(specification);
  check_stream_patterns(sorted, specification, diagnostics);
  if (diagnostics.has_errors()) return;
  if (lower_top_collapses(specification, sorted, std::move(topless)))
    sorted = SortedSignature(specification);

  SortAutomaton automaton = SortAutomaton::for_rules(sorted, specification);
  find_subjects(memberships, sorted, automaton, specification.terms);
  specification.memberships.clear();
  const TypeAnalysis analysis(sorted, automaton, specification);
  if (!sorted.is_jitty() && !automaton.observes_nothing()) {
    put_sort_tests_last(specification, sorted, analysis);
  }
  Variants variants(sorted, automaton, memberships, writer);
  Lists lists(sorted, automaton, variants, writer);
  Entries entries(sorted, automaton, specification, variants, writer);
  Views views(sorted, variants, writer);
  PartSorts parts(sorted, automaton, variants, lists, writer);
  Multisets multisets(sorted, automaton, analysis, specification, variants, lists, parts, writer);
  Lowering lowering{sorted, automaton, analysis, variants, lists,
                    parts,  multisets, views,    entries,  writer};

  define_attributes(lowering);
  define_streams(sorted, writer);
  std::vector<rules::Rule> lowered = lower_rules(lowering, specification.rules);
  const Environment no_variables;
  ExpressionLowering ground(lowering, no_variables);
  for (TermId& eval : specification.evals) eval = ground.lower(eval);
  define_parts(lowering);
  lists.define_joins();
  specification.rules = writer.surround(std::move(lowered));

  for (rules::Symbol& symbol : specification.signature.symbols) {
    symbol.axioms = {};
    if (is_marked(symbol)) symbol.builtin = rules::Builtin::none;
  }
}

}  // namespace trsc::lower
