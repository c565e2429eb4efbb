"""Rules as a Standard ML program with a function `main`: a datatype a sort, a `fun` a function."""

from __future__ import annotations

from ..rules import Rule, Spec, Term
from . import ml
from .names import identifier, is_call, numbered, plain


def term(spec: Spec, t: Term, in_pattern: bool = False) -> str:
    name = identifier(spec, t, in_pattern)
    if is_call(spec, t, in_pattern) and not t.arguments:
        return f"({name}())"
    return ml.applied(name, [term(spec, a, in_pattern) for a in t.arguments])


def case(spec: Spec, rule: Rule, otherwise: str) -> str:
    body = term(spec, rule.rhs)
    if rule.bindings:
        values = " ".join(f"val {term(spec, v)} = {term(spec, t)}" for v, t in rule.bindings)
        body = f"let {values} in {body} end"
    if rule.tests:
        tests = " andalso ".join(
            f"{term(spec, a)} {'=' if equal else '<>'} {term(spec, b)}"
            for a, equal, b in rule.tests
        )
        body = f"if {tests} then {body} else {otherwise}"
    return f"({','.join(term(spec, a, True) for a in rule.lhs.arguments)}) => {body}"


def function(spec: Spec, name: str, rules: list[Rule]) -> list[str]:
    """SML has no guards, so the rules after a conditional one go in a function of their own."""
    parameters = numbered("a", len(spec.functions[name].domain))
    subject = f"({','.join(parameters)})"
    out, current = [], f"f_{plain(name)}"
    cases: list[str] = []

    def close(otherwise: str) -> None:
        alternatives = "\n  | ".join([*cases, f"_ => {otherwise}"])
        out.append(f"and {current} {subject} = case {subject} of\n    {alternatives}")
        cases.clear()

    for index, rule in enumerate(map(spec.linear, rules)):
        rest = f"f_{plain(name)}_after{index}"
        cases.append(case(spec, rule, rest + subject))
        if rule.tests:
            close(rest + subject)
            current = rest
    close(ml.no_rule_applies(spec, name, parameters))
    return out


def translate(spec: Spec) -> str:
    out = ["exception Stuck", "fun put s = TextIO.output (TextIO.stdOut, s)"]
    out += ["datatype unused = Unused", *(ml.type_definition(spec, sort) for sort in spec.sorts)]
    out.append("fun unused () = ()")
    out += [f"and p_{plain(s)} x = case x of {ml.printer_cases(spec, s, '=>')}" for s in spec.sorts]
    for name, rules in spec.rules_by_function().items():
        out += function(spec, name, rules)
    out.append("fun main () : unit = (")
    out += [f'  p_{plain(spec.sort_of(t))} {term(spec, t)}; put "\\n";' for t in spec.evals]
    # Poly/ML's ordinary exit waits for a timer.
    out.append("  TextIO.flushOut TextIO.stdOut; OS.Process.terminate OS.Process.success);")
    return "\n".join(out) + "\n"
