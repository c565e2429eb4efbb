"""The command line."""

from __future__ import annotations

import argparse
import math
import shlex
from collections.abc import Callable, Collection
from pathlib import Path

from .builds import BENCH
from .peers import PEERS
from .suites import SUITES
from .trsc import VARIANTS


def names(known: Collection[str] = ()) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        given = [name for name in text.split(",") if name not in ("", "none")]
        if unknown := [name for name in given if known and name not in known]:
            raise argparse.ArgumentTypeError(f"{unknown[0]} is not one of {', '.join(known)}")
        return given

    return parse


def positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not 0 < kind(text) < math.inf:
            raise argparse.ArgumentTypeError("must be greater than 0")
        return kind(text)

    return number


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        prog="bench/run", description="Check and time an installed trsc beside its peers."
    )
    add = result.add_argument
    add("--prefix", type=Path, required=True, help="where trsc is installed")
    add("--only", type=names(), default=[], metavar="NAME,...",
        help=f"these suites ({', '.join(SUITES)}) and rows")
    add("--list", action="store_true", help="name the suites and their rows, and run nothing")
    add("--peers", type=names(PEERS), default=list(PEERS), metavar="NAME,...",
        help=f"some of {', '.join(PEERS)}, or none (default: all)")
    add("--variants", type=names(VARIANTS), default=list(VARIANTS), metavar="NAME,...",
        help=f"other ways to use trsc: some of {', '.join(VARIANTS)}, or none (default: all)")
    add("--runs", type=positive(int), default=3, help="the best of so many counts (default: 3)")
    add("--limit", type=positive(int), default=60, help="seconds for one run (default: 60)")
    add("--scale", type=positive(float), default=1.0, help="multiplies the work (default: 1)")
    add("--trsc-flags", type=shlex.split, default=[], metavar="FLAGS",
        help="for every call of trsc, as in --trsc-flags='--disable-pass recall'")
    add("--output", type=Path, default=BENCH.parent / "build-bench", metavar="FOLDER",
        help="for results.md and chart.svg (default: build-bench in the checkout)")
    for suite in SUITES.values():
        if hasattr(suite, "add_options"):
            suite.add_options(result)
    return result
