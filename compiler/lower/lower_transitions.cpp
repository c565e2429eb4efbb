#include "lower/lower_transitions.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "lower/transitions/extension.h"
#include "lower/transitions/jobs.h"
#include "lower/transitions/redexes.h"
#include "transitions/table.h"

namespace trsc::lower {
namespace {

using transitions::Jobs;
using transitions::Redexes;

std::uint64_t runtime_number(rules::SymbolId symbol) { return RTRS_FIRST_SYMBOL + symbol; }

std::string row_of(const std::vector<std::uint64_t>& numbers) {
  return fmt::format("{}", fmt::join(numbers, " "));
}

/// Maude's `counter` is a transition to the next number.
void add_counters(rules::Specification& specification) {
  std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  for (rules::SymbolId id = 0; id < symbols.size(); ++id) {
    if (symbols[id].builtin != rules::Builtin::step_count) continue;
    symbols[id].builtin = rules::Builtin::none;
    specification.transitions.push_back(
        {.place = symbols[id].place, .left = specification.terms.apply(id)});
  }
}

class SystemWriter {
 public:
  explicit SystemWriter(rules::Specification& specification)
      : specification_(specification),
        symbol_count_(static_cast<rules::SymbolId>(specification.signature.symbols.size())),
        redexes_(specification),
        jobs_(specification) {}

  void write() {
    add_row({runtime_number(jobs_.serve()), runtime_number(jobs_.job())});
    for (const transitions::KindId kind : redexes_.kinds_with_rules()) {
      tries_[kind] = jobs_.add_entry("try", redexes_.sort_in(kind));
      if (redexes_.has_towers(kind))
        add_row({runtime_number(tries_[kind].request), RTRS_HAS_TOWERS, 0, 0, 0});
    }
    for (std::size_t i = 0; i < specification_.transitions.size(); ++i) add_transition(i);
    for (const rules::ModelChecker& checker : specification_.model_checkers) {
      const rules::Symbol& explore = specification_.signature.symbols[checker.explore];
      jobs_.add_model_checker(checker, place_of_sort(explore.profiles[0].arguments[0]));
    }
    for (const rules::Command& command : specification_.commands) add_command(command);
    for (rules::SymbolId symbol = 0; symbol < symbol_count_; ++symbol) add_symbol(symbol);
    add_values();
    jobs_.finish();
    for (rules::Symbol& symbol : specification_.signature.symbols) symbol.is_in_tables = true;
  }

 private:
  void add_row(const std::vector<std::uint64_t>& numbers, const char* table = RTRS_SYSTEM_TABLE) {
    specification_.signature.tables[table].push_back(row_of(numbers));
  }

  std::uint64_t place_of(std::optional<transitions::KindId> kind) const {
    if (!kind) return RTRS_PLACE_ANY;
    const auto found = tries_.find(*kind);
    return found == tries_.end() ? std::uint64_t{RTRS_PLACE_NO_RULES}
                                 : runtime_number(found->second.request);
  }

  std::uint64_t place_of_sort(std::optional<rules::SortId> sort) const {
    return place_of(sort ? std::optional(redexes_.kind_of(*sort)) : std::nullopt);
  }

  void add_transition(std::size_t number) {
    const rules::Rule written = specification_.transitions[number];
    specification_.signature.tables[RTRS_LABELS_TABLE].push_back(written.label);
    const auto place_of_start = [&](const rules::Condition& reach) {
      const auto kind = redexes_.kind_of(written, reach.right);
      return place_of(kind ? kind : redexes_.kind_of(written, reach.left));
    };
    const auto rules = transitions::extend(specification_, redexes_.sorts(), written);
    for (const transitions::KindId kind : redexes_.kinds_of_rule(written)) {
      for (const rules::Rule& rule : rules) {
        jobs_.add_transition(tries_.at(kind), rule, number, place_of_start);
      }
    }
  }

  void add_command(const rules::Command& command) {
    static_assert(static_cast<int>(rules::Command::Form::Labels) == RTRS_COMMAND_LABELS &&
                  static_cast<int>(rules::Command::Arrow::Final) == RTRS_ARROW_FINAL);
    const auto one_more = [](std::optional<std::uint64_t> bound) { return bound ? *bound + 1 : 0; };
    const bool has_goal = command.goal.left != no_term;
    add_row({command.eval, static_cast<std::uint64_t>(command.form), place_of_sort(command.sort),
             one_more(command.bound), one_more(command.depth),
             static_cast<std::uint64_t>(command.arrow),
             has_goal ? runtime_number(jobs_.add_goal(command.goal, command.sort)) : 0,
             command.goal.variables.size()},
            RTRS_COMMANDS_TABLE);
    for (const rules::Variable& variable : command.goal.variables) {
      specification_.signature.tables[RTRS_COMMANDS_TABLE].push_back(variable.name);
    }
  }

