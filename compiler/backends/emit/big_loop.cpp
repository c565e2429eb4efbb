#include "backends/emit/big_loop.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>

#include "backends/emit/blocks.h"
#include "backends/emit/c_text.h"
#include "backends/emit/instructions.h"
#include "backends/emit/registers.h"
#include "backends/emit/types.h"

namespace trsc::emit {
namespace {

using flow::Instruction;
using flow::Op;
using flow::Operand;

constexpr std::size_t most_likely_returns = 4;

/// For some functions of a part, the return addresses that they most likely return to.
using LikelyReturns = std::map<std::uint32_t, std::vector<std::uint32_t>>;

LikelyReturns likely_returns(const flow::Program& program,
                             const std::vector<std::uint32_t>& members) {
  LikelyReturns returns;
  for (const std::uint32_t caller : members) {
    for_each_instruction(program.functions[caller], [&](const Instruction& call) {
      if (call.op != Op::Call) return;
      std::vector<std::uint32_t>& addresses = returns[call.value];
      addresses.insert(call.value == caller ? addresses.begin() : addresses.end(),
                       call.return_address);
    });
  }
  // A tail call returns to its caller's callers. Those come later in the part, or are in its
  // component.
  for (auto caller = members.rbegin(); caller != members.rend(); ++caller) {
    const auto own = returns.find(*caller);
    if (own == returns.end()) continue;
    const std::vector<std::uint32_t> inherited = own->second;
    for (const flow::Block& block : program.functions[*caller].blocks) {
      if (block.exit.form != flow::Exit::Form::TailCall) continue;
      std::vector<std::uint32_t>& addresses = returns[block.exit.value];
      for (const std::uint32_t return_address : inherited) {
        if (addresses.size() < most_likely_returns &&
            std::ranges::count(addresses, return_address) == 0)
          addresses.push_back(return_address);
      }
    }
  }
  std::erase_if(returns,
                [](const auto& entry) { return entry.second.size() > most_likely_returns; });
  return returns;
}

/// For code that the label will follow. False if it doesn't end in a jump there.
bool drop_last_jump(std::string& code, const std::string& label) {
  const std::string jump = " goto " + label + ";\n";
  if (!code.ends_with(jump)) return false;
  code.resize(code.find_last_not_of(" \n", code.size() - jump.size()) + 1);
  code += '\n';
  return true;
}

/// Its code jumps to the part's labels `resume`, `collect`, `leave` and `bailed_out`.
class LoopFunctionWriter : public BlockWriter {
 public:
  LoopFunctionWriter(const Names& names, std::uint32_t index, std::vector<std::uint32_t> returns)
      : BlockWriter(names, index, names.program().functions[index]), returns_(std::move(returns)) {}

  bool leaves_part() const { return leaves_part_; }

  std::string text() {
    std::string all = write();
    if (jumps_to_return_ == 0) return all;
    const std::string label = names_.label(index_, "return");
    const std::size_t fast_jumps = names_.program().fast_functions.count(index_);
    const bool is_only_fast = jumps_to_return_ == fast_jumps;
    if (drop_last_jump(all, label)) --jumps_to_return_;
    Texts tests;
    for (const std::uint32_t address : returns_)
      tests.push_back(fmt::format("RTRS_RETURN_IF_TO({});", names_.return_address(address)));
    tests.emplace_back("goto resume;");
    const std::string ending = filled_lines(tests);
    // C compilers warn of an unused label, and a file may be compiled without its fast code.
    const auto if_fast = [](const std::string& text) {
      return "#ifdef RTRS_HAS_FAST_CODE\n" + text + "#endif\n";
    };
    if (is_only_fast) return all + if_fast(label + ":\n" + ending);
    if (jumps_to_return_ > fast_jumps) return all + label + ":\n" + ending;
    return all + (fast_jumps > 0 ? if_fast(label + ":\n") : "") + ending;
  }

 private:
  bool has_unchecked_hole() const { return function_.hole && function_.hole->is_unchecked; }

  std::string go_back() {
    if (returns_.empty()) return "goto resume;";
    ++jumps_to_return_;
    return fmt::format("goto {};", names_.label(index_, "return"));
  }

  std::string push(const std::vector<Operand>& inputs, std::size_t slot,
                   std::uint32_t return_address) const {
    return push(inputs, slot, names_.return_address(return_address));
  }

