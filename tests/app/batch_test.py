import csv
import os
import signal
import unittest
from pathlib import Path

from support import CLI, GRID, LARGE, SMALL, CliTest


def runs(rows):
    return sorted((Path(row["file"]).stem, row["k"], row["method"]) for row in rows)


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Batch(CliTest):
    def test_files_by_reaches_by_methods(self):
        done = self.cli("batch", SMALL, "path.txt", "./path.txt", "-k", "1-2,2", "--method", "auto,mtz+rpl", "-o",
                        "study.csv", "--pictures", "figures", "--width", 100)
        rows = self.rows("study.csv")
        self.assertEqual(runs(rows), [(leaf, k, method) for leaf in ("path", "small-leaf") for k in "12"
                                      for method in ("auto", "mtz+rpl")])
        optima = {(SMALL, "1"): "6", (SMALL, "2"): "3", ("path.txt", "1"): "4", ("path.txt", "2"): "3"}
        for row in rows:
            self.assertEqual((row["status"], row["size"]), ("optimal", optima[row["file"], row["k"]]))
            self.assertEqual(row["vein_cells"], row["size"])
            self.assertEqual(self.png_size(row["picture"])[0], 100)
        self.assertEqual(len(list((self.folder / "figures").iterdir())), 8)
        self.assertIn("[8/8]", done.stderr)

    def test_a_folder_in_brackets(self):
        self.write("[2024]/path.txt", self.read("path.txt"))
        self.cli("batch", "[2024]", "-o", "study.csv")
        self.assertEqual([row["file"] for row in self.rows("study.csv")], ["[2024]/path.txt"])

    def test_bad_files_get_rows(self):
        self.write("bad.graphml", "<graphml><graph")
        done = self.cli("batch", "bad.graphml", "absent.gml", "path.txt", "-j", 1, code=2)
        rows = list(csv.DictReader(done.stdout.splitlines()))
        self.assertEqual([row["status"] for row in rows], ["error", "error", "optimal"])
        self.assertIn("bad.graphml", rows[0]["message"])

    def test_a_folder_leaves_out_the_study_itself(self):
        self.write('=a, "b".txt', "x y\n")
        self.write("ring.edges", self.read("ring.txt"))
        for _ in range(2):
            self.cli("batch", ".", "-o", "study.csv", "--pictures", ".", "--width", 50)
            rows = self.rows("study.csv")
            self.assertEqual(sorted(row["file"] for row in rows),
                             ['\'=a, "b".txt', "path.txt", "ring.edges", "ring.txt"])
            self.assertEqual(len({row["picture"] for row in rows}), 4)

    def test_resumes_after_a_kill(self):
        study = ["batch", "path.txt", LARGE, "ring.txt", "--method", "mtz", "-j", 2, "-o", "study.csv"]
        process = self.start(*study)
        self.wait_until(lambda: (self.folder / "study.csv").exists() and self.read("study.csv").count("\n") == 3)
        workers = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        orphans = workers.read_text().split() if workers.exists() else []
        process.kill()
        self.wait_until(lambda: not any(map(is_running, orphans)))

        before = self.read("study.csv")
        self.write("study.csv", before + LARGE + ",2,mtz,feas")
        self.assertIn("Resuming with 2 of 3", self.cli(*study, "--time-limit", 0.1).stderr)
        self.assertTrue(self.read("study.csv").startswith(before))
        self.assertEqual(runs(self.rows("study.csv")), [(leaf, "2", "mtz") for leaf in ("asymmetric", "path", "ring")])

    def test_ctrl_c_writes_no_half_run(self):
        process = self.start("batch", SMALL, LARGE, "--method", "mtz", "-j", 2, "-o", "study.csv")
        self.assertIn("[1/2]", process.stderr.readline())
        os.killpg(process.pid, signal.SIGINT)
        self.assertEqual(process.wait(), 130)
        self.assertEqual(runs(self.rows("study.csv")), [("small-leaf", "2", "mtz")])

    def test_another_question_is_another_run(self):
        for options in ([], ["--variant", "plain"], ["--seed", 2], []):
            self.cli("batch", "path.txt", "-o", "study.csv", *options)
        self.assertEqual([row["size"] for row in self.rows("study.csv")], ["3", "1", "3"])

    def test_other_files_are_left_alone(self):
        for content in ("file,k\nmine,1\n", "no line end"):
            self.write("mine.csv", content)
            self.refused(["batch", "path.txt", "-o", "mine.csv"], "mine.csv")
            self.assertEqual(self.read("mine.csv"), content)

    def test_shards_under_gnu_parallel(self):
        def shards(table):
            self.call("parallel", "--will-cite", "-q", "-j", 3, CLI, "batch", SMALL, GRID, "path.txt", "-k", "2-4",
                      "-j", 1, "--shard", "{}/4", "-o", table, ":::", 1, 2, 3, 4, env={"HOME": str(self.folder)})

        whole = [(leaf, k, "auto") for leaf in ("grid-6x4", "path", "small-leaf") for k in "234"]
        shards("part-{}.csv")
        parts = [self.rows(f"part-{shard}.csv") for shard in (1, 2, 3, 4)]
        self.assertEqual([len(part) for part in parts], [3, 2, 2, 2])
        self.assertEqual(runs(sum(parts, [])), whole)
        shards("shared.csv")
        self.assertEqual(runs(self.rows("shared.csv")), whole)

    def test_bad_calls(self):
        for options in ("--shard 0/4", "--shard 5/4", "--shard 2", "-k 3-1", "-k 1,,2", "--method mtz+fast"):
            with self.subTest(options):
                self.refused(["batch", "path.txt", *options.split()], options.split()[0])


if __name__ == "__main__":
    unittest.main()
