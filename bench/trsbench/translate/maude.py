"""Rules as a Maude functional module, and Maude's answers in trsc's notation."""

from __future__ import annotations

import re

from ..rules import Rule, Spec, Term
from .names import original, plain


def results(output: bytes) -> bytes:
    """The normal forms in Maude's output, one a line."""
    found = re.findall(rb"^result \S+: (.*)$", output, re.M)
    return b"".join(result + b"\n" for result in found)


def translated_results(output: bytes) -> bytes:
    """The same for a module that `translate` wrote, in the names of the rules."""
    return original(re.sub(r"\bf", "", results(output).decode()).replace(" ", "")).encode()


def term(spec: Spec, t: Term) -> str:
    if t.name in spec.variables:
        return "V" + plain(t.name)
    arguments = ",".join([term(spec, a) for a in t.arguments])
    return "f" + plain(t.name) + (f"({arguments})" if arguments else "")


def equation(spec: Spec, rule: Rule) -> str:
    conditions = [
        f"{term(spec, a)} {'=' if equal else '=/='} {term(spec, b)}" for a, equal, b in rule.tests
    ]
    conditions += [f"{term(spec, v)} := {term(spec, t)}" for v, t in rule.bindings]
    text = f"eq {term(spec, rule.lhs)} = {term(spec, rule.rhs)}"
    if conditions:
        text = f"c{text} if " + " /\\ ".join(conditions)
    return text + (" [owise] ." if rule.default else " .")


def translate(spec: Spec) -> str:
    out = ["set show command off .", "fmod SPEC is"]
    out += [f"sort S{plain(sort)} ." for sort in spec.sorts]
    for name, (domain, result) in {**spec.constructors, **spec.functions}.items():
        sorts = " ".join("S" + plain(sort) for sort in domain)
        out.append(f"op f{plain(name)} : {sorts} -> S{plain(result)} .")
    out += [f"var V{plain(v)} : S{plain(sort)} ." for v, sort in spec.variables.items()]
    out += [equation(spec, rule) for rule in spec.rules]
    return "\n".join([*out, "endfm", *(f"red {term(spec, t)} ." for t in spec.evals), ""])
