#include "readers/mcrl2/library/texts.h"

namespace trsc::readers::mcrl2::texts {

// What rewriting needs in order to take the enumerator's cases; see runtime/mcrl2/cases.h and
// lower/lower_cases.h. The last four are the connectives that give up on an undecided condition.
const std::string_view cases = R"(
map @unknown: @S # @S # @S # @S # @S # @S -> @S;
    @undecided, @open_list: @S # @S -> @S;
    @if: Bool # @S # @S -> @S;
    @and, @or, @implies: Bool # Bool -> Bool;
var b, c, l, m, x, y: @S;
eqn @cases_is_closed(l, false, true) -> x |> l = @open_list(x, l);
    @open_list(x, l) ++ m = x |> (l ++ m);
    @cases_is_closed(m, false, true) -> (x |> l) ++ m = x |> (l ++ m);
    @open_list(x, l) <| y = x |> (l <| y);
    @rank(@open_list(x, l)) = 0;

    @if(true, x, y) = x;
    @if(false, x, y) = y;
    @if(b, x, y) = @cases_give_up(b);
    @if(b, x, x) = x;
    @if(b, x, y) = if(b, x, y);
    @and(true, c) = c;
    @and(false, c) = false;
    @and(b, c) = @cases_give_up(b);
    c -> @and(b, c) = b;
    @and(b, c) = b && c;
    @or(true, c) = true;
    @or(false, c) = c;
    @or(b, c) = @cases_give_up(b);
    c -> @or(b, c) = true;
    @or(b, c) = b || c;
    @implies(true, c) = c;
    @implies(false, c) = true;
    @implies(b, c) = @cases_give_up(b);
    c -> @implies(b, c) = true;
    @implies(b, c) = b => c;
)";

// A search looks for values of the sorts `d` for which the predicate `p` gives `w`: true for
// `exists`, and false for `forall`. It ends with `w`, with the residues of the cases that stayed
// stuck, or by giving up. One that has the place -1 gives up where another would report its limit.
//
// `@equal` is `==` for sorts whose equal values may have different normal forms. `@compare` takes
// the other comparisons of those by the numbers of runtime/mcrl2/table.h.
const std::string_view search = R"(
map @quantify, @conclude, @compare: @S # @S # @S # @S -> @S;
    @search, @unsettled, @agree, @equal, @alike, @all_equal, @at_most, @member: @S # @S # @S -> @S;
    @holds, @join, @settle, @always, @within: @S # @S -> @S;
    @gave_up: @S;
    @constant: @S -> @S -> @S;
var d, e, f, g, l, m, p, r, s, w, x, y, place: @S;
eqn @quantify(p, d, place, w) = @conclude(@search(p, w, @cases_start(p, d, place, w)), p, d, w);
    @search(p, w, s) = @search(p, w, @cases_step(s, @holds(p, @cases_next(s))));
    @search(p, w, s) = @join(w, @cases_outcome(s));
    @search(p, w, s) = @gave_up;
    @join(w, []) = !w;
    @join(true, r |> l) = r || @join(true, l);
    @join(false, r |> l) = r && @join(false, l);
    @conclude(@gave_up, p, d, w) = @unsettled(p, d, w);
    @conclude(r, p, d, w) = r;
    @always(p, d) = @search(p, false, @cases_start(p, d, -1, false));
    @settle(true, x) = true;
    @settle(false, x) = false;
    @settle(r, x) = x;

    @holds(@agree(f, g, d), l) = @equal(@apply(f, l), @apply(g, l), d);
    @holds(p, l) = @apply(p, l);

    @equal(x, x, d) = true;
    @equal(x, y, d) = @alike(x, y, d);
    @alike(x |> l, y |> m, d) = @equal(x, y, @sort_element(d)) && @alike(l, m, d);
    @alike(f, g, d) = @settle(@always(@agree(f, g, @sort_result(d)), @sort_arguments(d)), f == g);
    @alike(x, y, d) = x == y;
    @all_equal([], [], []) = true;
    @all_equal(x |> l, y |> m, d |> e) = @equal(x, y, d) && @all_equal(l, m, e);
    @at_most(x, y, d) = x <= y;
    @member(x, [], d) = false;
    @member(x, y |> l, d) = @equal(x, y, d) || @member(x, l, d);
    @member(x, l, d) = x in l;

    @compare(x, y, d, 0) = @equal(x, y, d);
    @compare(x, y, d, 1) = !@equal(x, y, d);
    @compare(x, y, d, 2) = @settle(@at_most(x, y, d) && !@at_most(y, x, d), x < y);
    @compare(x, y, d, 3) = @at_most(x, y, d);
    @compare(x, y, d, 4) = @compare(y, x, d, 2);
    @compare(x, y, d, 5) = @at_most(y, x, d);
    @compare(x, y, d, 6) = @member(x, y, d);

    @within(x, 1) = 0 < x && @within(x, 3);
    @within(x, 2) = 0 <= x && @within(x, 3);
    @within(x, 3) = @is_int(x) || !@is_value(x);
    @within(x, d) = true;
    @constant(y)(x) = y;
)";

