// The flow verifier, on a sound program with one thing broken at a time.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <stdexcept>

#include "driver/session.h"
#include "flow/verify.h"

namespace {

namespace flow = trsc::flow;

flow::Program sound_program() {
  trsc::driver::Session session({.hide_warnings = true}, "spec.trs", R"(
    imports Int
    sum(nil) = 0
    sum(cons(X, Xs)) = int_add(X, sum(Xs))
    last(cons(X, nil)) = X
    last(cons(_, Xs)) = last(Xs)
  )");
  return session.with_fast_functions().value();
}

class FlowVerifier : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(flow::verify(program_), std::nullopt); }

  std::uint32_t index_of(const std::string& name) const {
    for (std::uint32_t i = 0; i < program_.functions.size(); ++i) {
      if (program_.signature.symbols[program_.functions[i].symbol].name == name) return i;
    }
    throw std::logic_error("no function " + name);
  }

  flow::Function& general(const std::string& name) { return program_.functions[index_of(name)]; }
  flow::Function& fast(const std::string& name) {
    return program_.fast_functions.at(index_of(name));
  }

  static flow::Instruction& first(flow::Function& function, flow::Op op) {
    for (flow::Block& block : function.blocks) {
      const auto found = std::ranges::find(block.instructions, op, &flow::Instruction::op);
      if (found != block.instructions.end()) return *found;
    }
    throw std::logic_error("no such instruction");
  }

  static flow::Exit& first(flow::Function& function, flow::Exit::Form form) {
    for (flow::Block& block : function.blocks) {
      if (block.exit.form == form) return block.exit;
    }
    throw std::logic_error("no such exit");
  }

  void expect_flaw(const std::string& text) const {
    EXPECT_THAT(flow::verify(program_).value_or("no flaw"), testing::HasSubstr(text));
  }

  flow::Program program_ = sound_program();
};

TEST_F(FlowVerifier, RefusesAnUnsetRegister) {
  flow::Function& sum = fast("sum");
  first(sum, flow::Op::Arithmetic).inputs[0] = flow::Operand::in(sum.register_count++);
  expect_flaw("fast 'sum': a register is used before it is set");
}

TEST_F(FlowVerifier, RefusesARegisterOutOfRange) {
  first(fast("sum"), flow::Op::Field).result = fast("sum").register_count;
  expect_flaw("a register is out of range");
}

TEST_F(FlowVerifier, RefusesARegisterThatLivesAcrossACall) {
  for (flow::Block& block : general("sum").blocks)
    std::erase_if(block.instructions, [](const auto& each) { return each.op == flow::Op::Load; });
  expect_flaw("a register lives across a call");
}

TEST_F(FlowVerifier, RefusesABailoutWithAShortFrame) {
  std::vector<flow::Operand>& words = first(fast("sum"), flow::Exit::Form::BailOut).inputs;
  words.erase(words.begin() + 1);
  expect_flaw("a bailout's frame does not fit its return address");
}

TEST_F(FlowVerifier, RefusesACheckWithNoBailout) {
  first(fast("sum"), flow::Op::Arithmetic).bailout = flow::no_block;
  expect_flaw("arithmetic has the wrong bailout");
}

TEST_F(FlowVerifier, RefusesAFailureThatGoesOn) {
  first(fast("sum"), flow::Op::Arithmetic).bailout = 0;
  expect_flaw("a failure does not lead to a bailout");
}

TEST_F(FlowVerifier, RefusesAFrameInFastCode) {
  first(fast("sum"), flow::Op::CallFast).op = flow::Op::Call;
  expect_flaw("call can't stand in this kind of function");
}

TEST_F(FlowVerifier, RefusesACallWithTooFewArguments) {
  first(general("sum"), flow::Op::Call).inputs.clear();
  expect_flaw("call has 0 inputs");
}

TEST_F(FlowVerifier, RefusesAMissingFastFunction) {
  program_.fast_functions.erase(index_of("sum"));
  expect_flaw("a fast function is missing");
}

TEST_F(FlowVerifier, RefusesAnEdgeToNoBlock) {
  first(general("sum"), flow::Exit::Form::Select).edges[0].target = 1000;
  expect_flaw("an edge leads nowhere");
}

TEST_F(FlowVerifier, RefusesALoopWithNoSafePoint) {
  general("last").blocks[0].instructions.clear();
  expect_flaw("a loop has no safe point");
}

}  // namespace