  std::vector<std::uint64_t> head_of(std::uint64_t number, const transitions::Top& top) const {
    const std::uint64_t flags = (top.may_be_redex ? RTRS_MAY_BE_REDEX : 0) |
                                (top.kinds.size() != 1 ? RTRS_HAS_MANY_KINDS : 0);
    return {number, flags, top.kinds.empty() ? place_of({}) : place_of(top.kinds[0]), 0, 0};
  }

  static constexpr std::size_t flags_column = 1;
  static constexpr std::size_t renew_column = 3;
  static constexpr std::size_t part_column = 4;

  void add_symbol(rules::SymbolId symbol) {
    const transitions::Top& top = redexes_.top(symbol);
    std::vector<std::uint64_t> row = head_of(runtime_number(symbol), top);
    const rules::Axioms axioms = specification_.signature.symbols[symbol].axioms;
    if (axioms.commutative) row[flags_column] |= RTRS_IS_COMMUTATIVE;
    if (axioms.identity() != no_term) {
      add_row(
          {runtime_number(symbol), runtime_number(jobs_.add_constant(axioms.identity())),
           axioms.left_identity != no_term ? 1U : 0U, axioms.right_identity != no_term ? 1U : 0U},
          RTRS_IDENTITIES_TABLE);
    }
    const std::vector<transitions::Argument> arguments = redexes_.arguments(symbol);
    if (std::ranges::any_of(arguments, &transitions::Argument::is_open)) {
      row[renew_column] = runtime_number(jobs_.renewal(symbol));
      const rules::Symbol& declared = specification_.signature.symbols[symbol];
      // A lazy associative symbol keeps its binary form.
      if (declared.axioms.associative && declared.strategy.empty())
        row[part_column] = runtime_number(jobs_.add_part(symbol));
      for (const auto& [is_open, kind] : arguments)
        row.push_back(is_open ? place_of(kind) : std::uint64_t{RTRS_PLACE_CLOSED});
    }
    if (row.size() > part_column + 1 || (row[flags_column] & ~RTRS_HAS_MANY_KINDS) != 0)
      add_row(row);
  }

  void add_values() {
    std::vector<std::uint64_t> integers = head_of(RTRS_SYMBOL_BIG_INTEGER, redexes_.integers());
    if (const auto successor = redexes_.successor()) {
      integers[renew_column] = runtime_number(jobs_.renewal(*successor));
      integers.push_back(RTRS_PLACE_ANY);
    }
    add_row(integers);
    add_row(head_of(RTRS_SYMBOL_STRING, redexes_.strings()));
    for (const auto& [number, top] : {std::pair{RTRS_SYMBOL_LIST, redexes_.lists()},
                                      std::pair{RTRS_INPUT_SYMBOLS, redexes_.input_symbols()}}) {
      std::vector<std::uint64_t> row = head_of(number, top);
      row.push_back(RTRS_PLACE_ANY);
      add_row(row);
    }
  }

  rules::Specification& specification_;
  rules::SymbolId symbol_count_;  ///< Before the pass.
  Redexes redexes_;
  Jobs jobs_;
  std::map<transitions::KindId, Jobs::Entry> tries_;
};

}  // namespace

void lower_transitions(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  add_counters(specification);
  if (specification.transitions.empty() && specification.commands.empty() &&
      specification.model_checkers.empty()) {
    return;
  }
  SystemWriter(specification).write();
  specification.transitions.clear();
  specification.commands.clear();
  specification.model_checkers.clear();
}

void list_stand_ins(rules::Signature& signature) {
  if (std::ranges::none_of(signature.symbols, &rules::Symbol::is_in_tables)) return;
  const std::vector<rules::Symbol>& symbols = signature.symbols;
  for (rules::SymbolId id = 0; id < symbols.size(); ++id) {
    rules::SymbolId source = id;
    bool is_chain = false;
    for (; symbols[source].origin.source; source = *symbols[source].origin.source) {
      is_chain = is_chain || symbols[source].is_chain();
    }
    const rules::Symbol& model = symbols[source];
    const bool is_plain = model.arity == symbols[id].arity;
    if (source == id || !(is_plain || is_chain)) continue;
    signature.tables[RTRS_STAND_INS_TABLE].push_back(
        row_of({runtime_number(id), runtime_number(source), is_plain ? 0U : 1U}));
  }
}

}  // namespace trsc::lower
