"""Small graphs for the oracles below stretch 3, each of which reaches a case that the demos do not."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from stretchlab.graph import Graph
from stretchlab.layout import arrangements
from stretchlab.samples import textbook
from stretchlab.samples.making import drawn_graph

FREE_LETTERS = "ABCDFIJMNOPQRSTY"
"""Those that name nothing in these oracles' proofs, as E, H, K, L and W do."""


def freely_lettered(graph: Graph) -> Graph:
    """For up to 16 vertices."""
    return replace(graph, labels=tuple(FREE_LETTERS[: graph.n]))


def tailed_king() -> Graph:
    return freely_lettered(textbook.king_with_tail())


def outskirts() -> Graph:
    """Towards the vertex 13 the degrees fall, and each of four levels has a landmark nearer to it."""
    edges = (
        "0-1 1-2 2-4 3-4 3-6 3-7 4-6 4-7 5-7 5-8 6-7 6-9 7-8 7-9 7-10 7-11 9-10 9-12 10-12 11-13 12-13 12-14 "
        "13-15"
    )
    places = [(0, 1), (1, 1), (2, 1), *((x, y) for x in (3, 4, 5) for y in range(3))]
    places += [(6, 1), (6, 2), (7, 1), (7, 2)]
    return freely_lettered(textbook.small_graph(edges, "Town and outskirts", places))


def star() -> Graph:
    """Unless its centre is a landmark, all leaves that are not have it in their ball."""
    places = np.vstack(([0, 0], arrangements.ring(15)))
    return freely_lettered(drawn_graph("Star of fifteen", 16, [(0, leaf) for leaf in range(1, 16)], places))


def clique() -> Graph:
    edges = list(combinations(range(7), 2))
    return freely_lettered(drawn_graph("Clique of seven", 7, edges, arrangements.ring(7)))
