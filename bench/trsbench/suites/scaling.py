"""How time and memory grow with the length of a list and with the number of rules."""

from __future__ import annotations

import functools
from collections.abc import Iterable

from ..context import Context, job, line
from ..generated import generate
from ..model import Entry, Row, Table, quotient
from ..trsc import Job

ORDER = 80
SHORT_LIST, LONG_LIST = 200_000, 2_000_000
RULES = (1_250, 2_500, 5_000, 10_000)
START_UP_RULES = 700


def list_digest(elements: Iterable[int]) -> int:
    return functools.reduce(lambda total, element: (total * 31 + element) % 1000003, elements, 0)


def list_entry(context: Context, column: str, function: str, length: int) -> Entry:
    result = range(length, 0, -1) if function == "reverse" else range(2, 2 * length + 1, 2)
    term = f"digest({function}(up_to({length})), 0)"
    return context.trsc.compiled(job("long_lists.trs", term, line(list_digest(result))), column)


def long_lists(context: Context) -> Table:
    lengths = {f"{n:,} elements": n for n in map(context.scaled, (SHORT_LIST, LONG_LIST))}
    rows = [
        Row(name, [list_entry(context, column, function, n) for column, n in lengths.items()])
        for name, function in (("list-reverse", "reverse"), ("list-map", "doubled"))
    ]
    text = "Building an associative list, reversing or mapping it, and summing it up."
    columns = list(lengths)
    return Table("Long lists", text, rows, [quotient(columns[-1], columns[0])])


def generated_job(context: Context, rules: int, recursive: bool) -> Job:
    system = generate(rules, recursive)
    path = context.write(f"generated_{rules}_{recursive}.trs", system.text)
    return Job(path, ("-e", system.term), line(system.answer))


def build_times(context: Context) -> Table:
    sizes = {f"{n:,} rules": n for n in map(context.scaled, RULES)}
    rows = [
        Row(name, [
            context.trsc.building(generated_job(context, rules, recursive), column)
            for column, rules in sizes.items()
        ])
        for name, recursive in (("many-functions", False), ("one-group", True))
    ]
    text = (
        "trsc and `cc -O2` together, on generated systems: many small functions that each recurse"
        " by themselves, and as many in one recursive group. The memory is the larger process's."
    )
    columns = list(sizes)
    return Table("Build times", text, rows, [quotient(columns[-1], columns[0])])


def start_up(context: Context) -> Table:
    entry = context.trsc.interpreted(generated_job(context, START_UP_RULES, recursive=True))
    row = Row("start-up", [entry], f"{START_UP_RULES} rules")
    return Table("Start-up", "The interpreter on a generated system and a small term.", [row], [])


def tables(context: Context) -> list[Table]:
    return [long_lists(context), build_times(context), start_up(context)]
