"""Search and model checking: the same Maude files, under trsc and under Maude."""

from __future__ import annotations

import re
from dataclasses import replace

from ..builds import BENCH
from ..context import Context, line
from ..model import OURS, Entry, Figure, Program, Row, Table, quotient
from ..peers import MAUDE
from ..trsc import INTERPRETED, Job

ORDER = 26
TWO = "--jobs 2"
# Each file's SIZE, and about how many times more states one more gives.
SYSTEMS = {
    "ticket": (7, 13.0),
    "diners": (10, 3.6),
    "commit": (8, 5.0),
    "pegs": (21, 2.3),
    "threads": (4, 20.0),
    "window": (6, 8.0),
}
FEW_STATES = 1_000_000


def verdicts(output: bytes) -> bytes:
    """From either program: each verdict, and each search's count of solutions and of states."""
    found = []
    solutions, states = 0, b""
    for text in [*output.splitlines(), b"====="]:
        verdict = re.fullmatch(rb"(?:result \S+: )?(true|false)", text)
        count = re.match(rb"states: (\d+)( ?)", text)
        solutions += text.startswith(b"Solution ")
        states = count[1] if count else states
        # Maude gives a count with each solution, and ends a command with a rule.
        if states and (text.startswith(b"=====") or (count and not count[2])):
            found.append(b"%d of %s\n" % (solutions, states))
            solutions, states = 0, b""
        if verdict:
            found.append(verdict[1] + b"\n")
    return b"".join(found)


def system(context: Context, name: str) -> Row:
    size = context.scaled_exponent(*SYSTEMS[name])
    text = (BENCH / "systems" / f"{name}.maude").read_text().replace("SIZE", str(size))
    job = Job(context.write(f"{name}.maude", text), (), "", decode=verdicts)
    entries = [
        context.trsc.compiled(job),
        context.trsc.compiled(replace(job, arguments=("--jobs", "2")), TWO),
        context.trsc.interpreted(job),
        Entry(MAUDE.title, lambda: Program(MAUDE.build(text), verdicts), peer=MAUDE.key),
    ]
    return Row(name, entries, str(size))


def grid(context: Context, states: int) -> Row:
    side = round(context.scaled(states) ** (1 / 3))
    start = f"grid({side - 1}, {side - 1}, {side - 1})"
    job = Job(BENCH / "systems" / "grid.trs", ("-e", start, "--final"), line("grid(0,0,0)"))
    return Row(f"grid-{states // FEW_STATES}m", [context.trsc.compiled(job)], f"{side ** 3:,}")


def memory_share(row: Row) -> float | None:
    ours, theirs = row.good([OURS]), row.good([MAUDE.title])
    return theirs[0].megabytes / ours[0].megabytes if ours and theirs else None


def tables(context: Context) -> list[Table]:
    text = (
        "ticket searches a ticket lock, commit a two-phase commit among objects, pegs a peg"
        " solitaire and threads the semantics of a concurrent language. diners and window check"
        " formulas on dining philosophers and on a sliding-window protocol."
    )
    figures = [
        quotient(MAUDE.title),
        quotient(MAUDE.title, INTERPRETED),
        quotient(OURS, TWO),
        Figure(f"memory: {MAUDE.title} ÷ {OURS}", memory_share),
    ]
    grids = [grid(context, FEW_STATES), grid(context, 10 * FEW_STATES)]
    return [
        Table("Systems", text, [system(context, name) for name in SYSTEMS], figures),
        Table("Many states", "A search of three counters, by its number of states.", grids, []),
    ]
