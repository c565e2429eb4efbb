"""The trsc under test, and the ways to run a specification with it."""

from __future__ import annotations

import functools
import shlex
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .builds import BUILD_LIMIT, MODULE_FOLDERS, run_tool
from .model import OURS, Entry, Program, digest, unchanged

NO_RECALL = "no recall"
JITTY = "JITty"
PLAIN_CC = "plain cc"
INTERPRETED = "trsc run"
BUILD = "trsc + cc -O2"
VARIANTS = ("no-recall", "jitty", "plain-cc", "run", "build")


@dataclass(frozen=True)
class Job:
    """A specification, what it is run on, and the digest of what must come out."""

    spec: Path
    arguments: tuple[str, ...]  # of the rewriter
    answer: str
    flags: tuple[str, ...] = ()  # of trsc
    decode: Callable[[bytes], bytes] = unchanged

    def with_flags(self, *flags: str) -> Job:
        return replace(self, flags=(*self.flags, *flags))

    def without_recall(self) -> Job:
        return self.with_flags("--disable-pass", "recall")


class Trsc:
    def __init__(self, prefix: Path, flags: Sequence[str], scratch: Path) -> None:
        self.prefix, self.flags, self.scratch = prefix, flags, scratch
        self.program = str(prefix / "bin" / "trsc")

    @functools.cached_property
    def link_flags(self) -> list[str]:
        library = self.prefix / "lib"
        return [f"-I{self.prefix}/include", f"-L{library}", f"-Wl,-rpath,{library}", "-lrtrs"]

    def can_run_with(self, option: str) -> bool:
        done = subprocess.run([self.program, "run", "--help"], capture_output=True, text=True)
        return option in done.stdout

    def command(self, job: Job, *verb: str) -> list[str]:
        folders = [word for folder in MODULE_FOLDERS for word in ("-I", str(folder))]
        return [self.program, *verb, str(job.spec), *folders, *self.flags, *job.flags]

    def compile(self, job: Job, cc_arguments: Sequence[str] = ("-O2",)) -> Program:
        """The same C file is compiled once, so a flag that changes nothing costs nothing."""
        generated = self.scratch / "spec.c"
        run_tool([*self.command(job), "-o", str(generated)])
        program = self.scratch / digest(generated.read_bytes() + repr(cc_arguments).encode())
        if not program.exists():
            run_tool(["cc", *cc_arguments, str(generated), *self.link_flags, "-o", str(program)])
        return Program([str(program), *job.arguments], job.decode)

    def compile_with_host(self, host: Path, job: Job) -> Program:
        """The host includes a header that is named after the specification."""
        library = job.with_flags("--header", str(self.scratch / f"{job.spec.stem}.h"))
        return self.compile(library, ("-O2", f"-I{self.scratch}", str(host)))

    def compiled(self, job: Job, column: str = OURS, variant: str = "") -> Entry:
        return Entry(column, lambda: self.compile(job), job.answer, variant=variant)

    def without_recall(self, job: Job, column: str = NO_RECALL) -> Entry:
        return self.compiled(job.without_recall(), column, "no-recall")

    def jitty(self, job: Job) -> Entry:
        return self.compiled(job.with_flags("--strategy=jitty"), JITTY, "jitty")

    def plain_cc(self, job: Job) -> Entry:
        return Entry(PLAIN_CC, lambda: self.compile(job, ()), job.answer, variant="plain-cc")

    def interpreted(self, job: Job, column: str = INTERPRETED) -> Entry:
        program = Program([*self.command(job, "run"), *job.arguments], job.decode)
        return Entry(column, lambda: program, job.answer, variant="run")

    def building(self, job: Job, column: str = BUILD) -> Entry:
        """Times trsc and `cc -O2` together. The answer is that of the program they make."""
        generated, built = str(self.scratch / "timed.c"), str(self.scratch / "timed")
        steps = [
            [*self.command(job), "-o", generated],
            ["cc", "-O2", generated, *self.link_flags, "-o", built],
        ]

        def answer(_: bytes) -> bytes:
            command = ["timeout", str(BUILD_LIMIT), built, *job.arguments]
            done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
            return job.decode(done.stdout)

        program = Program(["sh", "-c", " && ".join(map(shlex.join, steps))], answer)
        return Entry(column, lambda: program, job.answer, variant="build", is_build=True)
