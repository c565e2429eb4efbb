// Plug-ins, over a base that is compiled and over one that is interpreted.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <rtrs.hpp>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;

class PlugIns : public testing::Test {
 protected:
  void set_base(const std::string& text) { base = folder.write("Base.trs", text); }

  Outcome compile(const std::string& name, const std::string& text) const {
    return run_trsc({folder.write(name + ".trs", text), "--emit=bytecode", "--base", base, "-o",
                     folder.path(name)});
  }

  Arguments plug_in(const std::string& name, const std::string& text) const {
    const Outcome outcome = compile(name, text);
    EXPECT_EQ(outcome.status, 0) << outcome;
    return {"--load", folder.path(name)};
  }

  struct Run {
    Arguments loads;
    std::string term, answer;
  };

  void expect_answers(const std::vector<Run>& runs) const {
    for (const Mode mode : {Mode::Compiled, Mode::Interpreted}) {
      const Rewriter rewriter(base, mode);
      for (const Run& each : runs) {
        const Outcome outcome = rewriter.run(each.loads + Arguments{"-e", each.term});
        EXPECT_EQ(outcome.out, each.answer + "\n") << name_of(mode) << ' ' << outcome;
      }
    }
  }

  rtrs::Engine engine_of_base() const {
    run_trsc({base, "--emit=bytecode", "-o", folder.path("whole")});
    return rtrs::Engine(rtrs::Program::load_file(folder.path("whole")));
  }

  const TemporaryFolder folder;
  std::string base;
};

TEST_F(PlugIns, RulesComeInTheOrderOfImports) {
  set_base("options open=f\nf(a) = base  [default] f(d) = base_default  early = f(b)");
  const Arguments one = plug_in("one", "imports Base\nf(b) = one  [default] f(_) = one_default");
  const Arguments two =
      plug_in("two", "imports Base\noptions apply=f\nf(b) = two  f(c) = two  f(d) = two");
  const std::string term = "[f(a), early, f(c), f(d), f(e)]";
  expect_answers({{{}, term, "[base,f(b),f(c),base_default,f(e)]"},
                  {one, term, "[base,one,one_default,base_default,one_default]"},
                  {one + two, term, "[base,one,two,two,one_default]"},
                  {two + one + Arguments{"-j2"}, term, "[base,two,two,two,one_default]"}});
}

TEST_F(PlugIns, CallTheBaseAndAreCalledByItAtAnyDepth) {
  set_base(R"(imports Int
    options open=size
    size(leaf) = 0
    size(old(T)) = int_add(size(T), 1)
    tower(0, T) = T
    tower(N, T) = tower(int_sub(N, 1), old(new(T)))
  )");
  expect_answers({{plug_in("new", "imports Base\nsize(new(T)) = int_add(size(T), 2)"),
                   "size(tower(1000000, leaf))", "3000000"}});
}

TEST_F(PlugIns, BringSortsAndTheirSymbolsAreChecked) {
  set_base(
      "imports Int\noptions open=cost stuck=error\nsorts Item\n"
      "functions pen : Item  cost(Item) : Int {memo}\nequations cost(pen) = 2");
  const Arguments boxes = plug_in("boxes", R"(imports Base String
    sorts Size
    functions small, large : Size  box(Size, String) : Item
    equations cost(box(small, Label)) = int_add(cost(pen), str_length(Label))
  )");
  expect_answers({{boxes, "cost(box(small, \"abc\"))", "5"}});
  const Rewriter rewriter(base, Mode::Compiled);
  EXPECT_THAT(rewriter.run(boxes + Arguments{"-e", "box(pen, \"\")"}).err,
              HasSubstr("must have sort Size"));
  EXPECT_THAT(rewriter.run(boxes + Arguments{"-e", "cost(box(large, \"\"))"}).err,
              HasSubstr("no rule applies to cost(box(large,\"\"))"));
}

TEST_F(PlugIns, UseStdWithItsTraversalsAndFunctionsAsValues) {
  set_base(R"(imports Std
    options open=simpler open=table
    simplify(T) = bottomup(simpler, T)
    simpler(plus(0, X)) = X
    twice(F, X) = F(F(X))
    both = (table(1), table(2))
  )");
  const Arguments one = plug_in("one", R"(imports Std Base
    exports two
    simpler(times(1, X)) = X
    step(X) = X + 1
    two(X) = twice(step, X)
    table(1) = map_of([(a, 1)])
  )");
  const Arguments two = plug_in("two", R"(imports Std Base
    exports keys
    step(M) = map_put(M, b, 2)
    table(2) = step(table(1))
    keys = map_keys(table(2))
  )");
  expect_answers({{one + two, "[simplify(neg(plus(0, times(1, x)))), two(5), both, keys]",
                   "[neg(x),7,(map_of([(a,1)]),map_of([(a,1),(b,2)])),[a,b]]"}});
}

