#include "tools/explain/explain.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "rules/citation.h"
#include "rules/trial_order.h"
#include "tools/explain/attempt.h"

namespace trsc::explain {
namespace {

constexpr std::size_t max_calls = 100;

}  // namespace

struct Explainer::State {
  State(const rules::Specification& written, const rules::Signature& lowered,
        const Sources& sources)
      : theory(written, lowered),
        citations(cite_rules(written, sources)),
        rules_of(written.signature.symbols.size()) {
    for (const std::size_t i : rules::trial_order(written)) {
      rules_of[written.terms.value(written.rules[i].left)].push_back(i);
    }
  }

  /// A rule doesn't apply to a partial application, which is a value.
  bool has_enough_arguments(const Workbench& bench, Word call, std::size_t rule) const {
    return theory.is_chain(bench.symbol(call)) ||
           theory.terms().arity(theory.written().rules[rule].left) <= bench.arity(call);
  }

  bool is_call(const Workbench& bench, Word term) const {
    const auto id = theory.users_symbol(bench.symbol(term));
    if (!id) return false;
    const rules::Symbol& symbol = theory.symbol(*id);
    if (symbol.is_foreign() && symbol.builtin != rules::Builtin::successor)
      return symbol.arity <= bench.arity(term);
    return std::ranges::any_of(
        rules_of[*id], [&](std::size_t rule) { return has_enough_arguments(bench, term, rule); });
  }

  /// Adds those that are new, inner ones first, since they are the cause of the outer ones. It ends
  /// at one more than are shown.
  void add_stuck_calls(Workbench& bench, Word root, std::vector<Word>& calls) const {
    std::unordered_set<Word> seen;
    std::vector<std::pair<Word, std::size_t>> open{{root, 0}};
    while (!open.empty() && calls.size() <= max_calls) {
      const auto [term, index] = open.back();
      // No layout packs a call, and what is suspended has not been tried.
      const std::size_t arity = RTRS_IS_NODE(term) ? bench.arity(term) : 0;
      const bool is_stuck = index == arity && is_call(bench, term);
      if (index == arity) open.pop_back();
      const auto is_same = [&, term = term](Word other) { return bench.equal(term, other); };
      if (is_stuck && std::ranges::none_of(calls, is_same)) calls.push_back(term);
      if (index == arity) continue;
      ++open.back().second;
      const Word child = bench.argument(term, index);
      if (RTRS_HAS_HEADER(child, RTRS_SUSPENSION_HEADER)) continue;
      if (arity == 1 || !RTRS_IS_NODE(child) || seen.insert(child).second) {
        open.emplace_back(child, 0);
      }
    }
  }

  void explain_call(Workbench& bench, Word call, const std::string& effect,
                    std::string& report) const {
    const SymbolId id = theory.users_symbol(bench.symbol(call)).value_or(0);
    report += fmt::format("stuck: {}\n{}", bench.show(call), effect);
    bool is_built_in = theory.symbol(id).builtin != rules::Builtin::none;
    for (const std::size_t rule : rules_of[id]) {
      is_built_in = is_built_in || citations[rule].is_built_in;
      if (citations[rule].is_built_in) continue;
      report += fmt::format("  {}  {}\n", citations[rule].place, citations[rule].text);
      if (!has_enough_arguments(bench, call, rule)) {
        report += "    it needs more arguments\n";
        continue;
      }
      for (const std::string& line : why_not(bench, theory, theory.written().rules[rule], call)) {
        report += fmt::format("    {}\n", line);
      }
    }
    if (is_built_in || theory.symbol(id).external) {
      report += fmt::format("  the {} '{}' has no value for these arguments\n",
                            is_built_in ? "built-in" : "extern", theory.symbol(id).name);
    }
  }

  Theory theory;
  std::vector<rules::Citation> citations;
  std::vector<std::vector<std::size_t>> rules_of;  ///< In the order in which they are tried.
};

Explainer::Explainer(const rules::Specification& written, const rules::Signature& lowered,
                     const Sources& sources)
    : state_(std::make_unique<State>(written, lowered, sources)) {}

Explainer::~Explainer() = default;

rtrs_fault Explainer::explain(rtrs_engine* engine, bool prefix_form, std::string& report) const {
  try {
    Workbench bench(engine, state_->theory, prefix_form);
    std::vector<Word> calls;
    state_->add_stuck_calls(bench, bench.answer(), calls);
    std::vector<std::string> effects(calls.size());
    for (const auto& [rule, call] : bench.deciding_calls()) {
      const rules::Citation& citation = state_->citations[rule];
      if (citation.is_built_in) continue;
      state_->add_stuck_calls(bench, call, calls);
      effects.resize(calls.size(), fmt::format("  it decided a condition of {}  {}\n",
                                               citation.place, citation.text));
    }
    if (calls.empty()) report += "no call is stuck\n";
    for (std::size_t i = 0; i < std::min(calls.size(), max_calls); ++i) {
      state_->explain_call(bench, calls[i], effects[i], report);
    }
    if (calls.size() > max_calls) {
      report += fmt::format("more calls are stuck; these were the first {}\n", max_calls);
    }
    return RTRS_FAULT_NONE;
  } catch (const Raised& raised) {
    return raised.fault;
  }
}

}  // namespace trsc::explain
