import json
import os
import re
import unittest

from support import CLI, LARGE, SMALL, CliTest, png


class Outputs(CliTest):
    def test_many_at_once(self):
        outputs = [f"-o=leaf.{extension}" for extension in ("png", "SVG", "pdf", "graphml", "csv", "json")]
        report = self.report("solve", SMALL, *outputs, "--traits", "traits.csv", "--convergence", "plot.png",
                             "--convergence", "plot.csv", "--width", 400, "--caption", "<b> & µm")
        self.assertEqual((self.png_size("leaf.png")[0], self.png_size("plot.png")[0]), (400, 400))
        self.assertIn("&lt;b&gt; &amp; µm", self.read("leaf.SVG"))
        self.assertIn("<b> & µm", self.call("pdftotext", "leaf.pdf", "-").stdout)
        self.assertEqual(self.report("info", "leaf.graphml")["size"], 3)
        self.assertEqual(len(self.rows("leaf.csv")), 15)
        self.assertEqual(json.loads(self.read("leaf.json")), report)
        self.assertEqual(float(self.rows("traits.csv")[0]["vein_share"]), 3 / 15)
        self.assertEqual(self.rows("plot.csv")[-1]["size"], "3")

    def test_qt_is_loaded_for_pictures_alone(self):
        trace = {"LD_DEBUG": "files"}
        self.assertNotIn("libQt", self.cli("solve", SMALL, "-o", "leaf.gml", env=trace).stderr)
        self.assertIn("libQt", self.cli("solve", SMALL, "-o", "leaf.svg", env=trace).stderr)

    def test_each_picture_option_shows(self):
        self.cli("solve", SMALL, "-k", 1, "-o", "solved.leaf")
        looks = ["", "--palette grey", "--background dark", "--colour-by load", "--no-veins", "--no-legend",
                 "--as-graph", "--dpi 30", "--height 90"]
        pictures = set()
        for look in looks:
            self.cli("convert", "solved.leaf", "look.png", "--dpi", 60, *look.split())
            pictures.add((self.folder / "look.png").read_bytes())
        self.assertEqual(len(pictures), len(looks))

    def test_typos_are_refused_before_the_search(self):
        endless = ["solve", LARGE, "--method", "mtz"]
        for options, *words in [
            ("-o leaf.pgn", "leaf.pgn", ".png"),
            ("-o absent/leaf.png", "absent"),
            ("-o a.csv --traits ./a.csv", "twice"),
            ("--traits traits.png", ".csv"),
            ("--model model.txt", ".mps"),
            ("-o leaf.png --width 90000", "limit"),
        ]:
            with self.subTest(options):
                self.refused(endless + options.split(), *words)

    def test_a_full_disk_loses_nothing_else(self):
        (self.folder / "full.leaf").symlink_to("/dev/full")
        done = self.cli("solve", SMALL, "--json", "-o", "full.leaf", "-o", "kept.leaf", code=2)
        self.assertIn("full.leaf", done.stderr)
        self.assertEqual(json.loads(done.stdout)["size"], self.report("info", "kept.leaf")["size"])
        self.assertIn("Standard output", self.call("sh", "-c", '"$0" info path.txt >/dev/full', CLI, code=2).stderr)

    def test_any_locale_and_desktop(self):
        self.call("localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./de_DE")
        german = {"LOCPATH": str(self.folder), "LC_ALL": "de_DE"}
        self.assertEqual(self.call("locale", "decimal_point", env=german).stdout, ",\n")
        written = []
        for locale, encoding in [({"LC_ALL": "C"}, "utf-8"), (german, "latin-1")]:
            env = locale | {"QT_QPA_PLATFORM": "xcb", "QT_QPA_PLATFORMTHEME": "gtk3"}
            word = os.fsdecode("Größe".encode(encoding))
            done = self.cli("solve", SMALL, "--time-limit", 90.5, "--threads", 1, "-o", f"{word}.svg", "--caption",
                            word, "--traits", "t.csv", "-o", "leaf.mps", env=env)
            self.assertEqual(done.stderr, "")
            written.append([self.read(name) for name in (f"{word}.svg", "t.csv", "leaf.mps")])
        self.assertEqual(written[0], written[1])
        self.assertIn("Größe", written[0][0])

    def test_models_for_other_solvers(self):
        self.cli("solve", SMALL, "-k", 1, "-o", "leaf.mps", "--model", "leaf.lp")
        for model in ("leaf.mps", "leaf.lp"):
            self.assertRegex(self.call("cbc", model, "solve").stdout, r"Objective value:\s+6\.0")
        program = self.cli("convert", SMALL, "-", "--format", "asp", "-k", 1).stdout
        self.assertRegex(self.call("clingo", input=program, code=30).stdout, r"Optimization : 6\n")


