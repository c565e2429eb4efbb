"""What a reader needs to know to repeat a run: the machine, the versions and the command."""

from __future__ import annotations

import os
import platform
import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from .peers import C, Peer


def processor() -> str:
    information = Path("/proc/cpuinfo")
    text = information.read_text() if information.exists() else ""
    found = re.search(r"^model name\s*: (.*)$", text, re.M)
    return found[1] if found else platform.machine()


def facts(peers: Sequence[Peer], runs: int) -> list[str]:
    present = ", ".join(f"{peer.title} {peer.version}" for peer in peers if not peer.absence)
    return [
        f"Command: `{shlex.join(['bench/run', *sys.argv[1:]])}`",
        f"Machine: {processor()}, {os.cpu_count()} cores, {platform.system()}, cc {C.version}",
        f"Peers: {present or 'none'}",
        *(f"Missing: {peer.title} ({peer.absence})" for peer in peers if peer.absence),
        f"A cell is a whole process's wall time and peak memory, in its fastest run (of {runs} at"
        " most). × gives the number of rounds. Quotients are of times unless they say otherwise.",
    ]
