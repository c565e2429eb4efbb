"""The interpreters of the 1993 and 1997 machines, side by side."""

from __future__ import annotations

from ..context import Context
from ..model import Row, Table, quotient
from ..trsc import INTERPRETED
from .paper import WORKLOADS

ORDER = 70
ROUNDS = {"nrev": 2_000, "nats": 500_000}  # the workloads that need no condition
LATER = "trsc run --machine=1997"


def row(context: Context, name: str) -> Row:
    rounds = context.scaled(ROUNDS[name])
    trsc, job = context.trsc, WORKLOADS[name].job(rounds)
    entries = [trsc.compiled(job), trsc.interpreted(job)]
    if trsc.can_run_with("--machine"):
        entries.append(trsc.interpreted(job.with_flags("--machine=1997"), LATER))
    return Row(f"{name}-machines", entries, f"× {rounds:,}")


def tables(context: Context) -> list[Table]:
    text = "The same rules compiled, interpreted, and on the machine of the 1997 paper."
    if not context.trsc.can_run_with("--machine"):
        text += " This trsc has no `--machine`, so the last is missing."
    figures = [quotient(INTERPRETED), quotient(LATER, INTERPRETED)]
    return [Table("The two machines", text, [row(context, name) for name in ROUNDS], figures)]
