"""How far Midrib goes, on generated ovate leaves."""

from __future__ import annotations

from .cases import Case, ovate
from .markdown import figure, outcome, percent, row, table
from .solvers import Rules, measure

FIRST_CELLS = 200
GROWTH = 1.5
PRECISION = 1.06


def run_scaling(sizes: list[int], lattice: str, reaches: list[int], goal: tuple[str, ...], rules: Rules) -> list[str]:
    table(
        "Large leaves",
        "Times are seconds from the start of the process, reading the file too. The gap is the size over the bound.",
        "cells", "k", "first vein", "within 10 % of the bound", "size", "bound", "gap", "seconds", "peak MB",
    )
    faults = []
    for k in reaches:
        for cells in sizes:
            case = Case(ovate(cells, lattice, rules.scratch), k, goal=goal)
            answer = measure("midrib", case, rules)
            if not answer.incumbents:
                faults.append(f"{case}: {answer.failure or 'no vein'}")
                continue
            row(case.graph.cells(), k, figure(answer.incumbents[0][0]), figure(answer.time_within(10, answer.bound)),
                answer.size, answer.bound, percent(answer.gap), figure(answer.seconds), figure(answer.peak_mb))
    return faults


def next_size(proven: int, unproven: int | None, most: int) -> int | None:
    """Grows the leaf until a proof fails, and then halves the interval."""
    if unproven is None:
        return min(max(FIRST_CELLS, round(proven * GROWTH)), most) if proven < most else None
    return (proven + unproven) // 2 if unproven > max(proven * PRECISION, proven + 1) else None


def run_largest(most: int, lattice: str, reaches: list[int], rules: Rules) -> list[str]:
    table(
        "The largest ovate leaf that is proven",
        "Every leaf that was tried. Hardness does not rise evenly with size, so a larger leaf may be proven too.",
        "k", "cells", "size", "seconds, or [bound, size]", "peak MB",
    )
    faults = []
    largest = {}
    for k in reaches:
        proven, unproven = 0, None
        while cells := next_size(proven, unproven, most):
            case = Case(ovate(cells, lattice, rules.scratch), k)
            answer = measure("midrib", case, rules)
            row(k, case.graph.cells(), answer.size, outcome(answer), figure(answer.peak_mb))
            if answer.failure:
                faults.append(f"{case}: {answer.failure}")
                break
            if answer.proven:
                proven = cells
                largest[k] = f"{case.graph.cells()} cells in {figure(answer.seconds)} s"
            else:
                unproven = cells
    print()
    for k in reaches:
        print(f"- k = {k}: {largest.get(k, 'none')}.")
    return faults
