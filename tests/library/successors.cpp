// A host that explores a system itself.
#include <unordered_set>

#include "host.h"
#include "stepping.h"

namespace {

std::string steps_of(const rtrs::Term& term) {
  std::string text;
  for (const auto& [label, state] : term.successors()) text += label + ": " + state.print() + "\n";
  return text;
}

TEST(Successors, ComeWithTheirLabels) {
  const rtrs::Engine engine(stepping_program());
  EXPECT_EQ(steps_of(engine.parse("two(1)")),
            "tick: both(clock(2),clock(1))\ntick: both(clock(1),clock(2))\n");
  EXPECT_EQ(steps_of(engine.parse("[clock(2)]")), ": [stopped]\n");
  EXPECT_EQ(steps_of(engine.parse("stopped")), "");
  EXPECT_EQ(steps_of(rtrs::Engine(plain_program()).parse("reverse(nil)")), "");
  EXPECT_EQ(live_handles(engine), 0U);
}

TEST(Successors, ServeAHostsOwnSearch) {
  const rtrs::Engine engine(stepping_program());
  std::vector<rtrs::Term> pending{engine.parse("two(0)").normalize()};
  std::unordered_set<rtrs::Term> seen{pending[0]};
  for (std::size_t i = 0; i < pending.size(); ++i) {
    for (const rtrs::Step& step : pending[i].successors()) {
      if (seen.insert(step.state).second) pending.push_back(step.state);
    }
    collect(engine);
  }
  EXPECT_EQ(seen.size(), 16U);
}

TEST(Successors, AFaultLeavesTheEngineUsable) {
  const rtrs::Engine engine(stepping_program());
  engine.set_max_memory(64 << 20);
  expect_error(RTRS_OUT_OF_MEMORY, "out of memory", [&] { engine.parse("f(bomb)").successors(); });
  EXPECT_EQ(steps_of(engine.parse("clock(0)")), "tick: clock(1)\n");
  EXPECT_EQ(live_handles(engine), 0U);
}

}  // namespace