class Images(CliTest):
    def test_labels(self):
        self.write("Zellen ä.png", png([[1 + x // 10 + 4 * (y // 10) for x in range(40)] for y in range(30)]))
        report = self.report("info", "Zellen ä.png", "--image", "labels", env={"LC_ALL": "C"})
        self.assertEqual((report["cells"], report["links"]), (12, 17))

    def test_silhouette(self):
        self.write("leaf.png", png([[0 if (x - 50) ** 2 * 3 + (y - 50) ** 2 < 1600 else 255 for x in range(100)]
                                    for y in range(100)]))
        report = self.report("info", "leaf.png", "--cells", 60, "--lattice", "square")
        self.assertAlmostEqual(report["cells"], 60, delta=10)
        self.assertEqual((report["lattice"], report["components"]), ("square", 1))
        self.refused(["solve", "leaf.png", "-o", "leaf.png"], "would be lost")


class InfoAndConvert(CliTest):
    def test_table_1(self):
        wanted = {"cells": 5, "links": 4, "components": 1, "density": 0.4, "max_degree": 2, "mean_degree": 1.6,
                  "median_degree": 2, "min_degree": 1}
        report = self.report("info", "path.txt")
        self.assertEqual({field: report[field] for field in wanted}, wanted)
        self.assertRegex(self.cli("info", "path.txt").stdout, r"Links +4\n")

    def test_through_every_format(self):
        source = SMALL
        for extension in ("leaf", "gml", "lp", "graphml", "csv", "tsv", "txt", "col", "gr", "dat"):
            self.cli("convert", source, f"leaf.{extension}")
            source = f"leaf.{extension}"
        report = self.report("info", source)
        self.assertEqual((report["cells"], report["links"]), (15, 30))

    def test_a_proof_does_not_outlive_its_question(self):
        self.cli("solve", SMALL, "-k", 2, "-o", "solved.leaf")
        self.assertIn("optimal", self.read("solved.leaf"))
        self.cli("convert", "solved.leaf", "wider.leaf", "-k", 3)
        self.assertNotIn("optimal", self.read("wider.leaf"))
        self.cli("convert", "solved.leaf", "narrower.leaf", "-k", 1)
        self.assertIsNone(self.report("info", "narrower.leaf")["size"])

    def test_positions(self):
        self.write("centres.csv", "label,x,y\n" + "".join(f"{cell},{x * x},0\n" for x, cell in enumerate("abcde")))
        self.assertFalse(self.report("info", "path.txt")["positions"])
        self.assertTrue(self.report("info", "path.txt", "--positions", "centres.csv")["positions"])


class Generate(CliTest):
    def info_of(self, recipe):
        return self.report("info", "/dev/stdin", input=self.cli("generate", *recipe.split()).stdout)

    def test_families(self):
        for recipe, cells, links in [("grid --columns 6 --rows 4", 24, 38), ("gnm --cells 9 --links 12", 9, 12),
                                     ("gnm --cells 50 --density 0.1", 50, 122),
                                     ("gnm --cells 50 --density 0.7", 50, 858)]:
            with self.subTest(recipe):
                report = self.info_of(recipe)
                self.assertEqual((report["cells"], report["links"], report["components"]), (cells, links, 1))

    def test_leaves(self):
        report = self.info_of("cordate --cells 120 --lattice square8 --aspect 1.5 -k 3")
        self.assertAlmostEqual(report["cells"], 120, delta=10)
        self.assertEqual((report["lattice"], report["k"], report["components"]), ("square8", 3, 1))

    def test_seeds(self):
        first, again, other = (self.cli("generate", "ovate", "--cells", 40, "--lattice", "irregular", "--seed", seed)
                               for seed in (1, 1, 2))
        self.assertEqual(first.stdout, again.stdout)
        self.assertNotEqual(first.stdout, other.stdout)

    def test_bad_recipes(self):
        for recipe, word in [("oak", "ovate"), ("grid --rows 3", "--columns"), ("gnm", "--links"),
                             ("ovate --links 5", "--links"), ("gnm --cells 4 --links 7", "links")]:
            with self.subTest(recipe):
                self.refused(["generate", *recipe.split()], word)


class Verify(CliTest):
    def test_faults(self):
        report = self.report("verify", "path.txt", "-k", 1, "--vein", "b", code=1)
        self.assertEqual((report["valid"], report["unsupplied"], report["missing"]), (False, ["d", "e"], ["a"]))
        done = self.cli("verify", "path.txt", "-k", 1, "--vein", "a,b,d", code=1)
        self.assertRegex(done.stdout, re.compile(r"^Not valid.*not connected.*: d\n", re.DOTALL))

    def test_comparison(self):
        report = self.report("verify", "path.txt", "-k", 1, "--vein", "a,b,c,d,e")
        self.assertEqual([report[field] for field in ("valid", "optimal", "size", "best_known", "lower_bound")],
                         [True, False, 5, 4, 4])

    def test_sources_of_the_vein(self):
        report = self.report("solve", SMALL, "-k", 3, "-o", "v.json", "-o", "v.csv", "-o", "v.graphml")
        self.write("v.txt", "\r\n".join(report["vein"]).encode("utf-16"))
        for call in (["v.graphml"], [SMALL, "v.json"], [SMALL, "v.csv", "-k", 3], [SMALL, "v.txt", "-k", 3]):
            with self.subTest(call):
                self.assertTrue(self.report("verify", *call)["optimal"])
        self.assertFalse(self.report("verify", "v.graphml", "-k", 1, code=1)["valid"])

    def test_the_saved_vein_is_among_the_known(self):
        saved = self.report("solve", LARGE, "-k", 1, "--time-limit", 0.3, "-o", "solved.leaf")["size"]
        report = self.report("verify", "solved.leaf", "--vein", 0, "--time-limit", 0, code=1)
        self.assertLessEqual(report["best_known"], saved)

    def test_no_vein_to_check(self):
        self.refused(["verify", SMALL], "holds no vein")
        self.write("v.txt", "a\nz\n")
        self.refused(["verify", "path.txt", "v.txt"], "v.txt", "z")


if __name__ == "__main__":
    unittest.main()
