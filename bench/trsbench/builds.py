"""Run compilers, and keep what they made between runs of the suite."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from .model import BuildFailed, digest

BENCH = Path(__file__).resolve().parent.parent
WORKLOADS = BENCH / "workloads"
MODULE_FOLDERS = (WORKLOADS, BENCH.parent / "examples")
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "trsc-bench"
BUILD_LIMIT = 300


def run_tool(command: Sequence[str], folder: Path | None = None) -> str:
    """The command's output and messages."""
    done = subprocess.run(
        ["timeout", str(BUILD_LIMIT), *command],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    if done.returncode:
        raise BuildFailed(f"{shlex.join(command)}: exit status {done.returncode}\n{done.stdout}")
    return done.stdout


def cached_build(sources: Mapping[str, str], command: Sequence[str], version: str = "") -> Path:
    """A folder with the sources, in which the command, if any, has succeeded."""
    folder = CACHE / digest(repr((dict(sources), list(command), version)))[:24]
    if folder.exists():
        return folder
    CACHE.mkdir(parents=True, exist_ok=True)
    # Built elsewhere and then renamed, so that an interrupted build leaves nothing behind.
    work = Path(tempfile.mkdtemp(dir=CACHE))
    try:
        for name, text in sources.items():
            (work / name).write_text(text, encoding="utf-8")
        if command:
            run_tool(command, work)
        if not folder.exists():
            work.rename(folder)
    finally:
        shutil.rmtree(work, ignore_errors=True)
    return folder
