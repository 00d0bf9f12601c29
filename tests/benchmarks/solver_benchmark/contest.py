"""Midrib's automatic method beside rivals: other solvers, or its own engines one at a time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .cases import Case
from .markdown import NOTHING, figure, outcome, row, table
from .solvers import Answer, Rules, contradiction, measure

CLOSENESS = (20, 10, 5, 0)
HARD_SECONDS = 5
WANTED_RATIO = 100


@dataclass
class Round:
    case: Case
    answers: dict[str, Answer]

    @property
    def midrib(self) -> Answer:
        return self.answers["midrib"]

    @property
    def rivals(self) -> list[Answer]:
        return [answer for name, answer in self.answers.items() if name != "midrib" and not answer.failure]

    @property
    def best_rival_seconds(self) -> float | None:
        return min((answer.seconds for answer in self.rivals if answer.proven), default=None)

    @property
    def size(self) -> int | None:
        return min((answer.size for answer in self.answers.values() if answer.size), default=None)

    def optimum(self) -> str:
        bound = max(answer.bound for answer in self.answers.values())
        return str(bound) if bound == self.size else f"[{bound}, {self.size or '?'}]"

    def ratio(self) -> str:
        if not self.midrib.proven or not self.rivals:
            return NOTHING
        if self.best_rival_seconds is None:
            return "> " + figure(max(answer.seconds for answer in self.rivals) / self.midrib.seconds)
        return figure(self.best_rival_seconds / self.midrib.seconds)

    def faults(self) -> list[str]:
        faults = [f"{name}: {answer.failure}" for name, answer in self.answers.items() if answer.failure]
        if clash := contradiction(self.answers):
            faults.append(f"DISAGREEMENT: {clash}")
        return [f"{self.case}: {fault}" for fault in faults]


@dataclass
class Target:
    sentence: str
    applies: Callable[[Round], bool]
    met: Callable[[Round], bool]


def is_hard_for_peers(played: Round) -> bool:
    seconds = played.best_rival_seconds
    return played.case.graph.family in ("leaves", "grids") and (seconds is None or seconds > HARD_SECONDS)


def is_far_ahead(played: Round) -> bool:
    seconds = played.best_rival_seconds
    return played.midrib.proven and (seconds is None or seconds >= WANTED_RATIO * played.midrib.seconds)


def keeps_up(played: Round) -> bool:
    return played.midrib.proven and played.midrib.seconds <= 2 * (played.best_rival_seconds or 0) + 0.2


AHEAD_OF_PEERS = Target(
    f"Leaves and grids where the best peer needs over {HARD_SECONDS} s or has no proof in time, and Midrib is "
    f"{WANTED_RATIO} times faster or alone has a proof",
    is_hard_for_peers, is_far_ahead,
)
LEVEL_WITH_ENGINES = Target(
    "Cases that an engine proves, and the automatic method proves within twice the best engine's time plus 0.2 s",
    lambda played: played.best_rival_seconds is not None, keeps_up,
)


def print_details(rounds: list[Round]) -> None:
    table(
        "Bounds, memory and the way to the optimum",
        "The last four columns are the measure of the thesis's Table 16: the seconds until the incumbent is within "
        "that much of the optimum or, where none is proven, of the best vein found. #C counts the rows added lazily.",
        "case", "solver", "seconds", "bound", "size", "#C", "peak MB", *(f"{near} %" for near in CLOSENESS),
    )
    for played in rounds:
        for name, answer in played.answers.items():
            if not answer.failure:
                times = (figure(answer.time_within(near, played.size or 0)) for near in CLOSENESS)
                row(played.case, name, figure(answer.seconds), answer.bound, answer.size, answer.rows_added or None,
                    figure(answer.peak_mb), *times)


def print_summary(rounds: list[Round], target: Target) -> list[str]:
    print("\n## Summary\n")
    proofs = (f"{name} {sum(played.answers[name].proven for played in rounds)}" for name in rounds[0].answers)
    print(f"- Proofs, of {len(rounds)} cases: {', '.join(proofs)}.")
    judged = [played for played in rounds if target.applies(played)]
    missed = [str(played.case) for played in judged if not target.met(played)]
    print(f"- {target.sentence}: {len(judged) - len(missed)} of {len(judged)}.")
    if missed:
        print(f"- Missed on: {'; '.join(missed)}.")
    if not any(contradiction(played.answers) for played in rounds):
        print("- All proofs and bounds agree.")
    return [fault for played in rounds for fault in played.faults()]


def run_contest(cases: list[Case], rivals: list[str], target: Target, rules: Rules) -> list[str]:
    """Prints the tables, and returns what went wrong."""
    solvers = ["midrib", *rivals]
    table(
        "Time to a proof",
        "Seconds for the whole process, or [bound, size] where there is no proof. The ratio is the fastest rival's "
        "time over Midrib's.",
        "case", "optimum", *solvers, "ratio",
    )
    rounds: list[Round] = []
    faults = []
    try:
        for case in cases:
            played = Round(case, {solver: measure(solver, case, rules) for solver in solvers})
            rounds.append(played)
            row(case, played.optimum(), *map(outcome, played.answers.values()), played.ratio())
    except KeyboardInterrupt:
        faults.append(f"Interrupted after {len(rounds)} of {len(cases)} cases")
    if rounds:
        print_details(rounds)
        faults += print_summary(rounds, target)
    return faults
