"""Try each dimension of a specification at its usual size and at ten times that."""

from __future__ import annotations

import argparse
import math
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from .context import line
from .dimensions import DIMENSIONS, Case, Dimension
from .measure import measure
from .model import Program, Result
from .trsc import Trsc

STEP = 10
MOST_GROWTH = 20
LEAST_SECONDS = 0.01  # a CPU time below this is start-up and the clock's noise
EVERY_CHECK = ("--open", "--overlaps", "--missing-cases", "--singletons")


@dataclass
class Costs:
    amounts: dict[str, float] = field(default_factory=dict)
    fault: str = ""


def cheapest(command: list[str], options: argparse.Namespace) -> Result:
    results = [measure(Program(command), options.limit, "")]
    while len(results) < options.runs and not results[-1].fault:
        results.append(measure(Program(command), options.limit, ""))
    return min(results, key=lambda result: result.cpu_seconds)


def costs_of(case: Case, trsc: Trsc, options: argparse.Namespace) -> Costs:
    folder = Path(tempfile.mkdtemp(dir=trsc.scratch))
    for name, text in {f"main.{case.format}": case.text, **case.imports}.items():
        (folder / name).write_text(text, encoding="utf-8")
    spec, generated, built = str(folder / f"main.{case.format}"), folder / "out.c", folder / "out"
    (folder / "input").write_text(f"{case.term}\n" * case.calls, encoding="utf-8")
    steps = {
        "compile": [trsc.program, spec, "-o", str(generated)],
        "check": [trsc.program, "check", *EVERY_CHECK, spec],
        "run": [trsc.program, "run", spec, str(folder / "input")],
    }
    if options.cc:
        steps["cc"] = ["cc", "-O2", str(generated), *trsc.link_flags, "-o", str(built)]
        steps["program"] = [str(built), str(folder / "input")]
    costs, answer = Costs(), line("\n".join([case.answer] * case.calls))
    for step, command in steps.items():
        result = cheapest(command, options)
        if not result.fault and step in ("run", "program") and result.digest != answer:
            result.fault = "wrong answer"
        if result.fault:
            return Costs(fault=f"{step}: {result.fault} {' '.join(result.detail.split())[:200]}")
        costs.amounts[f"{step} time"] = max(result.cpu_seconds, LEAST_SECONDS)
        costs.amounts[f"{step} memory"] = result.megabytes
    costs.amounts["C"] = generated.stat().st_size
    return costs


def growth(usual: Costs, large: Costs) -> dict[str, float]:
    return {what: large.amounts[what] / amount for what, amount in usual.amounts.items()}


def verdict(usual: Costs, large: Costs) -> str:
    """Empty if all is well."""
    if usual.fault or large.fault:
        return usual.fault or large.fault
    cliffs = [what for what, ratio in growth(usual, large).items() if ratio > MOST_GROWTH]
    return "cliff: " + ", ".join(cliffs) if cliffs else ""


def check(dimension: Dimension, trsc: Trsc, options: argparse.Namespace) -> bool:
    """Prints its row of the table."""
    size = math.ceil(dimension.usual * options.scale)
    usual, large = (costs_of(dimension.make(n), trsc, options) for n in (size, size * STEP))
    cells = [""] * (len(timed_steps(options)) + 3)
    if not usual.fault and not large.fault:
        ratios = growth(usual, large)
        memory = max(ratio for what, ratio in ratios.items() if what.endswith("memory"))
        times = [ratios[f"{step} time"] for step in timed_steps(options)]
        cells = [f"{ratio:.1f}" for ratio in (*times, memory, ratios["C"])]
        cells.append(f"{large.amounts['compile time']:.2f}")
    fault = verdict(usual, large)
    print("|", " | ".join([dimension.name, f"{size:,}", *cells, fault]), "|", flush=True)
    return not fault


def timed_steps(options: argparse.Namespace) -> list[str]:
    return ["compile", "check", "run", *(["cc", "program"] if options.cc else [])]


def parser() -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(prog="bench/growth", description=__doc__)
    made.add_argument("names", nargs="*", metavar="DIMENSION", help="only these")
    made.add_argument("--prefix", type=Path, required=True, help="where trsc is installed")
    made.add_argument("--cc", action="store_true", help="also compile the C, and run that")
    made.add_argument("--runs", type=int, default=3, help="take the cheapest of so many (3)")
    made.add_argument("--limit", type=int, default=120, help="stop a run after so many s (120)")
    made.add_argument("--scale", type=float, default=1, help="multiply the usual sizes")
    return made


def main() -> int:
    command_line = parser()
    options = command_line.parse_args()
    if unknown := [name for name in options.names if name not in DIMENSIONS]:
        command_line.error(f"no dimension {unknown[0]}; there are {', '.join(DIMENSIONS)}")
    with tempfile.TemporaryDirectory(prefix="trsc-growth-") as scratch:
        trsc = Trsc(options.prefix.resolve(), (), Path(scratch))
        if not shutil.which(trsc.program):
            command_line.error(f"--prefix: there is no program {trsc.program}")
        titles = ["dimension", "usual", *timed_steps(options), "memory", "C", "large, s", "fault"]
        print("|", " | ".join(titles), "|\n|" + " --- |" * len(titles))
        passed = [check(DIMENSIONS[name], trsc, options) for name in options.names or DIMENSIONS]
    return 0 if all(passed) else 1
