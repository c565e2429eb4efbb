// Memory that runs out, cancels, threads and leaks.
#include <malloc.h>

#include <chrono>
#include <cstdlib>
#include <string>
#include <thread>
#include <vector>

#include "host.h"

namespace {

using rtrs::Engine;
using rtrs::Query;
using rtrs::Term;

// Sets a variable that new engines read.
class Setting {
 public:
  Setting(const char* name, unsigned long value) : name_(name) {
    setenv(name, std::to_string(value).c_str(), 1);
  }
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { unsetenv(name_); }

 private:
  const char* name_;
};

// Uses every part of the interface.
std::string work(const Engine& engine) {
  const Term n = engine.variable("N");
  const Query query(engine.parse("total([fib(100), N, weight(mirror(tree(N)))])"), n);
  Term tree = engine.make(calc_sym_tree, engine.integer("2"));
  for (int i = 0; i < 40; ++i) tree = engine.make(calc_sym_join, {tree, engine.parse("leaf(1)")});
  const Term greeting =
      engine.call(engine.symbol("greet", 2), {engine.string("a"), engine.string("b")});
  const Term list =
      engine.list({query.run(engine.integer(30)), engine.call(calc_sym_weight, tree)});
  const bool same = tree.normalize() == Term(tree).normalize() && list.hash() == Term(list).hash();
  return list.print() + greeting.as_string() + (same ? "" : "differs");
}

constexpr const char* work_done = "[354224848179261915571,44]a, b";

std::size_t bytes_in_use() {
  const struct mallinfo2 info = mallinfo2();
  return info.uordblks + info.hblkhd;
}

TEST(Sizes, AreReadAsOnTheCommandLine) {
  std::size_t size = 0;
  EXPECT_EQ(rtrs_parse_size("1.5M", &size), RTRS_OK);
  EXPECT_EQ(rtrs_parse_size("lots", &size), RTRS_OUT_OF_RANGE);
  EXPECT_EQ(rtrs_parse_size(nullptr, &size), RTRS_MISUSE);
  EXPECT_EQ(size, 3U << 19);
}

TEST(Memory, EachAllocationMayFail) {
  unsigned long failures = 0;
  for (unsigned long n = 1;; ++n) {
    const Engine engine(calc_program());
    rtrs_fail_allocation(engine.handle(), n);
    try {
      ASSERT_EQ(work(engine), work_done) << n;
    } catch (const rtrs::Error& error) {
      ASSERT_EQ(error.status(), RTRS_OUT_OF_MEMORY) << n << ": " << error.what();
      ++failures;
    }
    if (rtrs_fail_allocation(engine.handle(), 0) > 0) break;
    ASSERT_EQ(live_handles(engine), 0U) << n;
    ASSERT_EQ(work(engine), work_done) << n;
  }
  EXPECT_GT(failures, 20U);
}

TEST(Memory, EachAllocationOfANewEngineMayFail) {
  for (unsigned long n = 1;; ++n) {
    const Setting setting("RTRS_FAIL_ALLOCATION", n);
    rtrs_engine* engine = nullptr;
    const rtrs_status status = rtrs_engine_new(calc_program(), &engine);
    if (status == RTRS_OK) {
      rtrs_engine_free(engine);
      EXPECT_GT(n, 1U);
      return;
    }
    ASSERT_EQ(status, RTRS_OUT_OF_MEMORY);
    ASSERT_EQ(engine, nullptr);
  }
}

// Under AddressSanitizer mallinfo2 gives zeros, and LeakSanitizer looks instead.
TEST(Memory, NothingLeaks) {
  const Engine lasting(calc_program());
  const auto round = [&] {
    work(lasting);
    const Engine brief(calc_program());
    brief.parse("tree(3)").release();
    expect_error(RTRS_BAD_TERM, "error", [&] { brief.parse("tree("); });
    expect_error(RTRS_BAD_TERM, "error", [&] { lasting.parse("tree("); });
  };
  const auto grows = [&] {
    constexpr std::size_t rounds = 1000;
    constexpr std::size_t smallest_block = 32;
    const std::size_t before = bytes_in_use();
    for (std::size_t i = 0; i < rounds; ++i) round();
    return bytes_in_use() >= before + rounds * smallest_block;
  };
  // The nursery grows at first, but a leak never stops.
  EXPECT_FALSE(grows() && grows() && grows() && grows());
}

TEST(Memory, TheCapEndsARunaway) {
  const Engine engine(calc_program());
  const Term kept = engine.parse("tree(5)").normalize();
  rtrs_statistics statistics;
  rtrs_get_statistics(engine.handle(), &statistics);
  engine.set_max_memory(statistics.heap_bytes + (std::size_t{64} << 20));
  for (int i = 0; i < 2; ++i) {
    expect_error(RTRS_OUT_OF_MEMORY, "memory", [&] { engine.call(calc_sym_grow, kept); });
    EXPECT_EQ(work(engine), work_done);
  }
  EXPECT_EQ(engine.call(calc_sym_weight, kept).as_long(), 16);
}

TEST(Cancel, ComesFromAnotherThread) {
  const Engine engine(calc_program());
  for (const int delay : {0, 30}) {
    std::thread watchdog([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(delay));
      engine.cancel();
    });
    expect_error(RTRS_CANCELLED, "", [&] { answer(engine, "leaf(spin(0))"); });
    watchdog.join();
    EXPECT_EQ(work(engine), work_done);
  }
  engine.cancel();
  engine.withdraw_cancel();
  EXPECT_EQ(work(engine), work_done);
}

TEST(Threads, EnginesRunSideBySideUnderForcedCollections) {
  const Setting setting("RTRS_COLLECT_ALWAYS", 1);
  std::vector<std::thread> threads(4);
  for (std::thread& thread : threads) {
    thread = std::thread([] {
      const Engine calc(calc_program());
      const Engine delayed(delayed_program());
      const Term kept = calc.parse("tree(20)").normalize();
      for (int i = 0; i < 10; ++i) {
        EXPECT_EQ(work(calc), work_done);
        EXPECT_EQ(answer(delayed, "nth(from(1), twice(triple, 2))"), "19");
        collect(calc);
        EXPECT_EQ(calc.call(calc_sym_weight, kept).as_long(), 211);
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
}

TEST(Threads, TakeTurnsAtAnEngine) {
  const Engine engine(calc_program());
  Term tree;
  for (int i = 0; i < 3; ++i) {
    std::thread([&] { tree = engine.call(calc_sym_tree, engine.integer(100)); }).join();
    collect(Engine(plain_program()));
    std::thread([&] { EXPECT_EQ(engine.call(calc_sym_weight, tree).as_long(), 5051); }).join();
  }
}

}  // namespace
