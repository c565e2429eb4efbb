"""Choose the rows, run them, and write the results."""

from __future__ import annotations

import argparse
import shutil
import sys
import tempfile
import textwrap
from dataclasses import replace
from pathlib import Path

from .chart import chart
from .compare import compare, is_our_fault
from .context import Context, UsageError
from .facts import facts
from .model import Entry, Row, Table
from .options import parser
from .peers import PEERS
from .report import cells, markdown
from .suites import SUITES
from .trsc import Trsc

DETAIL_LINES = 12


def say(text: str, passing: bool = False) -> None:
    """A passing line is shown only on a terminal, until the next one replaces it."""
    if sys.stderr.isatty():
        print("\r\033[K" + text, end="" if passing else "\n", file=sys.stderr, flush=True)
    elif not passing:
        print(text, file=sys.stderr, flush=True)


def chosen(suites: dict[str, list[Table]], options: argparse.Namespace) -> list[Table]:
    """The tables, with only the rows and entries that the options ask for."""
    known = {row.name for tables in suites.values() for table in tables for row in table.rows}
    for name in options.only:
        if name not in known and not suites.get(name):
            raise UsageError(f"--only: nothing to run by the name {name}; see --list")

    def is_wanted(entry: Entry) -> bool:
        if entry.peer:
            return entry.peer in options.peers
        return not entry.variant or entry.variant in options.variants

    def rows_of(suite: str, table: Table) -> list[Row]:
        whole = not options.only or suite in options.only
        rows = [r for r in table.rows if r.name in options.only or (whole and r.by_default)]
        rows = [replace(row, entries=list(filter(is_wanted, row.entries))) for row in rows]
        return [row for row in rows if row.entries]

    tables = [replace(t, rows=rows_of(suite, t)) for suite in suites for t in suites[suite]]
    return [table for table in tables if table.rows]


def run_row(row: Row, place: str, options: argparse.Namespace) -> None:
    row.entries = [e for e in row.entries if not e.peer or not PEERS[e.peer].absence]
    compare(row, options.runs, options.limit, lambda doing: say(f"{place}: {doing}", passing=True))
    say(f"{place}: " + "; ".join(f"{column} {cell}" for column, cell in cells(row).items()))
    for column, result in row.results.items():
        if result.detail:
            lines = [line[:300] for line in result.detail.strip().splitlines()[:DETAIL_LINES]]
            say(textwrap.indent(f"{column}: " + "\n".join(lines), "    "))


def write_results(tables: list[Table], header: list[str], folder: Path) -> str:
    """Of the rows that have been run."""
    done = [replace(table, rows=[row for row in table.rows if row.results]) for table in tables]
    done = [table for table in done if table.rows]
    text = markdown(header, done)
    (folder / "results.md").write_text(text, encoding="utf-8")
    if picture := chart(done):
        (folder / "chart.svg").write_text(picture, encoding="utf-8")
    else:
        (folder / "chart.svg").unlink(missing_ok=True)
    return text


def run_tables(tables: list[Table], options: argparse.Namespace) -> int:
    rows = [row for table in tables for row in table.rows]
    used = {entry.peer for row in rows for entry in row.entries}
    header = facts([peer for peer in PEERS.values() if peer.key in used], options.runs)
    say("\n".join(fact for fact in header if fact.startswith(("Peers", "Missing"))))
    options.output.mkdir(parents=True, exist_ok=True)
    text = ""
    for index, row in enumerate(rows, 1):
        run_row(row, f"[{index}/{len(rows)}] {row.name}", options)
        text = write_results(tables, header, options.output)  # so that Ctrl-C loses one row at most
    print(text, end="", flush=True)
    faults = [
        f"{row.name} ({entry.column})"
        for row in rows
        for entry in row.entries
        if is_our_fault(entry, row.results[entry.column])
    ]
    say(f"The results are in {options.output}.")
    if faults:
        say("trsc failed on " + ", ".join(faults))
    return 1 if faults else 0


def run(options: argparse.Namespace, scratch: Path) -> int:
    trsc = Trsc(options.prefix.resolve(), options.trsc_flags, scratch)
    if not shutil.which(trsc.program):
        raise UsageError(f"--prefix: there is no program {trsc.program}")
    if PEERS["c"].absence:
        raise UsageError(f"the benchmarks need a C compiler, cc ({PEERS['c'].absence})")
    suites = {name: suite.tables(Context(options, trsc)) for name, suite in SUITES.items()}
    if not options.list:
        return run_tables(chosen(suites, options), options)
    for name, tables in suites.items():
        print(f"{name}:", *dict.fromkeys(row.name for table in tables for row in table.rows))
    return 0


def main() -> int:
    sys.setrecursionlimit(100_000)  # the translators recurse over REC's long numerals
    command_line = parser()
    options = command_line.parse_args()
    try:
        with tempfile.TemporaryDirectory(prefix="trsc-bench-") as scratch:
            return run(options, Path(scratch))
    except UsageError as error:
        command_line.error(str(error))
    except OSError as error:
        say(f"bench/run: error: {error}")
        return 1
    except KeyboardInterrupt:
        say(f"Interrupted. The finished rows are in {options.output}.")
        return 130
