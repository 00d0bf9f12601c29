#!/usr/bin/env python3
"""Checks a Midrib certificate: that its vein is valid, and that no vein has fewer cells than its lower bound.

It trusts only the question in the first line, which it prints, and works in integers. Exit code 0 accepts the file,
and 1 rejects it. Midrib's docs/certificates.md has the format, and the proof that each kind of row is valid.
"""

from __future__ import annotations

import argparse
import gzip
import json
import resource
import signal
import sys
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

UNIT = 1 << 32  # the price of one cell
LONGEST_LINE = 1 << 28
SOURCE = (-1, 0)
REGION_GROWTH = 6  # of the search that checks a cut; it bears on the speed alone

Node = tuple[int, int]  # a cell, and its depth along the vein; without a detour the depth is always 0
Row = tuple[int, frozenset[int], frozenset[int]]  # least, plus, minus: sum(plus) - sum(minus) >= least


class Rejected(Exception):
    pass


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Rejected(otherwise)


def integers(values: Any, below: int | None = None) -> list[int]:
    require(type(values) is list and all(type(value) is int for value in values), "expected a list of integers")
    require(below is None or all(0 <= value < below for value in values), "a number is out of range")
    return list(values)


class Question:
    """Cells are numbered from 0, in the order of `cells`."""

    def __init__(self, line: Any) -> None:
        require(line["format"] == "midrib-certificate" and line["version"] == 1, "this is no certificate of version 1")
        self.ids = line["cells"]
        require(type(self.ids) is list and all(type(name) is str for name in self.ids), "ids must be strings")
        self.number = {name: cell for cell, name in enumerate(self.ids)}
        require(0 < len(self.number) == len(self.ids), "there are no cells, or two have the same id")
        self.cells = range(len(self.ids))
        self.around: list[set[int]] = [set() for _ in self.cells]
        for a, b in map(self.named, line["links"]):
            if a != b:
                self.around[a].add(b)
                self.around[b].add(a)
        self.k, self.bound = integers([line["k"], line["lower_bound"]])
        require(self.k >= 1 and self.bound >= 0, "k is below 1, or the bound below 0")
        self.variant = line["variant"]
        require(self.variant in ("rooted", "connected", "plain"), "the variant is unknown")
        self.root = self.named([line["root"]])[0] if self.variant == "rooted" else None
        self.detour = line.get("detour")
        require(self.detour is None or (integers([self.detour])[0] >= 0 and self.root is not None), "bad detour")
        self.goal = "the fewest cells" if self.detour is None else "direct paths"
        self.pinned = set(self.named(line.get("required", [])))
        self.required = self.pinned | ({self.root} if self.root is not None else set())
        self.forbidden = set(self.named(line.get("forbidden", [])))
        self.allowed = set(self.cells) - self.forbidden
        self.vein = set(self.named(line["vein"]))

    def named(self, names: Any) -> list[int]:
        require(type(names) is list and all(name in self.number for name in names), "an id is none of the cells'")
        return [self.number[name] for name in names]

    def distances(self, starts: Iterable[int], within: set[int] | None = None, most: int = -1) -> dict[int, int]:
        found = dict.fromkeys(starts, 0)
        queue = list(found)
        for cell in queue:
            if found[cell] != most:
                for other in self.around[cell]:
                    if other not in found and (within is None or other in within):
                        found[other] = found[cell] + 1
                        queue.append(other)
        return found

    def check_vein(self) -> None:
        require(self.required <= self.vein <= self.allowed, "the vein lacks a required cell, or has a forbidden one")
        require(len(self.distances(self.vein, most=self.k)) == len(self.cells), "the vein leaves a cell unsupplied")
        start = min(self.vein) if self.root is None else self.root
        along = self.distances([start], self.vein)
        require(self.variant == "plain" or len(along) == len(self.vein), "the vein is not connected")
        if self.detour is not None:
            shortest = self.distances([start])
            require(all(along[cell] <= shortest[cell] + self.detour for cell in along), "the vein exceeds the detour")

    def verdict(self) -> str:
        vein = "vein" if self.detour is None else f"vein with a detour of at most {self.detour}"
        pins = " that keeps to the required and forbidden cells" if self.pinned or self.forbidden else ""
        optimal = f" The vein is optimal for {self.goal}." if len(self.vein) == self.bound else ""
        return f"Proven: no {vein}{pins} has fewer than {self.bound} cells.{optimal}"

    def __str__(self) -> str:
        def listed(cells: Iterable[int]) -> str:
            return ", ".join(json.dumps(self.ids[cell]) for cell in sorted(cells))

        parts = [f"{len(self.cells)} cells", f"{sum(map(len, self.around)) // 2} links", f"k = {self.k}", self.variant]
        parts += [f"root {listed([self.root])}"] if self.root is not None else []
        parts += [self.goal] + ([f"detour {self.detour}"] if self.detour is not None else [])
        parts += [f"required {listed(self.pinned)}"] if self.pinned else []
        parts += [f"forbidden {listed(self.forbidden)}"] if self.forbidden else []
        return "; ".join(parts)


