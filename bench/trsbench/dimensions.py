"""The ways in which a specification can be large. Each makes one of a given size, with a term
to rewrite and its answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from .generated import generate


@dataclass
class Case:
    text: str
    term: str
    answer: str
    format: str = "trs"
    imports: dict[str, str] = field(default_factory=dict)
    calls: int = 1  # how often the term is rewritten


Maker = Callable[[int], Case]


@dataclass
class Dimension:
    name: str
    usual: int
    make: Maker


DIMENSIONS: dict[str, Dimension] = {}


def dimension(usual: int) -> Callable[[Maker], Maker]:
    def register(make: Maker) -> Maker:
        name = make.__name__.replace("_", "-")
        DIMENSIONS[name] = Dimension(name, usual, make)
        return make

    return register


def each(count: int, template: str, between: str = "\n") -> str:
    """The template for each `{i}` below the count. `{j}` is the next number."""
    return between.join(template.format(i=i, j=i + 1) for i in range(count))


def nested(depth: int, opening: str, core: str) -> str:
    return each(depth, opening, "") + core + ")" * depth


# Many rules.


@dimension(500)
def functions(n: int) -> Case:
    system = generate(n, one_group=False)
    return Case(system.text, system.term, system.answer)


@dimension(500)
def recursive_group(n: int) -> Case:
    system = generate(n, one_group=True)
    return Case(system.text, system.term, system.answer)


@dimension(500)
def call_chain(n: int) -> Case:
    return Case(each(n, "f{i}(X) = f{j}(X)"), "f0(a)", f"f{n}(a)")


@dimension(500)
def constants(n: int) -> Case:
    return Case(each(n, "f(c{i}) = c{j}"), f"f(c{n - 1})", f"c{n}", calls=20 * n)


@dimension(500)
def strings(n: int) -> Case:
    text = "imports String\n" + each(n, 'f("k{i}") = {j}')
    return Case(text, f'f("k{n - 1}")', str(n), calls=20 * n)


@dimension(500)
def integers(n: int) -> Case:
    text = "imports Int\n" + each(n, "f({i}007, X) = g(X, {j})")
    return Case(text, f"f({n - 1}007, a)", f"g(a,{n})", calls=20 * n)


@dimension(500)
def conditional_rules(n: int) -> Case:
    return Case(f"g(a) = c{n - 1}\n" + each(n, "g(X) = c{i} ==> f(X) = d{j}"), "f(a)", f"d{n}")


@dimension(200)
def guards(n: int) -> Case:
    text = "imports Int\n" + each(n, "int_lt(X, {j}) = true ==> f(X) = d{j}")
    return Case(text, f"f({n - 1})", f"d{n}")


@dimension(200)
def overlapping_rules(n: int) -> Case:
    return Case(each(n, "f(c{i}, X) = l{j}\nf(X, c{i}) = r{j}"), f"f(a, c{n - 1})", f"r{n}")


@dimension(200)
def specific_rules(n: int) -> Case:
    text = "options order=specificity\n" + each(n, "f(c{i}, X) = l{j}\nf(c{i}, b) = r{j}")
    return Case(text, f"f(c{n - 1}, b)", f"r{n}")


@dimension(100)
def list_rules(n: int) -> Case:
    return Case(each(n, "f([X*, c{i}, Y*]) = [Y*, X*]"), f"f([a, c{n - 1}, b])", "[b,a]")


@dimension(100)
def jitty_functions(n: int) -> Case:
    text = "options strategy=jitty\n" + each(n, "f{i}(a, X) = f{j}(X, a)\nf{i}(b, X) = b")
    return Case(text, "f0(a, a)", f"f{n}(a,a)")


@dimension(100)
def function_values(n: int) -> Case:
    text = f"""sorts T functions a : T  twice(T -> T, T) : T  {each(n + 1, "f{i}", ",")}(T) : T
        variables F : T -> T  equations twice(F, X) = F(F(X))  f{n}(X) = X
        {each(n, "f{i}(a) = twice(f%d, a)" % n)}"""
    return Case(text, "twice(f0, a)", "a")


@dimension(1000)
def eval_terms(n: int) -> Case:
    return Case("f(X) = X\neval\n" + each(n, "f(p(c{i}, [c{j}]))"), "f(a)", "a")


# Large rules.


@dimension(100)
def arity(n: int) -> Case:
    text = f"f({each(n, 's(X{i})', ',')}) = X{n - 1}"
    return Case(text, f"f({each(n, 's(c{j})', ',')})", f"c{n}")


@dimension(100)
def fields(n: int) -> Case:
    record = each(n, "X{i}", ",")
    text = f"turn(r({record}), s(N)) = turn(r({each(n - 1, 'X{j},', '')}X0), N)\nturn(R, z) = R"
    return Case(text, f"turn(r({'a,' * (n - 1)}b), z)", f"r({'a,' * (n - 1)}b)")


@dimension(150)
def pattern_depth(n: int) -> Case:
    text = f"f({nested(n, 'p(X{i},', 'Y')}) = q({each(n, 'X{i}', ',')})"
    return Case(text, f"f({nested(n, 'p(a,', 'b')})", f"q({each(n, 'a', ',')})")


@dimension(150)
def rebuilt_pattern_depth(n: int) -> Case:
    text = f"f({nested(n, 'p(X{i},', 'Y')}) = {nested(n, 'q(X{i},', 'f(Y)')}\nf(Y) = Y"
    return Case(text, f"f({nested(n, 'p(a,', 'b')})", nested(n, "q(a,", "b"))


@dimension(150)
def jitty_pattern_depth(n: int) -> Case:
    text = f"options strategy=jitty\nf({nested(n, 'p(X{i},', 'Y')}) = f(Y)\nf(Y) = Y"
    return Case(text, f"f({nested(n, 'p(a,', 'b')})", "b")


@dimension(150)
def lazy_pattern_depth(n: int) -> Case:
    text = f"""sorts T functions a : T  p(T, lazy T) : T  f(T) : T
        equations f({nested(n, "p(X{i},", "_")}) = X{n - 1}"""
    return Case(text, f"f({nested(n, 'p(a,', 'a')})", "a")


@dimension(150)
def sorted_pattern_depth(n: int) -> Case:
    text = f"""sorts A T subsorts A < T functions a : A  b : T  p(T, T) : T  p(A, A) : A  f(T) : T
        variables X : A  equations f({nested(n, "p(X{i},", "Y")}) = Y"""
    return Case(text, f"f({nested(n, 'p(a,', 'b')})", "b")


@dimension(150)
def numeral_depth(n: int) -> Case:
    return Case(f"f({nested(n, 's(', 'X')}) = X", f"f({nested(n, 's(', 'z')})", "z")


@dimension(150)
def condition_pattern_depth(n: int) -> Case:
    text = f"{nested(n, 'c{i}(', 'Y')} := X ==> f(X) = Y"
    return Case(text, f"f({nested(n, 'c{i}(', 'z')})", "z")


@dimension(150)
def list_depth(n: int) -> Case:
    text = f"f({'[a,' * n}X{']' * n}) = X"
    return Case(text, f"f({'[a,' * n}b{']' * n})", "b")


@dimension(130)
def pattern_length(n: int) -> Case:
    elements = each(n, "c{i}", ",")
    return Case(f"f([{elements}, R*]) = [R*]", f"f([{elements}, a])", "[a]")


@dimension(100)
def searched_length(n: int) -> Case:
    elements = each(n, "c{i}", ",")
    return Case(f"f([L*, {elements}, R*]) = [R*, L*]", f"f([a, {elements}, b])", "[b,a]")


@dimension(4)
def list_variables(n: int) -> Case:
    text = f"f([{each(n, 'X{i}*, c{i}', ',')}]) = [X0*]"
    return Case(text, f"f([a, {each(n, 'c{i}', ',')}])", "[a]")


@dimension(100)
def repeated_variable(n: int) -> Case:
    return Case(f"f({each(n, 'X', ',')}) = X", f"f({each(n, 'a', ',')})", "a")


@dimension(30)
def conditions(n: int) -> Case:
    text = f"g(s(X)) = g(X)\ng(z) = s(z)\n{each(n, 's(X{j}) := g(X{i})', ',')} ==> f(X0) = X{n}"
    return Case(text, "f(z)", "z")


@dimension(150)
def right_side_depth(n: int) -> Case:
    return Case(f"g(s(X)) = g(X)\ng(z) = z\nf(X) = {nested(n, 'g(', 'X')}", "f(z)", "z")


@dimension(30)
def right_side_calls(n: int) -> Case:
    text = f"g(s(X), Y) = g(X, Y)\ng(z, Y) = z\nf(X) = [{each(n, 'g(X, c{i})', ',')}]"
    return Case(text, "f(z)", f"[{each(n, 'z', ',')}]")


@dimension(10_000)
def literal_length(n: int) -> Case:
    return Case(f'imports String\nf("{"a" * n}") = {"7" * n}', f'f("{"a" * n}")', "7" * n)


# Sorts and modules.


@dimension(200)
def sorts(n: int) -> Case:
    text = f"""sorts {each(n, "S{i}")} functions {each(n, "c{i} : S{i}  f{i}(S{i}) : S{i}")}
        equations {each(n, "f{i}(X) = c{i}")}"""
    return Case(text, "f0(c0)", "c0")


def subsort_case(n: int, subsorts: str, functions: str, rules: str, term: str) -> Case:
    """The sorts are S0 to Sn, each with a constant. The term must give c0."""
    text = f"""sorts {each(n + 1, "S{i}")} subsorts {subsorts}
        functions {each(n + 1, "c{i} : S{i}")} {functions}
        variables {each(n + 1, "X{i} : S{i}")} equations {rules}"""
    return Case(text, term, "c0")


@dimension(100)
def subsort_chain(n: int) -> Case:
    rules = each(n, "f(X{i}) = c{i}")
    return subsort_case(n, each(n, "S{i} < S{j}"), f"f(S{n}) : S{n}", rules, "f(c0)")


@dimension(100)
def subsort_fan(n: int) -> Case:
    rules = each(n, "f(X{i}) = c{i}")
    return subsort_case(n, each(n, f"S{{i}} < S{n}"), f"f(S{n}) : S{n}", rules, "f(c0)")


@dimension(30)
def overloads(n: int) -> Case:
    functions = f"{each(n + 1, 'p(S{i}, S{i}) : S{i}')} f(S{n}) : S{n}"
    return subsort_case(n, each(n, "S{i} < S{j}"), functions, "f(X0) = c0", "f(p(c0, c0))")


@dimension(100)
def import_chain(n: int) -> Case:
    modules = {f"M{i}.trs": f"imports M{i + 1}\nf{i}(X) = f{i + 1}(X)" for i in range(n)}
    return Case("imports M0", "f0(a)", f"f{n}(a)", imports={**modules, f"M{n}.trs": ""})


@dimension(100)
def imports(n: int) -> Case:
    modules = {f"M{i}.trs": f"imports Int\nf(c{i}) = {i + 1}" for i in range(n)}
    return Case("imports " + each(n, "M{i}", " "), f"f(c{n - 1})", str(n), imports=modules)


# Other formats.


@dimension(200)
def maude_operators(n: int) -> Case:
    text = f"""fmod M is sort S . op a : -> S . vars X Y : S .
        {each(n + 1, "op _o{i}_ : S S -> S .")} {each(n, "eq X o{i} Y = Y o{j} X .")} endfm"""
    return Case(text, "a o0 a", f"a o{n} a", "maude")


@dimension(20)
def maude_modules(n: int) -> Case:
    text = "fmod M0 is sort S . op a : -> S . op f0 : S -> S . endfm\n" + each(
        n, "fmod M{j} is inc M{i} . op f{j} : S -> S . eq f{j}(X:S) = f{i}(X:S) . endfm"
    )
    return Case(text, f"f{n}(a)", "f0(a)", "maude")


@dimension(50)
def maude_subsort_chain(n: int) -> Case:
    text = f"""fmod M is sorts {each(n + 1, "S{i}", " ")} . {each(n, "subsort S{i} < S{j} .")}
        {each(n, "op c{i} : -> S{i} .")} op f : S{n} -> S{n} .
        {each(n, "eq f(X:S{i}) = c{i} .")} endfm"""
    return Case(text, "f(c0)", "c0", "maude")


@dimension(20)
def mcrl2_fields(n: int) -> Case:
    text = f"sort R = struct r({each(n, 'p{j}: Nat', ',')});"
    return Case(text, f"p{n}(r({each(n, '{j}', ',')}))", str(n), "mcrl2")


@dimension(30)
def mcrl2_constructors(n: int) -> Case:
    text = f"sort E = struct {each(n, 'c{j}(p{j}: Nat)?is{j}', '|')};"
    return Case(text, f"is{n}(c{n}(1)) && c1(1) <= c{n}(1)", "true", "mcrl2")
