"""Lists of shortest paths, with one tree for each vertex at which some of them end.

A path is known by its number in the list. Which path a pair has is fixed in `shortest_trees`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.base.limits import require_memory
from stretchlab.graph import Graph
from stretchlab.kernels import paths as kernels
from stretchlab.search.shortest_paths import ARCS_PER_BATCH
from stretchlab.stores.shortest_trees import (
    BYTES_PER_PATH,
    Paths,
    Survey,
    fixed_path,
    store_trees,
    walk_down,
)

MOST_VERTICES = 20_000
"""The limit of every construction that looks at the paths of all pairs."""


@dataclass(frozen=True, eq=False)
class PathTable:
    graph: Graph
    us: Ints
    vs: Ints
    lengths: Ints
    rows: Ints
    """For each path, the row of `step` that leads to its end v."""
    targets: Ints
    """For each row, that end."""
    step: Ints
    """For each row and vertex, the next vertex on the way."""
    scanned: int
    """The arcs that were scanned to find the paths."""

    def __len__(self) -> int:
        return len(self.us)

    def path(self, number: Any) -> list[int]:
        """Its vertices, from the lower end."""
        return walk_down(self.step[self.rows[number]], self.us[number])

    def edges(self, number: Any) -> Ints:
        return self.graph.edges_along(self.path(number))

    def number(self, u: int, v: int) -> int:
        """Of the path between two vertices, in either order; NONE if the table has none."""
        found = np.flatnonzero((self.us == min(u, v)) & (self.vs == max(u, v)))
        return int(found[0]) if len(found) else NONE

    def between(self, u: int, v: int) -> list[int]:
        """The path of a connected pair, turned to run from u to v."""
        return fixed_path(self.graph, u, v)

    def edge_sums(self, values: Any) -> Ints:
        """For every path, the total of a whole number (or a mask) given for each edge."""
        return self.sums(Survey(self.graph, self.targets, of_edge=values))

    def vertex_sums(self, values: Any) -> Ints:
        """The same over the vertices of every path, ends included."""
        return self.sums(Survey(self.graph, self.targets, of_vertex=values))

    def meets(self, vertices: Mask, paths: Ints | None = None) -> Mask:
        """Whether each of these paths (by default, every path) has a vertex in the set."""
        paths = as_ids(np.arange(len(self))) if paths is None else paths
        if self.lengths[paths].sum() > 8 * self.step.size:  # Then to grow the trees again is quicker.
            return np.asarray(self.vertex_sums(vertices)[paths] > 0)
        meets = np.empty(len(paths), np.bool_)
        for batch in self.batches(paths):
            rows, starts = self.rows[paths[batch]], self.us[paths[batch]]
            kernels.find_meetings(self.step, rows, starts, vertices, meets[batch])
        return meets

    def first_holders(self, paths: Ints) -> Ints:
        """For each edge the place in `paths` of the first path that uses it, or NONE."""
        holder = np.full(self.graph.m, NONE, np.int32)
        for batch in self.batches(paths, 4):
            rows, starts = self.rows[paths[batch]], self.us[paths[batch]]
            kernels.claim_edges(self.graph.adjacency, self.step, rows, starts, batch.start, holder)
        return holder

    def batches(self, paths: Ints, effort: float = 1) -> Iterator[slice]:
        """Slices of the list that are quick to walk, at `effort` for each vertex. They can be cancelled."""
        longest = int(self.lengths[paths].max(initial=0)) + 1
        for batch in progress.batches(len(paths), int(ARCS_PER_BATCH / (longest * effort))):
            progress.checkpoint()
            yield batch

    def sums(self, survey: Survey) -> Ints:
        """The cost of every path, by a survey of `targets`."""
        sums = np.empty(self.step.shape, self.step.dtype)
        for block in survey:
            sums[block.rows] = block.costs
        return as_ids(sums[self.rows, self.us])


def table_of(graph: Graph, paths: Paths, advice: str) -> PathTable:
    """The table of these paths, in their order. `advice` says how to list fewer, if they would not fit."""
    targets = ids_of(mask_of(paths.vs, graph.n))
    require_memory(4.0 * len(targets) * graph.n + BYTES_PER_PATH * len(paths), advice)
    step, _, scanned = store_trees(graph, targets, with_distances=False)
    rows = as_ids(np.cumsum(mask_of(targets, graph.n)) - 1)[paths.vs]
    return PathTable(graph, paths.us, paths.vs, paths.lengths, rows, targets, step, scanned)


def all_paths(graph: Graph) -> PathTable:
    """A path for every connected pair, numbered in order of (length, u, v)."""
    require_memory(32.0 * graph.n**2, "It lists the path of every pair of vertices.")
    targets = as_ids(np.arange(graph.n))
    step, distance, scanned = store_trees(graph, targets)
    us, vs = map(as_ids, np.nonzero(np.triu(distance > 0)))
    progress.checkpoint()
    lengths = distance[us, vs]
    order = np.argsort(lengths, kind="stable")  # Short integers sort in linear time.
    progress.checkpoint()
    us, vs = us[order], vs[order]
    progress.checkpoint()
    return PathTable(graph, us, vs, as_ids(lengths[order]), vs, targets, step, scanned)


def paths_of(graph: Graph, pairs: Ints) -> PathTable:
    """The same paths for N×2 pairs only, in the order given. Repeats and unconnected pairs are left out."""
    ends = np.sort(pairs, axis=1)
    us, vs = ends[np.sort(np.unique(ends, axis=0, return_index=True)[1])].T
    targets, rows = map(as_ids, np.unique(vs, return_inverse=True))
    require_memory(8.0 * len(targets) * graph.n, "Choose fewer pairs.")
    step, distance, scanned = store_trees(graph, targets)
    lengths = distance[rows, us]
    us, vs, lengths, rows = (as_ids(column[lengths > 0]) for column in (us, vs, lengths, rows))
    return PathTable(graph, us, vs, lengths, rows, targets, step, scanned)


class PathCover(NamedTuple):
    chosen: Ints
    """The candidates, in the order in which they were taken."""
    gains: Ints
    """How many paths each was the first to hit."""
    turn: Ints
    """For each of the given paths, the place in `chosen` of the first that hits it; NONE if none can."""


class Hitters:
    """For covering paths: `candidates[i]` hits every path through `vertices[i]`, itself or a neighbour."""

    def __init__(self, table: PathTable, candidates: Any, vertices: Any) -> None:
        order = np.argsort(vertices, kind="stable")
        self.table = table
        self.candidates, self.vertices = as_ids(candidates)[order], as_ids(vertices)[order]
        self._first = as_ids(np.searchsorted(self.vertices, np.arange(table.graph.n + 1)))
        self.scanned = 0
        """The steps that were walked along paths, to count them."""

    @classmethod
    def clusters(cls, table: PathTable, owner: Ints) -> "Hitters":
        """A centre hits the paths that meet its cluster."""
        members = ids_of(owner != NONE)
        return cls(table, owner[members], members)

    @classmethod
    def neighbourhoods(cls, table: PathTable) -> "Hitters":
        """A vertex hits the paths that it is on or next to."""
        every, (low, high) = np.arange(table.graph.n), table.graph.edges.T
        return cls(table, np.concatenate((every, low, high)), np.concatenate((every, high, low)))

    def reach(self, chosen: Any) -> Mask:
        """The vertices at which one or several candidates hit a path."""
        n = self.table.graph.n
        return mask_of(self.vertices[mask_of(chosen, n)[self.candidates]], n)

    def counts(self, paths: Ints) -> Ints:
        """For each of the n vertices, how many of the paths it hits."""
        table, counts = self.table, np.zeros(self.table.graph.n, np.int32)
        paths = paths[np.argsort(table.rows[paths].astype(np.uint16), kind="stable")]  # In linear time.
        rows, starts = table.rows[paths], table.us[paths]
        # A batch holds whole trees, so that none is walked twice.
        bounds = np.flatnonzero(np.diff(rows, prepend=NONE, append=NONE))
        each = ARCS_PER_BATCH // (table.graph.n + len(self.candidates) + 1)
        for batch in progress.batches(len(bounds) - 1, each):
            progress.checkpoint()
            part = slice(bounds[batch.start], bounds[batch.stop])
            self.scanned += kernels.tally_hitters(
                table.step, rows[part], starts[part], self._first, self.candidates, counts
            )
        return counts

    def cover(self, paths: Ints) -> PathCover:
        """Greedy: keep taking the candidate that hits most of the paths left, the lowest on a tie."""
        turn, left = np.full(len(paths), NONE, np.int32), np.arange(len(paths))
        counts = self.counts(paths)
        chosen: list[int] = []
        gains: list[int] = []
        while counts.any():
            progress.checkpoint("Covering paths", 1 - len(left) / len(paths))
            best = int(counts.argmax())
            hit = self.table.meets(self.reach(best), paths[left])
            covered, left = left[hit], left[~hit]
            turn[covered] = len(chosen)
            chosen.append(best)
            gains.append(len(covered))
            recount = len(left) < len(covered)
            counts = self.counts(paths[left]) if recount else counts - self.counts(paths[covered])
        return PathCover(as_ids(chosen), as_ids(gains), turn)
