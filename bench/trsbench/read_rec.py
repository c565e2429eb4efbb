"""Read a specification in the 2017 dialect of REC."""

from __future__ import annotations

import re
from pathlib import Path

from .rules import Rule, Spec, Symbol, Test, Unsupported, take_term

SECTIONS = {"SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL"}
TOKEN = re.compile(r"""-><-|->/<-|->|and-if|[\w'"]+|[(),;:]""")


def library_of(path: Path) -> Path:
    """Where the competition keeps the files that a specification includes."""
    return path.parent.parent / "REC-LIB"


def lines_of(path: Path) -> list[str]:
    lines: list[str] = []
    for line in path.read_text(errors="replace").splitlines():
        if include := re.match(r'\s*#include "(.*)"', line):
            beside = path.parent / include[1]
            lines += lines_of(beside if beside.exists() else library_of(path) / include[1])
        else:
            lines.append(line.split("%")[0])
    return lines


def take_rule(tokens: list[str]) -> Rule:
    lhs, _, rhs = take_term(tokens), tokens.pop(), take_term(tokens)
    rule = Rule(lhs, rhs)
    while tokens:
        tokens.pop()
        left, relation = take_term(tokens), tokens.pop()
        if relation not in ("-><-", "->/<-"):
            raise Unsupported("a condition is not in the 2017 dialect")
        rule.tests.append(Test(left, relation == "-><-", take_term(tokens)))
    return rule


def add_line(spec: Spec, section: str, tokens: list[str]) -> None:
    if section == "SORTS":
        spec.sorts += tokens
    elif section in ("CONS", "OPNS"):
        symbols = spec.constructors if section == "CONS" else spec.functions
        symbols[tokens[0]] = Symbol(tuple(tokens[2:-2]), tokens[-1])
    elif section == "VARS":
        spec.variables.update(dict.fromkeys(tokens[:-2], tokens[-1]))
    elif section == "RULES":
        spec.rules.append(take_rule(tokens[::-1]))
    else:
        spec.evals.append(take_term(tokens[::-1]))


def read_rec(path: Path) -> Spec:
    spec, section = Spec(), ""
    for line in lines_of(path):
        tokens = TOKEN.findall(line)
        if not tokens or line.strip().startswith(("REC-SPEC", "END-SPEC")):
            continue
        if tokens[0] in SECTIONS:
            section = tokens[0]
            continue
        try:
            add_line(spec, section, tokens)
        except IndexError:
            raise Unsupported(f"{path}: cannot read `{line.strip()[:60]}`") from None
    spec.classify()
    return spec
