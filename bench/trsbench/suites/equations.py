"""Equations modulo commutativity: the same Maude files, under trsc and under Maude."""

from __future__ import annotations

from ..builds import BENCH
from ..context import Context
from ..model import Entry, Program, Row, Table, quotient
from ..peers import MAUDE
from ..translate import maude
from ..trsc import INTERPRETED, Job

ORDER = 25
# Each file's SIZE. The work is about proportional to it.
SIZES = {"imp-map": 5_000, "graphs": 2_000, "histogram": 50_000, "sudoku": 20, "unification": 300}
# The same where one more gives about so many times the work.
EXPONENTS = {"boolring": (14, 2.5), "polynomials": (7, 3.0)}


def row(context: Context, name: str, size: int) -> Row:
    """No answer is recorded, so Maude's decides."""
    text = (BENCH / "equations" / f"{name}.maude").read_text().replace("SIZE", str(size))
    job = Job(context.write(f"{name}.maude", text), (), "")
    theirs = Entry(MAUDE.title, lambda: Program(MAUDE.build(text), maude.results), peer=MAUDE.key)
    entries = [context.trsc.compiled(job), context.trsc.interpreted(job), theirs]
    return Row(name, entries, f"{size:,}")


def tables(context: Context) -> list[Table]:
    text = (
        "imp-map is an interpreter with a MAP as its store, graphs searches sets of edges, and"
        " histogram fills a large MAP and a large SET. sudoku and unification solve by equations on"
        " a soup. boolring and polynomials normalise sums of products."
    )
    rows = [row(context, name, context.scaled(size)) for name, size in SIZES.items()]
    rows += [row(context, name, context.scaled_exponent(*size)) for name, size in EXPONENTS.items()]
    figures = [quotient(MAUDE.title), quotient(MAUDE.title, INTERPRETED)]
    return [Table("Equations on multisets", text, rows, figures)]
