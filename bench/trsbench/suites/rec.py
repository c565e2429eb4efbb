"""A folder of specifications of the Rewrite Engines Competition."""

from __future__ import annotations

import argparse
import functools
from pathlib import Path

from ..context import Context, UsageError
from ..model import Entry, Row, Table, digest, quotient
from ..peers import BEST_PEER, GHC, MAUDE, MEMORY, OCAML
from ..read_rec import library_of, read_rec
from ..trsc import INTERPRETED, JITTY, NO_RECALL, PLAIN_CC, Job

ORDER = 30
AS_MAUDE = "as .maude"


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--rec", type=Path, metavar="FOLDER",
        help="also run the REC specifications there: those in its timed.txt, if it has one")
    add("--rec-all", action="store_true", help="all of them, whatever timed.txt says")
    add("--rec-maude", type=Path, metavar="FOLDER",
        help="where that has NAME.maude and NAME.out, time trsc on it beside NAME.rec")


def specifications(folder: Path) -> dict[str, Path]:
    """The files that can be run: the others are only included."""
    found = {
        path.stem: path
        for path in sorted(folder.rglob("*.rec"))
        if path.parent.name != "REC-LIB" and b"REC-SPEC" in path.read_bytes()
    }
    if not found:
        raise UsageError(f"--rec: there is no specification in {folder}")
    return found


def lines_of(path: Path) -> list[str]:
    return path.read_text().splitlines() if path.exists() else []


def without_spaces(output: bytes) -> bytes:
    return b"".join(output.split())


def as_maude(context: Context, name: str) -> list[Entry]:
    folder = context.options.rec_maude
    if not folder or not (folder / f"{name}.maude").exists():
        return []
    answer = digest(without_spaces((folder / f"{name}.out").read_bytes()))
    job = Job(folder / f"{name}.maude", (), answer, decode=without_spaces)
    return [context.trsc.compiled(job, AS_MAUDE)]


def entries(context: Context, path: Path, answer: str) -> list[Entry]:
    trsc, library = context.trsc, library_of(path)
    job = Job(path, (), answer, ("-I", str(library)) if library.is_dir() else ())
    read = functools.partial(read_rec, path)
    return [
        trsc.compiled(job),
        *(peer.translated(read, answer) for peer in (GHC, OCAML, MAUDE)),
        trsc.without_recall(job),
        trsc.plain_cc(job),
        trsc.jitty(job),
        trsc.interpreted(job),
        trsc.building(job),
        *as_maude(context, path.stem),
    ]


def tables(context: Context) -> list[Table]:
    if not context.options.rec:
        return []
    folder = context.options.rec.resolve()
    paths = specifications(folder)
    fields = [line.split("\t") for line in lines_of(folder / "answers.tsv")[1:]]
    answers = {line[0]: line[1] for line in fields if len(line) > 1}
    timed = " ".join(lines_of(folder / "timed.txt")).split()
    if missing := [name for name in timed if name not in paths]:
        raise UsageError(f"--rec: timed.txt names {missing[0]}, but there is no {missing[0]}.rec")
    wanted = paths if context.options.rec_all or not timed else timed
    rows = [
        Row(name, entries(context, paths[name], answers.get(name, "")), by_default=name in wanted)
        for name in dict.fromkeys([*timed, *paths])
    ]
    figures = [BEST_PEER, MEMORY, *map(quotient, (NO_RECALL, PLAIN_CC, JITTY, AS_MAUDE))]
    figures.append(quotient(MAUDE.title, INTERPRETED))
    text = "The specifications as they are, at their own sizes, with their answers printed in full."
    return [Table("Rewrite Engines Competition", text, rows, figures, charted=True)]
