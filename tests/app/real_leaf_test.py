"""Photos, outlines and traced veins, through the command line."""

import unittest

from support import CliTest, png

KITE = "50.5 200\n0 80\n50 0\n100 80\n"
MIDRIB = "50 195\n50 100\n50 20\n"


class RealLeaves(CliTest):
    def test_traced_veins_are_in_every_report(self):
        self.write("kite.txt", KITE)
        self.write("midrib.txt", MIDRIB)
        self.assertIn("--outline", self.report("info", "kite.txt")["warnings"][0])
        call = ("solve", "kite.txt", "--outline", "--cells", 100, "--traced", "midrib.txt", "--pixel-size", "0.5mm")
        report = self.report(*call, "--comparison", "both.csv", "--comparison", "both.svg", "--traits", "traits.csv")
        traced = report["traced"]
        self.assertEqual((traced["pieces"], traced["fewest_status"]), (1, "optimal"))
        self.assertEqual(traced["excess"], traced["size"] - traced["fewest"])
        self.assertEqual(traced["traits"]["length_unit"], "mm")
        self.assertEqual(self.rows("traits.csv")[0]["traced_reach"], str(traced["reach"]))
        self.assertEqual(self.rows("both.csv")[0]["traced"], str(traced["size"]))
        self.assertLessEqual(set(traced["vein"]), set(self.report(*call, "--keep-traced")["vein"]))
        self.refused(["solve", "ring.txt", "--comparison", "both.png"], "--traced")
        self.refused(["info", "kite.txt", "--pixel-size", "3"], "unit")

    def test_kept_loops_leave_the_veinlets_to_the_solver(self):
        self.write("kite.txt", KITE)
        self.write("midrib.txt", MIDRIB)
        self.write("net.txt", "50 195\n50 150\n\n50 150\n20 80\n50 30\n\n50 150\n80 80\n50 30\n\n50 30\n50 90\n")
        call = ["solve", "kite.txt", "--outline", "--cells", 200, "--keep-loops", "--traced"]
        report = self.report(*call, "net.txt")
        self.assertTrue(report["traced"]["kept_loops"])
        self.assertLess(set(report["required"]), set(report["traced"]["vein"]))
        self.assertEqual(report["network"]["areoles"], 1)
        self.refused([*call, "midrib.txt"], "end freely")

    def test_batch_pairs_blades_with_veins(self):
        for name, text in {"a_blade.txt": KITE, "a_veins.txt": MIDRIB, "b.tsv": KITE, "b-real.txt": MIDRIB}.items():
            self.write(f"leaves/{name}", text)
        self.cli("batch", "leaves/a_blade.txt", "leaves/a_veins.txt", "--cells", 60, "-o", "study.csv")
        self.cli("batch", "leaves/b.tsv", "--pair", "*.tsv,*-real.txt", "--cells", 60, "-o", "study.csv")
        self.assertEqual([(row["file"], row["traced_pieces"]) for row in self.rows("study.csv")],
                         [("leaves/a_blade.txt", "1"), ("leaves/b.tsv", "1")])

    def test_batch_takes_every_leaf_of_a_scan(self):
        def inside(x, y):
            return any(((x - centre) / 15) ** 2 + ((y - 50) / long) ** 2 < 1 for centre, long in ((25, 40), (75, 30)))
        self.write("scan.png", png([[0 if inside(x, y) else 255 for x in range(100)] for y in range(100)]))
        self.assertIn("1 was left out", self.cli("info", "scan.png").stderr)
        self.cli("batch", "scan.png", "--cells", 40, "-o", "study.csv")
        self.assertEqual(sorted(row["leaf"] for row in self.rows("study.csv")), ["1", "2"])


if __name__ == "__main__":
    unittest.main()
