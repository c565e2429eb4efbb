// Installs the built tree, moves the install, and uses it as a user would. from_source.sh, which
// ctest doesn't run, covers the ways that compile trsc again.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <filesystem>
#include <regex>
#include <set>
#include <string>
#include <thread>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;
using testing::Not;

// The output of a command that must succeed.
std::string must(const Arguments& command, RunOptions options = {}) {
  options.timeout_seconds = 600;
  const Outcome outcome = run(command, options);
  if (outcome.status != 0) throw std::runtime_error(command[0] + ": " + outcome.out + outcome.err);
  return outcome.out;
}

std::string install(const std::string& prefix, const RunOptions& options = {}) {
  return must({"cmake", "--install", build_path(), "--prefix", prefix}, options);
}

class Installed : public testing::Test {
 protected:
  void SetUp() override {
    if (sanitized()) GTEST_SKIP() << "users' builds don't link with a sanitized runtime";
  }

  std::string moved_install(const std::string& name) const {
    install(folder_.path("first"));
    std::filesystem::rename(folder_.path("first"), folder_.path(name));
    return folder_.path(name);
  }

  void configure(const std::string& source, const std::string& prefix,
                 const std::string& generator = "Unix Makefiles") const {
    must({"cmake", "-S", source, "-B", build_, "-G", generator, "-DCMAKE_PREFIX_PATH=" + prefix,
          "-DCMAKE_BUILD_TYPE=Debug"});
  }

  std::string build() const { return must({"cmake", "--build", build_}); }

  // Build tools go by the times of files, which some file systems keep coarsely.
  static void wait_for_the_clock() { std::this_thread::sleep_for(std::chrono::milliseconds(50)); }

  TemporaryFolder folder_;
  std::string build_ = folder_.path("the build");
};

TEST_F(Installed, BuildsTheSimplifier) {
  configure(source_path("examples/simplifier"), moved_install("a prefix"));
  build();
  const Outcome outcome = run({build_ + "/simplify", "(x + 1)^2 - 1", "diff((x + y)^3, x)", "x +",
                               "(a - b)*(a + b) - a^2", "-(2*x)^70", "x*y - y*x"});
  EXPECT_EQ(outcome.out,
            "x^2 + 2*x\n3*x^2 + 6*x*y + 3*y^2\n-b^2\n-1180591620717411303424*x^70\n0\n");
  EXPECT_THAT(outcome.err, HasSubstr("column 4: expected a number"));
}

TEST_F(Installed, BuildsAHostThatTakesRuleFilesAsPlugIns) {
  const std::string example = source_path("examples/plug_ins");
  configure(example, moved_install("prefix"));
  build();
  const Outcome outcome = run({build_ + "/till", "gifts.trs", "till.c", "offers.trs", "--",
                               "[wrapped(book), times(3, pen)]", "[times(3, book)]"},
                              {.folder = example});
  EXPECT_EQ(outcome.out, "1750\n3600\n");
  EXPECT_THAT(outcome.err, HasSubstr("cannot load 'till.c': it is not bytecode"));
}

TEST_F(Installed, BuildsTheStateSpaceGenerator) {
  configure(source_path("examples/state_space"), moved_install("prefix"));
  build();
  EXPECT_THAT(must({build_ + "/explore"}), testing::StartsWith("des (0, 34, 16)\n"));
}

TEST_F(Installed, RegistersTestsWithCTest) {
  folder_.write("project/CMakeLists.txt",
                "cmake_minimum_required(VERSION 3.20)\nproject(tested C)\n"
                "find_package(trsc REQUIRED)\nenable_testing()\n"
                "trsc_add_test(right spec.trs)\n"
                "trsc_add_test(wrong spec.trs OPTIONS --stuck=error)\n");
  folder_.write("project/spec.trs", "f(a) = b\neval f(a) = b  f(c) = f(c)\n");
  configure(folder_.path("project"), moved_install("a prefix"));
  EXPECT_EQ(run({"ctest", "-R", "right", "--no-tests=error"}, {.folder = build_}).status, 0);
  EXPECT_THAT(run({"ctest", "-R", "wrong"}, {.folder = build_}).out, HasSubstr("1 tests failed"));
}

TEST_F(Installed, HasRogue) {
  const std::string prefix = moved_install("a prefix");
  EXPECT_EQ(must({prefix + "/bin/rogue", "-e", "let(x^ f(x), f(3), x + 4)"},
                 {.environment = {"LD_LIBRARY_PATH"}}),
            "7\n");
  configure(source_path("examples/rogue"), prefix);
}

