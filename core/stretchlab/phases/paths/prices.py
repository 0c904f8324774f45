"""Cheap and expensive paths. One that costs much meets many clusters, so a few trees serve all such paths."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from stretchlab.base.arrays import Ints, Mask, as_ids, ids_of
from stretchlab.base.wording import num
from stretchlab.graph import Graph
from stretchlab.phases.covers.trees import Trees
from stretchlab.phases.path_telling import cost_braces
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.stores.path_table import Hitters, PathCover, PathTable, table_of
from stretchlab.stores.shortest_trees import Paths, Shortlist, Survey
from stretchlab.trace import Marks, Role
from stretchlab.trace.diagrams import Leg


@dataclass(frozen=True, eq=False)
class Tariff:
    """A path costs 1 for each of its marked vertices and edges, and is cheap if that stays below `limit`."""

    graph: Graph
    of_vertex: Mask
    of_edge: Mask
    limit: float
    describe: Callable[[int], str]
    """A cost against the limit, as words to follow a path's name."""
    most_missing: int
    """Of a cheap path."""
    why: str
    """A sentence on that."""
    verdict: Callable[[int], list[str]]
    """A cost against the limit, as a formula in letters and in numbers."""

    def cost(self, path: Any) -> int:
        return int(self.of_vertex[path].sum() + self.of_edge[self.graph.edges_along(path)].sum())

    def costly(self, path: Any) -> Ints:
        """The edges that count towards its cost."""
        edges = self.graph.edges_along(path)
        return edges[self.of_edge[edges]]

    def drawn(self, path: list[int]) -> tuple[list[Leg], list[Marks]]:
        """What makes up a path's cost: braces under such edges, and shading on such vertices."""
        heavy = Marks(Role.HEAVY, as_ids(path)[self.of_vertex[path]], "Heavy, on the path")
        return cost_braces(path, self.of_edge[self.graph.edges_along(path)]), [heavy] * (not heavy.empty)

    def survey(self, targets: Any = None) -> Survey:
        return Survey(self.graph, targets, self.of_vertex, self.of_edge)


def by_edges_left_out(clusters: Clustering, tau: float) -> Tariff:
    """The cost of a path is its edges that clustering left out."""

    def describe(cost: int) -> str:
        side = "below" if cost < tau else "at least"
        return f"has cost {cost} (edges that clustering left out), {side} τ = {exactly(tau)}"

    def verdict(cost: int) -> list[str]:
        kind, sign = ("cheap", "<") if cost < tau else ("expensive", "≥")
        return [f"{kind}: cost {sign} τ", f"{cost} {sign} {exactly(tau)}"]

    graph, most = clusters.graph, math.ceil(tau) - 1
    why = (
        f"A path brings no more new edges than its cost, and a cheap one costs less than τ = {exactly(tau)}."
    )
    return Tariff(graph, np.zeros(graph.n, np.bool_), ~clusters.free, tau, describe, most, why, verdict)


def exactly(limit: float) -> str:
    """A limit on whole numbers, never rounded to a whole number that it is not."""
    return num(limit) if "." in num(limit) or limit == round(limit) else f"{limit:,}"


@dataclass(frozen=True, eq=False)
class Roots:
    """The expensive paths, and centres whose clusters meet them all."""

    clusters: Clustering
    tariff: Tariff
    priced: int
    """How many paths were looked at; 0 if none costs anything."""
    dearest: Paths
    """One path, or none if all are free."""
    expensive: Paths
    cheap: Ints
    """Their numbers, if a table of pairs was given."""
    hitters: Hitters
    """Its table holds the expensive paths."""
    cover: PathCover
    searched: Ints
    """The vertices at which the paths that were looked at end."""
    scanned: int


class Prices(NamedTuple):
    """Which paths are cheap, and the trees that serve the others."""

    clusters: Clustering
    tariff: Tariff
    trees: Trees


def choose_roots(clusters: Clustering, tau: float, pairs: PathTable | None = None) -> Roots:
    """Greedily, for the paths of cost τ or more: of all pairs, or of those in the table."""
    tariff, advice = by_edges_left_out(clusters, tau), "Raise τ, so that fewer paths are expensive."
    survey = tariff.survey(pairs.targets if pairs is not None else [] if clusters.free.all() else None)
    cheap = as_ids([])
    if pairs is None:
        priced, dearest, expensive = _price_all(survey, tau, advice)
    else:
        paths = Paths(pairs.us, pairs.vs, pairs.lengths, pairs.sums(survey))
        priced, expensive, cheap = len(paths), paths[paths.costs >= tau], ids_of(paths.costs < tau)
        dearest = paths[paths.costs == paths.costs.max(initial=1)][:1]
    hitters = Hitters.clusters(table_of(clusters.graph, expensive, advice), clusters.owner)
    cover = hitters.cover(as_ids(np.arange(len(expensive))))
    scanned = survey.scanned + hitters.table.scanned + hitters.scanned
    return Roots(clusters, tariff, priced, dearest, expensive, cheap, hitters, cover, survey.targets, scanned)


def _price_all(survey: Survey, tau: float, advice: str) -> tuple[int, Paths, Paths]:
    priced, dearest, expensive = 0, Paths.joined([]), Shortlist(advice)
    for block in survey:
        own = (block.us < block.vs) & (block.lengths > 0)
        priced += int(np.count_nonzero(own))
        most = int((block.costs * own).max())
        if most >= tau:
            expensive.add(block.where(block.costs >= tau))
        if most >= dearest.costs.max(initial=1):
            dearest = dearer(dearest, block.where(block.costs == most), survey.graph.n)
    return priced, dearest, expensive.in_order()


def dearer(dearest: Paths, others: Paths, n: int) -> Paths:
    """The first in order of those that cost most; none if there are none."""
    rivals = Paths.joined([dearest, others])
    rivals = rivals[rivals.costs == rivals.costs.max(initial=0)]
    return rivals[[rivals.ranks(n).argmin()]] if len(rivals) else rivals


def trees_bound(n: int, h: int, tau: float) -> float:
    """Edges. Each tree serves a share τh/3n of the fewer than n² paths that still wait."""
    return n * min(n / h, 1 + 6 * n / (tau * h) * math.log(max(n, 1)))


def waiting_counts(roots: Roots, turn: int) -> Ints:
    """For each centre, how many of the paths that waited at this turn its cluster meets."""
    return np.asarray(roots.hitters.counts(np.flatnonzero(roots.cover.turn >= turn))[roots.clusters.centres])
