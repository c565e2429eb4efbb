#include "readers/mcrl2/library/texts.h"

namespace trsc::readers::mcrl2::texts {

// `@set(l)` is a finite set of canonical values, in the runtime's order of terms. Any other
// element, such as a stuck call, stays outside it in `@set_with`. An operation on an infinite set
// stays as it is written, and membership looks into it. Finite changes to one gather as `(s - a) +
// b`.
const std::string_view sets = R"(
map @set, @set_of: List(@S) -> FSet(@S);
    @set_with: @S # @S -> @S;
    @has: @S # Set(@S) -> Bool;
    @union, @minus, @meet: Set(@S) # Set(@S) -> Set(@S);
    @union: FSet(@S) # FSet(@S) -> FSet(@S);
    @minus, @meet: FSet(@S) # Set(@S) -> FSet(@S);
    @meet: Set(@S) # FSet(@S) -> FSet(@S);
    @complement: Set(@S) -> Set(@S);
    @size: Set(@S) -> Nat;
    pick: FSet(@S) -> @S;
    @add, @remove: @S # @S -> @S;
    @filter, @keep: @S # @S # @S -> @S;
var b, l, m, s, t, x, y: @S;
eqn @set_of(l) = @set(@sorted_set_of(@data_canonical(l)));
    @set_of(x |> l) = @set_with(x, @set_of(l));
    @set_with(x, @set(l)) = @set(@sorted_set_insert(l, @data_canonical(x)));
    @has(x, s) -> @set_with(x, s) = s;
    @rank(@set(l)) = 0;

    @has(x, @set(l)) = @sorted_has(l, @data_canonical(x), true, false);
    @has(x, @set(l)) = x in l;
    @has(x, @set_with(y, s)) = x == y || @has(x, s);
    @has(x, @union(s, t)) = @has(x, t) || @has(x, s);
    @has(x, @minus(s, t)) = !@has(x, t) && @has(x, s);
    @has(x, @meet(s, t)) = @has(x, s) && @has(x, t);
    @has(x, @complement(s)) = !@has(x, s);

    @add(@set(l), x) = @set(@sorted_set_insert(l, @data_canonical(x)));
    @add(s, x) = @union(s, @set_of([x]));
    @remove(@set(l), x) = @set(@sorted_remove(l, @data_canonical(x)));
    @remove(s, x) = @minus(s, @set_of([x]));

    @union(@set(l), @set(m)) = @set(@sorted_union(l, m));
    @union(s, @set([])) = s;
    @union(@set(l), t) = @union(t, @set(l));
    @union(@set_with(x, s), t) = @set_with(x, @union(s, t));
    @union(s, @set_with(x, t)) = @set_with(x, @union(s, t));
    @union(@union(s, @set(l)), @set(m)) = @union(s, @set(@sorted_union(l, m)));
    @union(s, s) = s;

    @minus(@set(l), @set(m)) = @set(@sorted_difference(l, m));
    @minus(s, @set([])) = s;
    @is_value(@filter(l, t, false)) -> @minus(@set(l), t) = @filter(l, t, false);
    @has(x, t) -> @minus(@set_with(x, s), t) = @minus(s, t);
    !@has(x, t) -> @minus(@set_with(x, s), t) = @set_with(x, @minus(s, t));
    @minus(@union(s, @set(l)), @set(m)) =
        @union(@minus(s, @set(m)), @set(@sorted_difference(l, m)));
    @minus(@minus(s, @set(l)), @set(m)) = @minus(s, @set(@sorted_union(l, m)));
    @minus(s, @complement(t)) = @meet(s, t);
    @minus(s, s) = @set([]);

    @meet(@set(l), @set(m)) = @set(@sorted_intersection(l, m));
    @is_value(@filter(l, t, true)) -> @meet(@set(l), t) = @filter(l, t, true);
    @is_value(@filter(m, s, true)) -> @meet(s, @set(m)) = @filter(m, s, true);
    @has(x, t) -> @meet(@set_with(x, s), t) = @set_with(x, @meet(s, t));
    !@has(x, t) -> @meet(@set_with(x, s), t) = @meet(s, t);
    @meet(s, s) = s;

    @complement(@complement(s)) = s;

    @filter([], t, b) = @set([]);
    @filter(x |> l, t, b) = @keep(@has(x, t) == b, x, @filter(l, t, b));
    @keep(true, x, @set(@list(l))) = @set(x |> l);
    @keep(false, x, s) = s;

    @size(@set(l)) = #l;
    @size(@set_with(x, s)) = @size(s) + if(@has(x, s), 0, 1);
    pick(@set(x |> l)) = x;

    @set(l) <= @set(m) = #l <= #m && @minus(@set(l), @set(m)) == @set([]);
    @set(l) < @set(m) = #l < #m && @set(l) <= @set(m);
    @set_with(x, s) <= t = @has(x, t) && s <= t;
    @set([]) <= t = true;
    @set(x |> l) <= t = @has(x, t) && @set(l) <= t;
    @set_with(x, s) == t = @set_with(x, s) <= t && t <= @set_with(x, s);
    t == @set_with(x, s) = @set_with(x, s) == t;
    @set_with(x, s) < t = @set_with(x, s) <= t && !(t <= @set_with(x, s));
    t < @set_with(x, s) = t <= @set_with(x, s) && !(@set_with(x, s) <= t);
)";

