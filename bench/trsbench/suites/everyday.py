"""Programs of the kinds that people write, each beside a twin that was written in OCaml."""

from __future__ import annotations

from dataclasses import replace

from ..builds import BENCH
from ..context import Context, job
from ..model import Row, Table, quotient
from ..peers import OCAML, memory_ratio

ORDER = 0
PROGRAMS = BENCH / "everyday"
OCAMLOPT = "ocamlopt -O3 -inline 200 -unsafe"
TUNED_OCAML = replace(OCAML, compile_command=f"{OCAMLOPT} spec.ml -o spec")

# The N of `main(N)`. The work is about proportional to it.
SIZES = {
    "lambda": 40_000,
    "machine": 60_000,
    "regex": 600_000,
    "tree": 300_000,
    "infer": 1_500,
    "parse": 8_000,
    "passes": 250_000,
    "cek": 400_000,
    "graph": 50_000,
    "bignum": 20,
    "sort": 50,
    "words": 1_200_000,
    "sat": 500,
    "lists": 10_000,
}


def row(context: Context, name: str) -> Row:
    """No answer is recorded, so the twin's decides."""
    size = context.scaled(SIZES[name])
    ours = context.trsc.compiled(job(PROGRAMS / f"{name}.trs", f"main({size})", ""))
    return Row(name, [ours, TUNED_OCAML.written(PROGRAMS / f"{name}.ml", size, "")], f"{size:,}")


def tables(context: Context) -> list[Table]:
    text = (
        "Interpreters, a type checker, a parser, sorting, searches and balanced trees, over"
        f" integers and strings. Each has a twin in OCaml, which is built with `{OCAMLOPT}`."
    )
    rows = [row(context, name) for name in SIZES]
    figures = [quotient(OCAML.title), memory_ratio(OCAML)]
    return [Table("Everyday programs", text, rows, figures, charted=True)]