TEST_F(Installed, BuildsWithMakeAndPkgConfig) {
  std::filesystem::copy(source_path("examples/make"), folder_.path("project"));
  const std::string prefix = moved_install("prefix");
  const RunOptions options{.folder = folder_.path("project"),
                           .environment = {"PKG_CONFIG_PATH=" + prefix + "/lib/pkgconfig"}};
  must({"make", "test"}, options);
  must({prefix + "/bin/trsc", "check", "shard.trs"}, options);
  EXPECT_EQ(run({"make", "-q"}, options).status, 0);
  wait_for_the_clock();
  must({"touch", "Servers.trs"}, options);
  EXPECT_THAT(must({"make"}, options), HasSubstr("shard.trs"));
}

TEST_F(Installed, BuildsTheBenchmarkOfACall) {
  const RunOptions here{.folder = folder_.path()};
  const std::string prefix = moved_install("prefix");
  must({prefix + "/bin/trsc", source_path("bench/api/small.trs"), "-o", "small.c", "--header",
        "small.h"},
       here);
  must({c_compiler(), "-I.", "-Iprefix/include", source_path("bench/api/call.c"), "small.c",
        "-Lprefix/lib", "-lrtrs", "-Wl,-rpath," + prefix + "/lib"},
       here);
  for (const char* way : {"call", "normalize", "query"}) {
    EXPECT_EQ(must({folder_.path("a.out"), "10", way}), "30\n");
  }
}

class Generators : public Installed, public testing::WithParamInterface<const char*> {};

TEST_P(Generators, GenerateAgainJustWhenSomethingChanges) {
  if (GetParam() == std::string("Ninja") && !has_program("ninja")) GTEST_SKIP();
  const std::string prefix = moved_install("a prefix");
  folder_.write("my project/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.20)
project(mine C)
find_package(trsc 0.1 REQUIRED)
find_package(trsc REQUIRED)  # As a subfolder would.
trsc_add_executable(mine "my rules.trs" OPTIONS -O0 -I "more rules")
)");
  folder_.write("my project/my rules.trs", "imports Base\neval a");
  folder_.write("my project/more rules/Base.trs", "a = first");
  configure(folder_.path("my project"), prefix, GetParam());
  build();
  EXPECT_EQ(must({build_ + "/mine"}), "first\n");
  EXPECT_THAT(build(), Not(HasSubstr("Generating")));

  wait_for_the_clock();
  folder_.write("my project/more rules/Base.trs", "a = second");
  build();
  EXPECT_EQ(must({build_ + "/mine"}), "second\n");

  wait_for_the_clock();
  must({"touch", prefix + "/bin/trsc"});
  EXPECT_THAT(build(), HasSubstr("Generating"));

  wait_for_the_clock();
  std::filesystem::remove(folder_.path("my project/more rules/Base.trs"));
  folder_.write("my project/my rules.trs", "eval a");
  build();
  EXPECT_EQ(must({build_ + "/mine"}), "a\n");
}

INSTANTIATE_TEST_SUITE_P(Both, Generators, testing::Values("Unix Makefiles", "Ninja"));

// ---- Static linking ----

class Static : public Installed {
 protected:
  void SetUp() override {
    Installed::SetUp();
    if (!must({c_compiler(), "-print-file-name=libgc.a"}).starts_with('/'))
      GTEST_SKIP() << "there is no libgc.a";
    folder_.write("spec.trs",
                  "imports Int\nsquare(N) = int_mul(N, N)\neval square(12345678901234567890)");
  }

  static void expect_static(const std::string& program) {
    EXPECT_THAT(must({"readelf", "--program-headers", program}), Not(HasSubstr("INTERP")));
    EXPECT_EQ(must({"env", "-i", program}), "152415787532388367501905199875019052100\n");
    EXPECT_EQ(must({"env", "-i", program, "-j", "2", "-"}, {.input = "square(2)\nsquare(3)\n"}),
              "4\n9\n");
  }
};

TEST_F(Static, ByTrscBuild) {
  const std::string prefix = moved_install("a prefix");
  const Outcome outcome = run({prefix + "/bin/trsc", "build", "--static", "spec.trs", "-o", "one"},
                              {.folder = folder_.path(), .environment = {"CC=" + c_compiler()}});
  ASSERT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(outcome.err, "");
  std::filesystem::remove_all(prefix);
  expect_static(folder_.path("one"));
}

