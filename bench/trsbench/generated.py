"""Large rewrite systems with a known answer, for timing the compiler.

Every function has five rules, one of them conditional, and is reachable from the first. They
differ in their constants and callees, so that a compiler cannot merge them.
"""

from __future__ import annotations

import random
from dataclasses import dataclass

from .read_trs import parse_term
from .rules import Term

RULES_A_FUNCTION = 5
CONSTANTS = 40
DECLARATIONS = f"""sorts Key Tree
functions
  {", ".join(f"k{i}" for i in range(CONSTANTS))} : Key
  leaf(Key) : Tree
  wrap(Key, Tree) : Tree
  pair(Tree, Tree) : Tree
"""


@dataclass
class System:
    text: str
    term: str
    answer: str


@dataclass
class Function:
    keys: list[str]
    callees: list[int]

    def rules(self, index: int) -> str:
        (a, b, c), (f, g, h) = self.keys, (f"f{i}" for i in (index, *self.callees))
        return (
            f"  {f}(leaf({a})) = leaf({b})\n"
            f"  {f}(leaf(K)) = wrap({c}, leaf(K))\n"
            f"  K != {b} ==> {f}(wrap(K, T)) = wrap({a}, {g}(T))\n"
            f"  {f}(wrap(_, T)) = {h}(T)\n"
            f"  {f}(pair(S, T)) = pair({h}(T), {g}(S))\n"
        )


def apply(functions: list[Function], index: int, tree: Term) -> str:
    """What the rules of a function make of a tree."""
    (a, b, c), (g, h) = functions[index].keys, functions[index].callees
    first, last = tree.arguments[0], tree.arguments[-1]
    if tree.name == "leaf":
        return f"leaf({b})" if first.name == a else f"wrap({c},leaf({first.name}))"
    if tree.name == "pair":
        return f"pair({apply(functions, h, last)},{apply(functions, g, first)})"
    if first.name == b:
        return apply(functions, h, last)
    return f"wrap({a},{apply(functions, g, last)})"


def generate(rules: int, one_group: bool) -> System:
    """Function i calls i + 1 and, in one group, any other; or else itself."""
    count, chance = max(2, rules // RULES_A_FUNCTION), random.Random(rules)
    functions = [
        Function(
            [f"k{key}" for key in chance.sample(range(CONSTANTS), 3)],
            [(i + 1) % count, chance.randrange(count)] if one_group else [min(i + 1, count - 1), i],
        )
        for i in range(count)
    ]
    names = "".join(f"  f{i}(Tree) : Tree\n" for i in range(count))
    equations = "".join(function.rules(i) for i, function in enumerate(functions))
    tree = "leaf(k0)"
    for key in range(CONSTANTS):
        tree = f"wrap(k{key},pair({tree},leaf(k{key})))"
    answer = apply(functions, 0, parse_term(tree))
    return System(f"{DECLARATIONS}{names}equations\n{equations}", f"f0({tree})", answer)
