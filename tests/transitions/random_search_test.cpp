// Searches of random systems beside a naive explorer. TRSC_RANDOM_SYSTEMS=N tries more of them.
#include <gtest/gtest.h>

#include <cstdlib>

#include "harness/harness.h"
#include "transitions/naive_system.h"

namespace transitions_test {
namespace {

using namespace harness;

// Each solution is followed by its path, whose lines are indented.
void expect_shortest_paths(const System& system, const Term& start, const std::string& output) {
  const std::map<Term, std::size_t> distances = system.distances_from(start);
  const std::vector<std::string> lines = lines_of(output);
  std::set<Term> found;
  for (std::size_t at = 0; at < lines.size();) {
    const Term solution = parse_term(lines[at++]);
    Term state = parse_term(lines.at(at++));
    std::size_t length = 0;
    ASSERT_EQ(state.text(), start.text());
    for (; at < lines.size() && lines[at].starts_with("  ~> ["); at += 2, ++length) {
      const std::string label = lines[at].substr(6, lines[at].size() - 7);
      const Term next = parse_term(lines.at(at + 1));
      ASSERT_TRUE(system.steps_from(state).contains({label, next}))
          << state.text() << lines[at] << lines[at + 1];
      state = next;
    }
    ASSERT_EQ(state.text(), solution.text());
    ASSERT_EQ(length, distances.at(solution)) << solution.text();
    ASSERT_TRUE(found.insert(solution).second) << solution.text();
  }
  EXPECT_EQ(found.size(), distances.size());
}

void expect_final_states(const System& system, const Term& start, const std::string& output) {
  std::set<std::string> expected;
  std::set<std::string> found;
  for (const auto& [state, distance] : system.distances_from(start)) {
    if (system.steps_from(state).empty()) expected.insert(state.text());
  }
  for (const std::string& line : lines_of(output)) found.insert(parse_term(line).text());
  EXPECT_EQ(found, expected);
}

TEST(RandomSystems, AgreeWithANaiveExplorer) {
  const char* const wanted = std::getenv("TRSC_RANDOM_SYSTEMS");
  const int count = wanted != nullptr ? std::atoi(wanted) : 8;
  std::size_t states = 0;
  for (int seed = 0; seed < count && !HasFailure(); ++seed) {
    random_test::Dice dice(seed);
    const System system = System::random(dice);
    SCOPED_TRACE(system.as_maude());
    const Mode mode = seed % 8 == 0 ? Mode::Compiled : Mode::Interpreted;
    const Rewriter rewriter = Rewriter::from_text(system.as_maude(), mode, {}, "random.maude");
    for (const Term& start : system.starts) {
      SCOPED_TRACE(start.text());
      const Arguments search{"--prefix-form", "-e", start.text(), "--search", "S"};
      const Arguments jobs{"--jobs", seed % 2 == 0 ? "2" : "1"};
      expect_shortest_paths(system, start, rewriter.run(search + jobs + Arguments{"--path"}).out);
      expect_final_states(system, start, rewriter.run(search + Arguments{"--final"}).out);
      states += system.distances_from(start).size();
    }
  }
  EXPECT_GT(states, 5U * count);
}

}  // namespace
}  // namespace transitions_test
