// The extern functions of the specifications here, and their tests.
#include <stdexcept>
#include <string>

#include "host.h"

using rtrs::Engine;
using rtrs::Term;

rtrs_status calc_extern_greet(rtrs_engine* engine, const rtrs_term* arguments, rtrs_term* result) {
  return rtrs::run_extern(engine, result, [&](const Engine& e) {
    return e.string(e.copy(arguments[0]).as_string() + ", " + e.copy(arguments[1]).as_string());
  });
}

// Adds 1, and counts its calls. It leaves 0 to the rules.
rtrs_status calc_extern_ticket(rtrs_engine* engine, const rtrs_term* arguments, rtrs_term* result) {
  long value = 0;
  const rtrs_status status = rtrs_term_long(engine, arguments[0], &value);
  if (auto* calls = static_cast<long*>(rtrs_engine_data(engine))) ++*calls;
  return status != RTRS_OK || value == 0 ? status : rtrs_term_make_long(engine, value + 1, result);
}

rtrs_status calc_extern_sum5(rtrs_engine* engine, const rtrs_term* arguments, rtrs_term* result) {
  return rtrs::run_extern(engine, result, [&](const Engine& e) {
    long sum = 0;
    for (int i = 0; i < 5; ++i) sum = sum * 10 + e.copy(arguments[i]).as_long();
    return e.integer(sum);
  });
}

rtrs_status calc_extern_mirror(rtrs_engine* engine, const rtrs_term* arguments, rtrs_term* result) {
  return rtrs::run_extern(engine, result, [&](const Engine& e) {
    const Term tree = e.copy(arguments[0]);
    return tree.is(calc_sym_node) ? e.make(calc_sym_node, {tree[1], tree[0]}) : tree;
  });
}

rtrs_status calc_extern_misbehave(rtrs_engine* engine, const rtrs_term* arguments,
                                  rtrs_term* result) {
  return rtrs::run_extern(engine, result, [&](const Engine& e) {
    const std::string how = e.copy(arguments[0]).as_string();
    if (how == "throw") throw std::runtime_error("100% broken");
    if (how == "rewrite") return e.parse("tree(1)").normalize();
    if (how == "stale") return e.adopt(e.parse("leaf(1)").handle());
    if (how == "cancel") e.cancel();
    return e.parse(how);
  });
}

rtrs_status delayed_extern_triple(rtrs_engine* engine, const rtrs_term* arguments,
                                  rtrs_term* result) {
  return rtrs::run_extern(engine, result, [&](const Engine& e) {
    return e.integer(3 * e.copy(arguments[0]).as_long());
  });
}

namespace {

TEST(Externs, AreCalledWithNormalForms) {
  const Engine engine(calc_program());
  for (const auto& [term, expected] : std::initializer_list<std::pair<const char*, const char*>>{
           {R"(greet("Hello", str_concat("wor", "ld")))", R"("Hello, world")"},
           {"sum5(1, 2, 3, ticket(3), 5)", "12345"},
           {"mirror(tree(2))", "node(leaf(2),node(leaf(1),leaf(1)))"},
           {R"x(node(misbehave("leaf(4)"), leaf(5)))x", "node(leaf(4),leaf(5))"},
           {"ticket(0)", "-1"},
           {"ticket(N)", "ticket(N)"},
           {"ticket(int_div(1, 0))", "ticket(int_div(1,0))"}}) {
    EXPECT_EQ(answer(engine, term), expected);
  }
  EXPECT_EQ(live_handles(engine), 0U);
}

TEST(Externs, FailWithAStatusAndAMessage) {
  const Engine engine(calc_program());
  const auto misbehave = [&](const char* how) {
    return [&, how] {
      engine.make(calc_sym_weight, engine.make(calc_sym_misbehave, engine.string(how))).normalize();
    };
  };
  expect_error(RTRS_EXTERN_FAILED, "'misbehave' failed: 100% broken", misbehave("throw"));
  expect_error(RTRS_EXTERN_FAILED, "cannot rewrite", misbehave("rewrite"));
  expect_error(RTRS_EXTERN_FAILED, "released", misbehave("stale"));
  expect_error(RTRS_EXTERN_FAILED, "must be of sort Tree, but is z", misbehave("z"));
  expect_error(RTRS_EXTERN_FAILED, "applied 'tree'", misbehave("node(leaf(1), tree(1))"));
  expect_error(RTRS_CANCELLED, "misbehave", misbehave("cancel"));
  EXPECT_EQ(live_handles(engine), 0U);
  EXPECT_EQ(answer(engine, "weight(mirror(tree(3)))"), "7");
}

}  // namespace
