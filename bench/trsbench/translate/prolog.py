"""Rules as a GNU Prolog program: a predicate a function, with the result as its last argument."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..rules import LOOP, Rule, Spec, Term
from .names import numbered, plain

AGAIN, DONE = "$again", "$done"


def compound(name: str, arguments: Sequence[str]) -> str:
    atom = "'" + name.replace("'", "''") + "'"
    return f"{atom}({','.join(arguments)})" if arguments else atom


class Body:
    """The goals of one clause. Each call becomes a goal, and a variable takes its place."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.goals: list[str] = []
        self.results: dict[str, str] = {}  # of bindings

    def value(self, t: Term, in_pattern: bool = False) -> str:
        if t.name in self.spec.variables:
            return self.results.get(t.name) or "V" + plain(t.name)
        arguments = [self.value(a, in_pattern) for a in t.arguments]
        if in_pattern or t.name not in self.spec.functions:
            return compound(t.name, arguments)
        result = f"R{len(self.goals)}"
        self.goals.append(compound("f_" + t.name, [*arguments, result]))
        return result


def needs_cut(spec: Spec, rule: Rule, later: list[Rule]) -> bool:
    """Whether indexing on the first argument leaves a choice point."""
    if rule.lhs.name in spec.constructors or not rule.lhs.arguments:
        return True
    first, others = rule.lhs.arguments[0].name, {r.lhs.arguments[0].name for r in later}
    return bool(others) and any(n == first or {n, first} & spec.variables.keys() for n in others)


def clause(spec: Spec, predicate: str, rule: Rule, cut: bool) -> str:
    body = Body(spec)
    patterns = [body.value(a, True) for a in rule.lhs.arguments]
    for left, equal, right in rule.tests:
        body.goals.append(body.value(left) + (" == " if equal else " \\== ") + body.value(right))
    if cut:
        body.goals.append("!")
    for variable, t in rule.bindings:
        body.results[variable.name] = body.value(t)
    # With the result in the head, a call under a constructor is still a last call.
    head = compound(predicate, [*patterns, body.value(rule.rhs)])
    return head + (" :- " + ", ".join(body.goals) if body.goals else "") + "."


def clauses(spec: Spec, predicate: str, rules: list[Rule]) -> list[str]:
    return [
        clause(spec, predicate, rule, needs_cut(spec, rule, rules[i + 1:]))
        for i, rule in enumerate(rules)
    ]


def failure_driven_loop(spec: Spec, rules: list[Rule]) -> list[str]:
    """GNU Prolog has no garbage collector: only failure gives a round's memory back."""
    parameters = numbered("A", len(spec.functions[LOOP].domain))
    state = compound(AGAIN, parameters)
    steps = [
        replace(r, rhs=Term(AGAIN, r.rhs.arguments) if r.rhs.name == LOOP else Term(DONE, (r.rhs,)))
        for r in rules
    ]
    read = numbered("B", len(parameters))
    return [
        *clauses(spec, "step", steps),
        f"{compound('f_' + LOOP, [*parameters, 'R'])} :- g_assign(state, {state}), repeat,",
        f"  g_read(state, {compound(AGAIN, read)}),",
        f"  ({compound('step', [*read, 'Next'])} -> true ; halt(1)),",
        f"  (Next = {compound(DONE, ['R'])} -> ! ; g_assign(state, Next), fail).",
    ]


def translate(spec: Spec) -> str:
    out = []
    for name, rules in spec.rules_by_function().items():
        if name == LOOP:
            out += failure_driven_loop(spec, rules)
        else:
            out += clauses(spec, "f_" + name, rules)
        if name in spec.constructors:
            parameters = numbered("A", len(spec.functions[name].domain))
            out.append(compound("f_" + name, [*parameters, compound(name, parameters)]) + ".")
    body = Body(spec)
    for t in spec.evals:
        body.goals += [f"write_term({body.value(t)}, [ignore_ops(true)])", "nl"]
    out.append(f"main :- {', '.join([*body.goals, 'halt'])}.")
    return "\n".join([*out, "main :- halt(1).", ":- initialization(main).", ""])
