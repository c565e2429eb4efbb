"""Run a program once, for its answer, its wall time and its peak memory."""

from __future__ import annotations

import resource
import subprocess
import tempfile

from .builds import BENCH, cached_build
from .model import Program, Result, digest

LIMIT_REACHED = 3  # the exit status of a rewriter
USUAL_STACK = 8 << 20
PEER_MEMORY = 10 << 30


def stopwatch() -> str:
    source = {"stopwatch.c": (BENCH / "stopwatch.c").read_text()}
    return str(cached_build(source, ["cc", "-O2", "stopwatch.c", "-o", "stopwatch"]) / "stopwatch")


def confine(is_peer: bool) -> None:
    """The peers recurse on the C stack and need all of it. trsc gets the usual 8 MB."""
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    usual = USUAL_STACK if most == resource.RLIM_INFINITY else min(USUAL_STACK, most)
    resource.setrlimit(resource.RLIMIT_STACK, (most if is_peer else usual, most))
    if is_peer and resource.getrlimit(resource.RLIMIT_DATA)[1] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_DATA, (PEER_MEMORY, PEER_MEMORY))


def measure(program: Program, limit: int, is_peer: bool) -> Result:
    with tempfile.TemporaryFile() as output:
        done = subprocess.run(
            [stopwatch(), str(limit), *program.command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: confine(is_peer),
            check=True,
        )
        messages, _, report = done.stderr.decode(errors="replace").rstrip().rpartition("\n")
        status, seconds, kilobytes = map(float, report.split())
        if status and seconds >= limit:
            return Result(fault=f"over {limit} s", at_limit=True)
        if status == LIMIT_REACHED and not is_peer:
            return Result(fault="out of memory", detail=messages, at_limit=True)
        if status:
            return Result(fault="failed", detail=f"exit status {status:.0f}\n{messages}")
        output.seek(0)
        return Result(seconds, kilobytes / 1024, digest(program.decode(output.read())))
