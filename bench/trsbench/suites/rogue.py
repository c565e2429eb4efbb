"""Union-find in Rogue, on the installed `rogue` command, at two sizes."""

from __future__ import annotations

import collections

from ..builds import BENCH
from ..context import Context
from ..model import Entry, Program, Row, Table, digest, quotient

ORDER = 65
ELEMENTS = (1_000, 10_000)
UNION_FIND = BENCH.parent / "examples" / "rogue" / "union_find.rogue"
DRIVER = BENCH / "workloads" / "classes.rogue"


def answer(size: int) -> str:
    """What `classes` of workloads/classes.rogue gives, by a search of the graph."""
    neighbours = collections.defaultdict(list)
    seed = 1
    for element in range(size):
        seed = seed * 48271 % 2147483647
        if seed % 8:
            other = seed // 8 % size
            neighbours[element].append(other)
            neighbours[other].append(element)
    unseen, count = set(range(size)), 0
    while unseen:
        count += 1
        reached = [unseen.pop()]
        while reached:
            fresh = unseen.intersection(neighbours[reached.pop()])
            unseen -= fresh
            reached += fresh
    return f"{count},{size}"


def last_line(output: bytes) -> bytes:
    return output.rstrip().rpartition(b"\n")[2]


def entry(context: Context, size: int) -> Entry:
    rogue = context.trsc.prefix / "bin" / "rogue"
    command = [str(rogue), str(UNION_FIND), str(DRIVER), "-e", f"classes({size})"]
    return Entry(f"{size:,} elements", lambda: Program(command, last_line), digest(answer(size)))


def tables(context: Context) -> list[Table]:
    small, large = (entry(context, context.scaled(size)) for size in ELEMENTS)
    text = (
        "Rogue is interpreted by a MicroRogue program, which the compiled semantics runs. A run"
        " joins elements at random, counts the classes, undoes the joins by POP and counts again."
        " Each assignment adds a rule, so the ratio shows what finding a rule among many costs."
    )
    figures = [quotient(large.column, small.column)]
    return [Table("Rogue", text, [Row("union-find", [small, large])], figures)]
