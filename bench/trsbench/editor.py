"""The language server's latency and memory, beside their targets."""

import argparse
import statistics
import tempfile
import time
from pathlib import Path
from typing import Callable

from .language_client import LanguageClient

TARGET_MILLISECONDS = {1000: 100, 10000: 1000}
MOST_GROWTH = 1.1
RULES_A_FUNCTION = 4


def equations(functions: int, rule: str, conditional: str) -> str:
    """Each function calls the one before it."""
    return "".join(
        rule.format(f"f{i}(z, Y)", "Y")
        + rule.format(f"f{i}(s(X), z)", f"f{max(i - 1, 0)}(X, s(z))")
        + conditional.format(f"f{i}(s(X), s(Y))", f"p(f{i}(X, Y), f{max(i - 1, 0)}(Y, X))")
        + rule.format(f"f{i}(p(X, Y), Z)", f"s(f{max(i - 1, 0)}(X, f{i}(Y, Z)))")
        for i in range(functions))


def each(functions: int, line: str) -> str:
    return "".join(line.format(f"f{i}") for i in range(functions))


def plain(n: int) -> str:
    return equations(n, "{} = {}\n", "X != Y ==> {} = {}\n") + "eval f1(s(z), z)\n"


def with_std(n: int) -> str:
    return ("imports Std\nsorts T\nfunctions\n  z : T\n  s(T) : T\n  p(T, T) : T\n"
            + each(n, "  {}(T, T) : T\n") + "equations\n"
            + equations(n, "  {} = {}\n", "  {} = {} when X != Y\n") + "eval f1(s(z), z)\n")


def maude(n: int) -> str:
    return ("fmod M is\nsort T .\nop z : -> T .\nop s : T -> T .\nop p : T T -> T .\n"
            + each(n, "op {} : T T -> T .\n") + "vars X Y Z : T .\n"
            + equations(n, "eq {} = {} .\n", "ceq {} = {} if X =/= Y .\n")
            + "endfm\nred f1(s(z), z) .\n")


def mcrl2(n: int) -> str:
    return ("sort T = struct z | s(T) | p(T, T);\nmap\n" + each(n, "  {}: T # T -> T;\n")
            + "var X, Y, Z: T;\neqn\n" + equations(n, "  {} = {};\n", "  X != Y -> {} = {};\n"))


FILES: dict[str, Callable[[int], str]] = {
    "plain.trs": plain, "std.trs": with_std, "module.maude": maude, "data.mcrl2": mcrl2}


class Typist:
    """Adds a digit to a variable in the middle of a file, which is an error, and takes it back."""

    def __init__(self, trsc: Path, path: Path, rules: int) -> None:
        functions = rules // RULES_A_FUNCTION
        text = FILES[path.name](functions)
        rule = f"f{functions // 2}(z, Y) = Y"
        before = text[:text.index(rule) + len(rule)]
        self.line, self.column = before.count("\n"), len(before.rsplit("\n")[-1])
        self.uri, self.version = path.as_uri(), 0
        self.client = LanguageClient(trsc)
        if found := self.client.open(self.uri, text):
            raise RuntimeError(f"{path.name}: {found[0]['message']}")

    def keystroke(self) -> float:
        """Gives the milliseconds until the diagnostics."""
        self.version += 1
        breaks = self.version % 2 == 1
        span = {"start": {"line": self.line, "character": self.column},
                "end": {"line": self.line, "character": self.column + (0 if breaks else 1)}}
        start = time.perf_counter()
        found = self.client.change(self.uri, self.version, {"range": span, "text": "9" * breaks})
        elapsed = time.perf_counter() - start
        if [problem["range"]["start"]["line"] for problem in found] != [self.line] * breaks:
            raise RuntimeError(f"{self.uri}: wrong diagnostics: {found[:3]}")
        return 1000 * elapsed

    def wait_for_answers(self) -> None:
        self.client.request("textDocument/codeLens", {"textDocument": {"uri": self.uri}})


def report_latency(trsc: Path, folder: Path, keystrokes: int) -> bool:
    print("| file | rules | median, ms | slowest, ms | target, ms |")
    print("| --- | --- | --- | --- | --- |")
    is_met = True
    for name in FILES:
        for rules, target in TARGET_MILLISECONDS.items():
            typist = Typist(trsc, folder / name, rules)
            times = []
            for _ in range(keystrokes):
                time.sleep(0.2)  # The evaluation starts, and the keystroke must end it.
                times.append(typist.keystroke())
            typist.client.close()
            median = statistics.median(times)
            print(f"| {name} | {rules:,} | {median:.0f} | {max(times):.0f} | {target} |")
            is_met &= max(times) <= target
    return is_met


def report_memory(trsc: Path, folder: Path, edits: int) -> bool:
    typist = Typist(trsc, folder / "std.trs", 1000)
    sizes = []
    for _ in range(10):
        for _ in range(2 * max(1, edits // 20)):
            typist.keystroke()
        typist.wait_for_answers()
        sizes.append(typist.client.resident_megabytes())
    typist.client.close()
    print(f"\nResident MB after each tenth of {typist.version:,} edits:",
          *(f"{size:.1f}" for size in sizes))
    return sizes[-1] <= MOST_GROWTH * sizes[0]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--prefix", type=Path, required=True, help="the folder that holds bin/trsc")
    parser.add_argument("--keystrokes", type=int, default=20, help="that are timed in each file")
    parser.add_argument("--edits", type=int, default=10000, help="over which memory is watched")
    options = parser.parse_args()
    trsc = options.prefix.resolve() / "bin" / "trsc"
    with tempfile.TemporaryDirectory() as folder:
        is_quick = report_latency(trsc, Path(folder), options.keystrokes)
        is_flat = report_memory(trsc, Path(folder), options.edits)
    return 0 if is_quick and is_flat else 1
