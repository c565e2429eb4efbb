#include "readers/mcrl2/library/texts.h"

namespace trsc::readers::mcrl2::texts {

// Where an equation tests its second argument by a condition, a pattern would make JITty rewrite
// that too early. The rules here that call a primitive only decide more or sooner, so --emit=trs
// can leave them out.
const std::string_view core = R"(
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
    x == y = @bounds_equal(x, y, true, false);
    x != y = !(x == y);
    x |> l < y |> m = if(x == y, l < m, x < y);
    [] < y |> m = true;
    l < [] = false;
    x < x = false;
    @is_value(x) && @is_value(y) -> x < y = @rank(x) < @rank(y);
    x < y = @bounds_less(x, y, true, false);
    x <= x = true;
    @is_value(x) && @is_value(y) -> x <= y = x < y || x == y;
    x <= y = @bounds_less(y, x, false, true);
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
    #l = @list_length(l);
    #[] = 0;
    #(x |> l) = #l + 1;
    l . n = @list_index(l, n);
    (x |> l) . 0 = x;
    0 < n -> (x |> l) . n = l . pred(n);
    head(x |> l) = x;
    tail(x |> l) = l;
    rhead(l <| x) = x;
    rtail(l <| x) = l;
)";

// Updates are sorted by their keys, and one that changes nothing is dropped.
const std::string_view functions = R"(
map @func_update: (@S -> @S) # @S # @S -> @S -> @S;
    @is_update: @S -> Bool;
    @apply, @apply_to: @S # @S -> @S;
var f: @S -> @S;  a, b, k, v, x, l: @S;
eqn @func_update(@func_update(f, a, v), a, b) = @func_update(f, a, b);
    a < k -> @func_update(@func_update(f, k, v), a, b) = @func_update(@func_update(f, a, b), k, v);
    !@is_update(f) && f(a) == b -> @func_update(f, a, b) = f;
    @func_update(f, a, b)(x) = if(x == a, b, f(x));
    @is_update(@func_update(f, a, b)) = true;
    @is_update(f) = false;
    @apply(f, x |> l) = @apply(f(x), l);
    @apply_to(l, f) = @apply(f, l);
)";

// A Real is an integer, or a ratio in lowest terms whose denominator is above 1.
const std::string_view reals = R"(
map @ratio: Int # Int -> Real;
    @reduce, @lowest: @S # @S -> @S;
    @top, @bottom: @S -> Int;
    @is_real: @S -> Bool;
var a, b, x: @S;
eqn b < 0 -> @reduce(a, b) = @reduce(-a, -b);
    @reduce(a, b) = @lowest(a div @int_gcd(a, b), b div @int_gcd(a, b));
    @lowest(a, 1) = a;
    @lowest(a, b) = @ratio(a, b);
    @top(@ratio(a, b)) = a;
    @top(x) = x;
    @bottom(@ratio(a, b)) = b;
    @bottom(x) = 1;
    @is_real(@ratio(a, b)) = true;
    @is_real(x) = @is_int(x);
    @rank(@ratio(a, b)) = 0;

map @real_sum, @real_difference, @real_product, /, min, max: Real # Real -> Real;
    @real_power: Real # Int -> Real;
    -, succ, pred, abs: Real -> Real;
    floor, ceil, round: Real -> Int;
    Pos2Real: Pos -> Real;  Nat2Real: Nat -> Real;  Int2Real: Int -> Real;
    Real2Pos: Real -> Pos;  Real2Nat: Real -> Nat;  Real2Int: Real -> Int;
var a, b, n, x, y: @S;
eqn @is_real(y) -> @ratio(a, b) < y = a * @bottom(y) < @top(y) * b;
    @is_int(x) -> x < @ratio(a, b) = x * b < a;
    @is_real(x) && @is_real(y) -> @real_sum(x, y) =
        @reduce(@top(x) * @bottom(y) + @top(y) * @bottom(x), @bottom(x) * @bottom(y));
    @real_sum(0, y) = y;
    @real_sum(x, 0) = x;
    @is_real(x) && @is_real(y) -> @real_difference(x, y) = @real_sum(x, -y);
    @real_difference(x, 0) = x;
    @is_real(x) && @is_real(y) -> @real_product(x, y) =
        @reduce(@top(x) * @top(y), @bottom(x) * @bottom(y));
    @real_product(0, y) = 0;
    @real_product(x, 0) = 0;
    @real_product(1, y) = y;
    @real_product(x, 1) = x;
    @is_real(x) && @is_real(y) && y != 0 -> x / y =
        @reduce(@top(x) * @bottom(y), @bottom(x) * @top(y));
    x / 1 = x;
    @is_real(x) && @is_int(n) && 0 <= n -> @real_power(x, n) =
        @lowest(exp(@top(x), n), exp(@bottom(x), n));
    @is_real(x) && @is_int(n) && x != 0 -> @real_power(x, n) = @real_power(1 / x, -n);
    -@ratio(a, b) = @ratio(-a, b);
    succ(@ratio(a, b)) = @ratio(a + b, b);
    pred(@ratio(a, b)) = @ratio(a - b, b);
    abs(@ratio(a, b)) = @ratio(abs(a), b);
    @is_real(x) -> floor(x) = @top(x) div @bottom(x);
    @is_real(x) -> ceil(x) = -(-@top(x) div @bottom(x));
    @is_real(x) -> round(x) = floor(@real_sum(x, @ratio(1, 2)));
    Pos2Real(x) = x;
    Nat2Real(x) = x;
    Int2Real(x) = x;
    @is_int(x) && 0 < x -> Real2Pos(x) = x;
    @is_int(x) && 0 <= x -> Real2Nat(x) = x;
    @is_int(x) -> Real2Int(x) = x;
)";

}  // namespace trsc::readers::mcrl2::texts
