#include "readers/mcrl2/library.h"

#include <array>

namespace trsc::readers::mcrl2 {

// `@S` is any sort. The pattern `@list(l)` matches any list, but no stuck term. Where an equation
// tests its second argument by a condition, a pattern would make JITty rewrite that too early.
std::string_view library_text() {
  return R"(
sort Bool = struct false | true;

map !: Bool -> Bool;
    &&, ||, =>: Bool # Bool -> Bool;
    if: Bool # @S # @S -> @S;
var b, c, x, y: @S;
eqn !true = false;
    !false = true;
    !!b = b;
    true && c = c;
    false && c = false;
    c -> b && c = b;
    c == false -> b && c = false;
    true || c = true;
    false || c = c;
    c -> b || c = true;
    c == false -> b || c = b;
    true => c = c;
    false => c = true;
    c -> b => c = true;
    c == false -> b => c = !b;
    if(true, x, y) = x;
    if(false, x, y) = y;
    if(b, x, x) = x;

map ==, !=, <, <=, >, >=: @S # @S -> Bool;
    @is_int, @is_value: @S -> Bool;
    @rank: @S -> Int;
    @list: List(@S) -> List(@S);
var x, y, l, m: @S;
eqn @is_value(@list(l)) = true;
    @is_int(x) -> @is_value(x) = true;
    @is_value(x) = @is_int(@rank(x));
    x |> l == y |> m = x == y && l == m;
    x == x = true;
    @is_value(x) && @is_value(y) -> x == y = false;
    true == y = y;
    false == y = !y;
    x == true = x;
    x == false = !x;
    x != y = !(x == y);
    x |> l < y |> m = if(x == y, l < m, x < y);
    [] < y |> m = true;
    l < [] = false;
    x < x = false;
    @is_value(x) && @is_value(y) -> x < y = @rank(x) < @rank(y);
    x <= x = true;
    @is_value(x) && @is_value(y) -> x <= y = x < y || x == y;
    x > y = y < x;
    x >= y = y <= x;

map Pos2Nat: Pos -> Nat;  Pos2Int: Pos -> Int;  Nat2Int: Nat -> Int;
    Nat2Pos: Nat -> Pos;  Int2Pos: Int -> Pos;  Int2Nat: Int -> Nat;
    +, *, min, max: Pos # Pos -> Pos;
    +, max: Pos # Nat -> Pos;
    +, max: Nat # Pos -> Pos;
    +, *, min, max: Nat # Nat -> Nat;
    +, -, *, min, max: Int # Int -> Int;
    max: Pos # Int -> Pos;  max: Int # Pos -> Pos;
    max: Nat # Int -> Nat;  max: Int # Nat -> Nat;
    -: Int -> Int;
    succ: Nat -> Pos;  succ: Int -> Int;
    pred: Pos -> Nat;  pred: Int -> Int;
    abs: Pos -> Pos;  abs: Int -> Nat;
    div: Nat # Pos -> Nat;  div: Int # Pos -> Int;
    mod: Int # Pos -> Nat;
    exp: Pos # Nat -> Pos;  exp: Nat # Nat -> Nat;  exp: Int # Nat -> Int;
    sqrt: Nat -> Nat;
var x, y: @S;
eqn Pos2Nat(x) = x;
    Pos2Int(x) = x;
    Nat2Int(x) = x;
    0 < x -> Nat2Pos(x) = x;
    0 < x -> Int2Pos(x) = x;
    0 <= x -> Int2Nat(x) = x;
    0 + y = y;
    x + 0 = x;
    x - 0 = x;
    0 * y = 0;
    x * 0 = 0;
    1 * y = y;
    x * 1 = x;
    @is_int(x) -> succ(x) = x + 1;
    @is_int(x) -> pred(x) = x + -1;
    0 <= x -> abs(x) = x;
    x < 0 -> abs(x) = Int2Nat(-x);
    x <= y -> min(x, y) = x;
    y < x -> min(x, y) = y;
    x <= y -> max(x, y) = y;
    y < x -> max(x, y) = x;

map |>: @S # List(@S) -> List(@S);
    <|: List(@S) # @S -> List(@S);
    ++: List(@S) # List(@S) -> List(@S);
    in: @S # List(@S) -> Bool;
    #: List(@S) -> Nat;
    .: List(@S) # Nat -> @S;
    head, rhead: List(@S) -> @S;
    tail, rtail: List(@S) -> List(@S);
var x, y, n, l, m: @S;
eqn x |> @list(l) = x |> l;
    @list(l) <| x = l <| x;
    @list(l) ++ @list(m) = l ++ m;
    [] ++ m = m;
    l ++ [] = l;
    x in [] = false;
    x in y |> l = x == y || x in l;
    #[] = 0;
    #(x |> l) = #l + 1;
    (x |> l) . 0 = x;
    0 < n -> (x |> l) . n = l . pred(n);
    head(x |> l) = x;
    tail(x |> l) = l;
    rhead(l <| x) = x;
    rtail(l <| x) = l;
)";
}

void connect_library(const Declarations& declarations, rules::Specification& specification) {
  using enum rules::Builtin;
  constexpr auto builtins = std::to_array<std::tuple<const char*, unsigned, rules::Builtin>>({
      {"+", 2, int_add},
      {"-", 2, int_sub},
      {"*", 2, int_mul},
      {"-", 1, int_neg},
      {"div", 2, int_div},
      {"mod", 2, int_mod},
      {"exp", 2, int_pow},
      {"sqrt", 1, int_sqrt},
      {"<", 2, int_lt},
      {"<=", 2, int_le},
      {"@is_int", 1, is_int},
  });
  std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  for (rules::Symbol& symbol : symbols) {
    symbol.hidden = symbol.name[0] == '@';
    symbol.origin.is_predefined = true;
  }
  for (const auto& [name, arity, operation] : builtins)
    symbols[declarations.library(name, arity)].builtin = operation;
  if (specification.strategy == rules::Strategy::Jitty) return;
  // Recursion through these must end under innermost rewriting too.
  for (const char* name : {"&&", "||", "=>"})
    symbols[declarations.library(name, 2)].strategy = {1, 0, 2, 0};
  symbols[declarations.library("if", 3)].strategy = {1, 0, 2, 3, 0};
}

}  // namespace trsc::readers::mcrl2
