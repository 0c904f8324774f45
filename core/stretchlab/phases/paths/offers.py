"""A path on offer: its value, and the steps that explain it before any path is judged."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.kernels import market as kernels
from stretchlab.kernels.market import Market
from stretchlab.phases.path_telling import NEW
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.market import open_market
from stretchlab.trace import Badges, Edges, Marks, Moment, Overlay, Role, Walk, chip

PURCHASES_SHOWN = 14
"""Later purchases are folded, so that a large graph plays in as few steps as a small one."""


@dataclass(frozen=True, eq=False)
class Offer:
    """A walk, and the pairs on it that are closer along it than in the spanner."""

    clusters: Clustering
    walk: Ints
    missing: Ints
    """Its edges that the spanner lacks."""
    by_vertex: bool
    gains: Ints
    """A row for each pair: a centre, a vertex or a later centre, and their distance so far (FAR if none)."""

    @property
    def value(self) -> int:
        return len(self.gains)

    @property
    def gainers(self) -> Overlay:
        if not self.by_vertex:
            return Marks(Role.LIT, np.unique(self.gains[:, :2]), "Its cluster comes closer")
        vertices, counts = np.unique(self.gains[:, 1], return_counts=True)
        return Badges(vertices, counts, "Clusters it comes closer to")

    @property
    def worth(self) -> str:
        """A sentence on where the value comes from."""
        if self.value == 0:
            vertices = "None of its vertices is closer to one of its clusters"
            who = vertices if self.by_vertex else "No two of its clusters are closer"
            return f"{who} along the path than in the spanner."
        centre, other, before = self.gains[self.gains[:, 2].argmax()]
        apart = "not joined at all" if before == kernels.FAR else f"{num(before)} apart"
        lead = "The one pair that gains" if self.value == 1 else f"One of the {num(self.value)} that gain"
        who, along = pair_name(centre, other, self.by_vertex), self.along(centre, other)
        return f"{lead}: {who} are {along} apart along the path, but {apart} in the spanner."

    def along(self, centre: Any, other: Any) -> int:
        """The distance along the walk from a cluster to a vertex, or to the cluster of another centre."""
        there = (self.walk if self.by_vertex else self.clusters.owner[self.walk]) == other
        return int(self.clusters.along(self.walk, centre)[there].min())


def pair_name(centre: Any, other: Any, by_vertex: bool) -> str:
    """A cluster and a vertex, or two clusters."""
    if by_vertex:
        return f"{chip(other)} and the cluster of {chip(centre)}"
    return f"the clusters of {chip(centre)} and {chip(other)}"


def appraise(clusters: Clustering, market: Market, path: Any, by_vertex: bool) -> Offer:
    """The walk against the spanner as the market has it."""
    walk, n = as_ids(path), clusters.graph.n
    kernels.appraise(market, walk, by_vertex)
    met = as_ids(sorted(set(clusters.turn[walk].tolist()) - {NONE}))
    others = walk if by_vertex else n + met
    gained = market.gained[met[:, None], others] == market.tally[kernels.APPRAISALS]
    rows, columns = np.nonzero(gained if by_vertex else gained & (met[:, None] < met))
    names = walk if by_vertex else clusters.centres[met]
    before = market.near[met[rows], others[columns]]
    gains = np.column_stack((clusters.centres[met[rows]], names[columns], before))
    held = market.joined[walk[:-1], walk[1:] >> 3] >> (walk[1:] & 7) & 1
    return Offer(clusters, walk, clusters.graph.edges_along(walk)[held == 0], by_vertex, gains)


def explain_value(clusters: Clustering, example: list[int], kept: Mask, by_vertex: bool) -> Moment:
    """What the value of a path is, on an example."""
    offer = appraise(clusters, open_market(clusters, kept), example, by_vertex)
    pairs = "pairs of a vertex and a cluster, both on it," if by_vertex else "pairs of clusters on it"
    says = (
        f"The value of a path is the number of {pairs} that are closer along it than in the spanner so far. "
        f"This one has value {num(offer.value)}."
    )
    return Moment(says, [Walk(Role.TESTED, example, "An example"), offer.gainers], offer.worth)


def bought_in(builder: SpannerBuilder, steps: Ints) -> Edges:
    """The edges that a run of steps kept."""
    return Edges(
        Role.ADDED, ids_of((builder.kept_since >= steps[0]) & (builder.kept_since <= steps[-1])), NEW
    )


def unlisted(count: int) -> Moment:
    """For the paths that were only counted."""
    says = f"Between and after those, the spanner goes through {plural(count, 'more path')}, and buys none."
    return Moment(says, because="They are too many to have a step each.")


def nothing_to_buy(clusters: Clustering, kept: Mask, paths: int) -> Moment:
    """Why a phase with so many paths on offer is idle."""
    if clusters.free.all():
        says = "Clustering left no edge out, so there is nothing to buy."
        return Moment(says, because="It can leave out only an edge between two clustered vertices.")
    if kept.all():
        says = "The trees took every edge that clustering left out, so there is nothing to buy."
        return Moment(says, because="Fewer trees would leave more to do.")
    if paths == 0:
        because = "This phase takes only paths that the promise needs and that no tree has to serve."
        return Moment("No path qualifies, so there is nothing to buy.", because=because)
    says = "The spanner holds every path that it might buy, so there is nothing to do."
    return Moment(says, because="Earlier phases took all their edges.")
