// Debian's Maude is the judge of parsing, answers, least sorts and printing.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "harness/harness.h"

namespace {

using namespace harness;

/// Lines of `Sort: term`.
std::string maude_answers(const std::string& path) {
  const Outcome outcome = run({"maude", "-no-banner", "-no-wrap", "-no-advise", path});
  EXPECT_EQ(outcome.err, "") << read_file(path);
  std::string answers;
  for (const std::string& line : lines_of(outcome.out)) {
    if (line.starts_with("result ")) answers += line.substr(7) + '\n';
  }
  return answers;
}

void expect_agreement(const std::string& path) {
  const Outcome ours = run_trsc({"run", path, "--show-sort"});
  EXPECT_EQ(ours.out, maude_answers(path)) << read_file(path) << ours.err;
}

TEST(Maude, AgreesOnTheCases) {
  if (!has_program("maude")) GTEST_SKIP() << "needs maude";
  for (const std::string& answers :
       sampled(files_under(source_path("tests/cases/maude"), ".out"))) {
    expect_agreement(answers.substr(0, answers.size() - 3) + "maude");
  }
}

/// A random module over one kind, with overloaded constructors and a list. It ends, since each
/// function calls only earlier ones. It is confluent, since a function's equations have distinct
/// operators on top of their first argument, a list pattern has one division, and the rest is
/// `owise`. Terms are often ill-sorted.
class RandomModule {
 public:
  explicit RandomModule(unsigned seed) : random_(seed) {}

  std::string text() {
    std::string module = fmt::format(
        "fmod R is\n sorts A B C D Ne L .\n subsorts A < B C < D < Ne < L .\n"
        " op a : -> A .\n op b : -> B .\n op c : -> C .\n op d : -> D .\n op nil : -> L .\n"
        " op _;_ : L L -> L [assoc{}] .\n op _;_ : Ne L -> Ne [ditto] .\n"
        " op _;_ : L Ne -> Ne [ditto] .\n op u : {} -> D .\n op u : A -> {} .\n"
        " op _*_ : D {} -> D .\n op _*_ : A A -> {} .\n",
        pick({"", " id: nil", " id: nil"}), pick({"B", "D", "L"}), pick({"A", "B", "C"}),
        pick({"C", "D", "Ne"}), pick({"A", "C"}));
    for (; functions_ < 4; ++functions_) module += function();
    module += "endfm\n";
    variables_.clear();
    for (int i = 0; i < 30; ++i) {
      module +=
          fmt::format("red f{}({}, {}) .\n", below(functions_), term(below(4)), term(below(2)));
    }
    return module;
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
  std::string pick(const std::vector<std::string>& from) {
    return from[below(static_cast<int>(from.size()))];
  }

  std::string variable(const std::vector<std::string>& sorts) {
    return variables_.emplace_back(fmt::format("X{}:{}", variables_.size(), pick(sorts)));
  }

  std::string element_pattern() {
    if (below(4) == 0) return "u(" + variable({"A", "B", "D", "L"}) + ")";
    return variable({"A", "B", "C", "D", "D"});
  }

  std::string first_pattern(int shape) {
    if (shape == 0) return pick({"a", "b", "nil"});
    if (shape == 1)
      return "u(" + (below(2) == 0 ? element_pattern() : variable({"L", "[L]"})) + ")";
    const std::string first = element_pattern();
    if (shape == 2) return first + " * " + element_pattern();
    const std::string second = element_pattern();
    const std::string rest = variable({"L", "L", "Ne"});
    return pick({first + " ; " + second + " ; " + rest, first + " ; " + rest + " ; " + second});
  }

  std::string function() {
    std::string text = fmt::format(" op f{} : {} L -> {} .\n", functions_, pick({"D", "Ne", "L"}),
                                   pick({"B", "D", "Ne", "L"}));
    for (int shape = 0; shape < 5; ++shape) {
      if (below(4) == 0) continue;
      variables_.clear();
      std::string left = shape < 4 ? first_pattern(shape) : variable({"B", "D", "Ne", "L"});
      left += ", " + variable({"D", "L", "L", "[L]"});
      std::string right = term(2);
      const bool conditional = below(4) == 0;
      if (conditional) right += " if " + term(1) + " =/= " + term(0);
      text += fmt::format(" {} f{}({}) = {}{} .\n", conditional ? "ceq" : "eq", functions_, left,
                          right, shape < 4 ? "" : " [owise]");
    }
    return text;
  }

  std::string term(int depth) {
    if (depth == 0) {
      return !variables_.empty() && below(4) > 0 ? pick(variables_)
                                                 : pick({"a", "a", "b", "c", "d", "nil"});
    }
    const std::string x = term(below(depth));
    const std::string y = term(depth - 1);
    const int shape = below(functions_ > 0 ? 9 : 7);
    if (shape < 2) return "u(" + y + ")";
    if (shape < 6) return "(" + x + (shape == 2 ? " * " : " ; ") + y + ")";
    if (shape == 6) return fmt::format("if {} == a then {} else {} fi", term(0), x, y);
    return fmt::format("f{}({}, {})", below(functions_), y, x);
  }

  std::mt19937 random_;
  int functions_ = 0;
  std::vector<std::string> variables_;
};

TEST(Maude, AgreesOnRandomConfluentModules) {
  if (!has_program("maude")) GTEST_SKIP() << "needs maude";
  const TemporaryFolder folder;
  for (unsigned seed = 1; seed <= (sanitized() ? 6 : 30) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_agreement(folder.write("random.maude", RandomModule(seed).text()));
  }
}

/// Random sums, products and boolean terms over values and stuck constants, some with no sort.
class StuckTerms {
 public:
  explicit StuckTerms(unsigned seed) : random_(seed) {}

