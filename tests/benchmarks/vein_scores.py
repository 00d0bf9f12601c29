"""Scores the veins that Midrib finds in a folder of photos against tracings of them.

A photo NAME.jpg needs a tracing NAME_lines.txt, or one in any other format that --traced reads. With NAME_tips.txt,
which has the root and then the tips, the followed veins and the root are scored too.
"""

from __future__ import annotations

import argparse
import json
import math
import os
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy
from scipy.spatial import KDTree

PICTURES = {".jpg", ".jpeg", ".png", ".tif", ".tiff"}
NEAR = 0.01  # of the side of a square with the blade's area


def measured(photo: Path, *options: str | Path) -> tuple[dict[str, Any], Any] | None:
    """The network's measures, and a point for each pixel of its length. None if it has no veins."""
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "veins.geojson"
        done = subprocess.run([os.environ["MIDRIB_CLI"], "measure", photo, *options, "--json", "-o", saved],
                              capture_output=True, text=True, check=False)
        if done.returncode == 2:
            raise SystemExit(done.stderr)
        lines = [numpy.array(one["geometry"]["coordinates"]) for one in json.loads(saved.read_text())["features"]]
    points = []
    for line in lines:
        ways = numpy.concatenate([[0], numpy.hypot(*numpy.diff(line, axis=0).T).cumsum()])
        points.append(numpy.column_stack([numpy.interp(numpy.arange(0, ways[-1]), ways, axis) for axis in line.T]))
    return (json.loads(done.stdout)["network"], numpy.concatenate(points)) if points else None


def share_near(points: Any, others: Any, near: float) -> float:
    return float(numpy.mean(KDTree(others).query(points)[0] <= near))


def scores(photo: Path, tracing: Path, detail: str) -> dict[str, float]:
    traced = measured(photo, "--traced", tracing)
    if traced is None:
        raise SystemExit(f"{tracing} has no veins on the blade.")
    side = math.sqrt(traced[0]["blade_area"])
    tips = photo.with_name(photo.stem + "_tips.txt")
    row = {}
    for name, found in {"draft": measured(photo, "--detail", detail),
                        "followed": measured(photo, "--follow", tips) if tips.exists() else None}.items():
        if found is None:
            continue
        right, recall = share_near(found[1], traced[1], NEAR * side), share_near(traced[1], found[1], NEAR * side)
        row[f"{name} F1"] = 2 * right * recall / max(right + recall, 1e-9)
        if name == "draft":
            row |= {"share found": recall, "length ratio": found[0]["length"] / traced[0]["length"]}
        if name == "draft" and tips.exists() and found[0]["root"]:
            row["root's miss"] = math.dist(found[0]["root"], numpy.loadtxt(tips)[0]) / side
    return {"draft F1": 0.0} | row


def main() -> None:
    parser = argparse.ArgumentParser("scripts/benchmark veins", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--name", default="", metavar="TEXT", help="only photos whose name holds this")
    parser.add_argument("--detail", default="0.5", metavar="SHARE")
    asked = parser.parse_args()
    rows = {photo.name: scores(photo, tracing, asked.detail)
            for photo in sorted(asked.folder.iterdir()) if asked.name in photo.name and photo.suffix.lower() in PICTURES
            for tracing in sorted(asked.folder.glob(photo.stem + "_lines.*"))[:1]}
    if not rows:
        raise SystemExit(f"{asked.folder} holds no photo with a tracing.")
    columns = list(dict.fromkeys(column for row in rows.values() for column in row))
    rows["median"] = {key: statistics.median(row[key] for row in rows.values() if key in row) for key in columns}
    print("| photo |", " | ".join(columns), "|\n| --- |" + " ---: |" * len(columns))
    for name, row in rows.items():
        print(f"| {name} |", " | ".join(f"{row[key]:.2f}" if key in row else "" for key in columns), "|")


if __name__ == "__main__":
    main()
