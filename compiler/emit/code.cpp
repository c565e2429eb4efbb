#include "emit/code.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

#include "emit/body.h"
#include "emit/c_text.h"
#include "emit/effort.h"
#include "emit/inlining.h"
#include "emit/instructions.h"
#include "emit/tables.h"
#include "emit/words.h"
#include "rtrs/program.h"

namespace trsc::emit {
namespace {

constexpr std::size_t most_likely_returns = 4;

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

/// Registers start as 0 and count as used, since C compilers can't follow the tokens.
std::string declare_registers(flow::Register first, flow::Register end) {
  std::string declarations;
  std::string uses = "  (void)m;";
  for (flow::Register i = 0; i < end; ++i) {
    if (i >= first) declarations += fmt::format("  rtrs_word {} = 0;\n", name_of(i));
    uses += fmt::format(" (void){};", name_of(i));
  }
  return declarations + uses + "\n";
}

std::string title(const flow::Program& program, const flow::Function& function) {
  return c_comment(program.signature.symbols[function.symbol].name) + "\n";
}

void write_primitives(const flow::Program& program, std::string& out) {
  for (const flow::Primitive& primitive : program.primitives) {
    out += fmt::format(
        "rtrs_word rtrs_primitive_{0}(rtrs_machine *{1});\n"
        "#ifndef RTRS_FAST_{0}\n#define RTRS_FAST_{0} rtrs_primitive_{0}\n#endif\n",
        primitive.name, repeated(", rtrs_word", primitive.arity));
  }
}

void write_lookup_tables(const flow::Program& program, std::string& out) {
  std::set<std::uint32_t> used;
  for (const flow::Function& function : program.functions) {
    for_each_instruction(function, [&](const flow::Instruction& each) {
      if (each.op == flow::Op::Lookup) used.insert(each.value);
    });
  }
  for (const std::uint32_t index : used) {
    const flow::Function& function = program.functions[index];
    out += title(program, function) + number_array(table_name(index), function.table->entries);
  }
}

void write_plain_function(const flow::Program& program, std::uint32_t index, std::string_view mark,
                          std::string& out) {
  const flow::Function& function = program.functions[index];
  out += fmt::format("\n{}static {}rtrs_word {}(rtrs_machine *m", title(program, function), mark,
                     plain_function_name(index));
  for (flow::Register i = 0; i < function.arity; ++i) out += ", rtrs_word " + name_of(i);
  out += ") {\n" + declare_registers(function.arity, function.register_count);
  write_body(program, index, {}, out);
  out += "}\n";
}

/// The table entry of a constant that has nothing to compute, and that only input terms call.
std::optional<unsigned> ready_value(const flow::Function& function, bool is_called) {
  const flow::Block& block = function.blocks[0];
  if (is_called || function.arity > 0 || !block.instructions.empty() ||
      block.exit.form != flow::Exit::Form::Return)
    return std::nullopt;
  const flow::Operand result = block.exit.inputs[0];
  if (result.form == flow::Operand::Form::Small && result.value < 0) return std::nullopt;
  return flow::table_entry(result);
}

using ReadyValues = std::vector<std::optional<unsigned>>;

// C compilers take milliseconds over any function, and some systems have hundreds of constants.
ReadyValues ready_values(const flow::Program& program) {
  std::vector<bool> is_called(program.functions.size());
  for (const flow::Function& function : program.functions) {
    for_each_instruction(function, [&](const flow::Instruction& each) {
      if (each.op == flow::Op::CallPlain) is_called[each.value] = true;
    });
  }
  ReadyValues values;
  for (const flow::Function& function : program.functions)
    values.push_back(ready_value(function, is_called[values.size()]));
  return values;
}

// One call for each arity, so that no function is inlined again for the sake of input terms.
void write_plain_entries(const flow::Program& program, const std::vector<std::uint32_t>& plain,
                         const ReadyValues& ready, std::string& out) {
  if (plain.empty()) {
    out += fmt::format("\nstatic void {}(rtrs_machine *m) {{ (void)m; }}\n", part_name(0));
    return;
  }
  std::set<unsigned> arities;
  out +=
      "\nstatic const struct {\n  rtrs_any_function *code;\n  unsigned arity, value;\n} "
      "trsc_plain[] = "
      "{\n";
  for (const std::uint32_t index : plain) {
    arities.insert(program.functions[index].arity);
    out += ready[index] ? fmt::format("  {{0, 0, {}U}},\n", *ready[index])
                        : fmt::format("  {{(rtrs_any_function *){}, {}, 0}},\n",
                                      plain_function_name(index), program.functions[index].arity);
  }
  out += fmt::format(
      "}};\n\nstatic void {}(rtrs_machine *m) {{\n"
      "  const rtrs_word entry = RTRS_PAYLOAD(m->sp[-1]) - RTRS_FIRST_TOKEN;\n"
      "  rtrs_any_function *code = trsc_plain[entry].code;\n"
      "  rtrs_word *sp = m->sp - 1 - trsc_plain[entry].arity;\n"
      "  if (!code) m->result = RTRS_TABLE_TERM(m, trsc_plain[entry].value);\n"
      "  else switch (trsc_plain[entry].arity) {{\n",
      part_name(0));
  for (const unsigned arity : arities) {
    out += fmt::format("    case {}: m->result = ((rtrs_word(*)(rtrs_machine *{}))code)(m", arity,
                       repeated(", rtrs_word", arity));
    for (unsigned i = 0; i < arity; ++i) out += fmt::format(", sp[{}]", i);
    out += "); break;\n";
  }
  out += "  }\n  m->sp = sp;\n}\n";
}

LikelyReturns likely_returns(const flow::Program& program,
                             const std::vector<std::uint32_t>& members) {
  LikelyReturns returns;
  for (const std::uint32_t caller : members) {
    for_each_instruction(program.functions[caller], [&](const flow::Instruction& call) {
      if (call.op != flow::Op::Call) return;
      std::vector<std::uint32_t>& tokens = returns[call.value];
      tokens.insert(call.value == caller ? tokens.begin() : tokens.end(), call.token);
    });
  }
  // A tail call returns to its caller's callers. Those come later in the part, or are in its group.
  for (auto caller = members.rbegin(); caller != members.rend(); ++caller) {
    const auto own = returns.find(*caller);
    if (own == returns.end()) continue;
    const std::vector<std::uint32_t> inherited = own->second;
    for (const flow::Block& block : program.functions[*caller].blocks) {
      if (block.exit.form != flow::Exit::Form::TailCall) continue;
      std::vector<std::uint32_t>& tokens = returns[block.exit.value];
      for (const std::uint32_t token : inherited) {
        if (tokens.size() < most_likely_returns && std::ranges::count(tokens, token) == 0)
          tokens.push_back(token);
      }
    }
  }
  std::erase_if(returns,
                [](const auto& entry) { return entry.second.size() > most_likely_returns; });
  return returns;
}

void write_part(const flow::Program& program, std::uint32_t part,
                const std::vector<std::uint32_t>& members, std::string& out) {
  flow::Register register_count = 0;
  std::string cases;
  for (const std::uint32_t index : members) {
    register_count = std::max(register_count, program.functions[index].register_count);
    for_each_instruction(program.functions[index], [&](const flow::Instruction& each) {
      if (each.token != 0)
        cases += fmt::format("    case {}: goto {};\n", each.token, token_label(each.token));
    });
  }
  out += fmt::format(
      "\nstatic void {}(rtrs_machine *m) {{\n"
      "  rtrs_word *sp = m->sp, *hp = m->hp;\n"
      "  rtrs_word result = m->result;\n{}"
      "resume:\n  switch (RTRS_PAYLOAD(sp[-1])) {{\n{}    default: goto leave;\n  }}\n"
      "leave:\n  m->sp = sp; m->result = result;\n  return;\n"
      "collect:\n  m->sp = sp; m->result = result;\n  rtrs_safe_point(m);\n"
      "  sp = m->sp; hp = m->hp; result = m->result;\n  goto resume;\n",
      part_name(part), declare_registers(0, register_count), cases);
  const LikelyReturns returns = likely_returns(program, members);
  for (const std::uint32_t index : members) {
    out += "\n" + title(program, program.functions[index]);
    write_body(program, index, returns, out);
  }
  out += "}\n";
}

}  // namespace

std::string part_name(std::uint32_t part) { return fmt::format("trsc_part{}", part); }

void write_code(const flow::Program& program, std::string& out) {
  std::vector<std::vector<std::uint32_t>> members(program.part_count);
  for (std::uint32_t i = 0; i < program.functions.size(); ++i)
    members[program.functions[i].part].push_back(i);
  write_primitives(program, out);
  write_lookup_tables(program, out);
  const std::vector<std::string_view> marks = inlining_marks(program);
  const ReadyValues ready = ready_values(program);
  Effort on_plain(out);
  for (const std::uint32_t index : members[0]) {
    if (ready[index]) continue;
    on_plain.spend(size_of(program.functions[index]));
    write_plain_function(program, index, marks[index], out);
  }
  on_plain.finish();
  write_plain_entries(program, members[0], ready, out);
  Effort on_parts(out);
  for (std::uint32_t part = 1; part < program.part_count; ++part) {
    for (const std::uint32_t index : members[part])
      on_parts.spend(size_of(program.functions[index]));
    write_part(program, part, members[part], out);
  }
  on_parts.finish();
}

}  // namespace trsc::emit
