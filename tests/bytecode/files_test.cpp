// Bytecode files: those that users have stored, and those that are not what they should be.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <rtrs.hpp>

#include "bytecode/format.h"
#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;

std::string stored(const std::string& name) {
  return source_path("tests/bytecode/version-1/" + name);
}

std::string refusal(const std::function<void()>& load) {
  try {
    load();
    return "none";
  } catch (const rtrs::Error& error) {
    EXPECT_EQ(error.status(), RTRS_BAD_BYTECODE);
    return error.what();
  }
}

std::string answer_of(const rtrs::Engine& engine, const std::string& text) {
  return engine.parse(text).normalize().print();
}

TEST(StoredBytecode, OfVersion1Runs) {
  const std::string others = "[green,s(s(z)),6765,b]\n";
  EXPECT_EQ(run_trsc({"run", stored("Shapes.trsb")}).out, "[9,unknown]\n" + others);
  EXPECT_EQ(run_trsc({"run", stored("Shapes.trsb"), "--load", stored("boxes.trsb")}).out,
            "[9,10]\n" + others);
}

TEST(Bytecode, IsTheSameWhereverItIsMade) {
  const TemporaryFolder folder;
  folder.write("Shapes.trs", read_file(stored("Shapes.trs")));
  run_trsc({"Shapes.trs", "--emit=bytecode", "-o", "here"}, {.folder = folder.path()});
  run_trsc({stored("Shapes.trs"), "--emit=bytecode", "-o", folder.path("there")});
  EXPECT_EQ(folder.read("here"), folder.read("there"));
}

TEST(Bytecode, CutOrDamagedAnywhereIsRefusedAndTheEngineGoesOn) {
  const rtrs::Engine engine(rtrs::Program::load_file(stored("Shapes.trsb")));
  const std::string whole = read_file(stored("boxes.trsb"));
  for (std::size_t at = 1; at < whole.size(); ++at) {
    ASSERT_THAT(refusal([&] { engine.load(whole.substr(0, at)); }), HasSubstr("cut short"));
    std::string damaged = whole;
    damaged[at] = static_cast<char>(damaged[at] ^ 1 << at % 8);
    const std::string why = refusal([&] { engine.load(damaged); });
    ASSERT_THAT(why, HasSubstr(at < RTRS_BYTECODE_HEAD_SIZE ? "cannot load" : "damaged"));
  }
  EXPECT_THAT(refusal([&] { engine.load(whole + "x"); }), HasSubstr("damaged"));
  EXPECT_EQ(answer_of(engine, "area(box(2, 3))"), "unknown");
  engine.load(whole);
  EXPECT_EQ(answer_of(engine, "area(box(2, 3))"), "6");
}

TEST(Bytecode, IsRefusedWithTheReason) {
  const std::string program = read_file(stored("Shapes.trsb"));
  const rtrs::Engine engine(rtrs::Program::load(program));
  std::string later = program;
  later[RTRS_MAGIC_SIZE] = 2;
  EXPECT_THAT(refusal([&] { rtrs::Program::load(later); }), HasSubstr("version 2"));
  EXPECT_THAT(refusal([&] { rtrs::Program::load(""); }), HasSubstr("empty"));
  EXPECT_THAT(refusal([&] { rtrs::Program::load_file(stored("boxes.trsb")); }),
              HasSubstr("it is a plug-in"));
  EXPECT_THAT(refusal([&] { engine.load(program); }), HasSubstr("a whole program"));
  EXPECT_THAT(refusal([&] { engine.load_file(stored("boxes.trs")); }), HasSubstr("not bytecode"));
  EXPECT_THAT(refusal([&] { engine.load_file("/dev/zero"); }), HasSubstr("not bytecode"));
  EXPECT_THAT(refusal([&] { engine.load_file(stored("none")); }), HasSubstr("cannot read"));
  EXPECT_THAT(refusal([&] { engine.load_file(stored("")); }), HasSubstr("cannot read"));
}

// With the checksum made right, each change is the verifier's to find, or else harmless to load.
TEST(Bytecode, IsVerifiedBehindItsChecksum) {
  const std::string whole = read_file(stored("Shapes.trsb"));
  std::size_t malformed = 0;
  for (std::size_t at = RTRS_BYTECODE_HEAD_SIZE; at < whole.size(); at += 3) {
    std::string changed = whole;
    changed[at] = static_cast<char>(changed[at] ^ 0x40);
    const unsigned long sum = rtrs_checksum(changed.data() + RTRS_BYTECODE_HEAD_SIZE,
                                            changed.size() - RTRS_BYTECODE_HEAD_SIZE);
    for (int i = 0; i < 4; ++i)
      changed[RTRS_BYTECODE_HEAD_SIZE - 4 + i] = static_cast<char>(sum >> 8 * i);
    const std::string why = refusal([&] { rtrs::Program::load(changed); });
    malformed += why.find("malformed") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(malformed, whole.size() / 3 / 4);
}

TEST(EngineLoad, KeepsTermsSymbolsAndHashes) {
  const rtrs::Program program = rtrs::Program::load_file(stored("Shapes.trsb"));
  const rtrs::Engine engine(program);
  const rtrs::Engine other(program);
  const rtrs_symbol box = engine.symbol("box", 2);
  const rtrs::Term pile = engine.parse("pile([box(2, 3), square(2), novel])").normalize();
  const rtrs::Term shape = engine.make(box, {engine.integer(4), engine.integer(5)});
  const std::size_t hash = pile.hash();
  engine.load_file(stored("boxes.trsb"));
  EXPECT_EQ(engine.symbol("box", 2), box);
  EXPECT_EQ(pile.hash(), hash);
  EXPECT_EQ(engine.parse("pile([box(2, 3), square(2), novel])"), pile);
  EXPECT_EQ(engine.call(engine.symbol("area", 1), {shape}).as_long(), 20);
  EXPECT_EQ(answer_of(engine, "area(pile([box(2, 3), square(2)]))"), "10");
  EXPECT_EQ(answer_of(other, "area(box(2, 3))"), "unknown");
}

}  // namespace