  std::string push(const std::vector<Operand>& inputs, std::size_t slot,
                   const std::string& return_address) const {
    std::string text;
    for (const Operand input : inputs)
      text += fmt::format("sp[{}] = {}; ", slot++, word(names_, input));
    return text + fmt::format("sp[{}] = RTRS_RETURN_ADDRESS({}); sp += {}; ", slot, return_address,
                              slot + 1);
  }

  void write_instruction(const Instruction& each) override {
    if (each.op == Op::Store || each.op == Op::Load) {
      write_frame_move(statement(names_, each));
    } else if (each.op == Op::SafePoint) {
      write_safe_point(each);
    } else if (each.op == Op::Resume) {
      line("if (0) {");
      write_resumption(each, "");
    } else if (each.op == Op::Call) {
      write_call(each);
    } else if (each.op == Op::LookUpMemo) {
      write_memo_lookup(each);
    } else if (each.op == Op::Redirect) {
      write_redirect(each);
    } else if (each.op == Op::TryFast) {
      write_attempt(each);
    } else if (each.op == Op::Fill && has_unchecked_hole()) {
      line(fmt::format("*{} = {};", hole_slot(), word(names_, each.inputs[2])));
    } else if (builds_node(each)) {
      line(new_node(names_, each, !has_unchecked_hole()) + " hp = m->hp;");
    } else {
      // A part tests a copy of m->hp. It may lag, since the runtime never allocates in the slack.
      line(general_statement(each) + (flow::may_allocate(each.op) ? " hp = m->hp;" : ""));
    }
  }

  /// The statements that fill a frame or empty it share lines.
  void write_frame_move(const std::string& text) {
    const bool continues = !lines().empty() && frame_line_ == lines().back().text;
    continues ? continue_line(text) : line(text);
    frame_line_ = lines().back().text;
  }

  void write_call(const Instruction& call) {
    write_frame_move(push({}, call.frame.size(), call.return_address) +
                     enter(call.value, call.inputs));
    place_label(names_.return_address(call.return_address));
    if (call.checks_heap) line("if (RTRS_IS_FULL_AT(m, hp)) goto collect;");
    write_frame_move(
        fmt::format("sp -= {}; {} = result;", call.frame.size() + 1, name_of(call.result)));
  }

  void write_redirect(const Instruction& redirect) {
    const std::string symbol = names_.symbol(redirect.value);
    leaves_part_ = true;
    line(fmt::format("if (RTRS_IS_REPLACED(m, {})) {{", symbol));
    line(fmt::format("  {}result = 0; goto leave;",
                     push(redirect.inputs, 0, fmt::format("m->redirects[{}]", symbol))));
    line("}");
  }

  void write_memo_lookup(const Instruction& lookup) {
    Texts keys = words(names_, lookup.inputs);
    keys.resize(4, "0");
    line(fmt::format("RTRS_RETURN_IF_KEPT({}, {}, {});", function_.memo_account.value(),
                     lookup.value, joined(keys, ", ")));
  }

  void write_attempt(const Instruction& attempt) {
    const Texts arguments = words(names_, attempt.inputs);
    Texts tests = {"RTRS_MAY_TRY_FAST(m)"};
    if (function_.memo_account)
      tests.push_back(fmt::format("m->memo_credit[{}] <= 0", *function_.memo_account));
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const flow::TypeId type = function_.argument_types.value()[i];
      if (type != arm::Expectations::any) tests.push_back(has_type(names_, type, arguments[i]));
    }
    directive("#ifdef RTRS_HAS_FAST_CODE");
    line(fmt::format("if ({}) {{", joined(tests, " && ")));
    line(fmt::format("  m->sp = sp; result = {};",
                     call(names_.fast_function(index_), {"m"}, arguments)));
    line("  if (RTRS_UNLIKELY(!result)) goto bailed_out;");
    if (names_.program().fast_functions.at(index_).gives_unboxed)
      line("  result = rtrs_box(m, result);");
    line("  hp = m->hp; " + go_back());
    line("}");
    directive("#endif");
  }

  std::string hole_slot() const {
    return call("RTRS_HOLE", {}, words(names_, {function_.hole->node, function_.hole->index}));
  }

  bool keeps_hole(const Instruction& point) const {
    return has_unchecked_hole() && std::ranges::count(point.inputs, function_.hole->node) > 0;
  }

