"""A batch of equal jobs on two threads and on one."""

from __future__ import annotations

from dataclasses import replace

from ..context import Context
from ..model import Row, Table, digest, quotient
from ..rounds import count
from .paper import WORKLOADS, nats_numeral

ORDER = 60
JOBS = 32
ROUNDS_A_JOB = 500_000
ONE, TWO = "one thread", "--jobs 2"


def tables(context: Context) -> list[Table]:
    # The jobs differ by a round each, so that answers out of order are wrong answers.
    sizes = [context.scaled(ROUNDS_A_JOB) + i for i in range(JOBS)]
    terms = context.write("batch.in", "".join(f"main({count(n)})\n" for n in sizes))
    answer = digest("".join(nats_numeral(n) + "\n" for n in sizes))
    one = replace(WORKLOADS["nats"].job(1), arguments=(str(terms),), answer=answer)
    two = replace(one, arguments=("--jobs", "2", str(terms)))
    entries = [context.trsc.compiled(one, ONE), context.trsc.compiled(two, TWO)]
    row = Row("batch", entries, f"{JOBS} terms, × {sizes[0]:,}")
    return [Table("Batches", "A file of nats terms.", [row], [quotient(ONE, TWO)])]
