"""What a path costs and what it is worth, to a spanner that stands at some step."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from stretchlab import work
from stretchlab.arrays import NONE, Ints, Mask, as_ids
from stretchlab.kernels import market as kernels
from stretchlab.kernels.market import Market
from stretchlab.phases.clustering import Clustering
from stretchlab.trace import Badges, Edges, Marks, Overlay, Role, Walk, chip
from stretchlab.wording import num, plural


def open_market(clusters: Clustering, kept: Mask) -> Market:
    """The kernels' own copy of H, to which they add what they buy."""
    graph, count = clusters.graph, len(clusters.centres)
    spanner, places = graph.adjacency.only(kept), graph.n + count
    head = np.empty(2 * graph.m, np.int32)
    room_before = np.repeat((graph.adjacency.start - spanner.start)[:-1], spanner.degrees)
    head[np.arange(len(spanner.head)) + room_before] = spanner.head
    joined = np.zeros((graph.n, graph.n), np.bool_)
    joined[np.repeat(np.arange(graph.n), spanner.degrees), spanner.head] = True
    return Market(
        start=graph.adjacency.start,
        head=head,
        degree=as_ids(spanner.degrees),
        joined=joined,
        cluster=as_ids(np.where(clusters.turn == NONE, NONE, graph.n + clusters.turn)),
        near=np.empty((places, places), np.int32),
        known=np.zeros(places, np.bool_),
        gained=np.zeros((count, places), np.int32),
        queue=np.zeros(graph.n, np.int32),
        ledger=np.empty((graph.m, 3), np.int32),
        tally=np.zeros(3, np.int64),
    )


def trade(clusters: Clustering, market: Market, count: int, batch: Callable[[int], int]) -> tuple[Ints, Ints]:
    """Runs a buying kernel over `count` items. Returns the edges bought, and the item that bought each."""
    done = 0
    while done < count:
        work.checkpoint("Buying paths", done / count)
        done = batch(done)
    tails, heads, items = market.ledger[: market.tally[kernels.PURCHASES]].T
    return clusters.graph.edge_ids(tails, heads), items


@dataclass(frozen=True, eq=False)
class Offer:
    """A walk, and the pairs on it that are closer along it than in H."""

    clusters: Clustering
    walk: Ints
    missing: Ints
    """Its edges that H lacks."""
    by_vertex: bool
    gains: Ints
    """A row for each pair: a centre, a vertex or another centre, and their distance in H (FAR if none)."""

    @property
    def value(self) -> int:
        return len(self.gains)

    def drawn(self, role: Role = Role.TESTED, caption: str = "Path on offer") -> list[Overlay]:
        return [Walk(role, self.walk, caption), Edges(Role.MISSING, self.missing, "Missing from H")]

    def gainers(self) -> list[Overlay]:
        if not self.by_vertex:
            return [Marks(Role.LIT, np.unique(self.gains[:, :2]), "Its cluster would gain")]
        vertices, counts = np.unique(self.gains[:, 1], return_counts=True)
        return [Badges(vertices, counts, "Clusters brought closer")]

    def along(self, centre: Any, other: Any) -> int:
        """The distance along the walk from a cluster to a vertex, or to the cluster of another centre."""
        there = (self.walk if self.by_vertex else self.clusters.owner[self.walk]) == other
        return int(self.clusters.along(self.walk, centre)[there].min())

    def worth(self) -> str:
        """A sentence on where the value comes from."""
        if self.value == 0:
            which = (
                "vertex on it closer to any cluster"
                if self.by_vertex
                else "two clusters on it closer together"
            )
            return f"It would bring no {which} than H has them already."
        centre, other, before = self.gains[self.gains[:, 2].argmax()]
        kind = plural(self.value, "vertex–cluster pair" if self.by_vertex else "pair")
        who = (
            f"{chip(other)} and the cluster of {chip(centre)}"
            if self.by_vertex
            else f"those of {chip(centre)} and {chip(other)}"
        )
        return (
            "It would shorten the way for "
            f"{kind}{'' if self.by_vertex else ' of clusters'}{':' if self.value == 1 else ', such as'} "
            f"{who}, from {num(np.inf if before == kernels.FAR else before)} in H to "
            f"{self.along(centre, other)}."
        )


def appraise(clusters: Clustering, market: Market, path: Any, by_vertex: bool) -> Offer:
    walk, n = as_ids(path), clusters.graph.n
    kernels.appraise(market, walk, by_vertex)
    met = np.setdiff1d(market.cluster[walk], NONE)
    others = walk if by_vertex else met
    gained = market.gained[np.ix_(met - n, others)] == market.tally[kernels.APPRAISALS]
    rows, columns = np.nonzero(gained if by_vertex else np.triu(gained))
    names = np.concatenate((np.arange(n), clusters.centres))
    gains = np.column_stack(
        (names[met[rows]], names[others[columns]], market.near[met[rows], others[columns]])
    )
    missing = clusters.graph.edges_along(walk)[~market.joined[walk[:-1], walk[1:]]]
    return Offer(clusters, walk, missing, by_vertex, gains)
