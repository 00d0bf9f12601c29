"""What the arborescence engine gains from more threads."""

from __future__ import annotations

import os
from dataclasses import replace
from statistics import geometric_mean

from .cases import Case
from .markdown import figure, outcome, row, table
from .process import cli
from .solvers import Rules, measure


def run_threads(cases: list[Case], rules: Rules) -> list[str]:
    many = rules.threads or len(os.sched_getaffinity(0))
    table(
        "The arborescence engine on more threads",
        "Seconds for the proof alone: each run starts from the best vein of an earlier one.",
        "case", "1 thread", f"{many} threads", "gain",
    )
    faults = []
    gains = []
    for case in cases:
        solved = rules.scratch / "solved.leaf"
        cli("solve", case.graph.file(), *case.question(), "--time-limit", str(rules.time_limit), "-o", solved)
        again = replace(case, graph=replace(case.graph, path=solved), goal=("--warm-start",))
        one, more = (measure("arborescence", again, replace(rules, threads=threads)) for threads in (1, many))
        faults += [f"{case}: {answer.failure}" for answer in (one, more) if answer.failure]
        gain = one.seconds / more.seconds if one.proven and more.proven else None
        gains += [gain] if gain else []
        row(case, outcome(one), outcome(more), figure(gain))
    if gains:
        print(f"\nThe geometric mean of the gains is {figure(geometric_mean(gains))}.")
    return faults
