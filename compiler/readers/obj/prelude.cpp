// The built-in modules. Beyond what users may write, they have:
// - `values CLASS : Sort`, which gives a sort to literals;
// - the sort `Universal`, the attribute `builtin NAME`, and private operators that start with `$`;
// - `comm`, which only marks the operators that users can't match on, and `ac`, which also lets
//   their prefix form take more arguments.
#include "readers/obj/prelude.h"

#include <fmt/core.h>

#include "readers/obj/statements.h"
#include "support/diagnostics.h"

namespace trsc::readers::obj {
namespace {

struct Predefined {
  std::string_view name;
  std::string_view common, maude = {}, obj = {};
};

constexpr Predefined modules[] = {
    {"TRUTH-VALUE", R"(
  sort Bool .
  values truth : Bool .
  ops true false : -> Bool .
)"},
    {"TRUTH", R"(
  pr TRUTH-VALUE .
  op if_then_else_fi : Bool Universal Universal -> Universal [builtin branch] .
  op _==_ : Universal Universal -> Bool [prec 51 builtin equal] .
  op _=/=_ : Universal Universal -> Bool [prec 51 builtin unequal] .
)"},
    {"BOOL-OPS", R"(
  pr TRUTH-VALUE .
  op not_ : Bool -> Bool [prec 53] .
  op _and_ : Bool Bool -> Bool [ac prec 55 gather (e E)] .
  op _xor_ : Bool Bool -> Bool [ac prec 57 gather (e E)] .
  op _or_ : Bool Bool -> Bool [ac prec 59 gather (e E)] .
  op _implies_ : Bool Bool -> Bool [prec 61 gather (e E)] .
  var P : Bool .
  eq not true = false .
  eq not false = true .
  eq not P = true xor P .
  eq false and P = false .
  eq true and P = P .
  eq P and false = false .
  eq P and true = P .
  eq P and P = P .
  eq true or P = true .
  eq false or P = P .
  eq P or true = true .
  eq P or false = P .
  eq P or P = P .
  eq false xor P = P .
  eq P xor false = P .
  eq P xor P = false .
  eq P xor true = true xor P .
  eq true xor true xor P = P .
  eq false implies P = true .
  eq true implies P = P .
  eq P implies true = true .
  eq P implies false = not P .
  eq P implies P = true .
)"},
    {"BOOL", "\n  pr TRUTH + BOOL-OPS .\n"},
    {"EXT-BOOL", R"(
  pr BOOL .
  op _and-then_ : Bool Bool -> Bool [strat (1 0) prec 55 gather (e E)] .
  op _or-else_ : Bool Bool -> Bool [strat (1 0) prec 59 gather (e E)] .
  var P : [Bool] .
  eq false and-then P = false .
  eq true and-then P = P .
  eq true or-else P = true .
  eq false or-else P = P .
)"},
    // The sums and products lean left, so that `a - b + c` and `a * b quo c` have one parse.
    {"NAT", R"(
  pr BOOL .
  sorts Zero NzNat Nat .
  subsorts Zero NzNat < Nat .
  values zero : Zero .
  values positive : NzNat .
  op $value : Universal -> Bool [builtin is_int] .
  op $minus : Nat Nat -> Nat [builtin int_sub] .
  op s_ : Nat -> NzNat [iter builtin successor] .
  op _+_ : Nat Nat -> Nat [ac prec 33 gather (E e) builtin int_add] .
  op _+_ : NzNat Nat -> NzNat .
  op _+_ : Nat NzNat -> NzNat .
  op _*_ : Nat Nat -> Nat [ac prec 31 gather (E e) builtin int_mul] .
  op _*_ : NzNat NzNat -> NzNat .
  op _quo_ : Nat NzNat -> Nat [prec 31 gather (E e) builtin int_quo] .
  op _rem_ : Nat NzNat -> Nat [prec 31 gather (E e) builtin int_rem] .
  op _<_ : Nat Nat -> Bool [prec 37 builtin int_lt] .
  op _<=_ : Nat Nat -> Bool [prec 37 builtin int_le] .
  ops _>_ _>=_ : Nat Nat -> Bool [prec 37] .
  op _divides_ : NzNat Nat -> Bool [prec 51] .
  op sd : Nat Nat -> Nat [comm] .
  vars A B C : [Nat] .
  ceq s A = A + 1 if 0 <= A .
  ceq A > B = B < A if $value(A) /\ $value(B) .
  ceq A >= B = B <= A if $value(A) /\ $value(B) .
  ceq A divides B = B rem A == 0 if $value(A) /\ $value(B) /\ A =/= 0 .
  ceq sd(A, B) = $minus(A, B) if 0 <= B /\ B <= A .
  ceq sd(A, B) = $minus(B, A) if 0 <= A /\ A < B .
)",
     R"(
  op _^_ : Nat Nat -> Nat [prec 29 gather (E e) builtin int_pow] .
  op _^_ : NzNat Nat -> NzNat .
  op gcd : Nat Nat -> Nat [ac builtin int_gcd] .
  op gcd : NzNat Nat -> NzNat .
  op gcd : Nat NzNat -> NzNat .
  ops lcm min max : Nat Nat -> Nat [ac] .
  ops lcm min : NzNat NzNat -> NzNat .
  op max : NzNat Nat -> NzNat .
  op max : Nat NzNat -> NzNat .
  op modExp : Nat Nat NzNat ~> Nat .
  op _&_ : Nat Nat -> Nat [ac prec 53 gather (E e) builtin int_and] .
  op _xor_ : Nat Nat -> Nat [ac prec 55 gather (E e) builtin int_xor] .
  op _|_ : Nat Nat -> Nat [ac prec 57 gather (E e) builtin int_or] .
  op _|_ : NzNat Nat -> NzNat .
  op _|_ : Nat NzNat -> NzNat .
  op _>>_ : Nat Nat -> Nat [prec 35 gather (E e) builtin int_shr] .
  op _<<_ : Nat Nat -> Nat [prec 35 gather (E e) builtin int_shl] .
  ceq min(A, B) = A if A <= B .
  ceq min(A, B) = B if B < A .
  ceq max(A, B) = B if A <= B .
  ceq max(A, B) = A if B < A .
  ceq lcm(A, B) = 0 if A * B = 0 .
  ceq lcm(A, B) = gcd(A * B, 0) quo gcd(A, B) if $value(A) /\ $value(B) .
  ceq modExp(A, 0, C) = 1 rem C if 0 <= A /\ 0 < C .
  ceq modExp(A, B, C) = (modExp(A * A rem C, B >> 1, C) * A ^ (B & 1)) rem C
    if 0 <= A /\ 0 < B /\ 0 < C .
)",
     R"(
  op p_ : NzNat -> Nat .
  ceq p A = $minus(A, 1) if 0 < A .
)"},
    {"NZNAT", "\n  pr NAT .\n"},
    {"INT", R"(
  pr NAT .
  sorts NzInt Int .
  subsorts NzNat < NzInt Nat < Int .
  values negative : NzInt .
  op -_ : Int -> Int [builtin int_neg] .
  op -_ : NzInt -> NzInt .
  op _-_ : Int Int -> Int [prec 33 gather (E e) builtin int_sub] .
  ops _+_ _*_ : Int Int -> Int .
  op _*_ : NzInt NzInt -> NzInt .
  ops _quo_ _rem_ : Int NzInt -> Int .
  ops _<_ _<=_ _>_ _>=_ : Int Int -> Bool .
  op _divides_ : NzInt Int -> Bool .
  vars A B : [Int] .
)",
     R"(
  op _^_ : Int Nat -> Int .
  op _^_ : NzInt Nat -> NzInt .
  op abs : Int -> Nat .
  op abs : NzInt -> NzNat .
  ops gcd lcm : Int Int -> Nat .
  ops min max _&_ _xor_ _|_ : Int Int -> Int .
  ops min max : NzInt NzInt -> NzInt .
  ops gcd lcm : NzInt NzInt -> NzNat .
  op gcd : NzInt Int -> NzNat .
  op gcd : Int NzInt -> NzNat .
  op max : NzNat Int -> NzNat .
  op max : Int NzNat -> NzNat .
  ops max _&_ : Nat Int -> Nat .
  ops max _&_ : Int Nat -> Nat .
  op _|_ : NzInt Int -> NzInt .
  op _|_ : Int NzInt -> NzInt .
  ops _>>_ _<<_ : Int Nat -> Int .
  op ~_ : Int -> Int .
  ceq abs(A) = gcd(A, 0) if $value(A) .
  ceq ~ A = -1 - A if $value(A) .
)",
     R"(
  op s_ : Int -> Int .
  ceq s A = A + 1 if A < 0 .
)"},
    {"STRING", R"(
  pr NAT .
  sorts String Char FindResult .
  subsort Char < String .
  subsort Nat < FindResult .
  values character : Char .
  values string : String .
  op notFound : -> FindResult .
  op _+_ : String String -> String [prec 33 gather (E e) builtin str_concat] .
  op length : String -> Nat [builtin str_length] .
  op substr : String Nat Nat -> String [builtin str_substr] .
  op ascii : Char -> Nat [builtin str_ascii] .
  op char : Nat ~> Char .
  ops find rfind : String String Nat -> FindResult .
  op _<_ : String String -> Bool [prec 37 builtin str_lt] .
  ops _<=_ _>_ _>=_ : String String -> Bool [prec 37] .
  ops upperCase lowerCase : String -> String .
  op $text : Universal -> Bool [builtin is_string] .
  op $char : Nat -> Char [builtin str_char] .
  op $find : String String Nat ~> Nat [builtin str_find] .
  op $rfind : String String Nat ~> Nat [builtin str_rfind] .
  op $found : [Nat] -> FindResult .
  op $recode : [String] [Nat] [Nat] -> String .
  vars S T : [String] .
  vars A B C : [Nat] .
  ceq char(A) = $char(A) if 0 <= A /\ A < 256 .
  ceq find(S, T, A) = $found($find(S, T, A)) if $text(S) /\ $text(T) /\ 0 <= A .
  ceq rfind(S, T, A) = $found($rfind(S, T, A)) if $text(S) /\ $text(T) /\ 0 <= A .
  eq $found(A) = if A < 0 then notFound else A fi .
  ceq S <= T = not T < S if $text(S) /\ $text(T) .
  ceq S > T = T < S if $text(S) /\ $text(T) .
  ceq S >= T = not S < T if $text(S) /\ $text(T) .
  ceq upperCase(S) = $recode(S, 97, 65) if $text(S) .
  ceq lowerCase(S) = $recode(S, 65, 97) if $text(S) .
  ceq $recode(S, A, B) = $recode(substr(S, 0, C), A, B) + $recode(substr(S, C, C + 1), A, B)
    if C := length(S) >> 1 /\ 0 < C .
  ceq $recode(S, A, B) = $char($minus(C, A) + B) if C := ascii(S) /\ A <= C /\ C < A + 26 .
  eq $recode(S, A, B) = S .
)"},
    {"QID", "", R"(
  pr STRING .
  sort Qid .
  values quoted : Qid .
  op qid : String -> Qid [builtin quote] .
  op string : Qid -> String [builtin unquote] .
  eq string(qid(S:String)) = S:String .
)",
     R"(
  pr BOOL .
  sorts Id $Spelling .
  values quoted : Id .
  values string : $Spelling .
  values character : $Spelling .
  op qid : $Spelling -> Id [builtin quote] .
)"},
};

