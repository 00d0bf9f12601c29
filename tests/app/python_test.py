"""Installs the Python package with pip, offline and outside the checkout, and uses it from there."""

import doctest
import itertools
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import networkx

from support import PROJECT

HARD = networkx.gnm_random_graph(600, 1800, seed=1)
HARD.add_edges_from(networkx.path_graph(600).edges)


class Package(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.addClassCleanup(os.chdir, os.getcwd())
        os.chdir(scratch.name)
        shutil.copytree(PROJECT, "source", ignore=shutil.ignore_patterns("build", "build-*", ".*"))
        subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-build-isolation", "--no-index", "--target",
                        "site", "./source"], check=True)
        shutil.rmtree("source")
        sys.path.insert(0, str(Path("site").resolve()))
        cls.midrib = __import__("midrib")

    def test_the_manuals_examples(self):
        failed, tried = doctest.testfile(str(PROJECT / "docs/python.md"), module_relative=False, encoding="utf-8")
        self.assertEqual((failed, tried > 10), (0, True))
        self.assertTrue(Path("site/midrib/py.typed").exists() and Path("site/midrib/_core.pyi").exists())

    def test_against_brute_force_with_odd_nodes(self):
        names = [1, "1", (1,), frozenset([1]), "", 2.5, "a b", -1, None.__class__]
        for seed in range(30):
            graph = networkx.relabel_nodes(networkx.connected_watts_strogatz_graph(9, 2, 0.5, seed=seed),
                                           dict(enumerate(names)))
            root = random.Random(seed).choice(names)
            fewest = min(size for size in range(1, 10) for nodes in itertools.combinations(names, size)
                         if root in nodes and networkx.is_dominating_set(graph, nodes)
                         and networkx.is_connected(graph.subgraph(nodes)))
            result = self.midrib.solve(networkx.MultiDiGraph(graph), root, 1)
            self.assertEqual((result.status, len(result.vein)), ("optimal", fewest))

    def test_errors_are_ordinary_exceptions(self):
        for arguments in ({}, {"root": "z"}, {"root": "a", "k": 0}, {"root": "a", "method": "magic"},
                          {"root": "a", "transport": 2}, {"root": "a", "detour": 0, "method": "mtz"}):
            self.assertRaises(ValueError, self.midrib.solve, ["ab"], **arguments)
        self.assertRaisesRegex(OSError, "none.gml", self.midrib.read, "none.gml")
        self.assertEqual(self.midrib.solve(["ab", "cd"], "a").status, "infeasible")
        self.assertRaises(ZeroDivisionError, self.midrib.solve, HARD, 0, 1, progress=lambda _: 1 / 0)

    def test_another_thread_runs_and_ctrl_c_keeps_the_vein(self):
        timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt) as caught:
            self.midrib.solve(HARD, 0, 1, progress=lambda _: timer.ident or timer.start())
        self.assertEqual(caught.exception.result.stopped_by, "interrupted")
        self.assertTrue(self.midrib.verify(HARD, caught.exception.result.vein, 0, 1))


if __name__ == "__main__":
    unittest.main()
