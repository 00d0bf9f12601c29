"""networkx_peer.py FOLDER: checks Midrib's files there with networkx, and writes files for Midrib to read."""

import csv
import json
import math
import sys
from pathlib import Path
from typing import Any

import networkx as nx  # type: ignore


def check_graph(graph: Any, leaf: dict[str, Any]) -> None:
    assert list(graph) == [cell["id"] for cell in leaf["cells"]]
    assert set(map(frozenset, graph.edges)) == set(map(frozenset, leaf["links"]))
    assert not graph.is_directed() and graph.graph["k"] == leaf["k"]
    vein = leaf["result"]["vein"]
    distances = nx.multi_source_dijkstra_path_length(graph, vein)
    for cell in leaf["cells"]:
        data = graph.nodes[cell["id"]]
        assert bool(data["vein"]) == (cell["id"] in vein)
        assert bool(data.get("root")) == (cell["id"] == leaf["root"])
        assert data["distance"] == distances[cell["id"]]
        assert all(math.isclose(data[axis], cell[axis] * leaf["scale"]) for axis in "xy" if axis in cell)


def check_table(path: Path, leaf: dict[str, Any]) -> None:
    with path.open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == len(leaf["cells"])
    assert sum(int(row["vein"]) for row in rows) == len(leaf["result"]["vein"])
    assert not any(field.startswith(("=", "+", "@")) for row in rows for field in row.values())


def write_lattices(folder: Path) -> None:
    grid = nx.grid_2d_graph(3, 4)
    nx.write_graphml(grid, folder / "grid.graphml")
    nx.write_gml(grid, folder / "grid.gml", stringizer=str)
    nx.write_edgelist(grid, folder / "grid.edgelist")
    nx.write_gml(nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(4, 7)), folder / "triangles.gml")
    nx.write_graphml(nx.triangular_lattice_graph(4, 7, with_positions=False), folder / "triangles.graphml")


def main(folder: Path) -> None:
    for path in folder.glob("*.leaf"):
        leaf = json.loads(path.read_bytes())
        check_table(path.with_suffix(".csv"), leaf)
        for suffix, read, write in (
            (".graphml", nx.read_graphml, nx.write_graphml),
            (".gml", nx.read_gml, nx.write_gml),
        ):
            graph = read(path.with_suffix(suffix))
            check_graph(graph, leaf)
            write(graph, path.with_suffix(".back" + suffix))
    write_lattices(folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
