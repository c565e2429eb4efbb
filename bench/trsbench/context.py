"""What a suite is given to describe its tables with."""

from __future__ import annotations

import argparse
import math
from dataclasses import dataclass
from pathlib import Path

from .builds import WORKLOADS
from .model import digest
from .trsc import Job, Trsc


class UsageError(Exception):
    """The command line asks for something that is not there."""


@dataclass
class Context:
    options: argparse.Namespace
    trsc: Trsc

    def scaled(self, size: int) -> int:
        """For work that is proportional to its size."""
        return max(1, round(size * float(self.options.scale)))

    def scaled_exponent(self, size: int, base: float) -> int:
        """For work that is proportional to base ** size."""
        return max(2, size + round(math.log(self.options.scale, base)))

    def write(self, name: str, text: str) -> Path:
        path = self.trsc.scratch / name
        path.write_text(text, encoding="utf-8")
        return path


def job(file: str | Path, term: str, answer: str) -> Job:
    """It gets its term at run time, out of the optimiser's sight. Paths start at workloads/."""
    return Job(WORKLOADS / file, ("-e", term), answer)


def line(answer: object) -> str:
    """The digest of an answer of one line."""
    return digest(f"{answer}\n")
