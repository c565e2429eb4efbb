// Random formulas on random graphs. A counterexample is replayed and the formula is evaluated on
// it, by the definitions. For `true`, so are all short runs.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "harness/harness.h"
#include "random/dice.h"

namespace transitions_test {
namespace {

using namespace harness;
using random_test::Dice;

constexpr int graph_count = 12;
constexpr int graph_size = 4;
constexpr std::size_t longest_run = 7;

// Several small graphs side by side.
struct Graphs {
  std::vector<std::set<int>> successors;
  std::vector<unsigned> atoms;  // A bit each for p and q.

  explicit Graphs(Dice& dice) {
    for (int state = 0; state < graph_count * graph_size; ++state) {
      atoms.push_back(static_cast<unsigned>(dice.below(4)));
      successors.emplace_back();
      for (int edges = dice.pick({0, 1, 1, 2, 2, 2}); edges > 0; --edges) {
        successors.back().insert(state - state % graph_size + dice.between(0, graph_size - 1));
      }
    }
  }

  std::set<int> steps_from(int state) const {
    return successors[state].empty() ? std::set{state} : successors[state];
  }

  std::string as_trs() const {
    std::string text;
    for (std::size_t state = 0; state < atoms.size(); ++state) {
      const std::string name = "s" + std::to_string(state);
      for (const int next : successors[state]) {
        const std::string target = "s" + std::to_string(next);
        text += "[to_" + target + "] " + name + " ~> " + target + "\n";
      }
      text += "p(" + name + ") = " + ((atoms[state] & 1U) != 0 ? "true\n" : "false\n");
      text += "q(" + name + ") = " + ((atoms[state] & 2U) != 0 ? "true\n" : "false\n");
    }
    return text;
  }
};

// After its last state it goes on at `loop`.
struct Lasso {
  std::vector<int> states;
  std::size_t loop = 0;

  std::size_t after(std::size_t i) const { return i + 1 < states.size() ? i + 1 : loop; }
};

struct Formula {
  std::string top;
  std::vector<Formula> operands;

  static Formula random(Dice& dice, int depth) {
    if (depth == 0 || dice.percent(10)) {
      return {dice.pick<std::string>({"p", "q", "p", "q", "p", "q", "True", "False"}), {}};
    }
    if (dice.percent(45)) {
      return {dice.pick<std::string>({"~", "O", "[]", "<>", "[]", "<>"}),
              {random(dice, depth - 1)}};
    }
    return {dice.pick<std::string>({"/\\", "\\/", "->", "<->", "U", "R", "W", "|->"}),
            {random(dice, depth - 1), random(dice, depth - 1)}};
  }

  std::string text() const {
    if (operands.size() < 2) return operands.empty() ? top : top + " " + operands[0].text();
    return "(" + operands[0].text() + " " + top + " " + operands[1].text() + ")";
  }