// `@bag(l)` is a table of entries with positive counts. The rest is as for sets, with `count` in
// the place of membership.
const std::string_view bags = R"(
map @bag, @bag_of: List(@S) -> FBag(@S);
    @entry: @S # @S -> @S;
    @bag_with, @bag_put: @S # @S # @S -> @S;
    count: @S # Bag(@S) -> Nat;
    @bag_has: @S # Bag(@S) -> Bool;
    @bag_sum, @bag_minus, @bag_meet: Bag(@S) # Bag(@S) -> Bag(@S);
    @bag_sum: FBag(@S) # FBag(@S) -> FBag(@S);
    @bag_minus, @bag_meet: FBag(@S) # Bag(@S) -> FBag(@S);
    @bag_meet: Bag(@S) # FBag(@S) -> FBag(@S);
    @bag_size: Bag(@S) -> Nat;
    Bag2Set: Bag(@S) -> Set(@S);  Bag2Set: FBag(@S) -> FSet(@S);
    Set2Bag: Set(@S) -> Bag(@S);  Set2Bag: FSet(@S) -> FBag(@S);
    @copies: @S -> Nat;
    @keys, @once: @S -> @S;
var b, c, l, m, n, s, x, y: @S;
eqn @bag_of([]) = @bag([]);
    @bag_of(x |> n |> l) = @bag_with(x, n, @bag_of(l));
    @bag_with(x, 0, b) = b;
    @is_int(n) -> @bag_with(x, n, @bag(l)) = @bag_put(@data_canonical(x), n + count(x, @bag(l)), l);
    0 < n -> @bag_put(x, n, l) = @bag(@table_put(l, @entry(x, n)));
    @bag_put(x, n, l) = @bag(@table_remove(l, x));
    @rank(@bag(l)) = 0;

    count(x, @bag(l)) = @copies(@table_get(l, x));
    @data_canonical(x) == x -> count(x, @bag(l)) = 0;
    count(x, @bag([])) = 0;
    count(x, @bag(@entry(y, n) |> l)) = if(x == y, n, count(x, @bag(l)));
    count(x, @bag_with(y, n, b)) = if(x == y, n, 0) + count(x, b);
    count(x, @bag_sum(b, c)) = count(x, b) + count(x, c);
    count(x, @bag_minus(b, c)) = max(0, count(x, b) - count(x, c));
    count(x, @bag_meet(b, c)) = min(count(x, b), count(x, c));
    count(x, Set2Bag(s)) = if(@has(x, s), 1, 0);
    @copies(@entry(x, n)) = n;
    @bag_has(x, b) = 0 < count(x, b);
    @has(x, Bag2Set(b)) = @bag_has(x, b);

    @bag_sum(b, @bag([])) = b;
    @bag_sum(@bag([]), c) = c;
    #l < #m -> @bag_sum(@bag(l), @bag(m)) = @bag_sum(@bag(m), @bag(l));
    @bag_sum(@bag(l), @bag(@entry(x, n) |> m)) = @bag_sum(@bag_with(x, n, @bag(l)), @bag(m));
    @bag_sum(@bag_with(x, n, b), c) = @bag_with(x, n, @bag_sum(b, c));
    @bag_sum(b, @bag_with(x, n, c)) = @bag_with(x, n, @bag_sum(b, c));
    @bag_sum(@bag_sum(b, @bag(l)), @bag(m)) = @bag_sum(b, @bag_sum(@bag(l), @bag(m)));

    @bag_minus(b, @bag([])) = b;
    @bag_minus(@bag([]), c) = @bag([]);
    @bag_minus(@bag(l), @bag(@entry(x, n) |> m)) =
        @bag_minus(@bag_put(x, count(x, @bag(l)) - n, l), @bag(m));
    @bag_minus(@bag(@entry(x, n) |> l), c) =
        @bag_with(x, max(0, n - count(x, c)), @bag_minus(@bag(l), c));
    @bag_minus(@bag_minus(b, @bag(l)), @bag(m)) = @bag_minus(b, @bag_sum(@bag(l), @bag(m)));

    @bag_meet(@bag([]), c) = @bag([]);
    @bag_meet(@bag(@entry(x, n) |> l), c) =
        @bag_with(x, min(n, count(x, c)), @bag_meet(@bag(l), c));
    @bag_meet(b, @bag(m)) = @bag_meet(@bag(m), b);

    @bag_size(@bag([])) = 0;
    @bag_size(@bag(@entry(x, n) |> l)) = n + @bag_size(@bag(l));
    @bag_size(@bag_with(x, n, b)) = n + @bag_size(b);

    Bag2Set(@bag(l)) = @set(@keys(l));
    Set2Bag(@set(l)) = @bag(@once(l));
    @keys([]) = [];
    @keys(@entry(x, n) |> l) = x |> @keys(l);
    @once([]) = [];
    @once(x |> l) = @entry(x, 1) |> @once(l);

    @bag([]) <= c = true;
    @bag(@entry(x, n) |> l) <= c = n <= count(x, c) && @bag(l) <= c;
    @bag(l) < @bag(m) = @bag(l) != @bag(m) && @bag(l) <= @bag(m);
)";

}  // namespace trsc::readers::mcrl2::texts
