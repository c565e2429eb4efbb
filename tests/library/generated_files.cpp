// What --header, --prefix and --depfile write, and externs in a program with `main`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <filesystem>
#include <string>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;

const Arguments strict{"-std=c89", "-pedantic", "-Wall", "-Wextra", "-Werror"};

TEST(Header, GivesEveryNameItsOwnIdentifier) {
  const TemporaryFolder folder;
  folder.write("names.trs",
               "eval int main |EOF| program a' a_ ax27 a__ |_a| |*/| |/*| |?"
               "?/| größe 0");
  folder.write("host.c", R"(#include <stdio.h>
#include "my-names.h"
#include "my-names.h"
int main(void) {
  static const rtrs_symbol symbols[] = {
      my_names_sym_int, my_names_sym_main, my_names_sym_EOF, my_names_sym_program,
      my_names_symx_ax27, my_names_sym_a_, my_names_sym_ax27, my_names_symx_ax5Fx5F,
      my_names_symx_x5Fa, my_names_symx_x2Ax2F, my_names_symx_grxC3xB6xC3x9Fe, my_names_sym_0};
  rtrs_engine *engine;
  size_t i;
  if (rtrs_engine_new(my_names_program(), &engine) != RTRS_OK) return 1;
  for (i = 0; i < sizeof symbols / sizeof *symbols; ++i) {
    rtrs_term term;
    const char *name;
    if (rtrs_term_make(engine, symbols[i], 0, NULL, &term) != RTRS_OK) return 1;
    if (rtrs_term_name(engine, term, &name) != RTRS_OK) return 1;
    printf("%s ", name);
  }
  rtrs_engine_free(engine);
  return 0;
}
)");
  Outcome outcome =
      run_trsc({"names.trs", "-o", "names.c", "--header", "my-names.h"}, {.folder = folder.path()});
  ASSERT_EQ(outcome.status, 0) << outcome;
  outcome = compile_c(strict + Arguments{folder.path("host.c"), folder.path("names.c")},
                      folder.path("host"));
  ASSERT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(run({folder.path("host")}).out, "int main EOF program a' a_ ax27 a__ _a */ größe 0 ");
}

TEST(Header, WrongUsageWritesNothing) {
  const TemporaryFolder folder;
  folder.write("spec.trs", "a = b");
  struct Case {
    Arguments flags;
    int status;
    std::string message;
  };
  for (const Case& wrong : std::initializer_list<Case>{
           {{"-o", "out.c", "--prefix", "1x"}, 2, "--prefix"},
           {{"-o", "out.c", "--prefix", "a-b"}, 2, "--prefix"},
           {{"-o", "out.c", "--prefix", "rtrs"}, 2, "reserved"},
           {{"-o", "out.c", "--header", "./out.c"}, 2, "different files"},
           {{"--depfile", "out.d"}, 2, "-o"},
           {{"-o", "out.c", "--header", "spec.trs"}, 1, "part of the specification"},
           {{"-o", "out.c", "--header", "missing/out.h"}, 1, "missing/out.h"}}) {
    const Outcome outcome =
        run_trsc(Arguments{"spec.trs"} + wrong.flags, {.folder = folder.path()});
    EXPECT_EQ(outcome.status, wrong.status) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr(wrong.message));
    EXPECT_EQ(files_under(folder.path()).size(), 1U);
    EXPECT_EQ(folder.read("spec.trs"), "a = b");
  }
}

TEST(Depfile, NamesEachImportAsMakeReadsIt) {
  const TemporaryFolder folder;
  folder.write("my spec.trs", "imports Base Int\na = b");
  folder.write("$ #:/Base.trs", "b = c");
  const Outcome outcome = run_trsc({"my spec.trs", "-I", "$ #:", "-o", "o o.c", "--depfile", "o.d"},
                                   {.folder = folder.path()});
  ASSERT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(folder.read("o.d"), R"(o\ o.c: my\ spec.trs \
  $$\ \#\:/Base.trs
$$\ \#\:/Base.trs:
)");
}

