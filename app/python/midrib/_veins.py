"""The veins of real leaves, from files, arrays and lists of points."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _core
from ._leaf import Leaf

Point = tuple[float, float]

_OF_THE_BLADE = ("blade_area", "length_per_area", "mean_distance", "max_distance", "evenness",
                 "free_endings_per_area", "major_length_per_area", "minor_length_per_area")


@dataclass(frozen=True)
class Network:
    """Measured veins. Places are x and y in pixels, with y downwards."""

    measures: dict[str, Any]
    areole_areas: list[float] = field(repr=False)
    leaf: Leaf | None = field(repr=False)  # the blade, filled with cells for solve()
    _nodes: list[Point] = field(repr=False)
    _segments: list[tuple[int, int, dict[str, Any]]] = field(repr=False)
    _root: int | None = field(repr=False)

    @property
    def lines(self) -> list[list[Point]]:
        """The centre line of each segment, outwards from the root."""
        return [segment["line"] for _, _, segment in self._segments]

    @property
    def graph(self) -> Any:
        """A networkx.MultiGraph, with an edge for each segment."""
        import networkx

        graph = networkx.MultiGraph(root=self._root, length_unit=self.measures["length_unit"],
                                    draft=self.measures["draft"])
        graph.add_nodes_from((node, {"x": x, "y": y, "pos": (x, y)}) for node, (x, y) in enumerate(self._nodes))
        graph.add_edges_from(self._segments)
        return graph


def _is_path(source: Any) -> bool:
    return isinstance(source, (str, os.PathLike))


def _is_picture(source: Any) -> bool:
    """An array whose last axis has two entries holds points."""
    shape: tuple[int, ...] = getattr(source, "shape", ())
    return len(shape) >= 2 and shape[-1] != 2


def _lines_in(source: Iterable[Any]) -> list[list[Point]]:
    try:
        items = list(source)
        lines = items if hasattr(items[0][0], "__len__") else [items]
        return [[(float(x), float(y)) for x, y in line] for line in lines]
    except (IndexError, TypeError, ValueError):
        raise ValueError("This is neither a picture as an array, nor lines of points (x, y).") from None


def _material(source: Any) -> Path | bytes | list[list[Point]] | None:
    if source is None or _is_path(source):
        return None if source is None else Path(source)
    if not _is_picture(source):
        return _lines_in(source)
    import numpy

    packed = io.BytesIO()
    numpy.save(packed, numpy.asarray(source), allow_pickle=False)
    return packed.getvalue()


def _box_around(lines: list[list[Point]]) -> list[Point]:
    xs, ys = zip(*(point for line in lines for point in line))
    margin = max(max(xs) - min(xs), max(ys) - min(ys)) / 10
    left, right, top, bottom = min(xs) - margin, max(xs) + margin, min(ys) - margin, max(ys) + margin
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _measured(blade: Any, root: Point | None, pixel_size: str | None, *, traced: Any = None,
              detail: float | None = None, follow: Any = None, has_blade: bool = True, field: bool | None = None,
              minor_veins: bool = False, pale: bool | None = None, leave_out: Iterable[Any] = ()) -> Network | None:
    found, problem, doubts = _core.measure(_material(blade), _material(traced), detail, _material(follow), root,
                                           pixel_size, field, minor_veins, pale, list(map(_material, leave_out)))
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    if found is None:
        return None
    if not has_blade:
        found["measures"].update(dict.fromkeys(_OF_THE_BLADE))
    return Network(found["measures"], found["areole_areas"], Leaf(problem, problem.ids) if has_blade else None,
                   found["nodes"], found["segments"], found["root"])


def measure(veins: Any, blade: Any = None, *, root: Point | None = None, pixel_size: str | None = None,
            field: bool | None = None, leave_out: Iterable[Any] = ()) -> Network:
    """Measures a mask, lines of points (x, y), or a file of either. `blade` is a mask, an outline or a file."""
    if blade is not None:
        network = _measured(blade, root, pixel_size, traced=veins, field=field, leave_out=leave_out)
    elif _is_path(veins) or _is_picture(veins):
        network = _measured(veins, root, pixel_size, field=field, leave_out=leave_out)
    else:
        lines = _lines_in(veins)
        network = _measured(_box_around(lines), root, pixel_size, traced=lines, has_blade=False, leave_out=leave_out)
    if network is None:
        raise ValueError(f"{veins} holds no traced veins. With a file of lines, give the blade too.")
    return network


def find_veins(photo: Any, *, detail: float = 0.5, root: Point | None = None, pixel_size: str | None = None,
               field: bool | None = None, minor_veins: bool = False, vein_shade: str | None = None,
               leave_out: Iterable[Any] = ()) -> Network | None:
    """A draft of the veins in a photo, from the main ones at a detail of 0 to the finest at 1. None if none show."""
    if not 0 <= detail <= 1:
        raise ValueError(f"The detail must be from 0 to 1, and is {detail}.")
    if vein_shade not in (None, "dark", "pale"):
        raise ValueError(f"The veins' shade must be 'dark' or 'pale', and is {vein_shade!r}.")
    return _measured(photo, root, pixel_size, detail=detail, field=field, minor_veins=minor_veins,
                     pale=None if vein_shade is None else vein_shade == "pale", leave_out=leave_out)


def follow_veins(photo: Any, root: Point, tips: Sequence[Point], *, pixel_size: str | None = None) -> Network | None:
    """The veins that lead from the tips to the root."""
    return _measured(photo, root, pixel_size, follow=[root, *tips])
