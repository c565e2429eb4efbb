"""Rules as a Haskell program: a data type a sort, and an equation a rule."""

from __future__ import annotations

from ..rules import LOOP, Rule, Spec, Term
from .names import identifier, numbered, plain, quoted


def term(spec: Spec, t: Term, in_pattern: bool = False) -> str:
    words = [identifier(spec, t, in_pattern), *[term(spec, a, in_pattern) for a in t.arguments]]
    return f"({' '.join(words)})" if t.arguments else words[0]


def data_type(spec: Spec, sort: str) -> list[str]:
    cases, name = spec.constructors_of(sort), plain(sort)
    declared = " | ".join(f"C{plain(c)}" + "".join(f" T{plain(s)}" for s in d) for c, d in cases)
    out = [f"data T{name} = {declared or 'Empty' + name} deriving Eq"]
    out.append(f"p_{name} :: T{name} -> Builder")
    for constructor, domain in cases:
        fields = numbered("x", len(domain))
        inner = " <> char7 ',' <> ".join(f"p_{plain(s)} {x}" for s, x in zip(domain, fields))
        body = f"string7 {quoted(constructor)}"
        if domain:
            body = f"string7 {quoted(constructor + '(')} <> {inner} <> char7 ')'"
        out.append(f"p_{name} (C{plain(constructor)} {' '.join(fields)}) = {body}")
    return out if cases else [*out, f"p_{name} _ = mempty"]


def right_side(spec: Spec, rule: Rule) -> str:
    guards = [
        f"{term(spec, a)} {'==' if equal else '/='} {term(spec, b)}" for a, equal, b in rule.tests
    ]
    lets = "".join(f"let {term(spec, v)} = {term(spec, t)} in " for v, t in rule.bindings)
    return f"| {', '.join(guards) or 'otherwise'} = {lets}{term(spec, rule.rhs)}"


def function(spec: Spec, name: str, rules: list[Rule]) -> list[str]:
    (domain, result), f = spec.functions[name], "f_" + plain(name)
    bang = "!" if name == LOOP else ""  # or the rounds pile up unevaluated
    cases = [
        (" ".join(bang + term(spec, a, True) for a in rule.lhs.arguments), right_side(spec, rule))
        for rule in map(spec.linear, rules)
    ]
    parameters = " ".join(numbered("a", len(domain)))
    if name in spec.constructors:
        cases.append((parameters, f"| otherwise = C{plain(name)} {parameters}"))
    elif not rules:
        cases.append(("", "= undefined"))
    signature = f"{f} :: {' -> '.join('T' + plain(s) for s in [*domain, result])}"
    if not domain:  # a constant may have only one equation
        return [signature, " ".join([f, *(right for _, right in cases)])]
    return [signature, *(f"{f} {patterns} {right}" for patterns, right in cases)]


def translate(spec: Spec) -> str:
    out = ["{-# LANGUAGE BangPatterns #-}", "module Main (main) where"]
    out += ["import Data.ByteString.Builder", "import System.IO"]
    for sort in spec.sorts:
        out += data_type(spec, sort)
    for name, rules in spec.rules_by_function().items():
        out += function(spec, name, rules)
    out += ["main :: IO ()", "main = do", " hSetBinaryMode stdout True"]
    for t in spec.evals:
        printer = "p_" + plain(spec.sort_of(t))
        out.append(f" hPutBuilder stdout ({printer} {term(spec, t)} <> char7 '\\n')")
    return "\n".join(out) + "\n"
