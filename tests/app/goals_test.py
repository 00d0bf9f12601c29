"""The goals besides the fewest cells, on the command line."""

import json
import unittest

from support import PROJECT, SMALL, CliTest

MIDDLE = str(PROJECT / "samples/middle-leaf.graphml")


class Goals(CliTest):
    def test_a_goal_goes_through_files_and_reports(self):
        solved = self.report("solve", MIDDLE, "-k", 1, "--detour", 0, "-o", "direct.leaf", "-o", "direct.json")
        self.assertEqual((solved["size"], solved["status"], solved["detour"], solved["transport"]),
                         (25, "optimal", 0, None))
        self.assertEqual(json.loads(self.read("direct.leaf"))["version"], 2)
        self.assertTrue(self.report("verify", "direct.leaf")["optimal"])
        self.assertEqual(self.report("verify", MIDDLE, "direct.json")["detour"], 0)
        fewest = self.report("solve", "direct.leaf", "--detour", "none", "-o", "fewest.leaf")
        self.assertEqual((fewest["size"], json.loads(self.read("fewest.leaf")).get("detour")), (22, None))
        self.assertLess(solved["traits"]["path_ratio"], fewest["traits"]["path_ratio"])
        self.assertTrue(self.report("verify", "fewest.leaf", "--detour", 0, code=1)["indirect"])

    def test_transport_is_never_optimal(self):
        solved = self.report("solve", "path.txt", "-k", 1, "--transport", 1, "-o", "path.leaf",
                             "--convergence", "c.csv")
        self.assertEqual((solved["status"], solved["transport_cost"], solved["lower_bound"]), ("feasible", 14, 4))
        self.assertEqual(self.rows("c.csv")[-1]["transport_cost"], "14")
        checked = self.report("verify", "path.leaf")
        self.assertEqual((checked["optimal"], checked["transport_cost"], checked["best_known_cost"]), (False, 14, 14))

    def test_small_areoles_go_through_files_and_reports(self):
        solved = self.report("solve", MIDDLE, "--areole", 10, "-o", "net.leaf", "--traits", "traits.csv")
        self.assertEqual((solved["size"], solved["status"], solved["areole"]), (20, "optimal", 10))
        self.assertEqual(list(self.rows("traits.csv")[0].items())[-1], ("areole", "10"))
        self.assertEqual(json.loads(self.read("net.leaf"))["version"], 4)
        self.assertTrue(self.report("verify", "net.leaf")["optimal"])
        self.assertGreater(len(self.report("verify", "net.leaf", "--areole", 5, code=1)["oversized"]), 5)
        self.cli("batch", MIDDLE, "--areole", "15,61", "-o", "s.csv")
        self.assertEqual({row["areole"]: row["size"] for row in self.rows("s.csv")}, {"15": "18", "61": "14"})

    def test_bad_values_name_their_cause(self):
        for call, *words in [
            ("--detour -1", "--detour", "at least 0"),
            ("--detour 1.5", "--detour", "whole number"),
            ("--transport 0", "--transport", "above 0"),
            ("--transport nan", "--transport", "above 0"),
            ("--detour 0 --transport 0.5", "different goals"),
            ("--detour 0 --variant connected", "rooted variant"),
            ("--detour 0 --method bitset", "bitset", "arborescence"),
            ("--transport 0.5 --model m.mps", "no linear goal"),
            ("--areole 0", "--areole", "at least 1"),
            ("--areole 2 --method sweep", "sweep", "arborescence"),
            ("--areole 2 --model m.mps", "no model file"),
            ("--areole 2 --certificate c.gz", "certificate can't state"),
        ]:
            with self.subTest(call):
                self.refused(["solve", "path.txt", *call.split()], *words)

    def test_batch_takes_lists(self):
        self.cli("batch", MIDDLE, "-k", 1, "--detour", "0-1,none", "--transport", 0.5, "--time-limit", 0.5,
                 "-o", "s.csv")
        rows = {(row["detour"], row["transport"]): row for row in self.rows("s.csv")}
        self.assertEqual([rows[detour, ""]["size"] for detour in ("0", "1", "")], ["25", "24", "22"])
        self.assertGreater(float(rows["", "0.5"]["transport_cost"]), 25)

    def test_a_study_of_an_earlier_release_resumes(self):
        self.cli("batch", "path.txt", "-k", 1, "-o", "new.csv")
        added = len(self.read("new.csv").splitlines()[0].partition(",call,")[2].split(","))
        self.write("old.csv", "".join(line.rsplit(",", added)[0] + "\n" for line in self.read("new.csv").splitlines()))
        self.assertIn("Resuming with 1", self.cli("batch", "path.txt", "-k", "1-2", "-o", "old.csv").stderr)
        self.assertEqual([(list(row)[-1], row["size"]) for row in self.rows("old.csv")], [("call", "4"), ("call", "3")])

    def test_the_trade_off_as_table_and_figures(self):
        done = self.cli("trade-off", SMALL, "-k", 1, "--time-limit", 0.1, "-o", "t.csv", "-o", "t.svg")
        self.assertEqual(done.stdout, self.read("t.csv"))
        self.assertEqual({row["status"] for row in self.rows("t.csv") if row["transport"]}, {"feasible"})
        self.assertEqual({row["detour"] for row in self.rows("t.csv")}, {"", "0", "1", "2", "4", "8", "16"})
        self.assertIn(">Mean path to the root, in links<", self.read("t.svg"))
        self.cli("trade-off", SMALL, "--side-by-side", "--time-limit", 0.1, "-o", "goals.svg")
        for title in ("Fewest cells", "Direct paths, detour 0", "Least transport, 0.5"):
            self.assertIn(f">{title}<", self.read("goals.svg"))

    def test_colours_by_how_often_a_cell_is_vein(self):
        self.cli("solve", "ring.txt", "-k", 1, "--root", "a", "--colour-by", "frequency", "-o", "ring.svg")
        self.assertIn("in 2 equally good veins", self.read("ring.svg"))
        self.assertFalse((self.folder / "ring-2.svg").exists())


if __name__ == "__main__":
    unittest.main()
