"""Rules as an OCaml program: a variant type a sort, and a `match` a function."""

from __future__ import annotations

from ..rules import Rule, Spec, Term, Test
from . import ml
from .names import identifier, is_call, numbered, plain


def term(spec: Spec, t: Term, in_pattern: bool = False) -> str:
    name = identifier(spec, t, in_pattern)
    arguments = [term(spec, a, in_pattern) for a in t.arguments]
    if is_call(spec, t, in_pattern):
        return f"({name} {' '.join(arguments) or '()'})"
    return ml.applied(name, arguments)


def comparison(spec: Spec, test: Test) -> str:
    # Physical equality with a constant spares the polymorphic compare.
    constant = any(t.name in spec.constructors and not t.arguments for t in (test.left, test.right))
    operator = (("<>", "="), ("!=", "=="))[constant][test.equal]
    return f"{term(spec, test.left)} {operator} {term(spec, test.right)}"


def case(spec: Spec, rule: Rule) -> str:
    patterns = ",".join(term(spec, a, True) for a in rule.lhs.arguments) or "()"
    guard = " when " + " && ".join(comparison(spec, t) for t in rule.tests) if rule.tests else ""
    lets = "".join(f"let {term(spec, v)} = {term(spec, t)} in " for v, t in rule.bindings)
    return f"| {patterns}{guard} -> {lets}{term(spec, rule.rhs)}"


def translate(spec: Spec) -> str:
    out = ["exception Stuck", "let put = print_string", "type unused = Unused"]
    out += [ml.type_definition(spec, sort) for sort in spec.sorts]
    out.append("let rec unused () = ()")
    out += [f"and p_{plain(s)} = function {ml.printer_cases(spec, s, '->')}" for s in spec.sorts]
    for name, rules in spec.rules_by_function().items():
        parameters = numbered("a", len(spec.functions[name].domain))
        head, subject = " ".join(parameters) or "()", ",".join(parameters) or "()"
        out.append(f"and f_{plain(name)} {head} = match {subject} with")
        out += [case(spec, spec.linear(rule)) for rule in rules]
        out.append(f"| _ -> {ml.no_rule_applies(spec, name, parameters)}")
    out += [f'let () = p_{plain(spec.sort_of(t))} {term(spec, t)}; put "\\n"' for t in spec.evals]
    return "\n".join(out) + "\n"
