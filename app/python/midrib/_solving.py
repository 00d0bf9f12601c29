"""Solving, verifying and writing."""

from __future__ import annotations

import atexit
import sys
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from os import PathLike
from typing import Any

from . import _core
from ._leaf import Leaf, leaf_of, warn_of

POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Progress:
    vein: set[Hashable]
    lower_bound: int
    seconds: float
    transport_cost: float | None


@dataclass(frozen=True)
class Result:
    """`status` is "optimal" only with a proof. Else it is "feasible", "infeasible" or "unknown"."""

    status: str
    vein: set[Hashable]
    lower_bound: int
    traits: dict[str, Any] | None
    transport_cost: float | None
    method: str
    seconds: float
    stopped_by: str
    approximate: bool
    message: str
    _saved: tuple[_core.Problem, _core.Result] = field(repr=False, compare=False)


@dataclass(frozen=True)
class Verdict:
    """The nodes that are at fault. It is true if there are none."""

    unsupplied: set[Hashable]
    loose: set[Hashable]
    missing: set[Hashable]
    forbidden: set[Hashable]
    indirect: set[Hashable]
    oversized: set[Hashable] = field(default_factory=set)

    def __bool__(self) -> bool:
        return not any(vars(self).values())


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a solve. `result` has the best vein so far."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result

    def __reduce__(self) -> tuple[type[Interrupted], tuple[Result]]:
        return type(self), (self.result,)


@atexit.register
def _end_as_interrupted() -> None:
    """An end by SIGINT stops a shell's loop. Python has it for a KeyboardInterrupt, but not for a subclass."""
    at_a_prompt = hasattr(sys, "ps1") or sys.flags.inspect
    if isinstance(getattr(sys, "last_value", None), Interrupted) and not at_a_prompt:
        _core.end_by_sigint()


def _asked(leaf: Leaf, root: Hashable | None, k: int | None, variant: str | None, required: Iterable[Hashable],
           forbidden: Iterable[Hashable], **goal: float | None) -> _core.Problem:
    problem = leaf._problem.copy()
    if root is not None:
        problem.root = leaf._cells_of([root])[0]
    problem.k = problem.k if k is None else k
    problem.variant = variant or problem.variant
    problem.required = sorted({*problem.required, *leaf._cells_of(required)})
    problem.forbidden = sorted({*problem.forbidden, *leaf._cells_of(forbidden)})
    if any(value is not None for value in goal.values()):
        for key in _core.GOAL_PARAMETERS:
            setattr(problem, key, goal.get(key))
    return problem


def _result_of(leaf: Leaf, problem: _core.Problem, found: _core.Result) -> Result:
    return Result(found.status, leaf._nodes_of(found.vein), found.lower_bound,
                  _core.traits(problem, found.vein) if found.vein else None, found.transport_cost, found.method,
                  found.seconds, found.stopped_by, found.approximate, found.message, (problem, found))


def solve(graph: Any, root: Hashable | None = None, k: int | None = None, *, variant: str | None = None,
          required: Iterable[Hashable] = (), forbidden: Iterable[Hashable] = (), detour: int | None = None,
          transport: float | None = None, areole: int | None = None, method: str = "auto",
          time_limit: float | None = None, memory_limit_mb: int | None = None, threads: int = 0, seed: int = 1,
          start: Iterable[Hashable] = (), imn: bool = False, rpl: bool = False, gaus: bool = False, pre: bool = False,
          progress: Callable[[Progress], object] | None = None) -> Result:
    """Finds the best vein of a Leaf, a networkx graph, a list of links, a dict of neighbours or an adjacency matrix.

    What is left out of the question is the Leaf's own, or else k = 2 and the rooted variant. `progress` is called on
    the caller's thread with the latest improvement, and what it raises stops the search.
    """
    leaf = leaf_of(graph)
    problem = _asked(leaf, root, k, variant, required, forbidden, detour=detour, transport=transport, areole=areole)
    options = _core.Options()
    options.method, options.time_limit, options.memory_limit_mb = method, time_limit, memory_limit_mb
    options.threads, options.seed, options.start = threads, seed, leaf._cells_of(start)
    options.imn, options.rpl, options.gaus, options.pre = imn, rpl, gaus, pre
    search = _core.Search(problem, options)
    try:
        done = False
        while not done:
            done = search.wait(POLL_SECONDS)
            if progress and (step := search.take_step()):
                progress(Progress(leaf._nodes_of(step[0]), *step[1:]))
    except KeyboardInterrupt:
        search.stop()
        raise Interrupted(_result_of(leaf, problem, search.result())) from None
    finally:
        search.stop()
    return _result_of(leaf, problem, search.result())


def verify(graph: Any, vein: Iterable[Hashable], root: Hashable | None = None, k: int | None = None, *,
           variant: str | None = None, required: Iterable[Hashable] = (), forbidden: Iterable[Hashable] = (),
           detour: int | None = None, areole: int | None = None) -> Verdict:
    """Checks a vein, with code that the solver does not share."""
    leaf = leaf_of(graph)
    problem = _asked(leaf, root, k, variant, required, forbidden, detour=detour, areole=areole)
    return Verdict(*map(leaf._nodes_of, _core.faults(problem, leaf._cells_of(vein))))


def write(path: str | PathLike[str], what: Any) -> None:
    """Saves a Result with its graph and question, or a graph alone, in the format that the extension names."""
    problem, result = what._saved if isinstance(what, Result) else (leaf_of(what)._problem, None)
    warn_of(_core.write(path, problem, result))