class Model:
    """Columns of 0 or 1: first one for each cell, then one for each arc that a vein's breadth-first tree can have."""

    def __init__(self, question: Question, starts: list[int]) -> None:
        self.question = question
        self.columns = len(question.cells)
        self.into: dict[Node, list[tuple[Node, int]]] = defaultdict(list)  # tail and column
        self.out_of: dict[Node, list[tuple[Node, int]]] = defaultdict(list)  # head and column
        self.head: dict[int, Node] = {}  # of each arc
        self.live: set[Node] = set()  # the source, and the nodes that it leads to
        self.is_equation: dict[Row, bool] = {}
        # Every vein holds a cell of each target.
        self.targets = {frozenset(question.distances([cell], most=question.k).keys() & question.allowed)
                        for cell in question.cells} | {frozenset([cell]) for cell in question.required}
        for target in self.targets:
            self.add_row(1, target, [])
        if question.variant == "plain":
            return
        require(starts == sorted(set(starts)) and frozenset(starts) in self.targets, "the starts are no target")
        require(question.root is None or starts == [question.root], "the tree must start at the root")
        for start in starts:
            self.add_arc(SOURCE, (start, 0))
        if question.detour is None:
            self.add_arcs(starts)
        else:
            self.add_arcs_by_depth(starts[0], question.detour)
        self.live.update(self.downstream([SOURCE], sys.maxsize))
        self.nodes_of: dict[int, list[Node]] = defaultdict(list)
        for node in sorted({*self.into, *self.out_of} - {SOURCE}):  # forbidden cells can leave one with no arc into it
            self.nodes_of[node[0]].append(node)
        self.targets_at: dict[Node, list[set[Node]]] = defaultdict(list)  # their live nodes, under one of these
        for target in self.targets:
            nodes = {node for cell in target for node in self.nodes_of[cell]} & self.live
            self.targets_at[min(nodes)].append(nodes)
        self.add_tree_rows(starts)

    def add_row(self, least: int, plus: Iterable[int], minus: Iterable[int], equation: bool = False) -> None:
        row = (least, frozenset(plus), frozenset(minus))
        self.is_equation[row] = equation or self.is_equation.get(row, False)

    def add_arc(self, tail: Node, head: Node) -> None:
        self.into[head].append((tail, self.columns))
        self.out_of[tail].append((head, self.columns))
        self.head[self.columns] = head
        self.columns += 1

    def may_be_grandparent(self, old: int, young: int) -> bool:
        return old == SOURCE[0] or (old != young and young not in self.question.around[old])

    def add_arcs(self, starts: list[int]) -> None:
        around, allowed = self.question.around, self.question.allowed
        near_start = around[starts[0]] | {starts[0]} if len(starts) == 1 else set()
        for tail in sorted(allowed):
            for head in sorted(around[tail] & allowed):
                has_parent = any(self.may_be_grandparent(old, head) for old in around[tail] & allowed)
                if tail in starts or (has_parent and head not in near_start):
                    self.add_arc((tail, 0), (head, 0))

    def add_arcs_by_depth(self, root: int, detour: int) -> None:
        around, shortest = self.question.around, self.question.distances([root])
        tails = [(root, 0)]
        for depth in range(1, len(around)):
            heads: dict[Node, None] = {}
            for tail in tails:
                for head in sorted(around[tail[0]] & self.question.allowed):
                    has_parent = any(self.may_be_grandparent(old[0], head) for old, _ in self.into[tail])
                    if has_parent and depth <= shortest[head] + detour and (depth == 1 or head not in around[root]):
                        self.add_arc(tail, (head, depth))
                        heads[head, depth] = None
            tails = list(heads)

    def add_tree_rows(self, starts: list[int]) -> None:
        first_arcs = [column for _, column in self.out_of[SOURCE]]
        self.add_row(1, first_arcs, [], equation=True)
        for count, start in enumerate(starts, 1):
            self.add_row(0, first_arcs[:count], [start])
        for cell in self.question.cells:
            nodes = self.nodes_of[cell]
            self.add_row(0, [column for node in nodes for _, column in self.into[node]], [cell], equation=True)
            for node in nodes:
                for head, column in self.out_of[node]:
                    fit = {arc for old, arc in self.into[node] if self.may_be_grandparent(old[0], head[0])}
                    self.add_row(0, fit, [column])
                    if len(nodes) == 1:
                        self.add_row(0, [cell], [column, *(arc for _, arc in self.into[node] if arc not in fit)])

    def downstream(self, starts: Iterable[Node], most: int) -> list[Node]:
        """The starts and the nodes that they lead to, nearest first, until there are at least `most` or no more."""
        queue = list(starts)
        seen = set(queue)
        for tail in queue:
            for head, _ in self.out_of[tail]:
                if head not in seen:
                    seen.add(head)
                    queue.append(head)
            if len(queue) >= most:
                break
        return queue

    def cuts_off_target(self, arcs: frozenset[int], region: set[Node]) -> bool:
        """Whether a target in the region is out of reach without the arcs, even if all around the region is reached."""
        queue = [node for node in region
                 if any(tail not in region and column not in arcs and tail in self.live
                        for tail, column in self.into[node])]
        dry = region.difference(queue)
        for tail in queue:
            for head, column in self.out_of[tail]:
                if head in dry and column not in arcs:
                    dry.remove(head)
                    queue.append(head)
        return any(target <= dry for node in dry for target in self.targets_at[node])

    def is_cut(self, arcs: frozenset[int]) -> bool:
        """Whether some target can't be reached from the source without one of the arcs.

        Any region can show it. The arcs cut off only what lies behind them, and mostly a target close by. So the
        regions start small, which keeps the time for a row apart from the size of the leaf.
        """
        heads = {self.head[column] for column in arcs if column in self.head} & self.live
        most = REGION_GROWTH * len(heads)
        while heads:
            region = self.downstream(heads, most)
            if self.cuts_off_target(arcs, set(region)):
                return True
            if len(region) < most:
                break
            most *= REGION_GROWTH
        return False

    def valid_row(self, stated: Any) -> tuple[Row, bool]:
        least, plus, minus = stated
        row = (integers([least])[0], frozenset(integers(plus, self.columns)), frozenset(integers(minus, self.columns)))
        require(row in self.is_equation or (least == 1 and not minus and self.is_cut(row[1])),
                "this row is none that every vein obeys")
        return row, self.is_equation.get(row, False)


