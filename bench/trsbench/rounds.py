"""Workloads that are written once as rules, and translated for the peers.

Such a module of workloads/ has a function `main(Count)` that runs so many rounds.
"""

from __future__ import annotations

import functools
from collections.abc import Callable

from .builds import MODULE_FOLDERS
from .context import job
from .model import Entry
from .peers import GHC, OCAML, POLYML, SMLNJ, STRICT_GHC, Peer
from .read_trs import read_trs
from .trsc import Job

COMPILED_PEERS = (OCAML, GHC, STRICT_GHC, SMLNJ, POLYML)


def count(n: int) -> str:
    """A numeral of Count.trs."""
    return f"{('even', 'odd')[n % 2]}({count(n // 2)})" if n else "nought"


class Rounds:
    def __init__(self, module: str, answer: Callable[[int], str] = lambda _: "") -> None:
        """`answer` gives the digest after so many rounds; without it the peers must agree."""
        self.module, self.answer = module, answer

    def job(self, rounds: int) -> Job:
        return job(f"{self.module}.trs", f"main({count(rounds)})", self.answer(rounds))

    def entry(self, peer: Peer, rounds: int, divisor: int = 1) -> Entry:
        fewer = max(1, rounds // divisor)
        read = functools.partial(read_trs, self.module, MODULE_FOLDERS, f"main({count(fewer)})")
        return peer.translated(read, self.answer(fewer), rounds / fewer)