  // It starts its block, so coming back looks at the limits again.
  void write_safe_point(const Instruction& point) {
    assert(point.frame.empty());
    const std::string is_full =
        point.value != 0 ? "RTRS_EITHER_IS_FULL(m, hp, sp)" : "RTRS_IS_FULL_AT(m, hp)";
    const std::string again = label(current_block());
    if (point.inputs.size() <= widest_helper && !keeps_hole(point)) {
      return line(fmt::format(
          "if ({}) {};", is_full,
          call(fmt::format("RTRS_COLLECT{}", point.inputs.size()),
               {names_.return_address(point.return_address), again}, words(names_, point.inputs))));
    }
    line("if (" + is_full + ") {");
    if (keeps_hole(point)) line("  *" + hole_slot() + " = 0;");
    line("  " + push(point.inputs, 0, point.return_address) + "result = 0; goto collect;");
    write_resumption(point, " goto " + again + ';');
  }

  void write_resumption(const Instruction& point, const std::string& then) {
    place_label(names_.return_address(point.return_address));
    std::size_t slot = point.frame.size();
    std::string loads = fmt::format("  sp -= {};", slot + point.inputs.size() + 1);
    for (const Operand input : point.inputs)
      loads += fmt::format(" {} = sp[{}];", word(names_, input), slot++);
    if (keeps_hole(point)) loads += " rtrs_remember(m, " + hole_slot() + ");";
    line(loads + then);
    line("}");
  }

  std::string enter(std::uint32_t index, const std::vector<Operand>& arguments) {
    const flow::Function& callee = names_.program().functions[index];
    if (callee.part != function_.part) {
      leaves_part_ = true;
      return push(arguments, 0, callee.entry_address) + "result = 0; goto leave;";
    }
    std::vector<flow::Register> registers(arguments.size());
    std::iota(registers.begin(), registers.end(), 0);
    return fmt::format("{}goto {};", assignment(registers, arguments), names_.label(index, "0"));
  }

  void write_last_exit(const flow::Exit& exit) override {
    line(exit.form == flow::Exit::Form::TailCall
             ? enter(exit.value, exit.inputs)
             : fmt::format("result = {}; {}", word(names_, exit.inputs[0]), go_back()));
  }

  std::vector<std::uint32_t> returns_;
  std::string frame_line_;  ///< The last that write_frame_move wrote.
  std::size_t jumps_to_return_ = 0;
  bool leaves_part_ = false;
};

constexpr std::string_view part_opening = R"(
static void {name}(rtrs_machine *m) {{
  rtrs_word *sp = m->sp, *hp = m->hp;
  rtrs_word result = m->result;
{registers}resume:
  switch (RTRS_PAYLOAD(sp[-1])) {{
{cases}  }}
{leave}  m->sp = sp; m->result = result;
  return;
{bailed_out}collect:
  m->sp = sp; m->result = result;
  rtrs_safe_point(m);
  sp = m->sp; hp = m->hp; result = m->result;
  goto resume;
)";

constexpr std::string_view after_bailout = R"(#ifdef RTRS_HAS_FAST_CODE
bailed_out:
  rtrs_finish_bailout(m);
  sp = m->sp; result = m->result;
#endif
)";

}  // namespace

std::string part_name(std::uint32_t part) { return fmt::format("trsc_part{}", part); }

std::string part_text(const Names& names, std::uint32_t part,
                      const std::vector<std::uint32_t>& members) {
  const flow::Program& program = names.program();
  LikelyReturns returns = likely_returns(program, members);
  Texts cases;
  std::string bodies;
  bool leaves = false;
  bool tries_fast = false;
  for (const std::uint32_t index : members) {
    const flow::Function& function = program.functions[index];
    tries_fast = tries_fast || program.fast_functions.contains(index);
    for_each_instruction(function, [&](const Instruction& each) {
      if (each.return_address != 0)
        cases.push_back("RTRS_RESUME(" + names.return_address(each.return_address) + ");");
    });
    LoopFunctionWriter writer(names, index, returns[index]);
    drop_last_jump(bodies, names.label(index, "0"));
    bodies += "\n" + title(program, function) + writer.text();
    leaves = leaves || writer.leaves_part();
  }
  return fmt::format(part_opening, fmt::arg("name", part_name(part)),
                     fmt::arg("registers", declare_registers(0, bodies)),
                     fmt::arg("cases", filled_lines(cases, 4)),
                     fmt::arg("leave", leaves ? "leave:\n" : ""),
                     fmt::arg("bailed_out", tries_fast ? after_bailout : "")) +
         bodies + "}\n";
}

}  // namespace trsc::emit
