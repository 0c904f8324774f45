"""One reroute taken apart as its proof takes it: end pieces, a way round the middle, and tidying."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.rerouting import Reroute
from stretchlab.search.shortest_paths import breadth_first

MOST_MEMBERS = 3
"""Of one cluster, on a tidy route."""


@dataclass(frozen=True, eq=False)
class RerouteParts:
    """All walks run from `start`, whichever way the build went along them."""

    clusters: Clustering
    kept: Mask
    reroute: Reroute
    shrink: float
    start: int

    @property
    def _direction(self) -> int:
        return 1 if self.reroute.old.walk[0] == self.start else -1

    @cached_property
    def old(self) -> list[int]:
        return list(self.reroute.old.walk[:: self._direction].tolist())

    @cached_property
    def new(self) -> list[int]:
        return list(self.reroute.new.walk[:: self._direction].tolist())

    @property
    def middle(self) -> list[int]:
        return self.reroute.middle[:: self._direction]

    @property
    def centres(self) -> tuple[int, ...]:
        return self.reroute.centres[:: self._direction]

    def missing(self, walk: list[int]) -> Ints:
        edges = self.clusters.graph.edges_along(walk)
        return edges[~self.kept[edges]]

    @property
    def spared(self) -> int:
        """The missing edges of each end piece."""
        return int(len(self.reroute.old.missing) / (2 * self.shrink))

    @cached_property
    def end_pieces(self) -> tuple[list[int], list[int]]:
        gaps = ids_of(~self.kept[self.clusters.graph.edges_along(self.old)])
        return self.old[: gaps[self.spared] + 1], self.old[gaps[-1 - self.spared] + 1 :]

    @cached_property
    def cut(self) -> tuple[list[int], list[int], list[int]]:
        """The old route up to the middle, the part that is replaced, and the rest."""
        first, last = (self.old.index(self.middle[end]) for end in (0, -1))
        return self.old[: first + 1], self.old[first : last + 1], self.old[last:]

    @property
    def untidy(self) -> list[int]:
        before, _, after = self.cut
        return before + self.middle[1:] + after[1:]

    def way_from(self, centre: int, targets: Ints) -> list[int]:
        """A shortest way in the spanner from the cluster to any of the targets. There must be one."""
        spanner = self.clusters.graph.adjacency.only(self.kept)
        search = breadth_first(spanner, self.clusters.members(centre))
        return search.path_to(int(targets[search.distance[targets].argmin()]))

    @cached_property
    def way_round(self) -> list[list[int]]:
        """The proof's walk in the spanner, in parts: across C₁, on to C₂ (by w, if there is one), across."""
        (left, right), w, x, y = self.centres, self.reroute.w, self.middle[0], self.middle[-1]
        if w == NONE:
            ways = [[y] if left == right else self.way_from(left, self.clusters.members(right))]
        else:
            out, back = (
                [w] if w == end else self.way_from(c, as_ids(w)) for end, c in ((x, left), (y, right))
            )
            ways = [out, back[::-1]]
        return [self.clusters.crossing(x, ways[0][0]), *ways, self.clusters.crossing(ways[-1][-1], y)]

    @cached_property
    def loops(self) -> tuple[list[int], list[list[int]]]:
        """The untidy walk without its loops, and those."""
        walk, rest, loops, place = self.untidy[:: self._direction], [], [], 0
        last = {vertex: place for place, vertex in enumerate(walk)}
        while place < len(walk):
            rest.append(walk[place])
            loops.append(walk[place : last[walk[place]] + 1][:: self._direction])
            place = last[walk[place]] + 1
        return rest[:: self._direction], [loop for loop in loops if len(loop) > 1]

    @cached_property
    def crowded(self) -> int:
        """The centre of the first cluster with too many members on the walk without loops, or NONE."""
        owners = self.clusters.owner[self.loops[0][:: self._direction]]
        owners = owners[owners != NONE]
        return int(next(iter(owners[np.bincount(owners)[owners] > MOST_MEMBERS]), NONE))


def shared_ends(path: list[int], route: list[int]) -> tuple[int, int]:
    """How many edges two different paths with the same ends have in common at the start, and at the end."""
    head, tail = (
        next(place for place, (a, b) in enumerate(zip(path[::way], route[::way], strict=False)) if a != b) - 1
        for way in (1, -1)
    )
    return head, tail
