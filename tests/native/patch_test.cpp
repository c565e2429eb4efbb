// Which functions a patch borrows. No C compiler is needed to tell.
#include "incremental/patch.h"

#include <gtest/gtest.h>

#include "driver/session.h"

namespace trsc::incremental {
namespace {

arm::Program patchable(driver::Session& session) {
  arm::Program program = session.compiled().value();
  program.is_patchable = true;
  return program;
}

// The names of the functions that are interpreted after the edit, or "all".
std::string interpreted(const std::string& before, const std::string& after) {
  driver::Session old({.verify = true}, "spec.trs", before);
  const arm::Program base = patchable(old);
  const Manifest manifest =
      from_words(to_words(manifest_of(old.to_flow(base, false), symbol_keys(base))));
  driver::Session edited({.verify = true}, "spec.trs", after);
  arm::Program program = patchable(edited);
  std::vector<SymbolKey> keys = symbol_keys(program);
  if (!adopt_layouts(program, keys, manifest)) return "all";
  flow::Program blocks = edited.to_flow(std::move(program), false);
  const std::optional<PatchLinks> links = link_to_base(blocks, keys, manifest);
  if (!links) return "all";
  std::string names;
  for (const flow::Function& function : blocks.functions) {
    if (!function.is_loop && !links->is_borrowed[function.symbol])
      names += blocks.signature.symbols[function.symbol].name + ' ';
  }
  return names;
}

TEST(Patch, IgnoresTheNumbersOfSymbols) {
  const std::string rules = "len(nil) = z  len(cons(_, L)) = s(len(L))";
  EXPECT_EQ(interpreted(rules, rules), "");
  EXPECT_EQ(interpreted(rules, "new(cons(a, b)) = c  " + rules), "new ");
}

TEST(Patch, TakesLeavesThatOnlyMoveWordsTogether) {
  const auto after = [](const std::string& old_inner, const std::string& inner) {
    const std::string callers =
        "outer(p(X)) = inner(X)  walk(cons(X, L)) = cons(outer(X), walk(L))  ";
    return interpreted(callers + old_inner, callers + inner);
  };
  EXPECT_EQ(after("inner(q(X, _)) = X", "inner(q(_, X)) = X"), "inner outer ");
  EXPECT_EQ(after("inner(q(X, _)) = r(X)", "inner(q(_, X)) = r(X)"), "inner ");
}

TEST(Patch, KnowsAHelperByTheFunctionThatHasIt) {
  const std::string late = "late(N) = if N > 0 then late(N - 1) + 1 else 0\n";
  const std::string names = interpreted("imports Std\nearly(N) = N\n" + late,
                                        "imports Std\nearly(N) = if N > 1 then 2 else 3\n" + late);
  EXPECT_NE(names.find("early"), std::string::npos) << names;
  EXPECT_EQ(names.find("late"), std::string::npos) << names;
}

TEST(Patch, GivesUpWhereFastCodeWouldBeWrong) {
  const std::string declarations = "imports Int\nsorts L\nfunctions nil : L  cons(Int, L) : L  ";
  const std::string rules = "equations sum(nil) = 0  sum(cons(X, L)) = int_add(X, sum(L))";
  EXPECT_EQ(interpreted(declarations + "sum(L) : Int  " + rules,
                        declarations + "sum(lazy L) : Int  " + rules),
            "all");
}

}  // namespace
}  // namespace trsc::incremental
