// A fast version is more C to compile, so a large program gets them only as far as a budget goes.
// Callees come first: they do most of the work, and a fast function can call no function of the big
// loop. speculate/ makes the code.
#include <algorithm>

#include "arm/call_graph.h"
#include "arm/modulo_cons.h"
#include "arm/primitives.h"
#include "optimize/expected_types.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

constexpr std::size_t weight_of_all_fast = 2500;
constexpr std::size_t heaviest_helper = 24;  // Of the leaf functions of a program over the budget.
constexpr unsigned widest_typed_symbol = 32;
// Each test in fast code copies what those round it have shown.
constexpr std::size_t deepest_fast = 200;

std::size_t nesting_of(const arm::Block& block) {
  std::size_t deepest = 0;
  for (const arm::Statement& statement : block) {
    arm::for_each_body(statement, [&](const arm::Block& body) {
      deepest = std::max(deepest, 1 + nesting_of(body));
    });
  }
  return deepest;
}

/// Whether all nodes that fast code may see are built where their fields can be checked, and none
/// behind its back. A plug-in's constructors would be misfits.
bool can_check_fields(const arm::Program& program) {
  bool is_possible = !program.signature.input_function && program.signature.base_digest.empty();
  for (const auto& [symbol, function] : program.functions) {
    is_possible = is_possible && program.expectations.arguments.contains(symbol);
    arm::for_each_subterm(program.terms, function.body, [&](TermId term) {
      if (program.terms.kind(term) == arm::Kind::Primitive)
        is_possible = is_possible && arm::primitive_of(program.terms, term).is_pure();
    });
  }
  return is_possible;
}

/// The user's functions and all that they call. The others only serve input terms.
std::vector<bool> used_by_rules(const arm::Program& program, const CallGraph& graph) {
  const std::vector<rules::Symbol>& symbols = program.signature.symbols;
  std::vector<arm::SymbolId> own;
  for (const auto& [symbol, function] : program.functions) {
    const rules::Symbol* written = &symbols[symbol];
    while (written->origin.source) written = &symbols[*written->origin.source];
    if (!written->generic && !written->origin.is_predefined) own.push_back(symbol);
  }
  return graph.reached_from(own);
}

}  // namespace

std::size_t choose_fast_functions(arm::Program& program) {
  const CallGraph graph = arm::call_graph(program);
  auto& chosen = program.expectations.arguments;
  std::size_t room = weight_of_all_fast;
  std::size_t whole_weight = 0;
  std::vector<std::size_t> weights(program.signature.symbols.size());
  for (const auto& [symbol, function] : program.functions)
    whole_weight += weights[symbol] = arm::weight(program.terms, function.body);
  // Fast code can call a leaf function as it is, so those that no loop inlines give way first.
  std::vector<bool> is_wanted(program.signature.symbols.size(), whole_weight <= room);
  for (const auto& [symbol, function] : program.functions) {
    if (function.is_leaf) continue;
    is_wanted[symbol] = true;
    for (const arm::SymbolId callee : graph.callees(symbol))
      is_wanted[callee] = is_wanted[callee] || weights[callee] <= heaviest_helper;
  }
  const std::vector<bool> is_used = used_by_rules(program, graph);
  for (const std::vector<arm::SymbolId>& component : graph.components()) {
    std::size_t weight = 0;
    bool can_call_all = true;
    for (const arm::SymbolId symbol : component) {
      weight += weights[symbol];
      can_call_all = can_call_all && std::ranges::all_of(graph.callees(symbol), [&](auto callee) {
                       return graph.same_component(symbol, callee) ||
                              program.functions.at(callee).is_leaf || chosen.contains(callee);
                     });
    }
    if (!is_wanted[component[0]] || !is_used[component[0]] || !can_call_all || weight > room)
      continue;
    const auto is_too_deep = [&](arm::SymbolId symbol) {
      return nesting_of(program.functions.at(symbol).body) > deepest_fast;
    };
    if (std::ranges::any_of(component, is_too_deep)) continue;
    room -= weight;
    for (const arm::SymbolId symbol : component) {
      chosen[symbol].resize(program.arity(symbol), arm::Expectations::any);
      program.expectations.results[symbol] = arm::Expectations::any;
    }
  }
  return chosen.size();
}

std::size_t expect_types(arm::Program& program) {
  arm::Expectations& expected = program.expectations;
  if (expected.arguments.empty()) return 0;
  const ExpectedTypes types(program);
  const bool has_fields = can_check_fields(program);
  const std::vector<bool> is_matched = arm::matched_symbols(program);
  std::size_t places = 0;
  for (arm::SymbolId symbol = 0; symbol < is_matched.size(); ++symbol) {
    const bool has_typed_fields = has_fields && is_matched[symbol] &&
                                  program.layouts.kind_of(symbol) == 0 &&
                                  program.arity(symbol) <= widest_typed_symbol;
    if (!has_typed_fields && !expected.arguments.contains(symbol)) continue;
    std::vector<arm::Expectations::TypeId> own;
    for (unsigned i = 0; i < program.arity(symbol); ++i) {
      // Where fields may be anything, so may most arguments, and a test of those would be wasted.
      const arm::Type type = types.argument(symbol, i);
      own.push_back(has_fields || type == arm::Type::small ? expected.add(type)
                                                           : arm::Expectations::any);
    }
    const std::size_t typed = own.size() - std::ranges::count(own, arm::Expectations::any);
    places += typed;
    if (has_typed_fields && typed > 0) expected.fields[symbol] = own;
    if (!expected.arguments.contains(symbol)) continue;
    expected.arguments[symbol] = own;
    if (has_fields && program.functions.at(symbol).modulo_cons == arm::Function::ModuloCons::Nodes)
      expected.results[symbol] = expected.add(types.result(symbol));
  }
  return places;
}

}  // namespace trsc::optimize