class Tree:
    """Every vein below the bound agrees with the fixed columns of one of the open nodes."""

    def __init__(self, model: Model) -> None:
        question = model.question
        self.model = model
        self.rows: list[tuple[Row, bool]] = []
        self.open = [{**dict.fromkeys(question.required, 1), **dict.fromkeys(question.forbidden, 0)}]

    def priced(self, pairs: Any, cell_cost: int) -> tuple[int, list[int]]:
        """A lower bound on cell_cost times the size, in the last open node, and the reduced costs. By weak duality."""
        numbers, prices = integers(integers(pairs)[::2], len(self.rows)), pairs[1::2]
        require(len(numbers) == len(prices), "a row has no price")
        cells = len(self.model.question.cells)
        costs = [cell_cost] * cells + [0] * (self.model.columns - cells)
        bound = 0
        for number, price in zip(numbers, prices):
            (least, plus, minus), equation = self.rows[number]
            require(price >= 0 or equation, "an inequality has a negative price")
            bound += price * least
            for column in plus:
                costs[column] -= price
            for column in minus:
                costs[column] += price
        fixed = self.open[-1]
        bound += sum(cost * fixed[column] if column in fixed else min(cost, 0) for column, cost in enumerate(costs))
        return bound, costs

    def take(self, kind: str, value: Any) -> None:
        require(self.open, "the proof goes on after its end")
        if kind == "row":
            self.rows.append(self.model.valid_row(value))
        elif kind == "branch":
            column, fixed = integers([value], self.model.columns)[0], self.open.pop()
            self.open += [{column: 1, **fixed}, {column: 0, **fixed}]
        elif kind == "empty":
            require(self.priced(value, 0)[0] > 0, "these prices do not show that the node is empty")
            self.open.pop()
        else:
            require(kind == "prices", "the line is of no known kind")
            bound, costs = self.priced(value, UNIT)
            slack = (self.model.question.bound - 1) * UNIT - bound
            if slack < 0:
                self.open.pop()
                return
            for column, cost in enumerate(costs):
                if abs(cost) > slack:
                    self.open[-1].setdefault(column, 0 if cost > 0 else 1)


