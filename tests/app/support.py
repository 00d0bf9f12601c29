"""Runs the real midrib-cli in a folder of its own, with no display."""

from __future__ import annotations

import csv
import json
import os
import struct
import subprocess
import tempfile
import time
import unittest
import zlib
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
CLI = os.environ.get("MIDRIB_CLI", str(PROJECT / "build/bin/midrib-cli"))
SMALL = str(PROJECT / "samples/small-leaf.graphml")
GRID = str(PROJECT / "samples/grid-6x4.graphml")
# With the method mtz, this leaf runs for as long as a test needs.
LARGE = str(PROJECT / "samples/asymmetric.graphml")
PATIENCE = 120
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "QT_QPA_PLATFORM")}


def png(rows):
    """An 8-bit grey picture."""
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    header = struct.pack(">IIBBBBB", len(rows[0]), len(rows), 8, 0, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + bytes(row) for row in rows))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


class CliTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.write("path.txt", "a b\nb c\nc d\nd e\n")
        self.write("ring.txt", "a b\nb c\nc d\nd a\n")

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def rows(self, name):
        return list(csv.DictReader(self.read(name).splitlines()))

    def png_size(self, name):
        start = (self.folder / name).read_bytes()[:24]
        self.assertEqual(start[:4], b"\x89PNG")
        return struct.unpack(">II", start[16:])

    def call(self, *command, code=0, env={}, **options):
        done = subprocess.run(
            list(map(str, command)), cwd=self.folder, env=ENVIRONMENT | env, capture_output=True, encoding="utf-8",
            errors="replace", timeout=options.pop("timeout", PATIENCE), **options,
        )
        self.assertIn(done.returncode, code if isinstance(code, tuple) else [code], done.stdout[-2000:] + done.stderr)
        return done

    def cli(self, *arguments, **options):
        return self.call(CLI, *arguments, **options)

    def report(self, *arguments, **options):
        return json.loads(self.cli(*arguments, "--json", **options).stdout)

    def refused(self, arguments, *words):
        done = self.cli(*arguments, code=2)
        self.assertEqual(done.stdout, "")
        for word in words:
            self.assertIn(word, done.stderr)

    def start(self, *arguments, stderr=subprocess.PIPE):
        process = self.enter(subprocess.Popen(
            [CLI, *map(str, arguments)], cwd=self.folder, env=ENVIRONMENT | {"TERM": "xterm"}, stdout=subprocess.PIPE,
            stderr=stderr, encoding="utf-8", start_new_session=True,
        ))
        self.addCleanup(process.kill)
        return process

    def enter(self, context):
        self.addCleanup(context.__exit__, None, None, None)
        return context.__enter__()

    def wait_until(self, holds):
        deadline = time.monotonic() + PATIENCE
        while not holds():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.02)