/// NAT-LIST and QID-LIST, after the import of their elements.
constexpr std::string_view list_module = R"(
  pr NAT .
  sorts Ne{0}List {0}List .
  subsorts {0} < Ne{0}List < {0}List .
  op nil : -> {0}List .
  op __ : {0}List {0}List -> {0}List [assoc id: nil prec 25] .
  op append : {0}List {0}List -> {0}List .
  ops __ append : Ne{0}List {0}List -> Ne{0}List .
  ops __ append : {0}List Ne{0}List -> Ne{0}List .
  ops head last : Ne{0}List -> {0} .
  ops tail front : Ne{0}List -> {0}List .
  op occurs : {0} {0}List -> Bool .
  op reverse : {0}List -> {0}List .
  op reverse : Ne{0}List -> Ne{0}List .
  op size : {0}List -> Nat .
  op size : Ne{0}List -> NzNat .
  vars E F : {0} .
  vars A B : {0}List .
  eq append(A, B) = A B .
  eq head(E A) = E .
  eq tail(E A) = A .
  eq last(A E) = E .
  eq front(A E) = A .
  eq occurs(E, nil) = false .
  eq occurs(E, F A) = if E == F then true else occurs(E, A) fi .
  eq reverse(nil) = nil .
  eq reverse(E A) = reverse(A) E .
  eq size(nil) = 0 .
  eq size(E A) = s size(A) .
)";