def check(lines: Iterator[Any]) -> Question:
    question = Question(next(lines))
    question.check_vein()
    if question.bound > 0:
        tree = Tree(Model(question, integers(next(lines)["starts"], len(question.cells))))
        for line in lines:
            (kind, value), = line.items()
            tree.take(kind, value)
        require(not tree.open, "the proof ends before it has ruled out every smaller vein")
    require(next(lines, None) is None, "the proof goes on after its end")
    return question


class Reader:
    def __init__(self, path: str) -> None:
        self.path = path
        self.line = 0

    def __iter__(self) -> Iterator[Any]:
        def without_repeats(fields: list[tuple[str, Any]]) -> dict[str, Any]:
            require(len(dict(fields)) == len(fields), "a field stands twice")
            return dict(fields)

        with gzip.open(self.path) as file:
            while text := file.readline(LONGEST_LINE):
                self.line += 1
                yield json.loads(text, object_pairs_hook=without_repeats)


def main() -> int:
    parser = argparse.ArgumentParser("midrib-check", description=__doc__)
    parser.add_argument("file")
    parser.add_argument("--time-limit", type=int, default=600, metavar="SECONDS", help="default: 600")
    parser.add_argument("--memory-limit", type=int, default=2000, metavar="MB", help="default: 2000")
    asked = parser.parse_args()
    hard = resource.getrlimit(resource.RLIMIT_AS)[1]
    memory = asked.memory_limit << 20
    resource.setrlimit(resource.RLIMIT_AS, (memory if hard == resource.RLIM_INFINITY else min(memory, hard), hard))
    signal.signal(signal.SIGALRM, lambda *_: require(False, "the check is past its time limit"))
    signal.alarm(asked.time_limit)
    reader = Reader(asked.file)
    try:
        question = check(iter(reader))
    except Rejected as error:
        cause = str(error)
    except MemoryError:
        cause = "the check is past its memory limit"
    except (OSError, EOFError, zlib.error) as error:
        cause = f"the file can't be read: {error}"
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError, StopIteration) as error:
        cause = f"a line is missing or malformed: {error!r:.100}"
    else:
        print(f"Question: {question}.\nThe vein of {len(question.vein)} cells is valid.\n{question.verdict()}")
        return 0
    print(f"midrib-check: {asked.file}, line {max(reader.line, 1)}: rejected: {cause}.", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
