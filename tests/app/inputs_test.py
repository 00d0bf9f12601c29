"""No output of any command replaces a file that the call reads."""

import os
import shutil
import unittest

from support import PROJECT, SMALL, CliTest, png

MASK = png([[255 * (18 <= x < 183 and 18 <= y < 183 and ((x - 18) % 40 < 5 or (y - 18) % 40 < 5)) for x in range(200)]
            for y in range(200)])


class Inputs(CliTest):
    def setUp(self):
        super().setUp()
        self.write("blade.csv", "x,y\n0,0\n200,0\n200,300\n0,300\n")
        self.write("veins.csv", "x,y\n100,300\n100,40\n")
        self.write("centres.csv", "id,x,y\n" + "".join(f"{cell},{x},0\n" for x, cell in enumerate("abcde")))
        for name in ("masks/a.png", "masks/b.png", "under.png", "under-2.png"):
            self.write(name, MASK)
        shutil.copy(PROJECT / "samples/leaf-drawing.jpg", self.folder / "photo.jpg")
        (self.folder / "soft.csv").symlink_to("veins.csv")
        (self.folder / "hard.csv").hardlink_to(self.folder / "veins.csv")
        (self.folder / "alias").symlink_to("masks")

    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def test_every_input_is_kept_from_every_output(self):
        traced = "blade.csv --outline --traced veins.csv"
        before = self.contents()
        for call in (*(f"measure {traced} -o {name}" for name in ("veins.csv", "soft.csv", "hard.csv", "blade.csv",
                                                                  "masks/../veins.csv")),
                     *(f"solve {traced} {flag} veins.csv" for flag in ("-o", "--comparison", "--traits",
                                                                       "--convergence", "--certificate")),
                     f"solve {traced} -o blade.csv", f"trade-off {traced} -o veins.csv", f"batch {traced} -o veins.csv",
                     "convert photo.jpg photo.jpg --format leaf", "solve path.txt -o path.txt",
                     "measure photo.jpg --follow veins.csv -o veins.csv",
                     "convert path.txt under.png --underlay under.png",
                     "solve path.txt --positions centres.csv -o centres.csv",
                     "solve ring.txt --underlay under-2.png --solutions 2 -o under.png",
                     "batch masks/a.png masks/b.png --image veins --measure --pictures masks",
                     "batch masks --image veins --measure --pictures alias --shard 2/2"):
            with self.subTest(call):
                self.refused(call.split(), "would be lost")
                self.assertEqual(self.contents(), before)

    def test_a_leaf_is_saved_back_in_its_own_format(self):
        for name in ("own.leaf", "own.graphml"):
            self.cli("convert", SMALL, name)
            self.cli("solve", name, "-k", 1, "-o", name)
            self.assertEqual(self.report("info", name)["size"], 6)

    def test_a_study_may_draw_into_the_folder_of_its_pictures(self):
        for _ in range(2):
            self.cli("batch", "masks", "--image", "veins", "--cells", 30, "--pictures", "masks", "-o", "study.csv")
            self.assertEqual(sorted(row["file"] for row in self.rows("study.csv")), ["masks/a.png", "masks/b.png"])
        self.assertEqual(len(os.listdir(self.folder / "masks")), 4)


if __name__ == "__main__":
    unittest.main()
