"""The small fixed graphs on which constructions are shown, and on which their bounds are reached."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import count, islice, pairwise

import numpy as np

from stretchlab.base.arrays import Floats
from stretchlab.errors import ParameterError
from stretchlab.graph import Graph
from stretchlab.graph.labels import letters
from stretchlab.layout import arrangements, plane
from stretchlab.samples.families import clique_chain, king
from stretchlab.samples.making import drawn_graph

_EDGE = re.compile(r"(\d{1,4})-(\d{1,4})(?::(\d+(?:\.\d+)?))?")


def weighted_king() -> Graph:
    """The 6×6 king's grid in which the edge a < b weighs 1 + (3a + 5b) mod 9."""
    board = king(6, 6)
    a, b = board.edges.T
    return replace(board, weights=1.0 + (3 * a + 5 * b) % 9, name="Weighted king’s grid")


def busy_map() -> Graph:
    """Evenly spread points, each joined to about 8 others, with weights of 2 or 3 that follow length."""
    points = plane.even_points(40, np.random.default_rng(1))
    ends = plane.close_pairs(points, 1.95)
    return drawn_graph("Busy map", len(points), ends, points, np.ceil(1.5 * plane.lengths(points, ends)))


def cliques_and_lanes() -> Graph:
    """The clique chain with two more edges, which give some pairs a second way, on low degrees."""
    chain = clique_chain()
    return drawn_graph(
        "Cliques and lanes", chain.n, [*chain.edges.tolist(), (21, 25), (23, 29)], chain.positions
    )


def king_with_tail() -> Graph:
    """A 3×4 king's grid and a tail of two: degrees from 1 to 8 on 14 vertices."""
    edges = [*king(3, 4).edges.tolist(), (7, 12), (12, 13)]
    places = [*((column, -row) for row in range(3) for column in range(4)), (4, -1), (5, -1)]
    return small_graph(" ".join(f"{u}-{v}" for u, v in edges), "King’s grid with a tail", places)


def triangle_strip() -> Graph:
    """16 vertices in a zigzag, each joined to the next two."""
    edges = " ".join(f"{u}-{v}" for u in range(16) for v in (u + 1, u + 2) if v < 16)
    return small_graph(edges, "Strip of triangles", [(u / 2, u % 2) for u in range(16)])


def hexagon() -> Graph:
    """The 6-cycle 0, 3, 4, 1, 2, 5."""
    tour = [0, 3, 4, 1, 2, 5]
    return drawn_graph(
        "Hexagon", 6, list(pairwise([*tour, 0])), arrangements.ring(6, np.pi)[np.argsort(tour)]
    )


def dumbbell(d: int) -> Graph:
    """Two leafy 4-cycles joined by a path, so that 6 and 7 are d ≥ 3 apart. Leaves are 10..23."""
    bells = [(0, 4), (0, 6), (1, 5), (1, 7), (2, 8), (3, 9), (4, 8), (6, 8), (5, 9), (7, 9)]
    leaves = zip(np.repeat(range(4), (3, 3, 4, 4)), range(10, 24), strict=True)
    n = 21 + d
    bar = pairwise([8, *range(24, n), 9])
    return drawn_graph("Dumbbell", n, [*bells, *leaves, *bar], _dumbbell_positions(d))


def _dumbbell_positions(d: int) -> Floats:
    """A long bar winds up and down. Each bell is the other turned half round."""
    rows = 1 if d <= 12 else round(math.sqrt(d))
    bar = -arrangements.serpentine(d - 3, rows)[:, ::-1] + (1, 0)
    far_end = (bar[-1] if len(bar) else np.zeros(2)) + np.array([1.0, 0.0])
    # Vertices 0, 2, 4, 6 and 8, then the leaves of 0 and of 2.
    left = np.array([(-1.9, 1.9), (-1.1, -1.3), (-1.5, 0.4), (-0.4, 1.5), (0.0, 0.0)])
    three = left[0] + 1.3 * arrangements.on_circle(np.radians([80, 135, 190]))
    four = left[1] + 1.3 * arrangements.on_circle(np.radians([155, 205, 255, 305]))
    bells = np.stack((left, far_end - left), axis=1).reshape(-1, 2)
    return np.concatenate((bells, three, far_end - three, four, far_end - four, bar))


def from_edges(text: str, name: str = "") -> Graph:
    """A graph written as "0-1 0-2", or with weights as "0-1:5 0-2:3". Ids stay as written."""
    ends, weights = [], []
    for word in text.split():
        if not (edge := _EDGE.fullmatch(word)):
            raise ParameterError(f"“{word}” is not an edge. Write 0-1, or 0-1:5 with a weight.")
        ends.append((int(edge[1]), int(edge[2])))
        weights.append(float(edge[3] or 1))
    return drawn_graph(name, 1 + max(map(max, ends), default=-1), ends, weights=weights)


def small_graph(text: str, name: str, positions: Sequence[tuple[float, float]] | None = None) -> Graph:
    """`from_edges`, lettered without G and H, which name the graph and the spanner."""
    graph = from_edges(text, name)
    labels = tuple(islice((each for each in map(letters, count()) if each not in ("G", "H")), graph.n))
    places = graph.positions if positions is None else np.array(positions, float).reshape(graph.n, 2)
    return replace(graph, labels=labels, positions=places)


def without_e(graph: Graph) -> Graph:
    """Gives the vertex E the next free letter, for a proof that calls its sets of edges E₀, E₁ and so on."""
    free = next(each for each in map(letters, count()) if each not in (*graph.labels, "G", "H", "S"))
    return replace(graph, labels=tuple(free if label == "E" else label for label in graph.labels))


def small_town() -> Graph:
    """Twelve vertices on a triangular mesh, with weights from 2 to 5."""
    text = (
        "0-1:2 1-2:4 2-3:2 4-5:4 5-6:2 6-7:5 8-9:2 9-10:3 10-11:3 0-4:3 1-4:2 1-5:5 2-5:3 2-6:4 3-6:3 3-7:3 "
        "4-8:4 4-9:3 5-9:4 5-10:5 6-10:4 6-11:5 7-11:2"
    )
    return small_graph(text, "Small town", [(x + y % 2 / 2, -0.87 * y) for y in range(3) for x in range(4)])


def small_king() -> Graph:
    """The 3×5 king's grid."""
    text = " ".join(f"{a}-{b}" for a, b in king(3, 5).edges)
    return small_graph(text, "Small king’s grid", [(column, -row) for row in range(3) for column in range(5)])


def relettered(graph: Graph) -> Graph:
    """A small member of a family, with the letters of `small_graph`."""
    text = " ".join(f"{u}-{v}" for u, v in graph.edges.tolist())
    return replace(graph, labels=small_graph(text, "").labels, name=f"Small {graph.name.lower()}")
