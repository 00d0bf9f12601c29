"""Certificates against brute force: a true claim is accepted, and no false one, however the file is changed."""

import copy
import gzip
import itertools
import json
import random
import sys
import unittest

import networkx

from support import CLI, PROJECT, CliTest

sys.path.insert(0, str(PROJECT / "app/check"))
import midrib_check  # noqa: E402

CHECK = PROJECT / "app/check/midrib_check.py"


def fewest(question):
    """The size of the smallest vein, or infinity."""
    graph = networkx.Graph(question["links"])
    graph.add_nodes_from(question["cells"])
    balls = [set(networkx.single_source_shortest_path_length(graph, cell, question["k"])) for cell in graph]
    root = question["root"] if question["variant"] == "rooted" else None

    def is_vein(cells):
        if any(map(cells.isdisjoint, balls)) or not cells >= {*question["required"], root} - {None}:
            return False
        if question["variant"] != "plain" and not networkx.is_connected(graph.subgraph(cells)):
            return False
        return question["detour"] is None or all(
            depth <= networkx.shortest_path_length(graph, root, cell) + question["detour"]
            for cell, depth in networkx.single_source_shortest_path_length(graph.subgraph(cells), root).items())

    free = [cell for cell in graph if cell not in question["forbidden"]]
    return next((size for size in range(1, len(free) + 1)
                 if any(is_vein(set(cells)) for cells in itertools.combinations(free, size))), float("inf"))


def accepts(lines):
    try:
        return bool(midrib_check.check(iter(lines)))
    except (midrib_check.Rejected, ValueError, TypeError, KeyError, StopIteration):
        return False


def changed(lines, chance):
    """A certificate with a few changes, which mostly make its claim false."""
    lines = copy.deepcopy(lines)
    question = lines[0]
    cells = question["cells"]
    question.update(chance.choice([
        {"lower_bound": question["lower_bound"] + 1}, {"k": question["k"] + 1}, {"root": chance.choice(cells)},
        {"links": question["links"] + [chance.sample(cells, 2)]}, {"required": []}, {"forbidden": []},
        {"detour": None}, {"variant": "plain", "detour": None}, {"variant": "connected", "detour": None}]))
    for _ in range(chance.randrange(4)):
        at = chance.randrange(1, len(lines))
        (kind, value), = lines[at].items()
        numbers = chance.choice(value[1:]) if kind == "row" else value
        if kind == "branch" or not numbers or chance.random() < 0.2:
            lines.insert(at, {"branch": chance.randrange(30)})
        elif kind == "row" and chance.random() < 0.7:
            numbers.pop(chance.randrange(len(numbers)))
        elif kind == "row":
            value[0] += 1
        else:
            place = chance.randrange(len(numbers))
            numbers[place] = numbers[place] * chance.choice([-1, 0, 2, 3]) + chance.randrange(2)
    return lines


