"""What the notation and the library of Std cost, beside the same work without them."""

from __future__ import annotations

from ..builds import BENCH
from ..context import Context, job
from ..model import OURS, Row, Table, quotient
from ..peers import OCAML, memory_ratio
from .everyday import PROGRAMS, SIZES, TUNED_OCAML

ORDER = 5
WITHOUT = "written out"
KEYS = 1_000_000
TRAVERSALS = 5_000


def beside_written_out(context: Context, name: str, ours: str, other: str, size: int) -> Row:
    term = f"main({context.scaled(size)})"
    entries = [
        context.trsc.compiled(job(ours, term, "")),
        context.trsc.compiled(job(other, term, ""), WITHOUT),
    ]
    return Row(name, entries, f"{context.scaled(size):,}")


def tables(context: Context) -> list[Table]:
    rows = [
        beside_written_out(
            context, f"{name}-std", f"{BENCH}/std/{name}.trs", f"{PROGRAMS}/{name}.trs", size
        )
        for name, size in SIZES.items()
    ]
    rows.append(
        beside_written_out(
            context, "traversal", "traversal.trs", "traversal_written.trs", TRAVERSALS
        )
    )
    keys = context.scaled(KEYS)
    maps = [
        context.trsc.compiled(job("maps.trs", f"main({keys})", "")),
        TUNED_OCAML.written("maps.ml", keys, ""),
    ]
    return [
        Table(
            "Std's notation",
            "The everyday programs with operators, `if`, `when` and tuples, and `bottomup`. Each is"
            " beside the same program with calls in prefix form, or with a rule for each case.",
            rows,
            [quotient(OURS, WITHOUT)],
        ),
        Table(
            "Std's maps",
            "Scattered integer keys are put, looked up and half removed, beside OCaml's `Map`.",
            [Row("maps", maps, f"{keys:,} keys")],
            [quotient(OCAML.title), memory_ratio(OCAML)],
        ),
    ]
