#include "host.h"
#include "total.h"

namespace {

TEST(StuckCalls, FailTheCallAndLeaveTheEngineUsable) {
  const rtrs::Engine engine(total_program());
  for (int round = 0; round < 2; ++round) {
    expect_error(RTRS_STUCK, "no rule applies to half(3)",
                 [&] { engine.call(total_sym_halves, engine.parse("[2, 3]")); });
    EXPECT_EQ(answer(engine, "halves([2, 4])"), "([1,2],map_of([(1,2)]))");
  }
}

}  // namespace
