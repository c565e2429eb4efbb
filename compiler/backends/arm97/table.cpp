#include "backends/arm97/table.h"

#include <fmt/format.h>

#include <array>

#include "backends/arm97/forms.h"
#include "rules/names.h"

namespace trsc::arm97 {
namespace {

void add_rule(const System& system, const Rule& rule, std::vector<Instruction>& code) {
  const auto add_unless_idle = [&](Operation operation, std::size_t count) {
    if (count > 0) code.push_back({operation, 0, static_cast<std::uint32_t>(count)});
  };
  const Form form = form_of(system, rule).value();
  SymbolId next = system.head(rule.right);
  switch (form.type) {
    case Form::Type::M1:
      code.push_back({Operation::Match, form.operand, system.symbols[form.operand].arity, next});
      return;
    case Form::Type::M2:
      code.push_back({Operation::Push, next});
      next = form.operand;
      break;
    case Form::Type::M3:
      if (form.operand < form.position) {
        add_unless_idle(Operation::CopyT, form.position - form.operand);
      } else {
        add_unless_idle(Operation::CopyA, form.operand - form.position + 1);
      }
      break;
    case Form::Type::M4: {
      const unsigned from = system.symbols[system.head(rule.left)].locus;
      const unsigned to = system.symbols[next].locus;
      add_unless_idle(Operation::ADrop, form.operand);
      add_unless_idle(from < to ? Operation::Skip : Operation::Retract,
                      from < to ? to - from : from - to);
      break;
    }
    case Form::Type::M5:
      add_unless_idle(Operation::TDrop, form.position);
      code.push_back({Operation::Recycle});
      return;
  }
  code.push_back({Operation::Goto, 0, 0, next});
}

/// Sends each jump past the symbols whose whole sequence is another jump.
void shorten_jumps(Table& table) {
  constexpr SymbolId unknown = UINT32_MAX;
  std::vector<SymbolId> ends(table.symbols.size(), unknown);
  std::vector<SymbolId> path;
  for (SymbolId symbol = 0; symbol < ends.size(); ++symbol) {
    SymbolId last = symbol;
    while (ends[last] == unknown) {
      ends[last] = last;  // This also ends a cycle.
      path.push_back(last);
      const Instruction& first = table.code[table.starts[last]];
      if (first.operation == Operation::Goto) last = first.target;
    }
    for (; !path.empty(); path.pop_back()) ends[path.back()] = ends[last];
  }
  for (Instruction& instruction : table.code) {
    if (instruction.operation == Operation::Goto || instruction.operation == Operation::Match)
      instruction.target = ends[instruction.target];
  }
}

}  // namespace

Table::Table(const System& system) : symbols(system.symbols) {
  for (SymbolId symbol = 0; symbol < symbols.size(); ++symbol) {
    starts.push_back(code.size());
    const auto entry = system.functions.find(symbol);
    if (entry == system.functions.end()) {
      code.insert(code.end(),
                  {{Operation::Build, symbol, symbols[symbol].arity}, {Operation::Recycle}});
      continue;
    }
    for (const Rule& rule : entry->second) add_rule(system, rule, code);
  }
  shorten_jumps(*this);
}

std::string Table::name(SymbolId symbol) const {
  const std::string& name = symbols[symbol].name;
  return rules::is_plain_name(name) ? name : rules::between_bars(name);
}

std::string Table::text(const Instruction& instruction) const {
  constexpr std::array names{"match", "copya",   "copyt", "push", "adrop",  "tdrop",
                             "skip",  "retract", "build", "goto", "recycle"};
  const char* const operation = names[static_cast<std::size_t>(instruction.operation)];
  switch (instruction.operation) {
    case Operation::Match:
      return fmt::format("match({},{})", name(instruction.symbol), name(instruction.target));
    case Operation::Build:
      return fmt::format("build({},{})", name(instruction.symbol), instruction.count);
    case Operation::Push:
      return fmt::format("push({})", name(instruction.symbol));
    case Operation::Goto:
      return fmt::format("goto({})", name(instruction.target));
    case Operation::Recycle:
      return operation;
    default:
      return fmt::format("{}({})", operation, instruction.count);
  }
}

std::string Table::print() const {
  std::string printed;
  for (SymbolId symbol = 0; symbol < symbols.size(); ++symbol) {
    printed += name(symbol) + ':';
    std::size_t index = starts[symbol];
    do {
      printed += ' ' + text(code[index]);
    } while (!code[index++].ends_sequence());
    printed += '\n';
  }
  return printed;
}

}  // namespace trsc::arm97