// A comprehension keeps its sort, as a set of Pos may stand where a set of Int is wanted.
const std::string_view set_search = R"(
map @set_where, @includes: @S # @S -> @S;
    @subset, @set_member: @S # @S # @S -> @S;
var d, l, m, p, s, t, x, y: @S;
eqn @has(x, @set_where(p, d)) = @within(x, d) && @apply(p, [x]);
    @holds(@includes(s, t), [x]) = @has(x, s) => @has(x, t);

    @alike(@set(l), @set(m), d) = false;
    @sort_is_set(d) == d -> @alike(s, t, d) = @settle(@at_most(s, t, d) && @at_most(t, s, d), s == t);
    @sort_is_set(d) == d -> @at_most(s, t, d) = @subset(s, t, @sort_element(d));
    @subset(s, s, d) = true;
    @subset(@set(l), @set(m), d) = @set(l) <= @set(m);
    @subset(@set([]), t, d) = true;
    @subset(@set(x |> l), t, d) = @set_member(x, t, d) && @subset(@set(l), t, d);
    @subset(@set_with(x, s), t, d) = @set_member(x, t, d) && @subset(s, t, d);
    @subset(@complement(s), @complement(t), d) = @subset(t, s, d);
    @subset(s, t, d) = @settle(@always(@includes(s, t), [d]), s <= t);

    @compare(x, s, d, 7) = @set_member(x, s, d);
    @set_member(x, @set(l), d) = @sorted_has(l, @data_canonical(x), true, false);
    @set_member(x, @set(l), d) = @member(x, l, d);
    @set_member(x, @set_with(y, s), d) = @equal(x, y, d) || @set_member(x, s, d);
    @set_member(x, s, d) = @has(x, s);
)";

const std::string_view bag_search = R"(
map @bag_where, @bag_includes: @S # @S -> @S;
var b, c, d, l, m, p, x: @S;
eqn count(x, @bag_where(p, d)) = if(@within(x, d), @apply(p, [x]), 0);
    @holds(@bag_includes(b, c), [x]) = count(x, b) <= count(x, c);

    @alike(@bag(l), @bag(m), d) = @bag(l) == @bag(m);
    @sort_is_bag(d) == d -> @alike(b, c, d) = @settle(@at_most(b, c, d) && @at_most(c, b, d), b == c);
    @at_most(@bag(l), c, d) = @bag(l) <= c;
    @sort_is_bag(d) == d -> @at_most(b, c, d) =
        @settle(@always(@bag_includes(b, c), [@sort_element(d)]), b <= c);
)";

// The binders of input terms, whose bodies are data; see runtime/mcrl2/closures.h. A closure has
// its body, the values of the variables around it, and its own variables that still lack one.
// Lowering gives `@rewrite` its real equation.
const std::string_view closures = R"(
map @closure: @S # @S # @S -> @S -> @S;
    @let: @S # @S # @S # @S -> @S;
    @rewrite: @S -> @S;
var b, e, l, v, w, x: @S;
eqn @closure(b, e, [v])(x) = @rewrite(@closure_body(b, e <| x));
    @closure(b, e, v |> @list(w))(x) = @closure(b, e <| x, w);
    @let(b, l, e, v) = @rewrite(@closure_body(b, e ++ l));
    @rewrite(x) = @rewrite(x);
)";

}  // namespace trsc::readers::mcrl2::texts
