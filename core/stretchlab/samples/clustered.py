"""Small graphs on which each case of Baswana and Sen's proofs can be followed by hand."""

from stretchlab.graph import Graph
from stretchlab.samples.textbook import small_graph

_PLACES = [(x + (y != 1) / 2, -0.87 * y) for y in range(3) for x in range(5 + (y == 1))]
_EDGES = (
    "0-1:3 0-5:4 0-6:3 1-2:5 1-6:5 1-7:1 2-3:6 2-7:9 2-8:6 3-4:7 3-8:8 3-9:7 4-9:8 4-10:4 5-6:6"
    " 5-11:8 6-7:6 6-11:9 6-12:6 7-8:7 7-12:4 7-13:3 8-9:5 8-13:4 8-14:5 9-10:3 9-14:5 9-15:8 "
    "10-15:2 11-12:4 12-13:8 13-14:6 14-15:5"
)


def weighted_mesh() -> Graph:
    """Sixteen vertices on a triangular mesh."""
    return small_graph(_EDGES, "Mesh with two rounds", _PLACES)


def three_pieces() -> Graph:
    """With the centres 0 to 4, the path from 9 to 14 has pieces that cost 4, 2 and 3."""
    path = "9-10 10-11 11-12 12-13 13-14"
    first = "0-5 0-6 0-10 5-9 6-11 2-9 2-10 3-10 3-11"
    last = "1-7 1-14 7-13 4-13 4-8 8-14"
    centres = [(1.4, 1.8), (7, 1.8), (0.7, -1.1), (2.1, -1.1), (5.6, -1.1)]
    places = [*centres, (0.3, 1.1), (2.5, 1.1), (5.9, 1.1), (7, -1.1), *((1.4 * x, 0) for x in range(6))]
    return small_graph(f"{path} {first} {last}", "A path in three pieces", places)