// Whether the tool generates the C: at first, with no change, after one, and without the import.
std::string rebuilds(const std::string& tool, const std::string& place,
                     const std::string& output = "out.c") {
  const TemporaryFolder folder;
  const std::string import = folder.write(place + "/Base.trs", "b = c");
  folder.write(place + "/spec.trs", "imports Base\na = b");
  folder.write("axb/Base.trs", "");
  folder.write("generate", "'" + trsc_path() + "' '" + place + "/spec.trs' -o '" + output +
                               "' --depfile out.d && echo generated");
  folder.write("Makefile",
               "OUT = " + output + "\n$(subst %,\\%,$(OUT)):\n\t@sh generate\n-include out.d\n");
  folder.write("build.ninja",
               "rule trsc\n  command = sh generate\n  depfile = out.d\n  deps = gcc\nbuild " +
                   output + ": trsc\n");
  const auto build = [&] {
    const Outcome outcome = run({tool, output}, {.folder = folder.path()});
    return outcome.status != 0                                  ? "failed "
           : outcome.out.find("generated") != std::string::npos ? "yes "
                                                                : "no ";
  };
  std::string seen = build();
  seen += build();
  std::filesystem::last_write_time(
      import, std::filesystem::last_write_time(import) + std::chrono::hours(1));
  seen += build();
  std::filesystem::remove(import);
  const std::string spec = folder.path(place + "/spec.trs");
  const auto time = std::filesystem::last_write_time(spec);
  write_file(spec, "a = b");
  std::filesystem::last_write_time(spec, time);
  return seen + build();
}

TEST(Depfile, KeepsMakeAndNinjaUpToDate) {
  for (const char* place : {"plain", "a b#$:", "a=b", "a%b", "a[y]b"}) {
    for (const char* tool : {"make", "ninja"})
      EXPECT_EQ(rebuilds(tool, place), "yes no yes yes ") << tool << " in " << place;
  }
  for (const char* output : {"o=t.c", "o%t.c"}) {
    for (const char* tool : {"make", "ninja"})
      EXPECT_EQ(rebuilds(tool, "plain", output), "yes no yes yes ") << tool << " for " << output;
  }
  for (const char* place : {"a|b", "a*b", "a?b", "a[x]b", "a%=b"})
    EXPECT_EQ(rebuilds("make", place), "yes no yes yes ") << place;
}

TEST(Depfile, RefusesAPathThatMakeCannotRead) {
  const TemporaryFolder folder;
  folder.write("a;b.trs", "a = b");
  const Outcome outcome =
      run_trsc({"a;b.trs", "-o", "out.c", "--depfile", "out.d"}, {.folder = folder.path()});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("a depfile cannot name \"a;b.trs\", which holds ';'"));
  EXPECT_FALSE(exists(folder.path("out.c")));
}

TEST(Externs, WorkInAProgramAndAreNamedByTheInterpreter) {
  const TemporaryFolder folder;
  const std::string spec = folder.write(
      "spec.trs",
      "imports String\nfunctions\n  read(String) : Int {extern}\n  pair(Int, Int) : Int");
  folder.write("read.c", R"(#include <rtrs.h>
rtrs_status extern_read(rtrs_engine *engine, const rtrs_term *arguments, rtrs_term *result) {
  const char *text;
  size_t size;
  rtrs_status status = rtrs_term_string(engine, arguments[0], &text, &size);
  if (status != RTRS_OK) return status;
  return size ? rtrs_term_parse(engine, text, size, result) : rtrs_extern_fail(engine, "empty");
}
)");
  ASSERT_EQ(run_trsc({spec, "-o", folder.path("spec.c")}).status, 0);
  Outcome outcome = compile_c(strict + Arguments{folder.path("spec.c"), folder.path("read.c")},
                              folder.path("program"));
  ASSERT_EQ(outcome.status, 0) << outcome;

  // The extern parses while the program is in the middle of a term of its own.
  const std::string input = "pair(read(\"pair(1, pair(2, 3))\"), pair(4, 5))\nread(\"\")\n";
  for (const char* jobs : {"1", "2"}) {
    outcome = run({folder.path("program"), "--jobs", jobs}, {.input = input});
    EXPECT_EQ(outcome.out, "pair(pair(1,pair(2,3)),pair(4,5))\n");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("the extern function 'read' failed: empty"));
  }

  outcome = run_trsc({"run", spec, "-e", "pair(1, 2)", "-e", "read(\"1\")"});
  EXPECT_EQ(outcome.out, "pair(1,2)\n");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("cannot call the extern function 'read'"));
}

}  // namespace
