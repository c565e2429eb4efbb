"""The tool must notice what is wrong, and its translations must mean what the rules mean."""

import resource
import unittest
from argparse import Namespace
from pathlib import Path
from xml.etree import ElementTree

from trsbench.builds import MODULE_FOLDERS
from trsbench.chart import chart
from trsbench.compare import compare, is_our_fault
from trsbench.context import Context, line
from trsbench.growth import Costs, verdict
from trsbench.model import BuildFailed, Entry, Program, Result, Row, Table
from trsbench.peers import BEST_PEER, PEERS
from trsbench.read_trs import read_trs
from trsbench.report import cells, markdown
from trsbench.rules import Unsupported
from trsbench.suites import SUITES, everyday
from trsbench.suites.paper import WORKLOADS
from trsbench.trsc import Trsc


def shell(column, script, answer="", **more):
    return Entry(column, lambda: Program(["sh", "-c", script, column]), answer, **more)


def compared(*entries, limit=60):
    row = Row("row", list(entries))
    compare(row, 2, limit, lambda _: None)
    return row


def faults(row):
    return [result.fault for result in row.results.values()]


class Growth(unittest.TestCase):
    def test_a_cliff_is_named(self):
        usual = Costs({"run time": 0.1, "C": 1000})
        self.assertEqual(verdict(usual, Costs({"run time": 1.9, "C": 10_000})), "")
        self.assertEqual(verdict(usual, Costs({"run time": 1.0, "C": 21_000})), "cliff: C")
        self.assertEqual(verdict(usual, Costs(fault="run: failed")), "run: failed")


class Checking(unittest.TestCase):
    def test_faults_are_told_apart(self):
        def broken():
            raise BuildFailed("no compiler")

        row = compared(
            shell("right", "echo 1", line(1)),
            shell("wrong", "echo 2", line(1)),
            shell("crashes", "echo 1; exit 1", line(1)),
            shell("runaway", "exit 3", line(1)),
            shell("unsteady", "echo $$"),
            Entry("broken", broken),
        )
        self.assertEqual(faults(row), ["", "WRONG", "failed", "out of memory", "WRONG", "no build"])

    def test_a_timeout_is_our_fault_unless_it_is_expected(self):
        row = compared(shell("trsc", "sleep 60"), limit=1)
        result = row.results["trsc"]
        self.assertEqual(result.fault, "over 1 s")
        self.assertTrue(is_our_fault(row.entries[0], result))
        self.assertFalse(is_our_fault(shell("trsc", "", may_diverge=True), result))

    def test_peers_decide_where_no_answer_is_recorded(self):
        ours = [shell("trsc", "echo 1"), shell("JITty", "echo 1"), shell("trsc run", "echo 2")]
        row = compared(*ours, shell("GHC", "echo 2", peer="ghc"))
        self.assertEqual(faults(row), ["WRONG", "WRONG", "", ""])

    def test_an_answer_that_nothing_confirms_is_marked(self):
        self.assertIn("‡", cells(compared(shell("trsc", "echo 1")))["trsc"])

    def test_every_stack_is_finite(self):
        most = resource.getrlimit(resource.RLIMIT_STACK)[1]
        for peer, size in (("", 8 << 20), ("ocaml", 4 << 30), ("polyml", 8 << 20)):
            allowed = size if most == resource.RLIM_INFINITY else min(size, most)
            row = compared(shell("stack", "ulimit -s", line(allowed >> 10), peer=peer))
            self.assertEqual(faults(row), [""])


class Everyday(unittest.TestCase):
    def table(self, scale):
        return everyday.tables(Context(Namespace(scale=scale), Trsc(Path(), [], Path())))[0]

    def test_it_comes_first(self):
        self.assertEqual(next(iter(SUITES)), "everyday")

    def test_every_program_has_a_twin_and_a_size(self):
        expected = {name + suffix for name in everyday.SIZES for suffix in (".trs", ".ml")}
        self.assertEqual({file.name for file in everyday.PROGRAMS.iterdir()}, expected)

    def test_each_twin_takes_its_size_at_run_time(self):
        if PEERS["ocaml"].absence:
            self.skipTest(PEERS["ocaml"].absence)
        for small, large in zip(self.table(0.01).rows, self.table(0.1).rows):
            with self.subTest(small.name):
                twins = [compared(row.entries[1]).results["OCaml"] for row in (small, large)]
                self.assertEqual([twin.fault for twin in twins], ["", ""])
                self.assertNotEqual(twins[0].digest, twins[1].digest)

    def test_the_figures_are_ratios_with_their_geometric_means(self):
        table = self.table(1)
        table.rows = table.rows[:2]
        table.rows[0].results = {"trsc": Result(1, 8), "OCaml": Result(2, 4)}
        table.rows[1].results = {"trsc": Result(1, 100), "OCaml": Result(8, 100)}
        self.assertRegex(markdown([], [table]), r"geometric mean \| +4\.00 \| +0\.500 \|")


class Reporting(unittest.TestCase):
    def test_a_failed_peer_is_left_out(self):
        results = {"trsc": Result(0.5), "GHC": Result(3), "OCaml": Result(fault="WRONG")}
        row = Row("a<b", [shell(column, "") for column in results], results=results)
        table = Table("Title", "Text.", [row], [BEST_PEER], charted=True)
        self.assertRegex(markdown([], [table]), r"\| a<b \| +6\.00 \|")
        labels = {element.text for element in ElementTree.fromstring(chart([table]))}
        self.assertEqual(labels & {"a<b", "GHC", "OCaml"}, {"a<b", "GHC"})


class Translating(unittest.TestCase):
    def test_each_installed_peer_gives_the_known_answers(self):
        # nats has a constructor with rules; arm has bindings, defaults and a repeated variable.
        for key in ("ocaml", "ghc", "smlnj", "polyml", "prolog", "maude"):
            for name in ("nats", "arm"):
                with self.subTest(peer=key, workload=name):
                    if PEERS[key].absence:
                        self.skipTest(PEERS[key].absence)
                    self.assertEqual(faults(compared(WORKLOADS[name].entry(PEERS[key], 3))), [""])

    def test_what_has_no_translation_is_refused(self):
        for module in ("sets", "typecheck", "absent"):
            with self.subTest(module), self.assertRaises(Unsupported):
                read_trs(module, MODULE_FOLDERS, "a")
