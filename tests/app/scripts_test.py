"""The benchmark's measures, and the choice of packages to install."""

import sys
import unittest

from support import CLI, PROJECT, CliTest

sys.path.append(str(PROJECT / "tests/benchmarks"))
from solver_benchmark.scaling import next_size  # noqa: E402
from solver_benchmark.solvers import Answer, contradiction  # noqa: E402


class Benchmark(CliTest):
    def test_all_peers_on_one_leaf(self):
        done = self.call(sys.executable, "-B", "-m", "solver_benchmark", "--name", "small-leaf", "-k", 1, "--repeats",
                         1, env={"PYTHONPATH": str(PROJECT / "tests/benchmarks"), "MIDRIB_CLI": CLI})
        self.assertRegex(done.stdout, r"\| small-leaf, k = 1 \| 6 \|( [\d.]+ \|){6}\n")
        self.assertIn("midrib 1, clingo 1, clingo-usc 1, separator 1, mtz 1", done.stdout)

    def test_a_draft_scores_well_against_itself_and_less_against_its_main_veins(self):
        for name, detail in (("all", 0.5), ("main", 0)):
            (self.folder / f"{name}.jpg").write_bytes((PROJECT / "samples/leaf-drawing.jpg").read_bytes())
            self.cli("measure", f"{name}.jpg", "--detail", detail, "-o", f"{name}_lines.geojson")
        done = self.call(sys.executable, "-B", "-m", "vein_scores", ".",
                         env={"PYTHONPATH": str(PROJECT / "tests/benchmarks"), "MIDRIB_CLI": CLI})
        self.assertRegex(done.stdout, r"all.jpg \| 1.00 \| 1.00 \| 1.00 \|\n\| main.jpg \| 0.\d\d \| 1.00 \| 1.")

    def test_a_false_proof_is_caught(self):
        self.assertIsNone(contradiction({"a": Answer(size=7, bound=7), "b": Answer(size=9, bound=5), "c": Answer()}))
        self.assertIn("bound 7", contradiction({"a": Answer(size=7, bound=7), "b": Answer(size=6, bound=2)}))

    def test_time_to_come_near(self):
        answer = Answer(incumbents=[(1, 30), (2, 24), (3, 21)])
        self.assertEqual([answer.time_within(near, 20) for near in (20, 10, 5, 0)], [2, 3, 3, None])

    def test_the_search_for_the_largest_leaf_closes_in(self):
        proven, unproven = 0, None
        while cells := next_size(proven, unproven, 20_000):
            proven, unproven = (cells, unproven) if cells <= 1234 else (proven, cells)
        self.assertTrue(1234 / 1.06 <= proven <= 1234, proven)


class Packages(CliTest):
    def apt_calls(self, user, absent):
        """What install_packages does when every program that it calls is a stand-in."""
        lines = (PROJECT / "scripts/packages.txt").read_text().splitlines()
        present = {name for line in lines if line[:1].isalpha() for name in line.split()[1].split("|")} - absent
        self.write("installed", "".join(f"installed {name}\n" for name in present))
        self.write("log", "")
        for name, body in {"dpkg-query": "cat installed", "id": f"echo {user}", "sudo": 'echo sudo >>log; "$@"',
                           "apt-get": 'echo "$@" | tee -a log'}.items():
            self.write(f"bin/{name}", f"#!/bin/sh\n{body}\n")
            (self.folder / "bin" / name).chmod(0o755)
        done = self.call("bash", "-euc", 'source "$0"; install_packages run qt', PROJECT / "scripts/common.sh",
                         env={"PATH": f"{self.folder}/bin:/usr/bin:/bin"})
        self.assertEqual(done.stdout, "")
        return self.read("log")

    def test_only_what_is_missing_and_needed(self):
        self.assertEqual(self.apt_calls(0, {"gringo", "pkgconf"}), "")
        self.assertRegex(self.apt_calls(0, {"gringo", "cmake"}), r"^.* update\n.* install .*recommends cmake\n$")

    def test_through_sudo_when_not_root(self):
        self.assertRegex(self.apt_calls(1000, {"cmake"}), r"^sudo\n.* update\nsudo\n.* cmake\n$")


if __name__ == "__main__":
    unittest.main()
