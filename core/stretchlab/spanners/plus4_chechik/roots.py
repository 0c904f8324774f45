"""Roots for the paths with many heavy vertices: a sample, and a repair for those that it misses."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, mask_of
from stretchlab.base.wording import plural
from stretchlab.graph import Graph
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.prices import Tariff, dearer, exactly
from stretchlab.stores.path_table import MOST_VERTICES, table_of
from stretchlab.stores.shortest_trees import Paths, Shortlist, Survey

SERVED = MOST_VERTICES + 1
"""More than any count of heavy vertices, so that one sum along a path also tells if it passes a root."""
ADVICE = "Raise the cap, or pick more roots."


def by_heavy_vertices(graph: Graph, heavy: Mask, cap: float) -> Tariff:
    """A path with more than `cap` heavy vertices is expensive."""

    def describe(count: int) -> str:
        side = "within" if count <= cap else "over"
        return f"has {plural(count, 'heavy vertex')}, {side} the cap of {exactly(cap)}"

    def verdict(count: int) -> list[str]:
        kind, sign = ("cheap", "≤") if count <= cap else ("expensive", ">")
        return [f"{kind}: heavy vertices {sign} cap", f"{count} {sign} {exactly(cap)}"]

    most = math.floor(cap)
    why = (
        f"A missing edge has two heavy ends. A cheap path has at most {most} heavy vertices, and so at most "
        f"{plural(max(most - 1, 0), 'edge')} between two of them."
    )
    return Tariff(
        graph, heavy, np.zeros(graph.m, np.bool_), most + 1, describe, max(most - 1, 0), why, verdict
    )


class Repair(NamedTuple):
    u: int
    v: int
    """The ends of an expensive path with no root near it."""
    root: int
    missed: int
    """How many expensive paths had no root before this one."""


@dataclass(frozen=True, eq=False)
class RepairedRoots:
    tariff: Tariff
    sampled: Ints
    expensive: int
    """How many paths between clusters are."""
    heaviest: Paths
    """One of them, if there are any."""
    repairs: list[Repair]
    scanned: int
    surveyed: int
    """The part of `scanned` that found the fixed paths and their costs."""

    @property
    def added(self) -> Ints:
        return as_ids([repair.root for repair in self.repairs])

    @property
    def every(self) -> Ints:
        return np.concatenate((self.sampled, self.added))


def on_or_beside(graph: Graph, vertices: Any) -> Mask:
    """The vertices and their neighbours."""
    neighbours = graph.adjacency.head[graph.adjacency.arcs_of(as_ids(vertices))]
    return mask_of(np.append(neighbours, vertices), graph.n)


def repair_roots(clusters: Clustering, tariff: Tariff, sampled: Ints) -> RepairedRoots:
    """Adds the middle of each expensive path between clusters that has no root on or next to it yet."""
    graph, owner = clusters.graph, clusters.owner
    survey = Survey(graph, clusters.clustered, tariff.of_vertex + SERVED * on_or_beside(graph, sampled))
    expensive, heaviest, unserved = 0, Paths.joined([]), Shortlist(ADVICE)
    for block in survey:
        between = (owner[block.us] != NONE) & (owner[block.us] != owner[block.vs])
        paths = block.where(between & (block.costs % SERVED >= tariff.limit))
        expensive += len(paths)
        heaviest = dearer(heaviest, Paths(paths.us, paths.vs, paths.lengths, paths.costs % SERVED), graph.n)
        unserved.add(paths[paths.costs < SERVED])

    table = table_of(graph, unserved.in_order(), ADVICE)
    missed, repairs, scanned = as_ids(np.arange(len(table))), [], survey.scanned + table.scanned
    while len(missed):
        progress.checkpoint("Repairing", 1 - len(missed) / len(table))
        path = table.path(missed[0])
        repairs.append(Repair(path[0], path[-1], path[len(path) // 2], len(missed)))
        scanned += int(table.lengths[missed].sum())
        missed = missed[~table.meets(on_or_beside(graph, repairs[-1].root), missed)]
    return RepairedRoots(tariff, sampled, expensive, heaviest, repairs, scanned, survey.scanned)
