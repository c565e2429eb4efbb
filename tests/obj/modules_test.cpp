// What the module algebra must do beyond giving the right answers.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "readers/obj/modules/sort_names.h"
#include "reading.h"

namespace {

TEST(Modules, ImportAnInstanceOnceHoweverItIsReached) {
  const std::string wrapper = "fmod W{Y :: TRIV} is pr LIST{Y} . endfm\n";
  const Reading once(wrapper + "fmod M is pr LIST{Nat} . endfm");
  const Reading thrice(wrapper +
                       "fmod M is pr LIST{Nat} . pr W{Nat} . pr LIST{Nat} * (op f to g) . endfm");
  ASSERT_EQ(thrice.messages(), "");
  EXPECT_EQ(thrice.specification.rules.size(), once.specification.rules.size());
}

TEST(Modules, HoldOnlyWhatCommandsReachIfNoInputComes) {
  const auto has_reverse = [](const std::string& commands, trsc::readers::Input input) {
    const Reading reading("fmod M is pr NAT-LIST . endfm " + commands, input);
    return std::ranges::count(reading.specification.signature.symbols, "reverse",
                              &trsc::rules::Symbol::name) > 0;
  };
  using enum trsc::readers::Input;
  EXPECT_TRUE(has_reverse("red size(1 2) .", Maybe));
  EXPECT_FALSE(has_reverse("red size(1 2) .", UnlessEvals));
  EXPECT_TRUE(has_reverse("red reverse(1 2) .", UnlessEvals));
  EXPECT_TRUE(has_reverse("", UnlessEvals));
  EXPECT_FALSE(has_reverse("", Never));
}

TEST(Modules, LeaveOutWithAWarningWhatNoCommandUses) {
  const Reading reading(R"(fmod N is pr NAT . endfm
red 1 .
fmod TOOL is
  pr META-LEVEL .
  op m : -> FModule .
  eq m = fmod 'A is nil sorts none . none none none none endfm .
endfm
fmod USER is pr TOOL . endfm
smod S is strat s @ Nat . endsm
)");
  EXPECT_FALSE(reading.diagnostics.has_errors()) << reading.messages();
  EXPECT_THAT(reading.messages(), testing::HasSubstr("4:6: warning: the built-in module 'META-L"));
  EXPECT_THAT(reading.messages(), testing::HasSubstr("9:1: warning: 'smod' is not supported"));
  EXPECT_EQ(reading.specification.name, "N");
}

TEST(Modules, TakeAParameterisedConstantByItsInstancesName) {
  const Reading reading(
      "fmod P{X :: TRIV} is sort S{X} . op c{X} : -> S{X} . endfm\n"
      "fmod M is pr P{Nat} . endfm red c{Nat} . red c{X} .");
  ASSERT_EQ(reading.messages(), "");
  EXPECT_EQ(reading.specification.evals.at(0), reading.specification.evals.at(1));
}

TEST(Modules, NameAPconstAfterItsParameter) {
  const Reading reading(
      "fth T is sort Elt . op c : -> Elt [pconst] . endfth\n"
      "fmod P{X :: T} is op d : -> X$Elt . eq d = X$c . endfm\n"
      "view V from T to NAT is sort Elt to Nat . op c to term 7 . endv\n"
      "fmod M is pr P{V} . endfm");
  ASSERT_EQ(reading.messages(), "");
  const trsc::rules::Specification& read = reading.specification;
  const auto rule = std::ranges::find_if(read.rules, [&](const trsc::rules::Rule& each) {
    return read.terms.value(each.left) == read.signature.find_constant("d");
  });
  ASSERT_NE(rule, read.rules.end());
  EXPECT_EQ(read.terms.text(rule->right), "7");
}

TEST(Modules, RefuseAnExpressionThatNestsTooDeep) {
  const Reading reading("fmod M is pr " + std::string(5000, '(') + "NAT . endfm");
  EXPECT_THAT(reading.messages(), testing::HasSubstr("nests more than"));
}

TEST(Modules, SubstituteParametersInSortNames) {
  using trsc::readers::obj::substitute_parameters;
  EXPECT_EQ(substitute_parameters("Map{X,List{Y}}", {{"X", {"Y"}}, {"Y", {"Set{X}"}}}),
            "Map{Y,List{Set{X}}}");
  EXPECT_EQ(substitute_parameters("Map{X,Y}", {{"X", {"ORDER", true}}, {"Y", {"Nat"}}}),
            "Map{ORDER,Nat}{X}");
}

TEST(Modules, HaveEveryStandardViewWhole) {
  std::string text;
  const auto use = [&](const char* module, const std::string& view) {
    text += fmt::format("fmod M is pr {}{}}} . endfm\n", module, view);
  };
  for (const std::string sort : {"Nat", "Int", "Rat", "Float", "String"}) {
    use("SORTABLE-LIST{", sort + '<');
    use("SORTABLE-LIST-AND-SET'{", sort + "<=");
    use("ARRAY{Bool, ", sort + '0');
    use("SET{", sort);
  }
  for (const char* view : {"Set{Qid}", "List*{Nat}", "Set*{Nat}", "Map{Nat, Nat}",
                           "Array{Nat, Qid0}", "TRIV}{Nat", "DEFAULT}{Nat0", "SortableList{Nat<}",
                           "SortableList'{Nat<=}", "WeaklySortableList{STRICT-TOTAL-ORDER}{Nat<}",
                           "WeaklySortableList'{TOTAL-ORDER}{Nat<=}"}) {
    use("MAP{Bool, ", view);
  }
  EXPECT_EQ(Reading(text).messages(), "");
}

}  // namespace
