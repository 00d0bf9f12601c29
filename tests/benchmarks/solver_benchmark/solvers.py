"""The contestants. Each is timed as a whole process, from its start to its end, reading its input too."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from .cases import Case
from .process import CLI, Failure, cli, run_timed

GRACE_SECONDS = 10
SHORT_SECONDS = 1
CLINGO_ERROR_CODES = 33  # and above


@dataclass(frozen=True)
class Rules:
    time_limit: float
    threads: int  # 0 for all cores
    repeats: int
    scratch: Path


@dataclass
class Answer:
    seconds: float = 0
    size: int | None = None
    bound: int = 0
    peak_mb: float | None = None
    incumbents: list[tuple[float, int]] = field(default_factory=list)
    rows_added: int = 0
    failure: str = ""

    @property
    def proven(self) -> bool:
        return self.size == self.bound

    @property
    def gap(self) -> float | None:
        return self.size / self.bound - 1 if self.size and self.bound else None

    def time_within(self, percent: int, optimum: int) -> float | None:
        return next((when for when, size in self.incumbents if 100 * size <= (100 + percent) * optimum), None)


def run_midrib(method: str, case: Case, rules: Rules) -> Answer:
    done = run_timed(
        [CLI, "solve", str(case.graph.file()), *case.question(), "--json", "--method", method,
         "--time-limit", str(rules.time_limit), "--threads", str(rules.threads)],
        rules.time_limit + GRACE_SECONDS,
    )
    if done.code not in (0, 1) or not done.lines:
        raise Failure("overran the time limit" if done.killed else done.complaint or f"exit code {done.code}")
    report = json.loads(done.lines[0][1])
    # All that the process spends outside the solver counts as if it came first.
    overhead = done.seconds - report["seconds"]
    incumbents = [(overhead + step["seconds"], step["size"]) for step in report["history"] if step["size"]]
    return Answer(done.seconds, report["size"], report["lower_bound"], done.peak_mb, incumbents, report["rows_added"])


def run_clingo(options: list[str], case: Case, rules: Rules) -> Answer:
    program = rules.scratch / "program.asp"
    cli("convert", case.graph.file(), program, *case.question())
    done = run_timed(
        ["clingo", str(program), "--quiet=2,0", f"--time-limit={max(1, round(rules.time_limit))}", *options],
        rules.time_limit + GRACE_SECONDS,
    )
    if done.code >= CLINGO_ERROR_CODES:
        raise Failure(done.complaint or f"exit code {done.code}")
    answer = Answer(done.seconds, peak_mb=done.peak_mb)
    for when, line in done.lines:
        if cost := re.match(r"Optimization: (\d+)", line):
            answer.size = int(cost[1])
            answer.incumbents.append((when, answer.size))
        elif bound := re.match(r"(?:Progression|Bounds) *: \[ *(\d+);", line):
            answer.bound = max(answer.bound, int(bound[1]))
        elif line.startswith("OPTIMUM FOUND") and answer.size:
            answer.bound = answer.size
    return answer


ENGINES = ("sweep", "arborescence", "bitset", "heuristic", "separator", "mtz")
PEERS = ("clingo", "clingo-usc", "separator", "mtz")
SOLVERS: dict[str, Callable[[Case, Rules], Answer]] = {
    "midrib": partial(run_midrib, "auto"),
    "clingo": partial(run_clingo, []),
    "clingo-usc": partial(run_clingo, ["--opt-strategy=usc"]),
    "clingo-parallel": partial(run_clingo, [f"--parallel-mode={len(os.sched_getaffinity(0))}"]),
    **{engine: partial(run_midrib, engine) for engine in ENGINES},
}


def measure(solver: str, case: Case, rules: Rules) -> Answer:
    """A short run is repeated, and the one of median time counts."""
    try:
        answers = [SOLVERS[solver](case, rules)]
        if answers[0].seconds < SHORT_SECONDS:
            answers += [SOLVERS[solver](case, rules) for _ in range(rules.repeats - 1)]
    except Failure as failure:
        return Answer(failure=str(failure))
    return sorted(answers, key=lambda answer: answer.seconds)[len(answers) // 2]


def contradiction(answers: dict[str, Answer]) -> str | None:
    """No solver's bound may lie above any solver's vein. So all proofs give the same optimum."""
    for prover, proof in answers.items():
        for finder, found in answers.items():
            if found.size is not None and found.size < proof.bound:
                return f"{prover} gives the bound {proof.bound}, but {finder} found a vein of {found.size}"
    return None
