"""Sorted first-order rules, as the readers give them to the translators."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

LOOP = "rounds"  # a workload's outer loop, which Prolog and Haskell must run in constant space


class Unsupported(Exception):
    """A specification that cannot be read or translated for the peers."""


class Term(NamedTuple):
    name: str
    arguments: tuple[Term, ...] = ()

    def subterms(self) -> Iterator[Term]:
        yield self
        for argument in self.arguments:
            yield from argument.subterms()


class Test(NamedTuple):
    left: Term
    equal: bool
    right: Term


class Symbol(NamedTuple):
    domain: tuple[str, ...]
    result: str


@dataclass
class Rule:
    lhs: Term
    rhs: Term
    tests: list[Test] = field(default_factory=list)
    bindings: list[tuple[Term, Term]] = field(default_factory=list)  # made after the tests
    default: bool = False


@dataclass
class Spec:
    """A constructor that has rules is among both `constructors` and `functions`."""

    sorts: list[str] = field(default_factory=list)
    constructors: dict[str, Symbol] = field(default_factory=dict)
    functions: dict[str, Symbol] = field(default_factory=dict)
    variables: dict[str, str] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)
    evals: list[Term] = field(default_factory=list)

    def symbol(self, name: str) -> Symbol:
        found = self.constructors.get(name) or self.functions.get(name)
        if not found:
            raise Unsupported(f"{name} is not declared")
        return found

    def sort_of(self, term: Term) -> str:
        return self.variables.get(term.name) or self.symbol(term.name).result

    def constructors_of(self, sort: str) -> list[tuple[str, tuple[str, ...]]]:
        return [(name, s.domain) for name, s in self.constructors.items() if s.result == sort]

    def rules_by_function(self) -> dict[str, list[Rule]]:
        """Each function's rules, in the order in which they are tried."""
        heads: dict[str, list[Rule]] = {name: [] for name in self.functions}
        for rule in sorted(self.rules, key=lambda r: r.default):
            heads[rule.lhs.name].append(rule)
        return heads

    def classify(self) -> None:
        """Make a function of whatever has rules, and a constructor of whatever is matched."""
        for rule in self.rules:
            self.functions[rule.lhs.name] = self.symbol(rule.lhs.name)
            for term in list(rule.lhs.subterms())[1:]:
                if term.name not in self.variables:
                    self.constructors[term.name] = self.symbol(term.name)

    def linear(self, rule: Rule) -> Rule:
        """The rule with a new variable and a test for each repeated variable."""
        seen: set[str] = set()
        tests: list[Test] = []

        def rename(term: Term) -> Term:
            if term.name not in self.variables:
                return Term(term.name, tuple(map(rename, term.arguments)))
            if term.name not in seen:
                seen.add(term.name)
                return term
            again = Term(f"{term.name}'again{len(tests)}")
            self.variables[again.name] = self.variables[term.name]
            tests.append(Test(term, True, again))
            return again

        lhs = rename(rule.lhs)
        return replace(rule, lhs=lhs, tests=tests + rule.tests)


def take_term(tokens: list[str]) -> Term:
    """Pop one term off `tokens`, which is reversed."""
    name, arguments = tokens.pop(), []
    if tokens and tokens[-1] == "(":
        while tokens.pop() != ")":
            arguments.append(take_term(tokens))
    return Term(name, tuple(arguments))
