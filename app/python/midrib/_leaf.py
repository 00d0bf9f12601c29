"""Leaves, and the way between the user's nodes and the library's cells."""

from __future__ import annotations

import io
import warnings
from collections.abc import Hashable, Iterable
from os import PathLike
from typing import Any

from . import _core
from ._graphs import is_networkx, nodes_and_links


class Leaf:
    """Cells and links, with the question that their file asks."""

    def __init__(self, problem: _core.Problem, nodes: Iterable[Hashable]) -> None:
        self._problem = problem
        self.nodes = list(nodes)
        self._cells = {node: cell for cell, node in enumerate(self.nodes)}

    @property
    def links(self) -> list[tuple[Hashable, Hashable]]:
        return [(self.nodes[a], self.nodes[b]) for a, b in self._problem.links]

    @property
    def root(self) -> Hashable | None:
        return None if self._problem.root is None else self.nodes[self._problem.root]

    def __repr__(self) -> str:
        return f"<midrib.Leaf of {len(self.nodes)} cells>"

    def _cells_of(self, nodes: Iterable[Hashable]) -> list[int]:
        try:
            return sorted({self._cells[node] for node in nodes})
        except KeyError as error:
            raise ValueError(f"The graph has no node {error.args[0]!r}.") from None

    def _nodes_of(self, cells: Iterable[int]) -> set[Hashable]:
        return {self.nodes[cell] for cell in cells}


def _place(attributes: Any) -> tuple[float, float] | None:
    try:
        x, y = attributes["pos"] if "pos" in attributes else (attributes["x"], attributes["y"])
        return float(x), float(y)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None


def _places(graph: Any, nodes: list[Hashable]) -> list[tuple[float, float]]:
    """One for each node, or none."""
    places = [place for node in nodes if (place := _place(graph.nodes[node]))] if is_networkx(graph) else []
    if len(places) < len(nodes):
        return []
    for node, place in zip(nodes, places):
        if not all(abs(value) <= _core.MAX_COORDINATE for value in place):
            warnings.warn(f"Node {node!r} lies at {place}, which is no place, so all positions were left out.",
                          stacklevel=4)
            return []
    return places


def leaf_of(graph: Any) -> Leaf:
    if isinstance(graph, Leaf):
        return graph
    if isinstance(graph, (str, bytes, PathLike)):
        raise TypeError("This is no graph. To open a file, call midrib.read(path).")
    nodes, links = nodes_and_links(graph)
    ids = [str(node) for node in nodes]
    if len(set(ids) - {""}) < len(nodes):
        ids = [f"{cell}:{text}" for cell, text in enumerate(ids)]
    cells = {node: cell for cell, node in enumerate(nodes)}
    pairs = [(cells[a], cells[b]) for a, b in links]
    return Leaf(_core.Problem(ids, pairs, _places(graph, nodes)), nodes)


def warn_of(sentences: list[str]) -> None:
    for sentence in sentences:
        warnings.warn(sentence, stacklevel=3)


def read(path: str | PathLike[str]) -> Leaf:
    """Opens a graph file, an outline or a picture. Its nodes are the file's ids, as strings."""
    problem, doubts = _core.read(path)
    warn_of(doubts)
    return Leaf(problem, problem.ids)


def from_labels(labels: Any) -> Leaf:
    """A leaf from a 2D array of labels. Its nodes are the labels, and its root is the lowest cell."""
    import numpy

    file = io.BytesIO()
    numpy.save(file, numpy.asarray(labels), allow_pickle=False)
    problem, doubts = _core.labels_in_npy(file.getvalue())
    warn_of(doubts)
    return Leaf(problem, [int(name) if name.removeprefix("-").isdigit() else name for name in problem.ids])
