"""The Python package of the build folder or, if MIDRIB_TEST_PIP is set, the one that pip installs."""

import doctest
import itertools
import multiprocessing
import os
import pickle
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkx
import numpy

from support import PROJECT

BUILD = Path(os.environ.get("MIDRIB_BUILD", PROJECT / "build"))
HARD = networkx.gnm_random_graph(600, 1800, seed=1)
HARD.add_edges_from(networkx.path_graph(600).edges)


def installed_by_pip():
    """Makes the source distribution, and installs that, offline and outside the checkout."""
    shutil.copytree(PROJECT, "source", ignore=shutil.ignore_patterns("build", "build-*", ".*"))
    subprocess.run([sys.executable, "-c", "import setuptools.build_meta as backend; backend.build_sdist('..')"],
                   cwd="source", stdout=subprocess.DEVNULL, check=True)
    shutil.rmtree("source")
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-build-isolation", "--no-index", "--target",
                    "site", *Path().glob("midrib-*.tar.gz")], check=True)
    return Path("site").resolve()


class Package(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        if os.environ.get("MIDRIB_SANITIZE"):
            raise unittest.SkipTest("Python can't load a module with sanitizers")
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.addClassCleanup(os.chdir, os.getcwd())
        os.chdir(scratch.name)
        cls.site = installed_by_pip() if os.environ.get("MIDRIB_TEST_PIP") else BUILD / "python"
        sys.path.insert(0, str(cls.site))
        cls.midrib = __import__("midrib")

    def links(self, graph):
        self.midrib.write("graph.leaf", graph)
        leaf = self.midrib.read("graph.leaf")
        return set(leaf.nodes), set(map(frozenset, leaf.links))

    def test_the_manuals_examples(self):
        failed, tried = doctest.testfile(str(PROJECT / "docs/python.md"), module_relative=False, encoding="utf-8")
        self.assertEqual((failed, tried > 10), (0, True))
        self.assertTrue((self.site / "midrib/py.typed").exists() and (self.site / "midrib/_core.pyi").exists())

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

    def test_every_form_of_a_graph_is_the_same_graph(self):
        for size, seed in itertools.product((2, 3, 4, 9), range(4)):
            graph = networkx.gnp_random_graph(size, 0.6, seed=seed)
            matrix = networkx.to_numpy_array(graph)
            for form in (matrix, matrix.astype(int).tolist(), list(matrix > 0), numpy.triu(matrix),
                         matrix + numpy.eye(size), matrix * (1 if size == 2 else 2.5), graph.adj,
                         networkx.to_scipy_sparse_array(graph), networkx.to_dict_of_lists(graph)):
                self.assertEqual(self.links(form), self.links(graph), form)
        grid = networkx.grid_2d_graph(3, 3)
        for form in (grid.adj, networkx.to_dict_of_lists(grid), grid.edges, grid.edges(data=True), iter(grid.edges),
                     dict.fromkeys(grid.edges, 1.5), networkx.MultiGraph(grid).edges, map(set, grid.edges)):
            self.assertEqual(self.links(form), self.links(grid), form)

    def test_a_few_links_are_no_matrix(self):
        for links in ([(0, 1), (1, 2)], [(0, 1), (2, 0)], [(0, 1, 1), (1, 2, 1), (2, 3, 1)]):
            path = networkx.Graph(link[:2] for link in links)
            self.assertEqual([self.links(links), self.links(numpy.array(links))], [self.links(path)] * 2)

    def test_what_is_no_graph_is_refused(self):
        labels = numpy.kron([[1, 2], [3, 4]], numpy.ones((3, 3), int))
        for wrong, words in ((labels, "from_labels"), (labels[1:], "from_labels"), (["a b", "b c"], "no link"),
                             ({"cell1": "cell2"}, "no link"), ([1, 2, 3], "no link"), ({1: 2}, "no link"),
                             ([[0, 1, numpy.nan], [1, 0, 1], [numpy.nan, 1, 0]], "NaN")):
            self.assertRaisesRegex(ValueError, words, self.midrib.solve, wrong, variant="plain")

    def test_results_and_leaves_cross_a_process_pool(self):
        leaf = self.midrib.read(PROJECT / "samples/small-leaf.graphml")
        grid = networkx.grid_2d_graph(4, 4)
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
            for graph, question in ((leaf, {"k": 1}), (grid, {"root": (0, 0), "detour": 1, "forbidden": [(1, 1)]}),
                                    (grid, {"root": (0, 0), "transport": 1 / 3}), (["ab", "cd"], {"root": "a"})):
                here = self.midrib.solve(graph, threads=1, **question)
                there = pool.submit(self.midrib.solve, graph, threads=1, **question).result()
                self.assertEqual((there.status, there.vein, there.traits), (here.status, here.vein, here.traits))
                self.midrib.write("here.leaf", here)
                self.midrib.write("copy.leaf", pickle.loads(pickle.dumps(here)))
                self.assertEqual(Path("copy.leaf").read_text(), Path("here.leaf").read_text())
        self.assertEqual(pickle.loads(pickle.dumps(self.midrib.Interrupted(here))).result, here)

    def test_every_protocol_of_pickle(self):
        leaf = self.midrib.read(PROJECT / "samples/small-leaf.graphml")
        result = self.midrib.solve(leaf)
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            self.assertEqual(pickle.loads(pickle.dumps(result, protocol)), result)
            self.assertEqual(pickle.loads(pickle.dumps(leaf, protocol)).links, leaf.links)

    def test_positions_that_are_no_places_are_left_out(self):
        for wrong in (numpy.nan, numpy.inf, -1e300):
            grid = networkx.grid_2d_graph(6, 4)
            networkx.set_node_attributes(grid, {node: node for node in grid} | {(2, 2): (wrong, 1)}, "pos")
            with self.assertWarnsRegex(UserWarning, r"\(2, 2\).*left out"):
                self.assertEqual(len(self.midrib.solve(grid, (0, 0), 1).vein), 11)

    def test_an_uncaught_interruption_ends_as_ctrl_c_does(self):
        script = f"""if True:
            import midrib, signal
            signal.signal(signal.SIGINT, signal.default_int_handler)
            print("kept", end="")
            try:
                midrib.solve({list(HARD.edges)}, 0, 1, progress=lambda _: signal.raise_signal(signal.SIGINT))
            except midrib.Interrupted:
                """
        for handling, code in (("raise", -signal.SIGINT), ("pass", 0)):
            done = subprocess.run([sys.executable, "-Bc", script + handling], env={"PYTHONPATH": str(self.site)},
                                  capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stdout), (code, "kept"), done.stderr[-500:])

    def test_a_mask_and_its_lines_have_the_same_measures(self):
        mask = numpy.zeros((300, 200), bool)
        mask[40:290, 97:104] = mask[198:203, 20:100] = mask[118:123, 100:180] = True
        lines = [[(100.5, 287), (100.5, 43)], [(100.5, 200.5), (22, 200.5)], [(100.5, 120.5), (178, 120.5)]]
        for veins in (mask, lines):
            network = self.midrib.measure(veins, [(0, 0), (200, 0), (200, 290), (0, 290)], root=(100, 287),
                                          pixel_size="1mm")
            self.assertLess(abs(network.measures["length"] - 400), 5)
            self.assertEqual((network.measures["free_endings"], round(network.measures["blade_area"], -2)), (3, 58000))
            self.assertTrue(networkx.is_tree(network.graph))
            self.assertAlmostEqual(network.graph.size("length"), network.measures["length"])
            self.assertEqual(pickle.loads(pickle.dumps(network)).measures, network.measures)
        self.assertIsNone(self.midrib.measure(lines).measures["evenness"])
        self.assertRaises(ValueError, self.midrib.measure, numpy.zeros((50, 50), bool))

    def test_veins_are_found_and_followed_in_a_photo(self):
        photo = PROJECT / "samples/leaf-drawing.jpg"
        self.assertEqual(len(self.midrib.read(photo).nodes), 300)
        draft = self.midrib.find_veins(photo)
        self.assertTrue(draft.measures["draft"])
        self.assertLess(self.midrib.find_veins(photo, detail=0).measures["length"], draft.measures["length"])
        tips = [place for node, place in draft.graph.nodes("pos") if draft.graph.degree(node) == 1]
        followed = self.midrib.follow_veins(photo, draft.measures["root"], tips)
        self.assertFalse(followed.measures["draft"])
        self.assertLess(abs(followed.measures["free_endings"] - draft.measures["free_endings"]), 3)

    def test_minor_veins_are_found_in_a_field_and_on_request(self):
        field, leaf = PROJECT / "samples/field-drawing.jpg", PROJECT / "samples/leaf-drawing.jpg"
        whole = self.midrib.find_veins(field).measures
        self.assertEqual((whole["field"], whole["root"]), (True, None))
        self.assertAlmostEqual(whole["length"] / 18473, 1, delta=0.01)
        tear = [[(0, 0), (100, 0), (100, 100), (0, 100), (0, 0)]]
        less = self.midrib.find_veins(field, leave_out=[tear]).measures
        self.assertAlmostEqual(whole["blade_area"] - less["blade_area"], 10000, delta=50)
        self.assertNotEqual(self.midrib.find_veins(field, vein_shade="pale").measures["length"], whole["length"])
        self.assertTrue(self.midrib.find_veins(leaf, field=True).measures["field"])
        self.assertNotEqual(self.midrib.find_veins(leaf, minor_veins=True).measures["length"],
                            self.midrib.find_veins(leaf).measures["length"])

    def test_errors_are_ordinary_exceptions(self):
        for arguments in ({}, {"root": "z"}, {"root": "a", "k": 0}, {"root": "a", "method": "magic"},
                          {"root": "a", "transport": 2}, {"root": "a", "detour": 0, "method": "mtz"}):
            self.assertRaises(ValueError, self.midrib.solve, ["ab"], **arguments)
        self.assertRaisesRegex(OSError, "none.gml", self.midrib.read, "none.gml")
        self.assertEqual(self.midrib.solve(["ab", "cd"], "a").status, "infeasible")
        self.assertRaises(ZeroDivisionError, self.midrib.solve, HARD, 0, 1, progress=lambda _: 1 / 0)

    def test_small_areoles(self):
        path = ["ab", "bc", "cd", "de"]
        self.assertEqual(self.midrib.solve(path, "a", 4, areole=1).vein, set("abcd"))
        self.assertEqual(self.midrib.verify(path, "ab", "a", 4, areole=2).oversized, set("cde"))

    def test_another_thread_runs_and_ctrl_c_keeps_the_vein(self):
        timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt) as caught:
            self.midrib.solve(HARD, 0, 1, progress=lambda _: timer.ident or timer.start())
        self.assertEqual(caught.exception.result.stopped_by, "interrupted")
        self.assertTrue(self.midrib.verify(HARD, caught.exception.result.vein, 0, 1))


if __name__ == "__main__":
    unittest.main()
