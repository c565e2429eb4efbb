"""Results as Markdown."""

from __future__ import annotations

import statistics
from collections.abc import Sequence

from .model import Entry, Result, Row, Table

SCALED = "†"
UNCHECKED = "‡"
FOOTNOTES = {
    SCALED: "ran a fraction of the rounds; the time is scaled up to all of them",
    UNCHECKED: "not checked: no answer is recorded, and no peer gave one",
}


def number(value: float) -> str:
    """Three significant digits, or more before the point."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def cell(entry: Entry, result: Result) -> str:
    if result.fault:
        return result.fault
    seconds = f"{result.seconds:.3f}" if result.seconds < 1 else number(result.seconds)
    marks = SCALED * (entry.factor != 1) + UNCHECKED * (not result.checked)
    return f"{seconds} s{marks}, {result.megabytes:,.0f} MB"


def cells(row: Row) -> dict[str, str]:
    return {entry.column: cell(entry, row.results[entry.column]) for entry in row.entries}


def grid(lines: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(3, *map(len, column)) for column in zip(*lines)]
    ruled = [lines[0], ["-" * w if i == 0 else "-" * (w - 1) + ":" for i, w in enumerate(widths)]]
    return [
        "| " + " | ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]) + " |"
        for line in [*ruled, *lines[1:]]
    ]


def measurements(table: Table) -> list[str]:
    columns = list(dict.fromkeys(entry.column for row in table.rows for entry in row.entries))
    lines = [["", *columns]]
    for row in table.rows:
        shown = cells(row)
        name = f"{row.name} ({row.size})" if row.size else row.name
        lines.append([name, *(shown.get(column, "") for column in columns)])
    out = grid(lines)
    notes = [f"{mark} {text}." for mark, text in FOOTNOTES.items() if mark in "".join(out)]
    return [*out, "", " ".join(notes)] if notes else out


def mean(values: Sequence[float | None]) -> str:
    known = [value for value in values if value is not None]
    partly = f" (of {len(known)})" if len(known) < len(values) else ""
    return number(statistics.geometric_mean(known)) + partly


def figures(table: Table) -> list[str]:
    columns = [["", *(row.name for row in table.rows), "geometric mean"]]
    for figure in table.figures:
        values = [figure.of(row) for row in table.rows]
        if any(values):
            columns.append([figure.title, *(number(v) if v else "" for v in values), mean(values)])
    lines = list(zip(*columns))
    return ["", *grid(lines if len(table.rows) > 1 else lines[:-1])] if len(columns) > 1 else []


def markdown(facts: Sequence[str], tables: Sequence[Table]) -> str:
    out = ["# Benchmark results", "", *(f"- {fact}" for fact in facts)]
    for table in tables:
        out += ["", f"## {table.title}", "", table.text, "", *measurements(table), *figures(table)]
    return "\n".join(out) + "\n"