  std::string number(int depth) {
    if (depth == 0) return pick({"0", "1", "2", "-1", "-6", "n", "k", "i", "s n", "- k", "lost"});
    const std::string form = pick({"({} + {})", "({} + {})", "({} * {})", "({} * {})", "({} - {})",
                                   "({} & {})", "({} | {})", "({} xor {})", "gcd({}, {})",
                                   "min({}, {})", "max({}, {})", "sd({}, {})"});
    const std::string left = number(depth - 1);
    return fmt::format(fmt::runtime(form), left, number(below(depth)));
  }

  std::string truth(int depth) {
    if (depth == 0) {
      return below(6) == 0 ? '(' + number(1) + " < 2)"
                           : pick({"true", "false", "a", "b", "c", "d"});
    }
    const std::string form =
        pick({"({} and {})", "({} or {})", "({} xor {})", "({} implies {})", "((not {}) and {})"});
    const std::string left = truth(depth - 1);
    return fmt::format(fmt::runtime(form), left, truth(below(depth)));
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
  std::string pick(const std::vector<std::string>& from) {
    return from[below(static_cast<int>(from.size()))];
  }

  std::mt19937 random_;
};

TEST(Maude, AgreesOnStuckBuiltInTerms) {
  if (!has_program("maude")) GTEST_SKIP() << "needs maude";
  const TemporaryFolder folder;
  StuckTerms terms(1);
  // The runtime normalises them, unless the module has equations of its own for the operators.
  for (const char* equations : {"", "eq z and z = z . eq y + y = y . eq y * y = y ."}) {
    std::string text = fmt::format(
        "fmod S is pr INT . ops a b c d z : -> Bool . ops n y : -> Nat . op k : -> NzNat .\n"
        "op i : -> Int . op lost : -> [Int] . {} endfm\n",
        equations);
    for (int i = 0; i < 150; ++i) {
      text += "red " + terms.number(1 + i % 4) + " .\n";
      text += "red " + terms.truth(1 + i % 4) + " .\n";
    }
    expect_agreement(folder.write("stuck.maude", text));
  }
}

TEST(Maude, RunReadsMixfixFromFilesAndStandardInput) {
  const std::string module = source_path("tests/cases/maude/prelude.maude");
  const TemporaryFolder folder;
  const std::string file = folder.write("terms", "*** (a comment\r\nred 1 + 2 * 3 .\r\n\r\n");
  RunOptions options;
  options.input = "last('a 'b\n  'c) --- )\n_+_(1, 2)\n4 5\ns_(0)  4 + \n6\n";
  const Outcome outcome = run_trsc({"run", module, file, "-"}, options);
  EXPECT_EQ(outcome.out, "7\n'c\n3\n4\n5\n");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.err.starts_with("<stdin>:5:8: error: no parse at '4'")) << outcome.err;
}

std::string without_spaces(std::string text) {
  std::erase(text, ' ');
  return text;
}

TEST(Maude, RunsTheSharedFiles) {
  if (!has_shared() || sanitized()) GTEST_SKIP() << "needs ../shared, and speed";
  for (const std::string format : {"maude", "obj"}) {
    for (const std::string& path : files_under(shared_path("formats/" + format), '.' + format)) {
      const std::string answers = read_file(path.substr(0, path.size() - format.size()) + "out");
      const Outcome outcome = run_trsc({"run", path});
      EXPECT_EQ(without_spaces(outcome.out), without_spaces(answers)) << path << outcome.err;
    }
  }
}

}  // namespace
