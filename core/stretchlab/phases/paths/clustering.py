"""Greedy clustering: stars of h or more vertices. Only edges between clustered vertices are left out."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.graph import Graph
from stretchlab.phases.covers.domination import hit_neighbourhoods
from stretchlab.trace import Region, Role, chip

MOST_AREAS = 8


@dataclass(frozen=True, eq=False)
class Clustering:
    graph: Graph
    h: int
    centres: Ints
    """In the order in which they were taken. A centre is never in its own cluster, but may be in another."""
    turn: Ints
    """For each vertex the place in `centres` of its cluster, or NONE."""
    scanned: int = 0

    @cached_property
    def owner(self) -> Ints:
        """For each vertex the centre of its cluster, or NONE."""
        return as_ids(np.append(self.centres, NONE)[self.turn])

    @cached_property
    def clustered(self) -> Ints:
        return ids_of(self.turn != NONE)

    @cached_property
    def spokes(self) -> Ints:
        """The edge from each of `clustered` to its centre."""
        return self.graph.edge_ids(self.clustered, self.owner[self.clustered])

    @cached_property
    def free(self) -> Mask:
        """The edges that cost nothing: spokes, and those with an unclustered end."""
        return np.asarray(
            (self.turn[self.graph.edges] == NONE).any(axis=1) | mask_of(self.spokes, self.graph.m)
        )

    def members(self, centre: Any) -> Ints:
        return ids_of(self.owner == centre)

    def crossing(self, a: int, b: int) -> list[int]:
        """The way in the spanner between two members of a cluster."""
        return [a] if a == b else [a, int(self.owner[a]), b]

    def along(self, path: Any, centre: Any) -> Ints:
        """For each vertex of a path that meets this cluster, how far along the path the cluster is."""
        members = np.flatnonzero(self.owner[path] == centre)
        return np.asarray(np.abs(np.arange(len(path))[:, None] - members).min(axis=1))

    def span(self, path: Any) -> tuple[int, int]:
        """The places of the first and last clustered vertices of a path that has some."""
        places = np.flatnonzero(self.turn[path] != NONE)
        return int(places[0]), int(places[-1])

    def met_by(self, path: Any) -> list[int]:
        """The centres of the clusters on a path, in its order."""
        return [centre for centre in dict.fromkeys(self.owner[path].tolist()) if centre != NONE]

    def caveat(self, path: Any) -> list[str]:
        """For a diagram's formula: a line, if the path has a centre that is shaded like a member."""
        shaded = np.isin(path, self.met_by(path)).any()
        return ["a centre is shaded with its cluster, but is no member"] * bool(shaded)

    def areas(self, path: Any, needed: Any = ()) -> list[Region]:
        """For a diagram: the clusters on a path if they are few, and else the needed and the outer ones."""
        met = self.met_by(path)
        centres = dict.fromkeys([*map(int, needed), *(met if len(met) <= MOST_AREAS else (met[0], met[-1]))])
        return [Region(Role.CLUSTER, self.members(c), f"Cluster of {chip(c)}", centre=c) for c in centres]


def find_clusters(graph: Graph, h: int) -> Clustering:
    """The greedy cover by neighbourhoods, cut off where its gains, which only fall, drop below h."""
    cover = hit_neighbourhoods(graph.adjacency, graph.degrees > 0)
    count = int((np.bincount(cover.turn[cover.turn != NONE]) >= h).sum())
    turn = as_ids(np.where(cover.turn < count, cover.turn, NONE))
    return Clustering(graph, h, cover.members[:count], turn, cover.scanned)
