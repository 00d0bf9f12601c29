"""Installs the build into a temporary prefix, and uses it from there as an outsider would."""

import json
import os
import re
import textwrap
import unittest

from support import PROJECT, CliTest

BUILD = os.environ.get("MIDRIB_BUILD", str(PROJECT / "build"))
SANITIZE = os.environ.get("MIDRIB_SANITIZE")


def example_program(header):
    """The indented lines of the header's opening comment, as the body of main()."""
    body = textwrap.dedent("".join(re.findall(r"^//(     .*\n)", header.partition("#pragma")[0], re.MULTILINE)))
    return f"#undef NDEBUG\n#include <midrib/solve.hpp>\n#include <cassert>\nint main() {{\n{body}}}\n"


class Installed(CliTest):
    def setUp(self):
        super().setUp()
        self.call("cmake", "--install", BUILD, "--prefix", "first")
        self.prefix = (self.folder / "first").rename(self.folder / "moved here")
        self.sample = self.prefix / "share/midrib/samples/small-leaf.graphml"

    def test_programs_and_desktop_files(self):
        done = self.call(self.prefix / "bin/midrib-cli", "solve", self.sample, "--json", "-o", "leaf.png")
        self.assertEqual(json.loads(done.stdout)["size"], 3)
        self.assertGreater(self.png_size("leaf.png")[0], 100)
        for name in ("bin/midrib", "bin/midrib-check", "share/applications/midrib.desktop",
                     "share/icons/hicolor/scalable/apps/midrib.svg",
                     "share/metainfo/org.midrib.Midrib.metainfo.xml", "share/mime/packages/midrib.xml",
                     "share/man/man1/midrib.1", "share/man/man1/midrib-cli.1"):
            self.assertTrue((self.prefix / name).is_file(), name)

    def test_library_and_the_example_in_its_header(self):
        headers = self.prefix / "include/midrib"
        self.assertEqual({path.stem for path in headers.iterdir()}, {"files", "leaf", "problem", "solve"})
        example = example_program((headers / "solve.hpp").read_text(encoding="utf-8"))
        self.assertIn("assert(", example)
        self.write("consumer/example.cpp", example)
        self.call("cmake", "-S", PROJECT / "tests/app/consumer", "-B", "consumer", f"-DCMAKE_PREFIX_PATH={self.prefix}",
                  env={"CXXFLAGS": f"-fsanitize={SANITIZE}"} if SANITIZE else {})
        self.call("cmake", "--build", "consumer", timeout=400)
        self.call(self.folder / "consumer/example")
        self.assertEqual(self.call(self.folder / "consumer/count_veins", self.sample).stdout, "3 of 15\n")


if __name__ == "__main__":
    unittest.main()
