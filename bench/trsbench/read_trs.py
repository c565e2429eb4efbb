"""Read the part of the .trs language that every peer can express.

That is sorted modules with no lists, built-in values or `variables` section. A condition compares
two terms, or is `Variable := Term`; the comparisons come first.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from .rules import Rule, Spec, Symbol, Term, Test, Unsupported, take_term

SECTIONS = {"sorts", "functions", "variables", "equations", "eval"}
TOKEN = re.compile(r"\[[\w.-]+\]|==>|:=|!=|[\w']+|\S")
HEADER = re.compile(r"^(module|imports) (.*)$", re.M)


def parse_term(text: str) -> Term:
    return take_term(TOKEN.findall(text)[::-1])


def take_names(tokens: list[str], end: set[str]) -> list[str]:
    names = []
    while tokens[-1] not in end:
        names.append(tokens.pop())
    return [name for name in names if name != ","]


def take_declaration(tokens: list[str]) -> dict[str, Symbol]:
    names = take_names(tokens, {"(", ":"})
    domain = take_names(tokens, {":"})[1:-1]
    tokens.pop()
    return dict.fromkeys(names, Symbol(tuple(domain), tokens.pop()))


def take_rule(tokens: list[str]) -> Rule:
    default = tokens[-1].startswith("[") and tokens.pop().startswith("[default")
    tests: list[Test] = []
    bindings: list[tuple[Term, Term]] = []
    while True:
        left, relation, right = take_term(tokens), tokens.pop(), take_term(tokens)
        if not tokens or tokens[-1] not in (",", "==>"):
            return Rule(left, right, tests, bindings, default)
        tokens.pop()
        if relation == ":=" and not left.arguments:
            bindings.append((left, right))
        elif relation in ("=", "!=") and not bindings:
            tests.append(Test(left, relation == "=", right))
        else:
            raise Unsupported(f"the condition on {left.name} has no translation")


def add_module(spec: Spec, name: str, folders: Sequence[Path], seen: set[str]) -> None:
    seen.add(name)
    path = next((p for f in folders if (p := f / f"{name}.trs").exists()), None)
    if not path:
        raise Unsupported(f"there is no module {name}")
    text = re.sub("%.*", "", path.read_text(encoding="utf-8"))
    for keyword, names in HEADER.findall(text):
        for imported in names.split() if keyword == "imports" else []:
            if imported not in seen:
                add_module(spec, imported, folders, seen)
    tokens, section = TOKEN.findall(HEADER.sub("", text))[::-1], ""
    while tokens:
        if tokens[-1] in SECTIONS:
            section = tokens.pop()
        elif section == "sorts":
            spec.sorts += take_names(tokens, SECTIONS)
        elif section == "functions":
            spec.constructors.update(take_declaration(tokens))
        elif section == "equations":
            spec.rules.append(take_rule(tokens))
        elif section == "eval":
            take_term(tokens)
        else:
            raise Unsupported(f"{path}: only sorts, functions and equations are translated")


def with_sorted_variables(spec: Spec, rule: Rule) -> Rule:
    """Name each variable after its sort, as one name may have another sort in another rule."""
    bound: dict[str, Term] = {}

    def pattern(term: Term, sort: str) -> Term:
        if term.name in spec.constructors:
            domain = spec.constructors[term.name].domain
            return Term(term.name, tuple(map(pattern, term.arguments, domain)))
        if not re.match("[A-Z_]", term.name):
            raise Unsupported(f"{term.name} is not declared")
        name = f"Any{len(bound)}" if term.name == "_" else term.name
        bound[name] = Term(f"{name}'{sort}")
        spec.variables[bound[name].name] = sort
        return bound[name]

    def value(term: Term) -> Term:
        if term.name in bound:
            return bound[term.name]
        spec.symbol(term.name)
        return Term(term.name, tuple(map(value, term.arguments)))

    lhs = pattern(rule.lhs, "")
    tests = [Test(value(left), equal, value(right)) for left, equal, right in rule.tests]
    bindings = [(pattern(v, spec.sort_of(value(t))), value(t)) for v, t in rule.bindings]
    return Rule(lhs, value(rule.rhs), tests, bindings, rule.default)


def read_trs(module: str, folders: Sequence[Path], term: str) -> Spec:
    """The module, with `term` in place of its eval terms."""
    spec = Spec(evals=[parse_term(term)])
    add_module(spec, module, folders, set())
    spec.rules = [with_sorted_variables(spec, rule) for rule in spec.rules]
    for rule in spec.rules:
        if rule.lhs.name in spec.constructors:
            spec.functions[rule.lhs.name] = spec.constructors.pop(rule.lhs.name)
    spec.classify()
    return spec
