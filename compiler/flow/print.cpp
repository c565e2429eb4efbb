#include "flow/print.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "flow/operations.h"
#include "rtrs/program.h"

namespace trsc::flow {
namespace {

class Printer {
 public:
  explicit Printer(const Program& program) : program_(program) {}

  std::string print() {
    for (const auto& [symbol, types] : program_.expectations.fields) {
      std::vector<std::string> fields;
      for (const TypeId id : types) fields.push_back(type(id));
      out_ += fmt::format("fields {}({})\n", name(symbol), fmt::join(fields, ", "));
    }
    for (std::uint32_t i = 0; i < program_.functions.size(); ++i)
      print(program_.functions[i].is_leaf ? "leaf function" : "function", i, program_.functions[i]);
    for (const auto& [index, function] : program_.fast_functions)
      print("fast function", index, function);
    return std::move(out_);
  }

 private:
  const std::string& name(SymbolId symbol) const { return program_.signature.symbols[symbol].name; }

  std::string function_name(std::uint32_t index) const {
    const Function& function = program_.functions[index];
    return name(function.symbol) + (function.is_loop ? ".loop" : "");
  }

  std::string type(TypeId id) const {
    return program_.expectations.types[id].text([&](SymbolId head) { return name(head); });
  }

  std::string word(Operand operand) const {
    if (operand.value == 0) return "nothing";
    if (operand.value == RTRS_SPLICE) return "splice";
    if (operand.kind() == RTRS_STRING_KIND) return fmt::format("string:{:#x}", operand.value >> 8);
    const SymbolId top = program_.layouts.top_symbol(operand.as_immediate());
    if (program_.signature.symbols[top].arity == 0) return name(top);
    return fmt::format("{}:{}", name(top), operand.value >> 8);
  }

  std::string text(Operand operand) const {
    switch (operand.form) {
      case Operand::Form::Small:
        return std::to_string(operand.value);
      case Operand::Form::Register:
        return fmt::format("r{}", operand.value);
      case Operand::Form::Constant:
        return fmt::format("constant:{}", operand.value);
      case Operand::Form::ReturnAddress:
        return fmt::format("return:{}", operand.value);
      case Operand::Form::Unboxed:
        return "unboxed:" + name(static_cast<SymbolId>(operand.value));
      case Operand::Form::Word:
        break;
    }
    return word(operand);
  }

  std::string text(const std::vector<Operand>& operands) const {
    std::string all;
    for (const Operand operand : operands) all += " " + text(operand);
    return all;
  }

  static std::string text(const std::vector<Register>& registers) {
    std::vector<std::string> names;
    for (const Register each : registers)
      names.push_back(each == no_register ? "_" : fmt::format("r{}", each));
    return fmt::format("({})", fmt::join(names, ", "));
  }

  std::string text(Meaning meaning, std::uint32_t value) const {
    switch (meaning) {
      case Meaning::None:
        return "";
      case Meaning::Symbol:
        return " " + name(value);
      case Meaning::Function:
        return " " + function_name(value);
      case Meaning::Primitive:
        return fmt::format(" {}", program_.primitives[value]->name);
      case Meaning::Type:
        return " " + type(value);
      case Meaning::Number:
        break;
    }
    return fmt::format(" #{}", value);
  }

  std::string text(const Instruction& each) const {
    const OperationInfo& info = info_of(each.op);
    std::string line = each.result == no_register ? "" : fmt::format("r{} = ", each.result);
    line += fmt::format("{}{}{}", info.name, text(info.value, each.value), text(each.inputs));
    if (!each.frame.empty()) line += " over " + text(each.frame);
    if (each.return_address != 0) line += fmt::format(" resuming at {}", each.return_address);
    if (each.bailout != no_block) line += fmt::format(" else -> {}", each.bailout);
    return line;
  }

  std::string text(const Exit& exit) const {
    const OperationInfo& info = info_of(exit.form);
    std::string line =
        fmt::format("{}{}{}", info.name, text(info.value, exit.value), text(exit.inputs));
    for (const Edge& edge : exit.edges) {
      const bool is_first = &edge == exit.edges.data();
      if (exit.form == Exit::Form::Select && &edge != &exit.edges.back()) {
        line += fmt::format("{} {}{}", is_first ? ":" : ";",
                            edge.forms == Edge::Forms::Node ? "node " : "", name(edge.symbol));
      } else if (!is_first) {
        line += "; else";
      }
      line += fmt::format("{} -> {}", edge.defines.empty() ? "" : text(edge.defines), edge.target);
    }
    return line;
  }

  void print(std::string_view kind, std::uint32_t index, const Function& function) {
    std::vector<std::string> arguments;
    const auto& types = program_.functions[index].argument_types;
    for (Register i = 0; i < function.arity; ++i) {
      const bool has_type =
          &function != &program_.functions[index] && types.value()[i] != arm::Expectations::any;
      arguments.push_back(fmt::format("r{}{}", i, has_type ? " " + type(types.value()[i]) : ""));
    }
    out_ += fmt::format("\n{} {}({}):\n", kind, function_name(index), fmt::join(arguments, ", "));
    for (BlockId i = 0; i < function.blocks.size(); ++i) {
      std::string margin = fmt::format("{}:", i);
      for (const Instruction& each : function.blocks[i].instructions)
        out_ += fmt::format("{:4}{}\n", std::exchange(margin, {}), text(each));
      out_ += fmt::format("{:4}{}\n", margin, text(function.blocks[i].exit));
    }
  }

  const Program& program_;
  std::string out_;
};

}  // namespace

std::string print(const Program& program) { return Printer(program).print(); }

}  // namespace trsc::flow