TEST_F(PlugIns, ForAnotherBaseAreRefused) {
  set_base("options open=f\nf(a) = b");
  const Arguments old = plug_in("old", "imports Base\nf(c) = d  g(X) = X");
  const auto refusal = [&](const std::string& text, const Arguments& loads) {
    const Outcome outcome = run_trsc(Arguments{"run", folder.write("Other.trs", text)} + loads);
    EXPECT_EQ(outcome.status, 1);
    return outcome.err;
  };
  EXPECT_THAT(refusal("options open=f\nf(a) = c", old), HasSubstr("made for another base"));
  EXPECT_THAT(refusal("f(a) = b", old), HasSubstr("has no open functions"));
  EXPECT_THAT(refusal(read_file(base), old + old), HasSubstr("an earlier plug-in has 'g' too"));
  EXPECT_EQ(run_trsc(Arguments{"run", base, "--trace"} + old).status, 2);
}

TEST_F(PlugIns, MayChangeNothingButOpenFunctions) {
  set_base("options open=f\nf(a) = g(0)  g(X) = pair(X, int_add(X, X))");
  const auto error = [&](const std::string& text) {
    const Outcome outcome = compile("bad", text);
    EXPECT_EQ(outcome.status, 1) << text;
    EXPECT_FALSE(exists(folder.path("bad")));
    return outcome.err;
  };
  EXPECT_THAT(error("imports Base\ng(b) = c"),
              HasSubstr("bad.trs:2:1: error: the base has not left 'g' open"));
  EXPECT_THAT(error("imports Base\npair(X, X) = X"), HasSubstr("not left 'pair' open"));
  EXPECT_THAT(error("imports Base Int"), HasSubstr("makes it a built-in operation"));
  EXPECT_THAT(error("imports Base Int"), HasSubstr("'0' means something else"));
  EXPECT_THAT(error("imports Base\noptions open=h\nh(a) = b"), HasSubstr("can't be open"));
  EXPECT_THAT(error("imports Base\na ~> b"), HasSubstr("don't go with transitions"));
  EXPECT_THAT(error("f(b) = c"), HasSubstr("does not import its base"));
  set_base("f(a) = b");
  EXPECT_THAT(error("imports Base\nf(b) = c"), HasSubstr("leaves no function open"));
}

TEST_F(PlugIns, ABaseNamesWhatItCannotOpen) {
  const auto error = [&](const std::string& text) {
    return run_trsc({"check", folder.write("spec.trs", text)}).err;
  };
  EXPECT_THAT(error("options open=lenght\nlength(a) = b"), HasSubstr("did you mean 'length'"));
  EXPECT_THAT(error("options open=f\nsorts S functions f(lazy S) : S"),
              HasSubstr("lazy arguments"));
  EXPECT_THAT(error("imports Std\noptions open=f stuck=error\nf(a) = b  g(T) = bottomup(f, T)"),
              HasSubstr("both open and total"));
}

TEST_F(PlugIns, AnEngineForgetsWhatItHadWorkedOut) {
  set_base(
      "options open=f\nsorts S functions a, b : S  f(S) : S  kept(S) : S {memo}  once(S) : S\n"
      "equations kept(X) = f(X)  once(_) = f(a)");
  plug_in("more", "imports Base\nf(a) = b");
  const rtrs::Engine engine = engine_of_base();
  const rtrs::Term stuck = engine.parse("kept(a)").normalize();
  EXPECT_EQ(engine.parse("once(b)").normalize(), stuck);
  engine.load_file(folder.path("more"));
  EXPECT_EQ(stuck.print(), "f(a)");
  for (const rtrs::Term& term : {stuck, engine.parse("kept(a)"), engine.parse("once(b)")})
    EXPECT_EQ(term.normalize().print(), "b");
}

TEST_F(PlugIns, AnEngineWithOpenTermsLoadsOnceTheyAreReleased) {
  set_base("options open=f\nf(a) = b");
  plug_in("more", "imports Base\nf(c) = d");
  const rtrs::Engine engine = engine_of_base();
  const std::string path = folder.path("more");
  {
    const rtrs::Term open = engine.parse("f(X)");
    EXPECT_EQ(rtrs_engine_load_file(engine.handle(), path.c_str()), RTRS_MISUSE);
  }
  {
    const rtrs::Query query(engine.parse("f(c)"), {});
    EXPECT_EQ(rtrs_engine_load_file(engine.handle(), path.c_str()), RTRS_MISUSE);
  }
  engine.load_file(path);
  EXPECT_EQ(engine.parse("[f(c), f(X)]").normalize().print(), "[d,f(X)]");
}

}  // namespace