constexpr std::string_view unsupported =
    "RAT FLOAT CONVERSION RANDOM COUNTER BOUND QID-SET LIST SET MAP ARRAY TRIV "
    "META-LEVEL META-TERM META-MODULE CONFIGURATION LOOP-MODE QIDL ID IDENTICAL PROPC 2TUPLE";

}  // namespace

std::string predefined_module(const std::string& name, Dialect dialect) {
  // OBJ3 has no STRING, whose equations need operators of Maude's NAT.
  if (dialect == Dialect::Obj && name == "STRING") return "";
  if (dialect == Dialect::Maude && is_one_of(name, "NAT-LIST QID-LIST")) {
    return fmt::format("fmod {} is\n  pr {} .", name, name.substr(0, 3)) +
           fmt::format(list_module, name == "NAT-LIST" ? "Nat" : "Qid");
  }
  for (const Predefined& module : modules) {
    if (module.name != name) continue;
    return fmt::format("fmod {} is{}{}", name, module.common,
                       dialect == Dialect::Maude ? module.maude : module.obj);
  }
  return "";
}

Fault unknown_module(const Token& name, const std::map<std::string, const Module*>& defined) {
  if (is_one_of(name.text, unsupported)) {
    return {name.place, fmt::format("the built-in module '{}' is not supported", name.text)};
  }
  std::vector<std::string> names;
  for (const Predefined& module : modules) names.emplace_back(module.name);
  for (const auto& entry : defined) names.push_back(entry.first);
  const auto near = nearest_name(name.text, names);
  return {name.place, fmt::format("there is no module '{}'{}", name.text,
                                  near ? fmt::format("; did you mean '{}'?", *near) : "")};
}

}  // namespace trsc::readers::obj
