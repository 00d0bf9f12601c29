"""Measuring real veins and finding them, through the command line."""

import json
import math
import os
import shutil
import unittest

import networkx

from support import PROJECT, CliTest, png

DRAWING = PROJECT / "samples/leaf-drawing.jpg"
FIELD = PROJECT / "samples/field-drawing.jpg"
BLADE = "0 0\n200 0\n200 300\n0 300\n"
# A midrib of 260, two side veins of 80, and a line of 140 that closes an areole of 60 by 80.
VEINS = "100 300\n100 40\n\n100 200\n20 200\n\n100 120\n180 120\n\n40 200\n40 120\n100 120\n"
TRACED = ("blade.txt", "--outline", "--traced", "veins.txt", "--pixel-size", "0.1mm")


def net(x, y):
    return 18 <= x < 183 and 18 <= y < 183 and ((x - 18) % 40 < 5 or (y - 18) % 40 < 5)


class Measure(CliTest):
    def setUp(self):
        super().setUp()
        self.write("blade.txt", BLADE)
        self.write("veins.txt", VEINS)

    def test_every_output_holds_the_drawn_network(self):
        outputs = ("net.graphml", "net.geojson", "segments.csv", "areoles.csv", "net.svg")
        network = self.report("measure", *TRACED, *(word for name in outputs for word in ("-o", name)))["network"]
        for key, value in {"length": 56, "blade_area": 600, "free_endings": 3, "branch_points": 3, "areoles": 1,
                           "mean_areole_area": 48, "pieces": 1}.items():
            self.assertAlmostEqual(network[key], value, 2, key)
        self.assertEqual((network["root"], network["length_unit"], network["draft"]), ([100, 300], "mm", False))
        graph = networkx.read_graphml(self.folder / "net.graphml")
        self.assertAlmostEqual(graph.size("length"), 56, 2)
        self.assertAlmostEqual(sum(float(row["length"]) for row in self.rows("segments.csv")), 56, 2)
        self.assertAlmostEqual(float(self.rows("areoles.csv")[0]["perimeter"]), 28, 2)
        lines = [feature["geometry"]["coordinates"] for feature in json.loads(self.read("net.geojson"))["features"]]
        self.assertAlmostEqual(sum(sum(map(math.dist, line, line[1:])) for line in lines), 560, 1)
        self.assertIn("Evenness", self.read("net.svg"))
        self.cli("measure", *TRACED, "--no-table", "-o", "net.svg")
        self.assertNotIn("Evenness", self.read("net.svg"))

    def test_a_field_gives_the_same_traits_in_measure_and_batch(self):
        self.write("tear.txt", "0 0\n100 0\n100 100\n0 100\n0 0\n")
        asked = (FIELD, "--find-veins", "--vein-shade", "dark", "--pixel-size", "0.002mm")
        network = self.report("measure", *asked, "-o", "segments.csv")["network"]
        self.assertEqual((network["field"], network["root"], network["path_ratio"]), (True, None, None))
        self.assertAlmostEqual(network["length"] / (18473 * 0.002), 1, delta=0.01)
        self.assertEqual({row["rank"] for row in self.rows("segments.csv")}, {"4"})
        self.cli("batch", *asked, "--measure", "-o", "study.csv")
        [row] = self.rows("study.csv")
        for key in ("length_per_area", "interveinal_distance", "tree_share", "mean_width", "cut_ends"):
            self.assertAlmostEqual(float(row[key]) / network[key], 1, 4, key)
        self.assertEqual((float(row["pixel_size"]), float(row["detail"])), (0.002, 0.5))
        less = self.report("measure", *asked, "--leave-out", "tear.txt")["network"]
        self.assertAlmostEqual(network["blade_area"] - less["blade_area"], 0.04, 3)
        for value, word in {"rank": "Minor veins", "width": "mm wide", "areole": "mm²"}.items():
            self.cli("measure", *asked, "--colour-veins", value, "--no-table", "-o", "field.svg")
            self.assertIn(word, self.read("field.svg"))

    def test_batch_gives_all_scaled_leaves_one_unit(self):
        for name, size in (("a", "100um"), ("b", "0.01cm"), ("c", "254dpi")):
            self.cli("convert", *TRACED[:-1], size, f"{name}.leaf")
        self.cli("convert", *TRACED[:-2], "d.leaf")
        for options, length, unit in (((), 56, "mm"), (("--unit", "um"), 56000, "µm")):
            self.cli("batch", *(f"{name}.leaf" for name in "abcd"), "--measure", *options, "-o", f"{length}.csv")
            rows = sorted(self.rows(f"{length}.csv"), key=lambda row: row["name"])
            self.assertEqual([(round(float(row["length"])), row["length_unit"], row["scaled"]) for row in rows],
                             [(length, unit, "true")] * 3 + [(560, "pixels", "false")])

    def test_repeated_tracings_add_up(self):
        midrib, rest = VEINS.split("\n\n", 1)
        self.write("midrib.txt", midrib)
        self.write("rest.txt", rest)
        network = self.report("measure", "blade.txt", "--outline", "--traced", "midrib.txt", "--traced", "rest.txt")
        self.assertAlmostEqual(network["network"]["length"], 560, 1)

    def test_the_comparison_names_leaf_reach_goal_and_proof(self):
        solved = self.report("solve", *TRACED, "--cells", "match", "-k", 1, "--comparison", "all.csv",
                             "--comparison", "all.svg")
        self.assertAlmostEqual(solved["traced"]["network"]["length"], 56, 2)
        self.assertEqual(solved["traced"]["traits"]["free_endings"], 3)
        self.assertLess(abs(solved["network"]["length"] / 56 - 1), 0.2)
        rows = {row["measure"]: row for row in self.rows("all.csv")}
        columns = ("fewest_cells", "direct_paths", "least_transport", "leaf", "k")
        self.assertEqual([rows["proven"][key] for key in columns], ["1", "1", "0", "blade", "1"])
        for words in ("blade", "k = 1", "Real", "Direct paths", "proven optimal", "not proven"):
            self.assertIn(words, self.read("all.svg"))

    def test_a_folder_of_masks_gives_one_table(self):
        self.write("masks/net.png", png([[255 * net(x, y) for x in range(200)] for y in range(200)]))
        self.write("masks/empty.png", png([[0] * 50] * 50))
        self.cli("batch", "masks", "--image", "veins", "--measure", "-o", "table.csv", code=2)
        empty, mesh = sorted(self.rows("table.csv"), key=lambda row: row["file"])
        self.assertEqual((empty["status"], mesh["status"], mesh["areoles"]), ("error", "measured", "16"))
        self.assertLess(abs(float(mesh["length"]) / 1600 - 1), 0.02)

    def test_a_study_keeps_to_its_limits(self):
        self.write("net.png", png([[255 * net(x % 200, y % 200) for x in range(1200)] for y in range(1200)]))
        study = ("batch", "net.png", "--image", "veins", "--measure")
        self.assertIn("not measured within the time limit", self.cli(*study, "--time-limit", 0, code=2).stdout)
        if not os.environ.get("MIDRIB_SANITIZE"):
            self.assertIn("not enough memory", self.cli(*study, "--memory-limit", 5, code=2).stdout)
            self.assertIn("measured", self.cli(*study, "--time-limit", 1e9, "--memory-limit", 2000).stdout)

    def test_a_name_that_is_not_utf_8_leaves_the_tables_valid(self):
        for name in ("Z\udcfcrich", "Z\udce4rich"):
            self.write(f"leaves/{name}_blade.txt", BLADE)
            self.write(f"leaves/{name}_veins.txt", VEINS)
        for _ in range(2):
            self.cli("batch", "leaves", "--outline", "--measure", "-o", "table.csv")
            self.assertEqual(sorted(row["file"] for row in self.rows("table.csv")),
                             [r"leaves/Z\xE4rich_blade.txt", r"leaves/Z\xFCrich_blade.txt"])
        self.cli("measure", "leaves/Z\udcfcrich_blade.txt", *TRACED[1:], "-o", "segments.csv")
        self.assertEqual(self.rows("segments.csv")[0]["leaf"], r"Z\xFCrich_blade")

    def test_found_veins_are_a_draft_everywhere(self):
        self.assertTrue(self.report("measure", DRAWING, "--find-veins", "-o", "draft.geojson")["network"]["draft"])
        self.assertTrue(self.report("measure", DRAWING, "--traced", "draft.geojson")["network"]["draft"])
        (self.folder / "photos").mkdir()
        shutil.copy(DRAWING, self.folder / "photos")
        self.cli("batch", "photos", "--find-veins", "--cells", 100, "--time-limit", 1, "-o", "study.csv")
        row, = self.rows("study.csv")
        self.assertEqual(row["traced_draft"], "true")
        self.assertGreater(float(row["traced_network_length"]), float(row["network_length"]))
        self.assertGreater(min(self.png_size(row["draft_picture"])), 500)

    def test_a_leaf_without_veins_says_so(self):
        self.refused(["measure", "blade.txt", "--outline"], "--traced")
        self.refused(["measure", "blade.txt", "--outline", "--find-veins"], "no picture")
        self.write("plain.png", png([[0 if math.hypot(x - 100, y / 1.5 - 70) < 55 else 255 for x in range(200)]
                                     for y in range(200)]))
        self.assertIn("No veins show", self.cli("measure", "plain.png", "--find-veins", code=1).stderr)


if __name__ == "__main__":
    unittest.main()
