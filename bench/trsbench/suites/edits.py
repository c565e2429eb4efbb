"""`trsc run --native` after a change to one rule, before the C compiler has caught up."""

from __future__ import annotations

import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

from ..builds import run_tool
from ..context import Context, job, line
from ..generated import generate
from ..model import OURS, Entry, Program, Row, Table, quotient, time_ratio
from ..read_rec import library_of
from ..trsc import Job
from .everyday import PROGRAMS, SIZES, TUNED_OCAML
from .rec import lines_of, specifications

ORDER = 85
EDITED = "edited"
RULES = 10_000
# It compiles only once, so every timed run is the first after the edit.
COMPILER = '#!/bin/sh\nmkdir "$0.used" 2>/dev/null && exec cc "$@"\n'


def edited(context: Context, before: Job, old: str, new: str) -> Entry:
    """The edit must leave the job's answer as it is."""

    def build() -> Program:
        folder = Path(tempfile.mkdtemp(dir=context.trsc.scratch))
        compiler = folder / "cc"
        compiler.write_text(COMPILER)
        compiler.chmod(0o700)
        copy = replace(before, spec=Path(shutil.copyfile(before.spec, folder / before.spec.name)))
        command = ["env", f"XDG_CACHE_HOME={folder}", f"CC={compiler}"]
        command += [*context.trsc.command(copy, "run"), *copy.arguments]
        run_tool([*command, "--native=wait"])
        text = copy.spec.read_text()
        if old not in text:
            raise ValueError(f"{before.spec} has no '{old}' to edit")
        copy.spec.write_text(text.replace(old, new, 1))
        return Program([*command, "--native"], before.decode)

    return Entry(EDITED, build, before.answer)


def everyday_row(context: Context, name: str) -> Row:
    size = context.scaled(SIZES[name])
    own = job(PROGRAMS / f"{name}.trs", f"main({size})", "")
    entries = [
        context.trsc.compiled(own),
        edited(context, own, "main(N) =", "main(-1) = 0\nmain(N) ="),
        TUNED_OCAML.written(PROGRAMS / f"{name}.ml", size, ""),
    ]
    return Row(f"{name}-edited", entries, f"{size:,}")


def generated_row(context: Context, name: str, is_one_group: bool) -> Row:
    system = generate(context.scaled(RULES), is_one_group)
    own = Job(context.write(f"{name}.trs", system.text), ("-e", system.term), line(system.answer))
    rule = "  f1(pair(S, T)) ="
    entry = edited(context, own, rule, f"  f1(pair(pair(pair(S, S), S), S)) = S\n{rule}")
    return Row(name, [entry, context.trsc.interpreted(own)], f"{context.scaled(RULES):,} rules")


def maa_rows(context: Context) -> list[Row]:
    folder = context.options.rec
    path = specifications(folder.resolve()).get("maa") if folder else None
    if not path:
        return []
    answers = dict(each.split("\t")[:2] for each in lines_of(folder / "answers.tsv") if each)
    own = Job(path, (), answers.get("maa", ""), ("-I", str(library_of(path))))
    old, new = "addNat (N, succ (N')) -> addNat (succ (N), N')", "succ (addNat (N, N'))"
    entry = edited(context, own, old, f"{old.partition(' -> ')[0]} -> {new}")
    return [Row("maa-edited", [entry, context.trsc.interpreted(own)])]


def tables(context: Context) -> list[Table]:
    speed = Table(
        "Speed after an edit",
        "The everyday programs with a new rule for `main`, beside what `cc -O2` built.",
        [everyday_row(context, name) for name in SIZES],
        [time_ratio(f"{OURS} ÷ {EDITED}", [OURS], EDITED)],
    )
    rows = [
        generated_row(context, "many-functions-edited", False),
        generated_row(context, "one-group-edited", True),
        *maa_rows(context),
    ]
    text = "A whole run of a large specification, from the edited file to the last answer."
    return [speed, Table("Answers after an edit", text, rows, [quotient("trsc run", EDITED)])]
