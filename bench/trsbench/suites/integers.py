"""Built-in integers beside OCaml's native ones."""

from __future__ import annotations

from ..context import Context, job, line
from ..model import OURS, Row, Table, quotient
from ..peers import OCAML
from ..trsc import NO_RECALL

ORDER = 40
N = 35
GOLDEN_RATIO = 1.618


def fibonacci(n: int) -> int:
    current, following = 0, 1
    for _ in range(n):
        current, following = following, current + following
    return current


def tables(context: Context) -> list[Table]:
    n = context.scaled_exponent(N, GOLDEN_RATIO)
    ours = job("fib.trs", f"fib({n})", line(fibonacci(n)))
    entries = [context.trsc.compiled(ours), context.trsc.without_recall(ours)]
    entries.append(OCAML.written("fib.ml", n, ours.answer))
    text = (
        "The naive Fibonacci function on `Int`. The recall pass spares it nearly all of its calls,"
        " so it is the column without it that measures calls and arithmetic."
    )
    figures = [quotient(column, OCAML.title) for column in (OURS, NO_RECALL)]
    return [Table("Integers", text, [Row("fib", entries, f"of {n}")], figures)]
