"""What a suite describes: tables whose cells are programs to run, and then what they took."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

FLOOR = 0.002  # below this a time is process start-up, not rewriting
OURS = "trsc"  # the column that the others are compared with


class BuildFailed(Exception):
    """A program could not be made; the message says why."""


def digest(text: str | bytes) -> str:
    return hashlib.sha256(text.encode() if isinstance(text, str) else text).hexdigest()


def unchanged(output: bytes) -> bytes:
    return output


@dataclass
class Program:
    command: list[str]
    decode: Callable[[bytes], bytes] = unchanged  # from its output to its answer; not timed


@dataclass
class Entry:
    """A cell of a table."""

    column: str
    build: Callable[[], Program]
    answer: str = ""  # the digest of the right answer; without one, the row's peers decide
    peer: str = ""  # its name in --peers, unless it is trsc
    variant: str = ""  # its name in --variants, if it is another way to use trsc
    factor: float = 1  # it does this much less work than the row, and its time is scaled up
    may_diverge: bool = False  # reaching a limit is a result, not a fault
    is_build: bool = False  # it times a compiler: once, and under the longer limit


@dataclass
class Result:
    seconds: float = 0
    megabytes: float = 0
    digest: str = ""
    fault: str = ""
    detail: str = ""
    at_limit: bool = False
    checked: bool = True
    cpu_seconds: float = 0


@dataclass
class Row:
    name: str  # as --only knows it
    entries: list[Entry]
    size: str = ""
    by_default: bool = True
    results: dict[str, Result] = field(default_factory=dict)

    def good(self, columns: Sequence[str]) -> list[Result]:
        return [r for column, r in self.results.items() if column in columns and not r.fault]


@dataclass
class Figure:
    """A column that is computed from a row's results; it is empty where one is missing."""

    title: str
    of: Callable[[Row], float | None]


@dataclass
class Table:
    title: str
    text: str
    rows: list[Row]
    figures: list[Figure]
    charted: bool = False


def time_ratio(title: str, best_of: Sequence[str], over: str = OURS) -> Figure:
    def ratio(row: Row) -> float | None:
        above, below = row.good(best_of), row.good([over])
        if not above or not below:
            return None
        return max(min(r.seconds for r in above), FLOOR) / max(below[0].seconds, FLOOR)

    return Figure(title, ratio)


def quotient(column: str, over: str = OURS) -> Figure:
    return time_ratio(f"{column} ÷ {over}", [column], over)