class Certificates(CliTest):
    def lines(self, name):
        return [json.loads(line) for line in gzip.decompress((self.folder / name).read_bytes()).splitlines()]

    def test_no_false_claim_is_accepted(self):
        false_claims = 0
        for seed in range(120):
            chance = random.Random(seed)
            cells, degree = chance.randrange(6, 12), chance.choice([2, 4])
            graph = networkx.connected_watts_strogatz_graph(cells, degree, 0.4, seed=seed)
            self.write("graph.txt", "".join(f"c{a} c{b}\n" for a, b in graph.edges))
            goal = (["--variant", "plain"], ["--variant", "connected"], [], ["--detour", seed // 4 % 3])[seed % 4]
            pins = ([], ["--require", "c3"], ["--forbid", "c4"])[seed % 3]
            done = self.cli("solve", "graph.txt", "-k", 1 + (seed % 5 == 0), "--root", "c0", *goal, *pins,
                            "--certificate", "proof.gz", code=(0, 1))
            if done.returncode == 1:
                continue
            lines = self.lines("proof.gz")
            self.assertTrue(accepts(lines), seed)
            self.assertEqual(lines[0]["lower_bound"], fewest(lines[0]), seed)
            for _ in range(12):
                forged = changed(lines, chance)
                if forged[0]["lower_bound"] > fewest(forged[0]):
                    false_claims += 1
                    self.assertFalse(accepts(forged), seed)
        self.assertGreater(false_claims, 200)

    def test_forbidden_cells_may_wall_off_allowed_ones(self):
        self.cli("generate", "grid", "--columns", 6, "--rows", 6, "-o", "grid.leaf")
        ids = [cell["id"] for cell in json.loads(self.read("grid.leaf"))["cells"]]
        proofs = 0
        for seed in range(60):
            walls = ",".join(random.Random(seed).sample(ids[1:], 7 + seed % 6))
            goal = (["--variant", "connected"], [], [], ["--detour", 2])[seed % 4]
            done = self.cli("solve", "grid.leaf", "-k", 2, "--forbid", walls, *goal, "--certificate", "proof.gz",
                            code=(0, 1))
            proofs += done.returncode == 0
            self.assertTrue(done.returncode == 1 or accepts(self.lines("proof.gz")), seed)
        self.assertGreater(proofs, 20)

    def test_released_certificates_stay_valid(self):
        for name, bound in (("rooted", 14), ("detour", 16), ("connected", 7), ("plain", 3)):
            self.assertRegex(self.call(CHECK, PROJECT / f"tests/app/data/certificate-1.0-{name}.gz").stdout,
                             f"has fewer than {bound} cells. The vein is optimal")

    def test_each_claim_names_its_goal(self):
        for goal, note, verdict in (
                ([], "For the fewest cells at k = 1", "optimal for the fewest cells"),
                (["--detour", 1], "For direct paths .* detour of at most 1 link", "at most 1 .* for direct paths"),
                (["--transport", 0.5], "For the fewest cells .* nothing of least transport", "root .*the fewest cells"),
                (["--forbid", "b"], "keeps to the required and forbidden", "keeps to the required and forbidden")):
            self.assertRegex(self.cli("solve", "ring.txt", "-k", 1, *goal, "--certificate", "a.gz").stderr, note)
            self.assertRegex(self.call(CHECK, "a.gz").stdout, verdict)

    def test_large_balls_keep_to_the_memory_limit(self):
        self.cli("generate", "ovate", "--cells", 4000, "-o", "leaf.leaf")
        said = self.cli("solve", "leaf.leaf", "-k", 15, "--memory-limit", 1, "--time-limit", 0.5, "--certificate",
                        "a.gz").stderr
        self.assertRegex(said, "only that the vein is valid.* by the memory limit")
        self.assertEqual(len(self.lines("a.gz")), 1)

    def test_the_script_for_grids_gives_known_numbers(self):
        said = self.call(PROJECT / "scripts/certify-grids", "proofs", "king-7", "triangle-9", env={"MIDRIB_CLI": CLI})
        # OEIS A370428 and A379353
        self.assertRegex(said.stdout, r"^king-7: .* 12 cells.*optimal.*\ntriangle-9: .* 17 cells.*optimal")

    def test_a_tree_needs_every_branch(self):
        self.cli("generate", "gnm", "--cells", 50, "--links", 250, "--seed", 2, "-o", "graph.leaf")
        self.cli("solve", "graph.leaf", "-k", 1, "--variant", "connected", "--certificate", "proof.gz")
        self.assertIn("no vein has fewer than 7 cells. The vein is optimal", self.call(CHECK, "proof.gz").stdout)
        lines = self.lines("proof.gz")
        branches = [at for at, line in enumerate(lines) if "branch" in line]
        self.assertTrue(branches)
        self.assertFalse(accepts(lines[:branches[0]] + lines[branches[0] + 1:]) or accepts(lines[:-1]))
        self.assertFalse(accepts([{**lines[0], "lower_bound": 8}, *lines[1:]]))

    def test_a_proof_that_is_cut_short_says_so_and_a_damaged_one_is_rejected(self):
        self.cli("generate", "ovate", "--cells", 400, "-o", "leaf.leaf")
        said = self.cli("solve", "leaf.leaf", "--memory-limit", 1, "--time-limit", 1, "--certificate", "a.gz").stderr
        self.assertIn("cut short", said)
        self.assertNotIn("optimal", self.call(CHECK, "a.gz").stdout)
        for damaged in ((self.folder / "a.gz").read_bytes()[:-9], b"text", gzip.compress(b"[" * 10**6), b""):
            self.write("b.gz", damaged)
            self.assertIn("rejected", self.call(CHECK, "b.gz", code=1).stderr)


if __name__ == "__main__":
    unittest.main()
