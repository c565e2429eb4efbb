// The generated C of every case, under each C compiler that is promised to take it.
#include <gtest/gtest.h>

#include <filesystem>

#include "harness/cases.h"
#include "harness/harness.h"

namespace {

using namespace harness;

const Arguments kStrict = {"-std=c89", "-pedantic", "-Wall", "-Wextra", "-Werror"};

class Generated {
 public:
  explicit Generated(const Case& each) : case_(each) {
    expect_success({trsc_path(), each.path, "-o", source()});
  }

  std::string source() const { return folder_.path("spec.c"); }
  // The C compiler would take seconds to optimise it.
  bool is_large() const { return std::filesystem::file_size(source()) > 40'000; }
  std::string program() const { return folder_.path("spec"); }

  void compile(const Arguments& compiler, const Arguments& libraries) const {
    expect_success(compiler + compile_flags() + Arguments{source(), "-o", program()} + libraries);
  }

  void expect_answers(const Arguments& command) const {
    if (testing::Test::HasFailure()) return;
    const Outcome outcome = run(command + case_.arguments(), case_.options());
    EXPECT_EQ(outcome.status, 0) << outcome;
    EXPECT_TRUE(outcome.out == read_file(case_.beside(".out"))) << outcome;
  }

  void check_with(const std::string& compiler) const {
    if (is_large()) return compile(Arguments{compiler, "-fsyntax-only"} + kStrict, {});
    compile(Arguments{compiler} + kStrict, link_flags());
    expect_answers({program()});
  }

  static void expect_success(const Arguments& command) {
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.status, 0) << command[0] << ": " << outcome;
  }

 private:
  const Case& case_;
  TemporaryFolder folder_;
};

// With the file's own optimisation pragma, as users compile it. tests/behaviour runs large files.
void check_gcc(const Case& each) {
  if (!has_program("gcc")) GTEST_SKIP() << "no gcc";
  const Generated generated(each);
  generated.check_with("gcc");
  const Outcome again = run_trsc({each.path});
  EXPECT_TRUE(again.out == read_file(generated.source())) << "a second run gave other bytes";
}

void check_clang(const Case& each) {
  if (!has_program("clang") || sanitized()) GTEST_SKIP() << "needs clang, and no sanitizers";
  const Generated generated(each);
  generated.check_with("clang");
}

void check_tcc(const Case& each) {
  if (!has_program("tcc") || sanitized()) GTEST_SKIP() << "needs tcc, and no sanitizers";
  const Generated generated(each);
  generated.compile({"tcc", "-Wall", "-Werror"}, link_flags());
  generated.expect_answers({generated.program()});
}

// The dynamic loader is itself a 32-bit program, so it shows whether the kernel runs those.
bool kernel_runs_32_bits() { return run({"/lib/ld-linux.so.2", "--version"}).status == 0; }

const Arguments& emulator() {
  static const Arguments command = kernel_runs_32_bits() ? Arguments{} : Arguments{"qemu-i386"};
  return command;
}

bool has_32_bits() {
  return exists(TRSC_RUNTIME_32) && (emulator().empty() || has_program(emulator()[0]));
}

const Arguments kLibraries32 = {TRSC_RUNTIME_32, "-l:libgc.so.1", "-lgmp", "-lm", "-pthread"};

void check_32_bits(const Case& each) {
  if (!has_32_bits())
    GTEST_SKIP() << "needs the i386 libraries, a way to run them, and no sanitizers";
  const Generated generated(each);
  if (generated.is_large() && each.area == "maude" && each.name.find("numbers") != 0)
    GTEST_SKIP() << "most of it is the same built-in modules";
  generated.compile(Arguments{c_compiler(), "-m32", "-DRTRS_NO_OPTIMIZE"} + kStrict, kLibraries32);
  generated.expect_answers(emulator() + Arguments{generated.program()});
}

TEST(PlugIns, SuitABaseOfAnyCompilerAndWordSize) {
  const std::string rules = source_path("tests/bytecode/version-1/");
  const Case base{.path = rules + "Shapes.trs"};
  const Generated generated(base);
  const std::string plug_in = generated.program() + ".trsb";
  Generated::expect_success(
      {trsc_path(), rules + "boxes.trs", "--emit=bytecode", "--base", base.path, "-o", plug_in});
  const auto check = [&](const Arguments& compiler, const Arguments& libraries,
                         const Arguments& runner) {
    generated.compile(compiler, libraries);
    EXPECT_EQ(run(runner + Arguments{generated.program(), "--load", plug_in}).out,
              "[9,10]\n[green,s(s(z)),6765,b]\n")
        << compiler[0];
  };
  check(Arguments{c_compiler()} + kStrict, link_flags(), {});
  if (has_program("tcc")) check({"tcc", "-Wall", "-Werror"}, link_flags(), {});
  if (has_32_bits()) check(Arguments{c_compiler(), "-m32"} + kStrict, kLibraries32, emulator());
}

TEST(LargePrograms, LowerGccsEffortWithoutAWarning) {
  std::string rules;
  for (int i = 0; i < 700; ++i) {
    const std::string name = "f" + std::to_string(i);
    rules += name + "(p(X, Y)) = p(" + name + "(Y), f" + std::to_string(i + 1) + "(X))\n";
  }
  const TemporaryFolder folder;
  const Case large{.path = folder.write("large.trs", rules)};
  const Generated generated(large);
  EXPECT_NE(read_file(generated.source()).find("push_options"), std::string::npos);
  for (const char* compiler : {"gcc", "clang"}) {
    if (has_program(compiler)) generated.check_with(compiler);
  }
}

const bool registered = [] {
  for (const Case& each : answer_cases()) {
    const std::string name = each.area + "_" + each.name;
    add_test("Gcc", name, [=] { check_gcc(each); });
    add_test("Clang", name, [=] { check_clang(each); });
    add_test("Tcc", name, [=] { check_tcc(each); });
    add_test("Bits32", name, [=] { check_32_bits(each); });
  }
  return true;
}();

}  // namespace
