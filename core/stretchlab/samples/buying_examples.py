"""Small graphs on which path buying and rerouting reach the hard cases of their proofs."""

from collections.abc import Sequence
from dataclasses import replace

from stretchlab.graph import Graph
from stretchlab.samples import families
from stretchlab.samples.textbook import relettered, small_graph

_NAMES = "ABEFIJKLMNOQRSTUVX"
"""Without C, D, G, H, P and W, which are letters of the proofs."""


def _named(graph: Graph) -> Graph:
    return replace(graph, labels=tuple(_NAMES[: graph.n]))


def _drawn(name: str, edges: str, positions: Sequence[tuple[float, float]]) -> Graph:
    return _named(small_graph(edges, name, positions))


def _three_rows(count: int) -> list[tuple[float, float]]:
    """A triangular mesh, from left to right."""
    return sorted((x + (y != 1) / 2, 0.87 * y) for y in range(3) for x in range(count))[:count]


def two_rows() -> Graph:
    """The 2×8 king's grid."""
    return _named(relettered(families.king(2, 8)))


def three_crossings() -> Graph:
    """Four stars in a row. With h = 3 the bottom path is refused, and the ways round it miss each other."""
    stars = "0-4 0-10 0-11 1-5 1-7 1-12 1-13 2-6 2-8 2-14 3-9 3-15 3-16"
    ways, bottom = "4-5 5-6 7-8 8-9", "11-17 11-12 12-13 13-14 14-15"
    centres = [(0, 1.3), (2.6, 1.3), (5.2, 1.3), (7.6, 1.3)]
    upper = [(0.4, 3.5), (2.1, 3.5), (4.5, 3.5), (3.5, 2.4), (5.9, 2.4), (7.1, 2.6), (-1.1, 2.1)]
    lower = [(0, 0), (1.9, 0), (3.3, 0), (5.2, 0), (7.6, 0), (8.7, 2.1), (-1.3, 0)]
    return _drawn("Three crossings", f"{stars} {ways} {bottom}", [*centres, *upper, *lower])


def two_lanes() -> Graph:
    """Four stars between two paths. With h = 3, once the upper is bought, the lower is rerouted twice."""
    stars = "0-4 0-5 0-12 1-6 1-7 1-13 2-8 2-9 2-14 3-10 3-11 3-15"
    lanes = "4-16 4-5 5-6 6-7 7-8 8-9 9-10 10-11 12-13 13-14 14-15"
    centres, upper = ([(1 + 3.3 * star, height) for star in range(4)] for height in (1.4, 2.9))
    lower = [(x + side, 0.0) for x, _ in centres for side in (-0.85, 0.85)]
    return _drawn("Two lanes", f"{stars} {lanes}", [*centres, *lower, *upper, (-1.3, 0)])


def rerouted_twice() -> Graph:
    """A path that gains a little, but too little, and whose first reroute still lacks an edge."""
    edges = (
        "0-1 1-2 2-4 3-4 3-6 4-5 4-6 5-7 5-8 6-8 7-9 7-10 8-9 8-10 9-10 9-12 "
        "10-11 10-12 11-13 11-14 12-13 12-14"
    )
    return _drawn(
        "Rerouted twice", edges, [(1, 0), (2, 0), (2, 1), *((3 + i // 2, i % 2) for i in range(12))]
    )


def loop_to_cut() -> Graph:
    """A reroute goes to its vertex w and comes back the same way."""
    edges = "0-1 0-2 1-2 1-3 2-4 3-5 4-6 5-7 6-7 6-8 7-9 8-9 8-10 9-10 9-11 10-12 12-13"
    return _drawn("A loop to cut", edges, [(i / 2, 0.87 * (i % 2)) for i in (*range(13), 14)])


def crowded_route() -> Graph:
    """With the right pairs bought first, a reroute doubles back through a cluster that it has met."""
    edges = "0-1 1-2 1-3 3-4 4-5 4-6 5-6 5-7 6-7 6-8 7-9 8-9 8-10 9-11 10-12 11-13 12-13 13-14"
    return _drawn("A crowded route", edges, [(i / 2, 0.87 * (i % 2)) for i in (0, *range(2, 15), 16)])


def crowded_cluster() -> Graph:
    """A reroute passes four members of one cluster, so tidying takes it through the centre."""
    edges = "0-1 0-2 1-2 1-3 2-3 2-4 2-5 3-5 3-6 4-7 5-7 5-8 6-8 6-9 7-8 7-10 8-9 8-11"
    places = _three_rows(16)
    return _drawn("A crowded cluster", edges, [places[i] for i in (0, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)])
