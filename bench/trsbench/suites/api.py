"""The cost of one call through the C API."""

from __future__ import annotations

import functools

from ..builds import BENCH
from ..context import Context, line
from ..model import OURS, Entry, Figure, Row, Table
from ..trsc import NO_RECALL, Job

ORDER = 55
CALLS = 5_000_000
WAYS = ("call", "normalize", "query")


def row(context: Context, way: str, calls: int) -> Row:
    job = Job(BENCH / "api" / "small.trs", (str(calls), way), line(3 * calls))
    hosted = functools.partial(context.trsc.compile_with_host, BENCH / "api" / "call.c")
    entries = [
        Entry(OURS, lambda: hosted(job), job.answer),
        Entry(NO_RECALL, lambda: hosted(job.without_recall()), job.answer, variant="no-recall"),
    ]
    return Row(f"api-{way}", entries, f"× {calls:,}")


def nanoseconds(column: str, calls: int) -> Figure:
    def each(measured: Row) -> float | None:
        return next((result.seconds / calls * 1e9 for result in measured.good([column])), None)

    return Figure(f"ns a round, {column}", each)


def tables(context: Context) -> list[Table]:
    calls = context.scaled(CALLS)
    text = (
        "A round has a C host rewrite a small term, read the answer and release it: by"
        " `rtrs_term_call`, by making the term and normalising it, or by a prepared query."
    )
    rows = [row(context, way, calls) for way in WAYS]
    return [Table("The C API", text, rows, [nanoseconds(c, calls) for c in (OURS, NO_RECALL)])]
