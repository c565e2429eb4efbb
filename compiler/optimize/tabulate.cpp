// A function whose arguments all lie in small ranges of words is run at compile time on each of
// them. An entry stays empty where the result is unknown or large, and the call then runs the
// rules. So a table never has to be whole, and arguments from outside its ranges still work.
#include <algorithm>
#include <bit>
#include <map>

#include "optimize/classes.h"
#include "optimize/evaluator.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Kind;

constexpr unsigned widest_table = 10;
// A wider one must be dense, so that it is smaller than the cases that it answers.
constexpr std::size_t most_entries_per_case = 4;
constexpr std::size_t fewest_cases = 4;
// An entry that is no word is built whenever an engine starts.
constexpr unsigned deepest_entry = 3;
constexpr std::size_t steps_for_entry = 200;
constexpr std::size_t steps_for_program = 60000;
// A count is worth a table where patterns spell out numerals at least this long.
constexpr unsigned shortest_numeral = 3;

/// How many constructors deep a function looks into an argument.
unsigned depth_matched(const arm::Terms& terms, const arm::Function& function,
                       arm::LocalId argument) {
  unsigned deepest = 0;
  arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
    TermId root = statement.term;
    while (terms.kind(root) == Kind::Field) root = terms.child(root, 0);
    if (!statement.cases.empty() && terms.kind(root) == Kind::Variable &&
        terms.value(root) == argument) {
      deepest = std::max(deepest, terms.depth(statement.term));
    }
  });
  return deepest;
}

class Tabulator {
 public:
  explicit Tabulator(arm::Program& program)
      : program_(program), classes_(program), evaluator_(program) {}

  std::optional<arm::Table> tabulate(arm::SymbolId symbol, const arm::Function& function) {
    arm::Table table;
    unsigned bits = 0;
    for (unsigned i = 0; i < program_.arity(symbol); ++i) {
      const std::optional<arm::Range> range = range_of(symbol, function, i);
      if (!range) return std::nullopt;
      table.arguments.push_back(*range);
      bits += range->bits;
    }
    std::size_t cases = 0;
    arm::for_each_statement(function.body,
                            [&](const arm::Statement& each) { cases += each.cases.size(); });
    const unsigned dense_bits = std::bit_width(most_entries_per_case * cases / 2);
    if (bits == 0 || bits > std::max(widest_table, dense_bits)) return std::nullopt;
    std::size_t hits = 0;
    std::size_t misses = 0;
    for (std::uint32_t index = 0; index >> bits == 0; ++index) {
      const TermId call = call_at(symbol, table.arguments, index);
      table.results.push_back(call == no_term ? no_term : result_of(call));
      if (call != no_term) ++(table.results.back() != no_term ? hits : misses);
      if (misses > 2 * hits + 16 || evaluator_.steps_taken() > steps_for_program)
        return std::nullopt;
    }
    return 2 * hits >= misses && hits > 1 ? std::optional(std::move(table)) : std::nullopt;
  }

 private:
  std::optional<arm::Range> range_of(arm::SymbolId symbol, const arm::Function& function,
                                     unsigned argument) const {
    const auto whole = classes_.range(classes_.argument(symbol, argument), program_.layouts);
    const unsigned kind = whole ? whole->kind : kind_of_many_cases(function, argument);
    if (kind == 0 || program_.layouts.at(kind).form == arm::Layout::Form::Digits)
      return std::nullopt;
    if (program_.layouts.at(kind).form != arm::Layout::Form::Count)
      return range_of_kind(kind, program_.layouts);
    const unsigned largest = depth_matched(program_.terms, function, argument);
    if (largest < shortest_numeral) return std::nullopt;
    return arm::Range{kind, static_cast<unsigned>(std::bit_width(largest))};
  }

  /// Where an argument may be more than a constant, each call would pay for a look that fails.
  unsigned kind_of_many_cases(const arm::Function& function, unsigned argument) const {
    std::map<unsigned, std::size_t> cases;
    arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
      if (statement.term != program_.terms.local(argument)) return;
      for (const arm::Case& each : statement.cases) ++cases[program_.layouts.kind_of(each.symbol)];
    });
    for (const auto& [kind, count] : cases) {
      if (kind != 0 && count >= fewest_cases &&
          program_.layouts.at(kind).form == arm::Layout::Form::Enumeration)
        return kind;
    }
    return 0;
  }

  TermId call_at(arm::SymbolId symbol, const std::vector<arm::Range>& ranges, std::uint32_t index) {
    std::vector<TermId> arguments;
    for (const arm::Range& range : ranges) {
      arguments.push_back(
          program_.layouts.unpack(program_.terms, {range.kind, index & ((1U << range.bits) - 1)}));
      if (arguments.back() == no_term) return no_term;
      index >>= range.bits;
    }
    return program_.terms.make(Kind::Apply, symbol, arguments);
  }

  TermId result_of(TermId call) {
    const arm::Terms& terms = program_.terms;
    const std::optional<TermId> result = evaluator_.unfold(call, steps_for_entry);
    if (!result || !terms.is_value(*result)) return no_term;
    if (program_.layouts.pack(terms, *result)) return *result;
    if (terms.kind(*result) == Kind::Integer)
      return terms.text(*result).starts_with('-') ? no_term : *result;
    const bool is_stuck =
        terms.kind(*result) == Kind::Build && terms.value(*result) == terms.value(call);
    return !is_stuck && terms.depth(*result) <= deepest_entry ? *result : no_term;
  }

  arm::Program& program_;
  Classes classes_;
  Evaluator evaluator_;
};

/// Taking a tuple apart or making one is quicker than a look in a table.
bool chooses(const arm::Terms& terms, const arm::Function& function) {
  bool found = false;
  arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
    found = found || statement.cases.size() > 1 || statement.other != no_term ||
            terms.has_call(statement.term);
  });
  return found;
}

}  // namespace

std::size_t tabulate(arm::Program& program) {
  Tabulator tabulator(program);
  std::size_t tables = 0;
  for (auto& [symbol, function] : program.functions) {
    if (chooses(program.terms, function)) function.table = tabulator.tabulate(symbol, function);
    if (function.table) ++tables;
  }
  return tables;
}

}  // namespace trsc::optimize
