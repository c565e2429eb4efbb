"""The higher-order binary search of van Weerdenburg's account of mCRL2's rewriters, section 6.2."""

from __future__ import annotations

from dataclasses import replace

from ..context import Context, job, line
from ..model import Row, Table, quotient
from ..peers import GHC, OCAML
from ..trsc import JITTY
from .integers import GOLDEN_RATIO

ORDER = 50
N = 32
JITTY_NO_RECALL = "JITty, no recall"
RUNAWAY_MEMORY = "500M"


def row(context: Context, name: str, function: str, needs_laziness: bool) -> Row:
    n = max(3, context.scaled_exponent(N, GOLDEN_RATIO))  # fib(1) = fib(2)
    numeral = "s(" * n + "z" + ")" * n
    trsc, ours = context.trsc, job("search.trs", f"{function}({numeral})", line(numeral))
    innermost = [trsc.compiled(ours), trsc.without_recall(ours)]
    if needs_laziness:
        capped = replace(ours, arguments=(*ours.arguments, "--max-memory", RUNAWAY_MEMORY))
        innermost = [replace(trsc.compiled(capped), may_diverge=True)]
    entries = [
        *innermost,
        trsc.jitty(ours),
        trsc.without_recall(ours.with_flags("--strategy=jitty"), JITTY_NO_RECALL),
        GHC.written("search.hs", n, ours.answer),
        OCAML.written("search.ml", n, ours.answer),
    ]
    return Row(name, entries, f"fib {n}")


def tables(context: Context) -> list[Table]:
    text = (
        "A binary search through the Fibonacci function on Peano numerals, which is passed as a"
        " value. search-guarded branches by conditions. search-if branches by a function `if`, on"
        " which innermost rewriting need not end. The peers use their own `if` in both rows."
    )
    rows = [
        row(context, "search-guarded", "guarded_main", needs_laziness=False),
        row(context, "search-if", "main", needs_laziness=True),
    ]
    figures = [quotient(JITTY), *(quotient(GHC.title, over) for over in (JITTY, JITTY_NO_RECALL))]
    return [Table("Higher-order search", text, rows, figures)]
