"""An mCRL2 model that works on finite sets, beside a twin that uses OCaml's Set."""

from __future__ import annotations

from ..builds import BENCH
from ..context import Context, job
from ..model import Row, Table, quotient
from ..peers import OCAML, memory_ratio
from .everyday import OCAMLOPT, TUNED_OCAML

ORDER = 1
PROGRAMS = BENCH / "sets"
CELLS = 500_000


def tables(context: Context) -> list[Table]:
    text = (
        "A breadth-first search of a board, in mCRL2 with `FSet`. Its twin uses OCaml's `Set`, and"
        f" is built with `{OCAMLOPT}`."
    )
    size = context.scaled(CELLS)
    ours = context.trsc.compiled(job(PROGRAMS / "reach.mcrl2", f"main({size})", ""))
    row = Row("reach", [ours, TUNED_OCAML.written(PROGRAMS / "reach.ml", size, "")], f"{size:,}")
    return [Table("Sets in mCRL2", text, [row], [quotient(OCAML.title), memory_ratio(OCAML)])]
