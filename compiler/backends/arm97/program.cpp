#include "backends/arm97/program.h"

#include <utility>

#include "arm/compile.h"
#include "flow/translate.h"

namespace trsc::arm97 {
namespace {

/// The signature and the eval terms, with no code.
flow::Program shell_of(rules::Specification specification, const Sources& sources) {
  specification.rules.clear();
  specification.signature.input_function = specification.signature.add_hidden("input", 1);
  return flow::translate(arm::compile(std::move(specification)), sources);
}

}  // namespace

Program::Program(rules::Specification specification, const System& system, const Sources& sources,
                 const Settings& settings)
    : table_(system), shell_(shell_of(std::move(specification), sources)), description_(shell_) {
  const SymbolId input = shell_.signature.input_function.value();
  machine_.table = &table_;
  machine_.settings = settings;
  machine_.steps.resize(table_.code.size());
  description_.symbols[input].entry = start_token;
  description_.returns.assign(first_symbol_address - RTRS_FIRST_RETURN, {});
  for (SymbolId symbol = 0; symbol < input; ++symbol) add_token(symbol, symbol);
  for (SymbolId symbol = 0; symbol < table_.symbols.size(); ++symbol) {
    const SymbolId owner = table_.symbols[symbol].origin;
    if (settings.traces) machine_.names.push_back(table_.name(symbol));
    std::size_t index = table_.starts[symbol];
    do {
      machine_.steps[index] = link(table_.code[index], owner);
      machine_.owners.push_back(RTRS_RETURN_ADDRESS(first_symbol_address + owner));
      if (settings.traces) machine_.texts.push_back(table_.text(table_.code[index]));
    } while (!table_.code[index++].ends_sequence());
  }

  rtrs_program& head = description_.head;
  head.returns = description_.returns.data();
  head.return_count = static_cast<unsigned>(description_.returns.size());
  head.parts = &part_;
  head.interpreter = &machine_;
  head.stack_slack = 3;  // A foreign symbol's two words, and a safe point's token.
}

rtrs_word Program::add_token(SymbolId symbol, SymbolId owner) {
  machine_.resumptions.push_back({symbol, &machine_.steps[table_.starts[symbol]]});
  description_.returns.push_back({0, flow::runtime_symbol(owner)});
  return RTRS_RETURN_ADDRESS(RTRS_FIRST_RETURN + description_.returns.size() - 1);
}

Step Program::link(const Instruction& instruction, SymbolId owner) {
  // A constructor f_c makes and matches terms of the user's f.
  const unsigned symbol = flow::runtime_symbol(table_.symbols[instruction.symbol].origin);
  const rtrs_word word = instruction.operation == Operation::Push
                             ? add_token(instruction.symbol, owner)
                             : word_of(symbol, instruction.count);
  return {instruction.operation, instruction.count, word,
          &machine_.steps[table_.starts[instruction.target]]};
}

}  // namespace trsc::arm97