TEST_F(Static, ByPkgConfig) {
  const std::string prefix = moved_install("prefix");
  must({"sh", "-c",
        "$(pkg-config --variable=trsc rtrs) spec.trs -o spec.c && "
        "cc -static spec.c $(pkg-config --static --cflags --libs rtrs)"},
       {.folder = folder_.path(), .environment = {"PKG_CONFIG_PATH=" + prefix + "/lib/pkgconfig"}});
  expect_static(folder_.path("a.out"));
}

TEST_F(Static, KeepsTheObjectsOfAHostThatStartsBoehmGcLate) {
  const std::string guest = source_path("tests/library/guest");
  const RunOptions here{.folder = folder_.path()};
  must({trsc_path(), "-w", guest + "/guest.trs", "-o", "rules.c", "--header", "rules.h"}, here);
  must(Arguments{c_compiler(), "-static", "-DRTRS_NO_OPTIMIZE", "-I.", "rules.c"} +
           compile_flags() + files_under(guest, ".c") +
           Arguments{build_path("lib/librtrs.a"), "-lgc", "-lgmp", "-lm", "-lpthread", "-ldl"},
       here);
  EXPECT_EQ(must({folder_.path("a.out"), "a_host_starts_boehm_gc_late"}),
            "1 of 1 scenarios passed\n");
}

TEST_F(Static, ByCMake) {
  folder_.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.20)
project(mine C)
find_package(trsc REQUIRED)
trsc_add_executable(one spec.trs STATIC_RUNTIME)
target_link_options(one PRIVATE -static)
)");
  configure(folder_.path(), moved_install("a prefix"));
  build();
  expect_static(build_ + "/one");
}

// ---- Cross-compiling. scripts/test-aarch64 does it for real. ----

TEST_F(Installed, ACrossBuildFindsATrscThatRunsHere) {
  const std::string target = moved_install("target");
  folder_.write("target/bin/trsc", "\177ELF for another processor");
  const std::string old = folder_.write("old", "#!/bin/sh\necho trsc 0.0.1\n");
  must({"chmod", "+x", old});
  folder_.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.20)
project(mine NONE)
find_package(trsc REQUIRED PATHS ${PREFIX} NO_DEFAULT_PATH)
get_target_property(program trsc::trsc IMPORTED_LOCATION)
message("took ${program}.")
)");
  const auto messages = [&](const Arguments& flags) {
    std::filesystem::remove_all(build_);
    const Arguments command{"cmake",
                            "-S",
                            folder_.path(),
                            "-B",
                            build_,
                            "-DPREFIX=" + target,
                            "-DCMAKE_SYSTEM_NAME=Linux"};
    const std::string path = "PATH=" + build_path("bin") + ":" + getenv("PATH");
    return std::regex_replace(run(command + flags, {.environment = {path}}).err, std::regex("\\s+"),
                              " ");
  };
  EXPECT_THAT(messages({}), HasSubstr("took " + trsc_path() + "."));
  EXPECT_THAT(messages({"-DTRSC_EXECUTABLE=" + old}), HasSubstr("is version 0.0.1"));
  EXPECT_THAT(messages({"-DTRSC_EXECUTABLE=" + target + "/bin/trsc"}), HasSubstr("does not run"));
  EXPECT_THAT(messages({"-DCMAKE_SYSTEM_PROCESSOR=other"}), HasSubstr(" (for "));
}

