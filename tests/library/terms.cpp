// Making, inspecting and holding terms.
#include <climits>
#include <string>
#include <vector>

#include "host.h"

namespace {

using rtrs::Engine;
using rtrs::Term;

// The same term again, through inspection and construction alone.
Term rebuilt(const Engine& engine, const Term& term) {
  std::vector<Term> arguments;
  for (const Term& argument : term.arguments()) arguments.push_back(rebuilt(engine, argument));
  switch (term.kind()) {
    case RTRS_INTEGER:
      return engine.integer(term.print());
    case RTRS_STRING:
      return engine.string(term.as_string());
    case RTRS_VARIABLE:
      return engine.variable(term.name());
    case RTRS_LIST:
      return engine.list(arguments);
    default:
      EXPECT_EQ(engine.symbol(term.name(), term.arity()), term.symbol());
      return engine.make(term.symbol(), arguments);
  }
}

TEST(Terms, InspectionSeesEveryFormAsWritten) {
  const Engine engine(calc_program());
  for (const char* text :
       {"z", "s(s(s(z)))", "s(s(K))", "plus(s(z),z)", "pair(o,i)", "swap(pair(i,i))", "-7",
        "-123456789012345678901234567890", R"("a\"b")", "[]", "total([1,2,int_add(3,4)])"}) {
    const Term term = engine.parse(text);
    const Term copy = rebuilt(engine, term);
    EXPECT_EQ(term.print(), text);
    EXPECT_EQ(copy.print(), text);
    EXPECT_EQ(copy, term);
    EXPECT_EQ(copy.hash(), term.hash()) << text;
    EXPECT_EQ(copy.normalize(), term.normalize());
    EXPECT_NE(copy, engine.parse("leaf(0)"));
  }
}

TEST(Terms, ValuesKeepEveryBit) {
  const Engine engine(calc_program());
  for (const long value : {0L, -1L, LONG_MAX, LONG_MIN, LONG_MAX / 4, LONG_MAX / 4 + 1}) {
    EXPECT_EQ(engine.integer(value).as_long(), value);
    EXPECT_EQ(engine.integer(value), engine.parse(std::to_string(value)));
  }
  EXPECT_EQ(engine.integer("-007"), engine.integer(-7));
  for (const std::string& bytes : {std::string(), std::string("a\0b\xff", 4)}) {
    EXPECT_EQ(engine.string(bytes).as_string(), bytes);
  }
}

TEST(Terms, BadOnesAreRefusedByName) {
  const Engine engine(calc_program());
  const Term one = engine.integer(1);
  const Term zero = engine.make(calc_sym_z);
  const auto bad = [](const std::string& text, const std::function<void()>& call) {
    expect_error(RTRS_BAD_TERM, text, call);
  };
  bad("'s' takes 1 argument, not 2", [&] { engine.make(calc_sym_s, {zero, zero}); });
  bad("argument 2 of 'plus' must be of sort Nat, but is 1", [&] {
    engine.call(calc_sym_plus, {zero, one});
  });
  bad("sort Int*, but is [1,z]", [&] { engine.call(calc_sym_total, engine.list({one, zero})); });
  bad("sort Int+", [&] { engine.call(calc_sym_first, engine.list()); });
  bad("sort Int*", [&] { engine.call(calc_sym_total, one); });
  bad("but is K1", [&] { engine.make(calc_sym_leaf, engine.variable("K1")); });
  bad("no symbol", [&] { engine.make(0); });
  bad("no symbol", [&] { engine.make(1000000); });
  bad("no symbol 'minus'", [&] { engine.symbol("minus", 2); });
  bad("arity 2, not 3", [&] { engine.symbol("plus", 3); });
  bad("variable", [&] { engine.variable("plus"); });
  bad("numeral", [&] { engine.integer("12a"); });
  bad("numeral", [&] { engine.integer(""); });
  bad(":1:", [&] { engine.parse("plus(z, "); });
  bad("Nat", [&] { engine.parse("s(1)"); });
  bad("error", [&] { engine.parse("z z"); });
  bad("error", [&] { engine.parse(""); });
  bad("import Int", [] { Engine(plain_program()).integer(1); });
  expect_error(RTRS_WRONG_KIND, "an integer, not a string", [&] { one.as_string(); });
  expect_error(RTRS_WRONG_KIND, "an integer, not an application", [&] { one.name(); });
  expect_error(RTRS_OUT_OF_RANGE, "index 0", [&] { zero[0]; });
  expect_error(RTRS_OUT_OF_RANGE, "long", [&] { engine.integer(std::string(30, '9')).as_long(); });
  EXPECT_EQ(live_handles(engine), 2U);
  EXPECT_EQ(answer(engine, "plus(s(z), s(z))"), "s(s(z))");
}

TEST(Terms, AnUnsortedEngineTakesNewSymbols) {
  const Engine engine(plain_program());
  const Term odd = engine.make(engine.symbol("a b", 1), engine.make(plain_sym_nil));
  EXPECT_EQ(engine.call(plain_sym_same, {odd, engine.parse("|a b|(nil)")}).print(), "yes");
  EXPECT_EQ(odd.name(), "a b");
}

TEST(Handles, BadOnesGiveAStatus) {
  const Engine engine(calc_program());
  const Engine other(calc_program());
  const rtrs_term released = engine.integer(1).handle();
  const Term successor = engine.integer(2);
  const Term foreign = other.integer(3);
  ASSERT_EQ(successor.handle().slot, released.slot);
  ASSERT_EQ(foreign.handle().slot, released.slot);
  rtrs_query query = RTRS_NULL;
  ASSERT_EQ(rtrs_query_new(engine.handle(), successor.handle(), 0, nullptr, &query), RTRS_OK);

  rtrs_engine* e = engine.handle();
  rtrs_term result = RTRS_NULL;
  long value = 77;
  for (const rtrs_term term : {released, foreign.handle(), rtrs_term{}, rtrs_term{SIZE_MAX, 1},
                               rtrs_term{query.slot, query.stamp}}) {
    EXPECT_EQ(rtrs_term_long(e, term, &value), RTRS_MISUSE);
    EXPECT_EQ(rtrs_term_normalize(e, term, &result), RTRS_MISUSE);
    EXPECT_EQ(rtrs_term_make(e, calc_sym_leaf, 1, &term, &result), RTRS_MISUSE);
    EXPECT_EQ(rtrs_term_release(e, term), term.stamp == 0 ? RTRS_OK : RTRS_MISUSE);
  }
  EXPECT_EQ(rtrs_query_release(e, query), RTRS_OK);
  EXPECT_EQ(rtrs_query_run(e, query, 0, nullptr, &result), RTRS_MISUSE);
  EXPECT_EQ(rtrs_term_long(nullptr, successor.handle(), &value), RTRS_MISUSE);
  EXPECT_EQ(rtrs_term_long(e, successor.handle(), nullptr), RTRS_MISUSE);
  EXPECT_EQ(rtrs_term_make(e, calc_sym_leaf, 1, nullptr, &result), RTRS_MISUSE);
  EXPECT_EQ(rtrs_term_parse(e, nullptr, 1, &result), RTRS_MISUSE);
  EXPECT_EQ(value, 77);
  EXPECT_EQ(result.stamp, 0U);
  EXPECT_EQ(successor.as_long(), 2);
}

TEST(Handles, AndTheirTextsOutliveCollections) {
  const Engine engine(calc_program());
  const Term word = engine.string("kept");
  const char* bytes = nullptr;
  ASSERT_EQ(rtrs_term_string(engine.handle(), word.handle(), &bytes, nullptr), RTRS_OK);
  std::vector<Term> trees(3000);
  for (long n = 0; n < 9000; ++n) {
    trees[n * 7 % 3000] = engine.call(calc_sym_tree, engine.integer(n * 7 % 3000 % 40));
    if (n % 500 == 0) collect(engine, n % 1500 == 0);
  }
  for (long n = 0; n < 3000; ++n) {
    ASSERT_EQ(engine.call(calc_sym_weight, trees[n]).as_long(), 1 + n % 40 * (n % 40 + 1) / 2);
  }
  EXPECT_STREQ(bytes, "kept");
}

TEST(Handles, KeepTheirEngineAlive) {
  const Term term = Engine(calc_program()).parse("fib(90)");
  EXPECT_EQ(term.normalize().print(), "2880067194370816120");
}

TEST(Engines, RefuseAProgramOfAnotherVersion) {
  rtrs_program program = *plain_program();
  ++program.version;
  expect_error(RTRS_WRONG_VERSION, "run trsc again", [&] { const Engine engine(&program); });
  EXPECT_STREQ(rtrs_version(), RTRS_VERSION);
}

}  // namespace
