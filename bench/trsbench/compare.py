"""Fill in one row: build its entries, run them in turn, and check their answers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from .builds import BUILD_LIMIT
from .measure import measure
from .model import BuildFailed, Entry, Program, Result, Row
from .rules import Unsupported

SLOW = 10.0  # seconds: a longer run is not repeated; well above what noise makes of a short one
DIVERGENCE_LIMIT = 5  # seconds


def time_allowed(entry: Entry, limit: int) -> int:
    if entry.is_build:
        return BUILD_LIMIT
    return min(limit, DIVERGENCE_LIMIT) if entry.may_diverge else limit


def is_worth_repeating(entry: Entry, result: Result) -> bool:
    return not result.fault and not entry.is_build and result.seconds < SLOW


def better(earlier: Result | None, result: Result) -> Result:
    if earlier is None or result.fault:
        return result
    if result.digest != earlier.digest:
        return Result(fault="WRONG", detail="the answer differs from run to run")
    return min(earlier, result, key=lambda r: r.seconds)


def agreed_answer(row: Row) -> str:
    """The answer of most peers; trsc's own breaks a tie."""
    answers = [(e, row.results[e.column].digest) for e in row.entries]
    votes = Counter(answer for entry, answer in answers if entry.peer and answer)
    ours = {answer for entry, answer in answers if not entry.peer}
    return max(votes, key=lambda answer: (votes[answer], answer in ours), default="")


def judge(entry: Entry, result: Result, agreed: str) -> Result:
    expected = entry.answer or agreed
    if result.fault:
        return result
    if expected and result.digest != expected:
        return Result(fault="WRONG", detail="the answer is not the expected one")
    return replace(result, seconds=result.seconds * entry.factor, checked=bool(expected))


def compare(row: Row, runs: int, limit: int, progress: Callable[[str], None]) -> None:
    programs: list[tuple[Entry, Program]] = []
    for entry in row.entries:
        progress(f"building {entry.column}")
        try:
            programs.append((entry, entry.build()))
        except (BuildFailed, Unsupported, OSError) as failure:
            row.results[entry.column] = Result(fault="no build", detail=str(failure))

    # Entries with the same command share their runs.
    distinct = {tuple(program.command): (entry, program) for entry, program in programs}
    best: dict[tuple[str, ...], Result] = {}
    # The entries take turns, so that a busy moment of the machine does not fall on one alone.
    for run in range(runs):
        for command, (entry, program) in distinct.items():
            if run == 0 or is_worth_repeating(entry, best[command]):
                progress(f"run {run + 1} of {entry.column}")
                result = measure(program, time_allowed(entry, limit), entry.peer)
                best[command] = better(best.get(command), result)

    row.results.update({entry.column: best[tuple(p.command)] for entry, p in programs})
    agreed = agreed_answer(row)
    row.results = {e.column: judge(e, row.results[e.column], agreed) for e in row.entries}


def is_our_fault(entry: Entry, result: Result) -> bool:
    return bool(result.fault) and not entry.peer and not (entry.may_diverge and result.at_limit)
