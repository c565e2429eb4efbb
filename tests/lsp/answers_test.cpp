#include "editor.h"

namespace lsp_test {
namespace {

TEST(Answers, StandAfterTheirTerms) {
  Editor editor;
  editor.open(
      "a.trs",
      "imports Std\nf(X) = 2 * X\neval f(21)\n  3 * (1 + 1) % six\n  f(1) = 2\n  f(1) = 3\n  f(a)");
  EXPECT_THAT(editor.answers("a.trs"),
              ElementsAre("= 42", "= 6", "passes", "fails: it is 2", "= int_mul(2,a)"));
  EXPECT_EQ(editor.ask("inlayHint", "a.trs")[1]["position"],
            Json({{"line", 3}, {"character", 13}}));
  EXPECT_EQ(editor.ask("inlayHint", "a.trs")[2]["position"],
            Json({{"line", 4}, {"character", 10}}));
  EXPECT_EQ(editor.ask("codeLens", "a.trs")[0]["command"]["title"], "= 42");
  editor.replace("a.trs", "2 * X", "X");
  EXPECT_EQ(editor.answers("a.trs").at(0), "= 21");
  editor.replace("a.trs", "= X", "= Y");
  EXPECT_THAT(editor.answers("a.trs"), IsEmpty());
}

TEST(Answers, OfOtherFormats) {
  Editor editor;
  editor.folder.write("lib.maude", "fmod A is pr NAT . endfm red 5 .");
  editor.open("a.maude",
              "load lib\nred 1 + 2 .\nmod B is pr A . op c : Nat -> Nat . rl c(N:Nat) => c(s "
              "N:Nat) . endm\nrew [3] c(0) .\ncont 1 .");
  EXPECT_THAT(editor.answers("a.maude"), ElementsAre("= 3", "= c(3)"));
  editor.open("a.arm", "arm 1\nselect { f(X): proceed g(X) }\neval f(a)");
  EXPECT_THAT(editor.answers("a.arm"), ElementsAre("= g(a)"));
}

TEST(Answers, EndAtTheLimitsAndTheOthersStillCome) {
  Editor editor({"--max-steps=1000", "--max-memory=40M", "-w"});
  editor.open("a.trs",
              "imports Std\nloop(X) = loop(s(X))\ngrow([L*]) = grow([L*, L*])\neval loop(z) "
              "grow([a]) 1 + 1 list_range(0, 200)");
  const Lines answers = editor.answers("a.trs");
  ASSERT_THAT(answers, ElementsAre(HasSubstr("1000 steps"), HasSubstr("out of memory"), "= 2",
                                   testing::EndsWith("...")));
  EXPECT_LT(answers[3].size(), 120);
}

TEST(Answers, ThatTakeLongKeepNothingWaiting) {
  Editor editor({"--max-steps=1000000000000", "-w"});
  editor.open("a.trs", "loop = loop\neval loop");
  editor.send({{"id", "slow"},
               {"method", "textDocument/codeLens"},
               {"params", {{"textDocument", {{"uri", editor.uri("a.trs")}}}}}});
  EXPECT_THAT(editor.places("definition", "a.trs", "eval ^loop"), ElementsAre("a.trs:1 loop"));
  editor.send({{"method", "$/cancelRequest"}, {"params", {{"id", "slow"}}}});
  Json message;
  while (message["id"] != "slow") message = editor.receive();
  EXPECT_EQ(message["error"]["code"], -32800);
  EXPECT_THAT(editor.answers("a.trs"), ElementsAre("no answer within 2 seconds"));
}

TEST(Answers, OfAnImporterAreAskedForAgain) {
  Editor editor({}, {{"workspace", {{"inlayHint", {{"refreshSupport", true}}}}}});
  editor.open("Lib.trs", "f = a");
  editor.open("a.trs", "imports Lib\neval f");
  EXPECT_THAT(editor.answers("a.trs"), ElementsAre("= a"));
  editor.replace("Lib.trs", "a", "b");
  Json message;
  while (message["method"] != "workspace/inlayHint/refresh") message = editor.receive();
  editor.send({{"id", message["id"]}, {"result", nullptr}});
  EXPECT_THAT(editor.answers("a.trs"), ElementsAre("= b"));
}

TEST(Answers, AreLensesOnlyWhereThereAreNoHints) {
  EXPECT_TRUE(Editor().capabilities.contains("codeLensProvider"));
  EXPECT_FALSE(Editor({}, {{"textDocument", {{"inlayHint", Json::object()}}}})
                   .capabilities.contains("codeLensProvider"));
}

}  // namespace
}  // namespace lsp_test
