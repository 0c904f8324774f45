"""One shortest path for each pair, chosen so that two paths share at most one unbroken piece."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Ints, as_ids, ids_of
from stretchlab.base.limits import require_memory
from stretchlab.engine.structure import TOLERANCE
from stretchlab.graph import Adjacency, Graph
from stretchlab.kernels.consistent_paths import search_consistently
from stretchlab.search.shortest_paths import ARCS_PER_BATCH, dijkstra
from stretchlab.stores.shortest_trees import walk_down

BYTES_PER_STEP = 100
"""At the peak, for each edge of each path."""


class FoundRoutes(NamedTuple):
    path: Ints
    """Empty if the ends are not connected."""
    parent: Ints
    rival: Ints
    """For each vertex a parent that lost a tie, or NONE."""
    scanned: int


class PathFinder:
    """It adds whole multiples of one tiny unit, as sums of floats would round apart in the two directions."""

    def __init__(self, graph: Graph) -> None:
        lengths = graph.adjacency.length
        shift = 53 - math.frexp(lengths.max(initial=0))[1] - graph.n.bit_length()
        self.graph = graph
        self._adjacency: Adjacency = graph.adjacency._replace(length=np.rint(np.ldexp(lengths, shift)))
        self._rounded = bool((np.ldexp(self._adjacency.length, -shift) != lengths).any())

    def find(self, u: int, v: int) -> FoundRoutes:
        parent, rival = np.full((2, self.graph.n), NONE, np.int32)
        scanned = search_consistently(self._adjacency, u, v, parent, rival)
        return FoundRoutes(
            as_ids([] if parent[v] == NONE else walk_down(parent, v)[::-1]), parent, rival, scanned
        )

    def checked(self, path: Ints) -> tuple[Ints, int]:
        """The path, or a shorter one if the unit was too coarse for its weights; and the arcs scanned."""
        if not self._rounded or not len(path):
            return path, 0
        search = dijkstra(self.graph.adjacency, path[0], target=path[-1])
        short = self.graph.length_of(path) <= search.distance[path[-1]] * (1 + TOLERANCE / 2)
        return path if short else as_ids(search.path_to(path[-1])), search.scanned


@dataclass(frozen=True, eq=False)
class Routes:
    finder: PathFinder
    paths: list[Ints]
    """In the order of the pairs. Repeats and unconnected pairs are left out."""
    scanned: int
    checked: int

    @cached_property
    def edges(self) -> list[Ints]:
        return [self.finder.graph.edges_along(path) for path in self.paths]

    @cached_property
    def holder(self) -> Ints:
        """For each edge the first path on it, or NONE."""
        holder = np.full(self.finder.graph.m, NONE, np.int32)
        for number in reversed(range(len(self.paths))):
            holder[self.edges[number]] = number
        return holder

    def rival(self, path: Ints) -> list[int]:
        """Another shortest path between the same ends, if the search met one. It takes one search."""
        graph, found = self.finder.graph, self.finder.find(int(path[0]), int(path[-1]))
        for place in ids_of(found.rival[path] != NONE) if np.array_equal(found.path, path) else ():
            rival = [*walk_down(found.parent, found.rival[path[place]])[::-1], *path[place:].tolist()]
            simple = len(set(rival)) == len(rival)
            if simple and graph.length_of(rival) <= graph.length_of(path) * (1 + TOLERANCE):
                return rival
        return []

    def number(self, u: int, v: int) -> int:
        """Of a pair that has a path."""
        return next(number for number, path in enumerate(self.paths) if {path[0], path[-1]} == {u, v})


def find_routes(graph: Graph, pairs: Ints) -> Routes:
    """The path of each of N×2 pairs."""
    finder, firsts = PathFinder(graph), np.unique(np.sort(pairs, axis=1), axis=0, return_index=True)[1]
    wanted = pairs[np.sort(firsts)].tolist()
    paths, scanned, checked, steps = [], 0, 0, 0

    def route(pair: list[int]) -> tuple[Ints, int, int]:
        found = finder.find(*pair)
        return *finder.checked(found.path), found.scanned

    per_batch = progress.THREADS * max(1, ARCS_PER_BATCH // (2 * graph.m + graph.n + 1))
    for batch in progress.batches(len(wanted), min(per_batch, 1_000)):
        progress.checkpoint("Finding shortest paths", batch.start / len(wanted))
        with progress.quietly():
            found = progress.in_parallel("", route, wanted[batch], graph.m)
        for path, check, search in found:
            paths += [path] * bool(len(path))
            scanned, checked, steps = scanned + search, checked + check, steps + len(path)
        require_memory(BYTES_PER_STEP * steps, "Choose fewer pairs.")
    return Routes(finder, paths, scanned, checked)
