"""Run a program once, for its answer, its wall time and its peak memory."""

from __future__ import annotations

import resource
import subprocess
import tempfile

from .builds import BENCH, cached_build
from .model import Program, Result, digest

LIMIT_REACHED = 3  # the exit status of a rewriter
USUAL_STACK = 8 << 20
PEER_STACK = 4 << 30
PEER_MEMORY = 10 << 30
# These keep their stacks in the heap, and start threads. Each thread would get a stack of the size
# of the limit, which counts toward PEER_MEMORY.
THREADED_PEERS = ("ghc", "ghc-strict", "polyml")


def stopwatch() -> str:
    source = {"stopwatch.c": (BENCH / "stopwatch.c").read_text()}
    return str(cached_build(source, ["cc", "-O2", "stopwatch.c", "-o", "stopwatch"]) / "stopwatch")


def confine(peer: str) -> None:
    """Most peers recurse on the C stack and need a deep one. trsc gets the usual 8 MB."""
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    wanted = PEER_STACK if peer and peer not in THREADED_PEERS else USUAL_STACK
    stack = wanted if most == resource.RLIM_INFINITY else min(wanted, most)
    resource.setrlimit(resource.RLIMIT_STACK, (stack, most))
    if peer and resource.getrlimit(resource.RLIMIT_DATA)[1] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_DATA, (PEER_MEMORY, PEER_MEMORY))


def measure(program: Program, limit: int, peer: str) -> Result:
    """`peer` is its name in --peers, or empty for trsc."""
    with tempfile.TemporaryFile() as output:
        done = subprocess.run(
            [stopwatch(), str(limit), *program.command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: confine(peer),
            check=True,
        )
        messages, _, report = done.stderr.decode(errors="replace").rstrip().rpartition("\n")
        status, seconds, kilobytes, cpu_seconds = map(float, report.split())
        if status and seconds >= limit:
            return Result(fault=f"over {limit} s", at_limit=True)
        if status == LIMIT_REACHED and not peer:
            return Result(fault="out of memory", detail=messages, at_limit=True)
        if status:
            return Result(fault="failed", detail=f"exit status {status:.0f}\n{messages}")
        output.seek(0)
        answer = digest(program.decode(output.read()))
        return Result(seconds, kilobytes / 1024, answer, cpu_seconds=cpu_seconds)
