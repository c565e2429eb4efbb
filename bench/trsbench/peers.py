"""The systems that trsc is compared with: how each builds and runs a program."""

from __future__ import annotations

import functools
import re
import shutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .builds import WORKLOADS, cached_build, run_tool
from .model import BuildFailed, Entry, Figure, OURS, Program, Row, time_ratio, unchanged
from .rules import Spec
from .translate import haskell, maude, ocaml, prolog, sml


@dataclass
class Peer:
    key: str
    title: str
    package: str  # Debian's
    version_command: str
    source: str
    compile_command: str
    run_command: str = "{}/spec"  # {} is the folder of the build
    translate: Callable[[Spec], str] | None = None
    more_sources: Mapping[str, str] = field(default_factory=dict)

    @functools.cached_property
    def absence(self) -> str:
        """Why it cannot be used, or nothing."""
        tools = (self.version_command + "\n" + self.compile_command).strip().splitlines()
        if not all(shutil.which(tool.split()[0]) for tool in tools):
            return f"not installed; Debian's package is {self.package}"
        try:
            return "" if self.version else "it gives no version"
        except BuildFailed as failure:
            return "installed, but does not start: " + str(failure).strip().split(": ")[-1]

    @functools.cached_property
    def version(self) -> str:
        found = re.search(r"\d+(\.\d+)+", run_tool(self.version_command.split()))
        return found[0] if found else ""

    def build(self, text: str, arguments: Sequence[str] = ()) -> list[str]:
        sources = {self.source: text, **self.more_sources}
        folder = cached_build(sources, self.compile_command.split(), self.version)
        return [*(word.format(folder) for word in self.run_command.split()), *arguments]

    def translated(self, read: Callable[[], Spec], answer: str = "", factor: float = 1) -> Entry:
        """An entry that runs a translation of the rules."""
        def program() -> Program:
            assert self.translate
            decode = maude.translated_results if self is MAUDE else unchanged
            return Program(self.build(self.translate(read())), decode)

        return Entry(self.title, program, answer, peer=self.key, factor=factor)

    def written(self, file: str | Path, size: int, answer: str) -> Entry:
        """An entry for a program that takes its size as an argument. Paths start at workloads/."""
        def program() -> Program:
            if self is MAUDE:
                return Program(self.build(maude_source(file, size)), maude.results)
            return Program(self.build((WORKLOADS / file).read_text(), [str(size)]))

        return Entry(self.title, program, answer, peer=self.key)


def maude_source(file: str | Path, size: int) -> str:
    return (WORKLOADS / file).read_text() + f"red main({size}) .\n"


# The translation ends every `case` with a catch-all, which SML/NJ refuses where it is redundant.
SMLNJ_EXPORT = """Control.MC.matchRedundantError := false;
use "spec.sml";
SMLofNJ.exportFn ("spec", fn _ => (main (); OS.Process.success));
"""

C = Peer("c", "C", "gcc", "cc --version", "spec.c", "cc -O2 spec.c -o spec",
         more_sources={"arena.h": (WORKLOADS / "arena.h").read_text()})
OCAML = Peer("ocaml", "OCaml", "ocaml-nox", "ocamlopt -version", "spec.ml",
             "ocamlopt -inline 50 -w -a spec.ml -o spec", translate=ocaml.translate)
GHC = Peer("ghc", "GHC", "ghc", "ghc --version", "spec.hs", "ghc -O2 -rtsopts spec.hs -o spec",
           "{}/spec +RTS -A16m -RTS", haskell.translate)
STRICT_GHC = Peer("ghc-strict", "GHC strict", "ghc", GHC.version_command, GHC.source,
                  GHC.compile_command + " -XStrict", GHC.run_command, haskell.translate)
SMLNJ = Peer("smlnj", "SML/NJ", "smlnj and libsmlnj-smlnj", "sml", "spec.sml", "sml export.sml",
             "sml @SMLload={}/spec", sml.translate, {"export.sml": SMLNJ_EXPORT})
POLYML = Peer("polyml", "Poly/ML", "polyml and libpolyml-dev", "poly -v", "spec.sml",
              "polyc -o spec spec.sml", translate=sml.translate)
PROLOG = Peer("prolog", "GNU Prolog", "gprolog", "gplc --version", "spec.pl",
              "gplc --no-top-level --global-size 262144 --local-size 65536 spec.pl -o spec",
              translate=prolog.translate)
MAUDE = Peer("maude", "Maude", "maude", "maude --version", "spec.maude", "",
             "maude -no-banner -no-wrap -no-advise {}/spec.maude", maude.translate)

PEERS = {p.key: p for p in (C, OCAML, GHC, STRICT_GHC, SMLNJ, POLYML, PROLOG, MAUDE)}

BEST_PEER = time_ratio(f"best peer ÷ {OURS}", [peer.title for peer in PEERS.values()])
ALLOWED_MEGABYTES = 32


def memory_ratio(*peers: Peer) -> Figure:
    titles = [peer.title for peer in peers]

    def share(row: Row) -> float | None:
        ours, theirs = row.good([OURS]), row.good(titles)
        if not ours or not theirs:
            return None
        return ours[0].megabytes / max(ALLOWED_MEGABYTES, *(r.megabytes for r in theirs))

    return Figure(f"memory: {OURS} ÷ max({', '.join(titles)}, {ALLOWED_MEGABYTES} MB)", share)


MEMORY = memory_ratio(GHC, OCAML)
