#include "lower/instrument/instrument.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "lower/instrument/contexts.h"
#include "lower/instrument/templates.h"
#include "lower/lower.h"
#include "probes/tables.h"
#include "rules/analysis/rule_builder.h"
#include "rules/citation.h"

namespace trsc::instrument {
namespace {

using rules::Rule;

/// Tells the user's conditions of a rule from those that lowering adds. A pass that replaces a
/// condition by several hands on only its place, so the mark travels as one that no pass makes:
/// just past the rule's start.
class ConditionMark {
 public:
  explicit ConditionMark(const Rule& written)
      : place_{written.place.file, written.place.offset + 1} {}

  void put_on(rules::Condition& condition) const { condition.place = place_; }
  bool is_on(const rules::Condition& condition) const {
    return condition.place.file == place_.file && condition.place.offset == place_.offset;
  }

 private:
  Place place_;
};

class Instrumenter {
 public:
  explicit Instrumenter(rules::Specification& specification)
      : specification_(specification), terms_(specification.terms) {}

  void before_lowering(const Sources& sources) {
    const std::vector<rules::Citation> citations = cite_rules(specification_, sources);
    specification_.signature.observed.steps = true;
    specification_.signature.tables.try_emplace(RTRS_RULES_TABLE);
    for (std::size_t i = 0; i < citations.size(); ++i) {
      Rule& rule = specification_.rules[i];
      rule.origin.reset();
      if (citations[i].is_built_in) continue;
      rule.origin = static_cast<std::uint32_t>(written_.size());
      written_.push_back(rule);
      numbers_.push_back(number_of(rule, citations[i]));
      if (std::ranges::any_of(rule.conditions, &rules::Condition::passes_failure)) {
        Rule& failing = written_.emplace_back(rule);  // See lower_failures.h.
        failing.right = rules::add_variable(terms_, failing);
        numbers_.push_back(numbers_.back());
      }
      if (!rule.variables.empty()) rule.variables[0].first_of_rule = rule.origin;
      for (rules::Condition& condition : rule.conditions) ConditionMark(rule).put_on(condition);
    }
  }

  void after_lowering() {
    std::vector<Rule>& all = specification_.rules;
    std::ranges::stable_sort(all, {}, &Rule::is_default);
    std::map<rules::SymbolId, std::vector<std::size_t>> functions;
    for (std::size_t i = 0; i < all.size(); ++i) {
      const rules::SymbolId function = terms_.value(all[i].left);
      if (all[i].origin || functions.contains(function)) functions[function].push_back(i);
    }
    std::map<rules::SymbolId, int> function_numbers;
    for (const auto& [function, indices] : functions) {
      function_numbers[function] = function_of_rule_[numbers_[all[indices[0]].origin.value()]];
      for (const std::size_t i : indices) all[i] = with_probes(std::move(all[i]));
      all.push_back(stuck_rule(function));
    }
    track_contexts(specification_, function_numbers);
  }

 private:
  /// The copies of a module that a Maude file may need count as one.
  int number_of(const Rule& rule, const rules::Citation& citation) {
    const std::string& function = specification_.signature.symbols[terms_.value(rule.left)].name;
    const auto [entry, is_new] = by_place_.try_emplace(
        {rule.place.file, rule.place.offset, function}, static_cast<int>(by_place_.size()));
    if (is_new) {
      auto& rows = specification_.signature.tables[RTRS_RULES_TABLE];
      rows.insert(rows.end(), {citation.place, rule.label, function, citation.text});
      function_of_rule_.push_back(first_rules_.try_emplace(function, entry->second).first->second);
    }
    return entry->second;
  }

  TermId new_site(int rule) {
    auto& rows = specification_.signature.tables[RTRS_SITES_TABLE];
    rows.push_back(std::to_string(rule));
    return terms_.make_text(rules::Kind::Integer, std::to_string(rows.size() - 1));
  }

  Rule with_probes(Rule rule) {
    rules::RuleBuilder builder(terms_, std::move(rule));
    Rule& own = builder.rule();
    if (!own.origin) {
      builder.primitive(rules::Builtin::probe_pass, {new_site(RTRS_SITE_HELPER)});
      return std::move(own);
    }
    const Rule& written = written_[*own.origin];
    const TermId site = new_site(numbers_[*own.origin]);
    const Templates templates = make_templates(terms_, written, own);
    const auto is_written = [&](const rules::Condition& condition) {
      return ConditionMark(written).is_on(condition);
    };
    const auto first = std::ranges::find_if(own.conditions, is_written) - own.conditions.begin();
    if (first < std::ssize(own.conditions)) {
      builder.primitive(rules::Builtin::probe_conditions, {site});
      std::rotate(own.conditions.begin() + first, own.conditions.end() - 1, own.conditions.end());
    }
    for (std::size_t i = own.conditions.size(); i-- > 0;) {
      if (!searches(own.conditions[i])) continue;
      builder.primitive(rules::Builtin::probe_way, {site});
      std::rotate(own.conditions.begin() + static_cast<std::ptrdiff_t>(i) + 1,
                  own.conditions.end() - 1, own.conditions.end());
    }
    builder.primitive(rules::Builtin::probe_charge, {site});
    builder.primitive(rules::Builtin::probe_step, {site, templates.sides, templates.bindings});
    return std::move(own);
  }

  bool searches(const rules::Condition& condition) const {
    return terms_.kind(condition.right) == rules::Kind::Primitive &&
           rules::find_primitive(terms_.operation(condition.right))->is_generator();
  }

  /// It counts the call, and never applies.
  Rule stuck_rule(rules::SymbolId function) {
    const rules::Symbol& symbol = specification_.signature.symbols[function];
    rules::RuleBuilder builder(terms_, symbol.place);
    const std::vector<TermId> arguments = builder.variables(symbol.arity);
    const TermId never =
        builder.primitive(rules::Builtin::probe_stuck, {new_site(RTRS_SITE_STUCK)});
    return builder.finish_last(function, arguments, never);
  }

  rules::Specification& specification_;
  rules::Terms& terms_;
  std::vector<Rule> written_;  ///< By origin.
  std::vector<int> numbers_;   ///< By origin: its place in the table of rules.
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::string>, int> by_place_;
  std::map<std::string, int> first_rules_;  ///< By the function's name.
  std::vector<int> function_of_rule_;  ///< For each in the table, the first rule of its function.
};

}  // namespace

void lower_with_probes(rules::Specification& specification, const Sources& sources,
                       Diagnostics& diagnostics, const lower::Observer& observe) {
  Instrumenter instrumenter(specification);
  instrumenter.before_lowering(sources);
  lower::lower(specification, diagnostics, observe);
  if (!diagnostics.has_errors()) instrumenter.after_lowering();
}

}  // namespace trsc::instrument
