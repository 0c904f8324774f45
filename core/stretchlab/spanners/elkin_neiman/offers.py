"""Shifts and offers: s offers x the value r(s) − d(s, x), and x follows those within 1 of its best."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Floats, Ints, as_ids, ids_of
from stretchlab.engine.chance import Chance
from stretchlab.graph import Graph
from stretchlab.kernels import shifts as kernels
from stretchlab.search.shortest_paths import ARCS_PER_BATCH, dijkstra

GRAIN = 2.0**-32
"""Shifts are multiples of this, so that subtracting distances from them never rounds."""


def rate(n: int, k: int) -> float:
    """β. At this rate all n shifts are below k with probability at least 3/4."""
    return math.log(4 * max(n, 1)) / k


def draw_shifts(n: int, k: int, chance: Chance) -> Floats:
    return np.floor(chance.exponentials("shifts", n, rate(n, k), below=k) / GRAIN) * GRAIN


class ShiftOffers(NamedTuple):
    """Those that one vertex gets from within k edges, best first, its own included."""

    sources: Ints
    values: Floats
    near: int
    """So many are within 1 of the best, which is one of them."""


@dataclass(frozen=True)
class Decomposition:
    graph: Graph
    k: int
    shift: Floats
    best: Floats
    """Each vertex's best offer."""
    owner: Ints
    """Whose that is."""
    tree_edge: Ints
    """The edge by which it came, or NONE."""
    scanned: int

    @property
    def centres(self) -> Ints:
        return ids_of(self.tree_edge == NONE)

    @property
    def members(self) -> Ints:
        """The vertices that are no centre."""
        return ids_of(self.tree_edge != NONE)

    @property
    def cut(self) -> Ints:
        """The edges between two clusters."""
        return ids_of(np.not_equal(*self.owner[self.graph.edges.T]))

    def offers(self, vertex: int) -> ShiftOffers:
        search = dijkstra(self.graph.adjacency, vertex, self.k)
        values = self.shift[search.order] - search.distance[search.order]
        order = np.lexsort((search.order != self.owner[vertex], -values))
        return ShiftOffers(search.order[order], values[order], int((values >= self.best[vertex] - 1).sum()))


def decompose(graph: Graph, shift: Floats, k: int) -> Decomposition:
    """Each vertex joins the source of its best offer."""
    best, owner, arc = shift.copy(), np.arange(graph.n, dtype=np.int32), np.full(graph.n, NONE, np.int32)
    by_shift = as_ids(np.argsort(-shift, kind="stable"))
    scanned = kernels.take_best_offers(graph.adjacency, shift, by_shift, best, owner, arc)
    arc[arc != NONE] = graph.adjacency.edge[arc[arc != NONE]]
    return Decomposition(graph, k, shift, best, owner, arc, scanned)


@dataclass(frozen=True)
class NearOffers:
    clusters: Decomposition
    counts: Ints
    """For each vertex, the offers within 1 of its best, without the best and without its own."""
    edges: Ints
    keepers: Ints
    """For each of `edges`, the end that keeps it. An edge that both keep comes twice."""
    scanned: int

    def kept_by(self, vertex: int) -> Ints:
        return as_ids(self.edges[self.keepers == vertex])


def follow_near_offers(clusters: Decomposition) -> NearOffers:
    """Each vertex keeps an edge, on a shortest path, towards each offer within 1 of its best."""
    graph, state = clusters.graph, (clusters.shift, clusters.best, clusters.owner)
    counts, keeps = np.zeros(graph.n, np.int32), np.zeros(2 * graph.m, np.bool_)
    done = scanned = 0
    while done < graph.n:
        progress.checkpoint("Passing offers on", done / graph.n)
        done, work = kernels.follow_near_offers(graph.adjacency, *state, done, counts, keeps, ARCS_PER_BATCH)
        scanned += work
    places = ids_of(keeps)
    return NearOffers(clusters, counts, places // 2, graph.edges.ravel()[places], scanned)
