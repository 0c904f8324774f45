"""Graphs on which landmarks and balls can be followed by hand."""

from dataclasses import replace

from stretchlab.graph import Graph
from stretchlab.samples import families
from stretchlab.samples.textbook import small_graph

_PLACES = (
    *((0, 2.1), (1.2, 2.5), (2.5, 2.2), (3.8, 2.6), (5, 2.1)),
    *((0.4, 1), (1.7, 1.2), (3, 1.1), (4.3, 1.2)),
    *((0, -0.2), (1.3, 0), (2.6, -0.2), (3.8, 0.1), (5.1, 0)),
)
_ROADS = (
    "0-1:2 1-2:3 2-3:2 3-4:1 0-5:1 1-6:2 2-7:1 3-8:3 4-8:2 5-6:3 6-7:2 7-8:3 5-9:2 6-10:1 7-12:2 8-13:1 "
    "9-10:2 10-11:2 11-12:1 12-13:3"
)
_MORE_ROADS = "1-5:2 2-6:2 3-7:2 5-10:3 6-11:2 7-11:2 8-12:3 4-13:2"


def villages() -> Graph:
    return small_graph(_ROADS, "Fourteen villages", _PLACES)


def busy_villages() -> Graph:
    return small_graph(f"{_ROADS} {_MORE_ROADS}", "Fourteen busy villages", _PLACES)


def small_board(rows: int, columns: int, diagonals: bool) -> Graph:
    """A grid, or with `diagonals` a king's grid."""
    board = (families.king if diagonals else families.grid)(rows, columns)
    edges = " ".join(f"{u}-{v}" for u, v in board.edges.tolist())
    return replace(small_graph(edges, f"Small {board.name.lower()}"), positions=board.positions)


def apart_from_proofs(graph: Graph, name: str) -> Graph:
    """Lettered without A, G, H and S, or the capitals of i, u, v, w and x, which the proofs use."""
    return replace(graph, name=name, labels=tuple("BCDEFJKLMNOPQRTYZ"[: graph.n]))