TEST_F(Installed, RunsLdconfigOnlyForAFolderInItsCache) {
  const std::string fake = folder_.write("tools/ldconfig", R"(#!/bin/sh
if [ $# = 0 ]; then touch "$HERE/ran"; else printf '/none:\n\ta -> b\n%s/system/lib: (from x)\n' "$HERE"; fi
)");
  must({"chmod", "+x", fake});
  const RunOptions options{.environment = {"PATH=" + folder_.path("tools") + ":" + getenv("PATH"),
                                           "HERE=" + folder_.path()}};
  install(folder_.path("private"), options);
  EXPECT_FALSE(exists(folder_.path("ran")));
  install(folder_.path("system"), options);
  EXPECT_TRUE(exists(folder_.path("ran")));
}

TEST_F(Installed, TheDebianPackageDoesTheMainJob) {
  if (!has_program("dpkg-shlibdeps") || !has_program("file")) GTEST_SKIP();
  must({"cpack", "--config", build_path("CPackConfig.cmake"), "-B", folder_.path("packed"), "-D",
        "CPACK_DEBIAN_COMPRESSION_TYPE=none"});
  const std::string package = files_under(folder_.path("packed"), ".deb").back();
  const std::string depends = must({"dpkg-deb", "--field", package, "Depends"});
  for (const char* name : {"libgc1", "libgmp10", "libgc-dev", "libgmp-dev", "c-compiler"}) {
    EXPECT_THAT(depends, HasSubstr(name));
  }
  EXPECT_THAT(must({"dpkg-deb", "--info", package, "triggers"}), HasSubstr("ldconfig"));

  must({"dpkg-deb", "--extract", package, folder_.path("root")});
  const std::string usr = folder_.path("root/usr");
  EXPECT_TRUE(exists(usr + "/lib/librtrs.a"));
  EXPECT_TRUE(exists(usr + "/share/man/man1/trsc.1"));
  EXPECT_TRUE(exists(usr + "/share/man/man1/rogue.1"));
  EXPECT_EQ(must({usr + "/bin/rogue", "-e", "not(null)"}), "1\n");
  EXPECT_TRUE(exists(usr + "/share/bash-completion/completions/trsc"));
  EXPECT_TRUE(exists(usr + "/share/nvim/site/lua/trsc.lua"));
  EXPECT_TRUE(exists(usr + "/share/vim/vimfiles/syntax/trs.vim"));
  folder_.write("spec.trs", "f(X) = g(X, X)\neval f(a)");
  const RunOptions options{
      .folder = folder_.path(),
      .environment = {"PATH=" + usr + "/bin:" + getenv("PATH"), "CPATH=" + usr + "/include",
                      "LIBRARY_PATH=" + usr + "/lib", "LD_LIBRARY_PATH=" + usr + "/lib"}};
  EXPECT_EQ(must({"sh", "-c", "trsc spec.trs -o spec.c && cc spec.c -lrtrs && ./a.out"}, options),
            "g(a,a)\n");
}

// ---- The man page and the completion ----

std::set<std::string> matches(const std::string& text, const std::string& pattern) {
  const std::regex regex(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), regex, 1), {}};
}

std::set<std::string> completions(const Arguments& words, const std::string& folder = "") {
  const std::string script = R"(. "$0"; COMP_WORDS=(trsc "$@"); COMP_CWORD=$#; _trsc
                                printf '%s\n' "${COMPREPLY[@]}")";
  const auto lines = lines_of(must(
      Arguments{"bash", "-c", script, source_path("packaging/trsc.bash")} + words,
      {.folder = folder, .environment = {"PATH=" + build_path("bin") + ":" + getenv("PATH")}}));
  return {lines.begin(), lines.end()};
}

TEST(Help, EveryCommandAndFlagIsInTheManPageAndTheCompletion) {
  const std::string page =
      std::regex_replace(read_file(source_path("packaging/trsc.1.in")), std::regex(R"(\\-)"), "-");
  const std::string flag = R"((?:^|[\s,\["]|\\f[BR])(--?[a-zA-Z][-a-zA-Z]*))";
  const std::set<std::string> in_page = matches(page, flag);
  const TemporaryFolder empty;
  std::set<std::string> commands = matches(must({trsc_path(), "--help"}), R"(\n  ([a-z]+)  +\S)");
  ASSERT_THAT(commands, testing::IsSupersetOf({"build", "check", "run"}));
  EXPECT_EQ(completions({""}, empty.path()), commands);
  commands.insert("");
  for (const std::string& name : commands) {
    const Arguments command = name.empty() ? Arguments{} : Arguments{name};
    EXPECT_THAT(page, HasSubstr("trsc " + name));
    auto flags = matches(must(Arguments{trsc_path()} + command + Arguments{"--help"}),
                         R"((?:\n +|, *)(--?[a-zA-Z][-a-zA-Z]*))");
    if (flags.erase("-W") > 0) flags.insert("-Werror");
    ASSERT_THAT(flags, testing::Contains("--help"));
    EXPECT_THAT(in_page, testing::IsSupersetOf(flags)) << name;
    EXPECT_THAT(completions(command + Arguments{"-"}), testing::IsSupersetOf(flags)) << name;
  }
}

TEST(Help, CompletesValuesAndSpecifications) {
  const TemporaryFolder folder;
  folder.write("my rules.trs", "");
  folder.write("my notes.txt", "");
  using Words = std::set<std::string>;
  EXPECT_EQ(completions({"run", "m"}, folder.path()), Words{"my rules.trs"});
  EXPECT_EQ(completions({"--strategy", "j"}), Words{"jitty"});
  EXPECT_EQ(completions({"--strategy", "=", "i"}), Words{"innermost"});
}

}  // namespace
