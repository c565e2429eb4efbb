// Fast code under a host: terms that break its types, effects, and a thread with little stack.
#include <pthread.h>

#include <chrono>
#include <string>
#include <thread>

#include "host.h"
#include "typed.h"

namespace {

using rtrs::Engine;
using rtrs::Term;

bool has_misfits(const Engine& engine) { return engine.handle()->machine.has_misfits != 0; }

TEST(FastCode, StaysOutWhileAHostHoldsAMisfit) {
  const Engine engine(typed_program());
  const auto work = [&] { EXPECT_EQ(answer(engine, "sum(upto(1000))"), "500500"); };
  const Term tail = engine.call(typed_sym_upto, engine.integer(3));
  ASSERT_FALSE(has_misfits(engine));
  for (const auto& [head, sum] : std::initializer_list<std::pair<const char*, const char*>>{
           {"100000000000000000000", "100000000000000000006"},
           {"X", "int_add(X,6)"},
           {"stranger(1)", "int_add(stranger(1),6)"}}) {
    {
      const Term list = engine.make(typed_sym_cons, {engine.parse(head), tail}).normalize();
      for (int round = 0; round < 10; ++round) {
        work();
        collect(engine, false);
        ASSERT_TRUE(has_misfits(engine)) << head;
        EXPECT_EQ(engine.call(typed_sym_sum, list).print(), sum);
      }
    }
    for (int round = 0; round < 1000 && has_misfits(engine); ++round) {
      work();
      collect(engine, false);
    }
    EXPECT_FALSE(has_misfits(engine)) << head;
    work();
  }
}

TEST(FastCode, IsCancelledInARecursion) {
  const Engine engine(typed_program());
  std::thread watchdog([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(30));
    engine.cancel();
  });
  expect_error(RTRS_CANCELLED, "", [&] { answer(engine, "branch(55, 0)"); });
  watchdog.join();
  EXPECT_EQ(answer(engine, "sum(upto(1000))"), "500500");
}

TEST(FastCode, NeedsLittleOfAThreadsStack) {
  const auto body = [](void* printed) -> void* {
    *static_cast<std::string*>(printed) = answer(Engine(typed_program()), "sum(upto(200000))");
    return nullptr;
  };
  std::string printed;
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{256} * 1024);
  ASSERT_EQ(pthread_create(&thread, &attributes, body, &printed), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  EXPECT_EQ(printed, "20000100000");
}

// The first product overflows just after an extern's call, and the deep ones leave the C stack.
TEST(FastCode, RepeatsNoExternCallAfterABailout) {
  const Engine engine(calc_program());
  long calls = 0;
  rtrs_engine_set_data(engine.handle(), &calls);
  EXPECT_EQ(answer(engine, "tickets(3, 1152921504606846976)"), "10376293541461622784");
  EXPECT_EQ(calls, 3);
  EXPECT_EQ(answer(engine, "tickets(20000, 1)"), "200030000");
  EXPECT_EQ(calls, 20003);
}

}  // namespace
