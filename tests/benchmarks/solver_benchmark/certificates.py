"""How long certificates take to write and to check, and how large they are."""

from __future__ import annotations

import re
from pathlib import Path

from .cases import Case
from .markdown import figure, row, table
from .process import CLI, run_timed
from .solvers import GRACE_SECONDS, Rules

CHECKING_SECONDS = 600


def run_certificates(cases: list[Case], rules: Rules) -> list[str]:
    table("Certificates", "Writing includes the solve. Each of the two has the time limit.",
          "case", "vein", "certified bound", "seconds to write", "seconds to check", "kB")
    faults = []
    file = rules.scratch / "certificate.gz"
    for case in cases:
        written = run_timed([CLI, "solve", str(case.graph.file()), *case.question(), "--certificate", str(file),
                             "--time-limit", str(rules.time_limit)], 2 * rules.time_limit + GRACE_SECONDS)
        checked = run_timed([str(Path(CLI).with_name("midrib-check")), str(file)], CHECKING_SECONDS)
        sizes = re.findall(r"(?:of|than) (\d+) cells", " ".join(line for _, line in checked.lines))
        if written.code != 0 or checked.code != 0:
            faults.append(f"{case}: {checked.complaint or written.complaint}")
        else:
            row(str(case), *sizes, figure(written.seconds), figure(checked.seconds), figure(file.stat().st_size / 1000))
    return faults
