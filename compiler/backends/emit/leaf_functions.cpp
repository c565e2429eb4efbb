#include "backends/emit/leaf_functions.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "backends/emit/big_loop.h"
#include "backends/emit/blocks.h"
#include "backends/emit/c_text.h"
#include "backends/emit/effort.h"
#include "backends/emit/inlining.h"
#include "backends/emit/instructions.h"
#include "backends/emit/registers.h"

namespace trsc::emit {
namespace {

class LeafFunctionWriter : public BlockWriter {
 public:
  LeafFunctionWriter(const Names& names, std::uint32_t index)
      : BlockWriter(names, index, names.program().functions[index]) {}

  std::string text(std::string_view mark) {
    const std::string body = write();
    // gcc warns of a function that has no return statement, even if it never ends.
    return fmt::format("\n{}static {}rtrs_word {}{} {{\n{}{}{}}}\n",
                       title(names_.program(), function_), mark, names_.leaf_function(index_),
                       parameters(function_), declare_registers(function_.arity, body), body,
                       returns_ ? "" : "  return 0;\n");
  }

 private:
  void write_instruction(const flow::Instruction& each) override {
    if (!builds_node(each)) return line(general_statement(each));
    const std::size_t arity = each.inputs.size();
    if (arity > widest_helper) {
      return line(fmt::format("{{ rtrs_word *p = RTRS_ALLOCATE(m, {}); {} }}", arity + 1,
                              node_stores(names_, each, true)));
    }
    line(fmt::format("{} = {};", name_of(each.result),
                     call(fmt::format("rtrs_node{}", arity), {"m", names_.symbol(each.value)},
                          words(names_, each.inputs))));
  }

  void write_last_exit(const flow::Exit& exit) override {
    const std::string result = word(names_, exit.inputs[0]);
    returns_ = true;
    // `r = f(x); return r;` is `return f(x);`.
    if (!lines().empty() && lines().back().text.starts_with(result + " = ") &&
        std::ranges::count(lines().back().text, ';') == 1) {
      lines().back().text.replace(0, result.size() + 2, "return");
    } else {
      line("return " + result + ';');
    }
  }

  bool returns_ = false;
};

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
  for_each_instruction(program, [&](const flow::Instruction& each) {
    if (each.op == flow::Op::CallLeaf) is_called[each.value] = true;
  });
  ReadyValues values;
  for (const flow::Function& function : program.functions)
    values.push_back(ready_value(function, is_called[values.size()]));
  return values;
}

// One call for each arity, so that no function is inlined again for the sake of input terms.
void write_leaf_entries(const Names& names, const std::vector<std::uint32_t>& leaf,
                        const ReadyValues& ready, std::string& out) {
  const flow::Program& program = names.program();
  if (leaf.empty()) return;
  std::set<unsigned> arities;
  Texts entries;
  for (const std::uint32_t index : leaf) {
    const unsigned arity = program.functions[index].arity;
    arities.insert(arity);
    entries.push_back(ready[index]
                          ? fmt::format("RTRS_READY({}U),", *ready[index])
                          : fmt::format("RTRS_LEAF({}, {}),", names.leaf_function(index), arity));
  }
  out += "\nstatic const rtrs_leaf_entry trsc_entries[] = {\n" + filled_lines(entries);
  out += fmt::format(
      "}};\n\nstatic rtrs_word {}(rtrs_machine *m, unsigned entry, const rtrs_word *a) {{\n"
      "  rtrs_any_function *code = trsc_entries[entry -= RTRS_FIRST_RETURN].code;\n"
      "{}  if (code) switch (trsc_entries[entry].arity) {{\n",
      call_leaf_name, *arities.rbegin() == 0 ? "  (void)a;\n" : "");
  for (const unsigned arity : arities) {
    out +=
        fmt::format("    case {}: return ((rtrs_word(*){})code)(m", arity, parameter_types(arity));
    for (unsigned i = 0; i < arity; ++i) out += fmt::format(", a[{}]", i);
    out += ");\n";
  }
  out += fmt::format(
      "  }}\n  return RTRS_TABLE_TERM(m, trsc_entries[entry].value);\n}}\n"
      "\nstatic void {}(rtrs_machine *m) {{\n"
      "  const unsigned entry = (unsigned)RTRS_PAYLOAD(m->sp[-1]);\n"
      "  rtrs_word *sp = m->sp - 1 - trsc_entries[entry - RTRS_FIRST_RETURN].arity;\n"
      "  m->result = {}(m, entry, sp);\n"
      "  m->sp = sp;\n}}\n",
      part_name(0), call_leaf_name);
}

}  // namespace

void write_leaf_functions(const Names& names, const std::vector<std::uint32_t>& leaf,
                          std::string& out) {
  const flow::Program& program = names.program();
  const std::vector<std::string_view> marks = inlining_marks(program);
  const ReadyValues ready = ready_values(program);
  Effort effort(out);
  for (const std::uint32_t index : leaf) {
    if (ready[index]) continue;
    effort.spend(size_of(program.functions[index]));
    out += LeafFunctionWriter(names, index).text(marks[index]);
  }
  effort.finish();
  write_leaf_entries(names, leaf, ready, out);
}

}  // namespace trsc::emit
