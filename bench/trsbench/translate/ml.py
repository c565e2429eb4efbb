"""What OCaml and Standard ML write alike."""

from __future__ import annotations

from ..rules import Spec
from .names import numbered, plain, quoted


def applied(name: str, arguments: list[str]) -> str:
    return f"({name}({','.join(arguments)}))" if arguments else name


def type_definition(spec: Spec, sort: str) -> str:
    cases = [
        "C" + plain(name) + (" of " + " * ".join("t_" + plain(s) for s in domain) if domain else "")
        for name, domain in spec.constructors_of(sort)
    ]
    return f"and t_{plain(sort)} = {' | '.join(cases) or 'Empty' + plain(sort)}"


def printer_cases(spec: Spec, sort: str, arrow: str) -> str:
    cases = []
    for name, domain in spec.constructors_of(sort):
        fields = numbered("x", len(domain))
        inner = '; put ","; '.join(f"p_{plain(s)} {x}" for s, x in zip(domain, fields))
        body = f'put {quoted(name + "(")}; {inner}; put ")"' if domain else f"put {quoted(name)}"
        cases.append(f"{applied('C' + plain(name), fields)} {arrow} ({body})")
    return " | ".join(cases) or f"_ {arrow} ()"


def no_rule_applies(spec: Spec, name: str, parameters: list[str]) -> str:
    return applied("C" + plain(name), parameters) if name in spec.constructors else "raise Stuck"