  // At each place of the run.
  std::vector<bool> values(const Graphs& graphs, const Lasso& run) const {
    const std::size_t size = run.states.size();
    const std::vector<bool> always(size, true);
    const std::vector<bool> a = operands.empty() ? always : operands[0].values(graphs, run);
    const std::vector<bool> b = operands.size() < 2 ? a : operands[1].values(graphs, run);
    const auto until = [&](const std::vector<bool>& before, std::vector<bool> reached) {
      for (std::size_t round = 0; round < 2 * size; ++round) {
        const std::size_t i = size - 1 - round % size;
        reached[i] = reached[i] || (before[i] && reached[run.after(i)]);
      }
      return reached;
    };
    const auto negated = [](std::vector<bool> all) {
      all.flip();
      return all;
    };
    const auto each = [&](const auto& value_at) {
      std::vector<bool> all(size);
      for (std::size_t i = 0; i < size; ++i) all[i] = value_at(i);
      return all;
    };
    const auto globally = [&](const std::vector<bool>& x) {
      return negated(until(always, negated(x)));
    };
    if (top == "U") return until(a, b);
    if (top == "R") return negated(until(negated(a), negated(b)));
    if (top == "<>") return until(always, a);
    if (top == "[]") return globally(a);
    if (top == "W")
      return each([&](std::size_t i) -> bool { return until(a, b)[i] || globally(a)[i]; });
    if (top == "|->") {
      return globally(each([&](std::size_t i) -> bool { return !a[i] || until(always, b)[i]; }));
    }
    return each([&](std::size_t i) -> bool {
      if (top == "p" || top == "q")
        return (graphs.atoms[run.states[i]] & (top == "p" ? 1U : 2U)) != 0;
      if (top == "O") return a[run.after(i)];
      if (top == "/\\") return a[i] && b[i];
      if (top == "\\/") return a[i] || b[i];
      if (top == "->") return !a[i] || b[i];
      if (top == "<->") return a[i] == b[i];
      return top == "~" ? !a[i] : top == "True";
    });
  }
};

bool holds_on_short_runs(const Graphs& graphs, const Formula& formula, Lasso run) {
  for (const int next : graphs.steps_from(run.states.back())) {
    for (run.loop = 0; run.loop < run.states.size(); ++run.loop) {
      if (run.states[run.loop] == next && !formula.values(graphs, run)[0]) return false;
    }
    Lasso longer = run;
    longer.states.push_back(next);
    if (longer.states.size() < longest_run && !holds_on_short_runs(graphs, formula, longer))
      return false;
  }
  return true;
}

Lasso replay(const Graphs& graphs, const std::vector<std::string>& lines, std::size_t& at) {
  Lasso run;
  std::vector<std::string> steps;
  while (at < lines.size() && lines[at] != "true" && lines[at] != "counterexample:") {
    if (lines[at] == "and then for ever:") {
      run.loop = run.states.size();
      ++at;
    }
    run.states.push_back(std::stoi(lines.at(at++).substr(3)));
    steps.push_back(lines.at(at++));
  }
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const int next = run.states[run.after(i)];
    const bool is_deadlock = graphs.successors[run.states[i]].empty();
    EXPECT_TRUE(graphs.steps_from(run.states[i]).contains(next));
    EXPECT_EQ(steps[i],
              is_deadlock ? "  ~> [deadlock]" : "  ~> [to_s" + std::to_string(next) + "]");
  }
  return run;
}

TEST(RandomFormulas, AgreeWithTheirDefinitions) {
  const char* const wanted = std::getenv("TRSC_RANDOM_SYSTEMS");
  const int count = 10 * (wanted != nullptr ? std::atoi(wanted) : 8);
  Dice dice(1);
  const Graphs graphs(dice);
  const Rewriter rewriter = Rewriter::from_text(graphs.as_trs(), Mode::Compiled);
  std::string starts;
  for (int i = 0; i < graph_count; ++i) starts += "s" + std::to_string(i * graph_size) + "\n";
  int proofs = 0;
  for (int round = 0; round < count && !HasFailure(); ++round) {
    const Formula formula = Formula::random(dice, dice.between(2, 4));
    const Outcome outcome = rewriter.run({"--ltl", formula.text(), "-"}, {.input = starts});
    SCOPED_TRACE(formula.text() + "\n" + describe(outcome));
    const std::vector<std::string> lines = lines_of(outcome.out);
    std::size_t at = 0;
    for (int start = 0; start < graph_count * graph_size; start += graph_size) {
      if (lines.at(at++) == "true") {
        ASSERT_TRUE(holds_on_short_runs(graphs, formula, {{start}})) << start;
        ++proofs;
      } else {
        const Lasso run = replay(graphs, lines, at);
        ASSERT_EQ(run.states.at(0), start);
        ASSERT_FALSE(formula.values(graphs, run)[0]) << start;
      }
    }
  }
  EXPECT_GT(proofs, count * graph_count / 5);
  EXPECT_LT(proofs, count * graph_count * 4 / 5);
}

}  // namespace
}  // namespace transitions_test
