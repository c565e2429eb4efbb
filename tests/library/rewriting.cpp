// Normal forms, calls and queries.
#include <string>
#include <vector>

#include "host.h"

namespace {

using rtrs::Engine;
using rtrs::Query;
using rtrs::Term;

TEST(Rewriting, TwoSpecificationsRunInOneProgram) {
  const Engine calc(calc_program());
  const Engine plain(plain_program());
  EXPECT_EQ(answer(calc, "total(upto(100))"), "5050");
  EXPECT_EQ(answer(plain, "reverse(cons(a, cons(b, nil)))"), "cons(b,cons(a,nil))");
  EXPECT_EQ(calc.call(calc_sym_swap, calc.parse("swap(swap(pair(o, i)))")).print(), "pair(i,o)");
}

TEST(Rewriting, MixesNormalFormsWithTermsAsWritten) {
  const Engine engine(calc_program());
  const Term normal = engine.call(calc_sym_tree, engine.integer(1));
  const Term mixed = engine.make(
      calc_sym_node, {engine.make(calc_sym_join, {normal, normal}), engine.parse("tree(0)")});
  EXPECT_EQ(mixed.print(), "node(join(node(leaf(1),leaf(1)),node(leaf(1),leaf(1))),tree(0))");
  EXPECT_EQ(mixed[1].normalize().print(), "leaf(1)");
  EXPECT_EQ(mixed.normalize(), engine.parse("node(node(tree(1), tree(1)), leaf(1))").normalize());
  const Term list = engine.list({engine.make(calc_sym_weight, mixed), engine.integer(10)});
  EXPECT_EQ(list.normalize().print(), "[5,10]");
}

// As trees these terms have 2^200 nodes.
TEST(Rewriting, VisitsASharedSubtermOnce) {
  const Engine engine(calc_program());
  const Term variable = engine.variable("T");
  Term written = variable;
  for (int i = 0; i < 200; ++i) written = engine.make(calc_sym_join, {written, written});
  const Term normal = written.normalize();
  EXPECT_TRUE(engine.make(calc_sym_join, {normal, written}).normalize().is(calc_sym_node));
  Term instance = Query(normal, variable).run(engine.parse("tree(0)"));
  for (int i = 0; i < 200; ++i) instance = instance[i % 2];
  EXPECT_EQ(instance.print(), "leaf(1)");
}

TEST(Rewriting, TakesDeepTerms) {
  const Engine engine(calc_program());
  constexpr long depth = 300000;
  const Term leaf = engine.parse("leaf(1)").normalize();
  Term built = engine.variable("T");
  for (long i = 0; i < depth; ++i) built = engine.make(calc_sym_join, {built, leaf});
  const Term parsed = engine.parse(built.print());
  EXPECT_TRUE(parsed.normalize() == built.normalize());
  const Query query(engine.make(calc_sym_weight, parsed), engine.variable("T"));
  EXPECT_EQ(query.run(leaf).as_long(), depth + 1);
}

TEST(Queries, SubstituteAllAtOnce) {
  const Engine engine(calc_program());
  const Term m = engine.variable("M");
  const Term n = engine.variable("N");
  const Query query(engine.parse("plus(M, plus(nat(2), N))"), {m, n});
  EXPECT_EQ(query.run({engine.parse("nat(1)"), engine.parse("z")}).print(), "s(s(s(z)))");
  EXPECT_EQ(query.run({n, m}).print(), "plus(N,s(s(M)))");
  EXPECT_EQ(query.run({engine.parse("s(M)"), Term()}).print(), "s(plus(M,s(s(N))))");
  EXPECT_EQ(Query(m, m).run(engine.parse("nat(1)")).print(), "s(z)");
  EXPECT_EQ(Query(engine.parse("nat(1)"), m).run(n).print(), "s(z)");
}

TEST(Queries, RewriteClosedSubtermsOnce) {
  const Engine engine(calc_program());
  long calls = 0;
  engine.set_data(&calls);
  const Query query(engine.parse("int_add(ticket(100), N)"), engine.variable("N"));
  for (long n = 0; n < 5; ++n) {
    collect(engine);
    EXPECT_EQ(query.run(engine.integer(n)).as_long(), 101 + n);
  }
  EXPECT_EQ(calls, 1);
}

TEST(Queries, CheckTheirValues) {
  const Engine engine(calc_program());
  const Term n = engine.variable("N");
  const Query query(engine.parse("total([1, N])"), n);
  expect_error(RTRS_BAD_TERM, "'N' must be of sort Int", [&] { query.run(engine.parse("z")); });
  expect_error(RTRS_MISUSE, "2 values", [&] { query.run({n, n}); });
  expect_error(RTRS_BAD_TERM, "twice", [&] { const Query refused(n, {n, n}); });
  expect_error(RTRS_WRONG_KIND, "variable", [&] { const Query refused(n, engine.integer(1)); });
  EXPECT_EQ(query.run(engine.integer(2)).as_long(), 3);
  EXPECT_EQ(live_handles(engine), 2U);
}

TEST(Strategies, ArgumentsAreRewrittenOnlyWhenNeeded) {
  const Engine engine(delayed_program());
  engine.set_max_memory(std::size_t{1} << 30);
  const Term loop = engine.make(delayed_sym_loop);
  const Term yes = engine.make(delayed_sym_true);
  EXPECT_EQ(engine.call(delayed_sym_choose, {yes, engine.integer(1), loop}).print(), "1");
  const Query query(engine.parse("choose(B, triple(int_add(N, 1)), loop)"),
                    {engine.variable("B"), engine.variable("N")});
  EXPECT_EQ(query.run({yes, engine.parse("int_add(1, 2)")}).print(), "12");
}

TEST(Strategies, LazyArgumentsAreSeenAsWritten) {
  const Engine engine(delayed_program());
  const Term stream = engine.call(delayed_sym_from, engine.integer(1));
  EXPECT_EQ(stream.print(), "cons(1,from(int_add(1,1)))");
  EXPECT_EQ(stream, engine.parse(stream.print()));
  EXPECT_TRUE(stream[1].is(delayed_sym_from));
  EXPECT_EQ(stream[1].normalize()[0].as_long(), 2);
  EXPECT_EQ(stream[1][0].normalize().as_long(), 2);
  EXPECT_EQ(engine.call(delayed_sym_nth, {stream, engine.integer(9)}).as_long(), 10);
}

// As a tree the last of these has 2^200 nodes.
TEST(Strategies, NormalFormsAreNotWalkedAgain) {
  const Engine engine(delayed_program());
  const Query query(engine.parse("fork(S, S)"), engine.variable("S"));
  Term stream = engine.parse("from(7)").normalize();
  for (int i = 0; i < 100; ++i) {
    stream = query.run(engine.call(delayed_sym_fork, {stream, stream}))[0];
    stream = engine.call(delayed_sym_fork, {stream, stream});
  }
  const Term longer = engine.call(delayed_sym_cons, {engine.integer(0), stream});
  stream = longer[1];
  for (int i = 0; i < 200; ++i) stream = stream[i % 2];
  EXPECT_EQ(engine.call(delayed_sym_nth, {stream, engine.integer(2)}).as_long(), 9);

  const Term short_one = engine.call(delayed_sym_cons, {engine.integer(0), stream});
  EXPECT_EQ(short_one, engine.parse("cons(0, cons(7, from(int_add(7, 1))))").normalize());
  EXPECT_EQ(short_one.hash(), engine.parse(short_one.print()).hash());
}

TEST(Strategies, FunctionsAreValues) {
  const Engine engine(delayed_program());
  const Term add_five = engine.make(delayed_sym1_int_add, engine.integer(5));
  EXPECT_EQ(engine.call(delayed_sym_twice, {add_five, engine.integer(1)}).as_long(), 11);
  EXPECT_EQ(answer(engine, "twice(triple, 2)"), "18");
}

TEST(Subsorts, SortsFallAfterASubstitution) {
  const Engine engine(ordered_program());
  const Term n = engine.variable("N");
  const Term open =
      engine.call(ordered_sym_kind, engine.make(ordered_sym_s, engine.make(ordered_sym_s, n)));
  EXPECT_TRUE(open[0].is(ordered_sym_s));
  EXPECT_EQ(Query(open, n).run(engine.make(ordered_sym_z)).print(), "even");
  EXPECT_EQ(Query(open, n).run(engine.parse("s(z)")).print(), "odd");
}

TEST(Subsorts, ParsesMixfix) {
  const Engine engine(ordered_program());
  const auto answer = [&](const char* text) { return engine.parse(text).normalize().print(); };
  EXPECT_EQ(answer("z ; s(z) ; s(z)"), "z ; s(z)");
  EXPECT_EQ(answer("(make(z)).Kind"), "even");
  EXPECT_EQ(answer("make(z) and s(z) :: Odd"), "true");
  const Term open = engine.parse("P or Q").normalize();
  EXPECT_EQ(open.print(), "P xor Q xor P and Q");
  EXPECT_EQ(open.symbol(), engine.symbol("_xor_", 2));
  EXPECT_EQ(Query(open, engine.variable("P")).run(engine.parse("false")).print(), "Q");
}

TEST(Subsorts, ChainsAreJoinedAfterASubstitution) {
  const Engine engine(ordered_program());
  const rtrs_symbol join = engine.symbol("_;_", 2);
  const Term variable = engine.variable("L");
  const Term chain =
      engine.call(join, {engine.make(join, {engine.parse("z"), variable}), engine.parse("s(z)")});
  EXPECT_EQ(chain.print(), "z ; L ; s(z)");
  EXPECT_EQ(chain.symbol(), join);
  EXPECT_EQ(chain[0].arity(), 3U);
  const Term instance = Query(chain, variable).run(engine.parse("_;_(z, s(z))"));
  EXPECT_EQ(instance.print(), "z ; s(z)");
  EXPECT_EQ(instance.print_prefix(), "_;_(z,s(z))");
}

}  // namespace
